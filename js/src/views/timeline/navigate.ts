/** Brushing, zooming and panning along time, and along rows where a view has them. */
import { clearSelection } from "../../data/selection";
import { type Drag, type Point, wantsPan } from "../../gestures/drag";
import { onKeys, onZoom, traitDrag } from "../../gestures/edit";
import type { State } from "../../state";
import type { Store } from "../../store";
import type { Surface } from "../surface";
import { brushDrag, brushMover, gripAt, withBrush } from "./brush";
import type { Frame } from "./frame";

const KEY_ZOOM_FACTOR = 1.5;
// As shares of the view's width.
const KEY_PAN = 0.1;
const KEY_BRUSH_STEP = 0.025;

export const TIME_KEY_HELP =
  "Keys: left and right pan, or move the brush with Shift; + and − zoom; 0 shows all; Esc clears the selection.";

interface NavigationOptions {
  hasRows: boolean;
  /** The pixel that a zoom at a point keeps in place, if not the point's own. */
  anchorAt?(point: Point): number;
}

/** Gives a surface the wheel and the keys of a view of time, and offers its drags and cursors. */
export class Navigation {
  private readonly store: Store;
  private readonly hasRows: boolean;

  constructor(
    private readonly surface: Surface,
    private readonly frame: () => Frame,
    { hasRows, anchorAt }: NavigationOptions,
  ) {
    const { store } = surface.panel;
    this.store = store;
    this.hasRows = hasRows;
    const showAll = () => store.commit({ time_zoom: null, row_zoom: null });
    onZoom(surface.node, store, (point, factor, event) => {
      const wantsRows = point.x < frame().plot.left || event.shiftKey || event.altKey;
      return this.zoomAbout({ ...point, x: anchorAt?.(point) ?? point.x }, factor, wantsRows);
    });
    onKeys(surface.node, {
      "+": (event) => this.zoomByKey(KEY_ZOOM_FACTOR, event),
      "-": (event) => this.zoomByKey(1 / KEY_ZOOM_FACTOR, event),
      0: showAll,
      ArrowLeft: (event) => this.moveByKey(-1, event),
      ArrowRight: (event) => this.moveByKey(1, event),
      Escape: () => clearSelection(store),
    });
    surface.node.addEventListener("dblclick", showAll);
  }

  /** Returns the drag that starts at a point: it brushes, or pans with Shift or on the axis. */
  drag(from: Point, event: PointerEvent): Drag {
    const frame = this.frame();
    const isOnAxis = from.y > frame.bottom;
    if (!wantsPan(event) && !isOnAxis) return brushDrag(this.store, frame, from);
    return traitDrag(this.store, (point) => {
      const changes = frame.timeZoom(frame.x.panned(point.x - from.x));
      if (!this.hasRows || isOnAxis) return changes;
      return { ...changes, ...frame.rowZoom(frame.y.panned(point.y - from.y)) };
    });
  }

  /** Sets the cursor that says what a drag from this point would do. */
  showCursor(point: Point | null): void {
    this.surface.node.style.cursor = point ? this.cursorAt(point) : "crosshair";
  }

  private cursorAt(point: Point): string {
    const frame = this.frame();
    if (point.x < frame.plot.left) return this.hasRows ? "pointer" : "default";
    const grip = gripAt(this.store, frame, point);
    if (point.y > frame.bottom || grip === "middle") return "grab";
    return grip ? "ew-resize" : "crosshair";
  }

  private zoomByKey(factor: number, event: KeyboardEvent): void {
    const { left, top, width, height } = this.frame().plot;
    const centre = { x: left + width / 2, y: top + height / 2 };
    this.store.commit(this.zoomAbout(centre, factor, event.altKey));
  }

  private moveByKey(direction: 1 | -1, event: KeyboardEvent): void {
    const frame = this.frame();
    const fullWidth = direction * frame.x.length;
    if (event.shiftKey) {
      const moveBy = brushMover(this.store, frame);
      this.store.commit(withBrush(this.store, moveBy(KEY_BRUSH_STEP * fullWidth)));
    } else {
      this.store.commit(frame.timeZoom(frame.x.panned(-KEY_PAN * fullWidth)));
    }
  }

  private zoomAbout(point: Point, factor: number, wantsRows: boolean): Partial<State> {
    const frame = this.frame();
    if (wantsRows && this.hasRows) return frame.rowZoom(frame.y.zoomed(point.y, factor));
    return frame.timeZoom(frame.x.zoomed(point.x, factor));
  }
}
