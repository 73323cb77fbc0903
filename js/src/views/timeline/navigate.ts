/** Brushing, zooming and panning along time, and along rows where a view has them. */
import { clearSelection } from "../../data/selection";
import { type Drag, type Point, wantsPan } from "../../gestures/drag";
import { editing, onKeys, onZoom } from "../../gestures/edit";
import type { State } from "../../state";
import type { Surface } from "../surface";
import { brushDrag, gripAt, movedBrush } from "./brush";
import type { Frame } from "./frame";

const KEY_ZOOM = 1.5;
const KEY_STEPS = 10;

export const TIME_KEYS =
  "Keys: left and right pan, or move the brush with Shift; + and − zoom; 0 shows all; Esc clears the selection.";

export class Navigation {
  constructor(
    private readonly surface: Surface,
    private readonly frame: () => Frame,
    private readonly hasRows: boolean,
  ) {
    const { store } = surface.panel;
    const showAll = () => store.commit({ time_zoom: null, row_zoom: null });
    onZoom(surface.node, store, (at, factor, event) => {
      const rows = hasRows && (at.x < frame().plot.left || event.shiftKey);
      return this.zoomed(at, factor, rows);
    });
    const zoomKey = (factor: number) => (event: KeyboardEvent) => {
      const { left, top, width, height } = frame().plot;
      store.commit(
        this.zoomed({ x: left + width / 2, y: top + height / 2 }, factor, hasRows && event.altKey),
      );
    };
    const arrow = (way: number) => (event: KeyboardEvent) => {
      const { x } = frame();
      const pixels = (way * x.length) / KEY_STEPS;
      store.commit(
        event.shiftKey
          ? { time_range: movedBrush(store, frame())(pixels / 4) }
          : frame().timeZoom(x.panned(-pixels)),
      );
    };
    onKeys(surface.node, {
      "+": zoomKey(KEY_ZOOM),
      "-": zoomKey(1 / KEY_ZOOM),
      0: showAll,
      ArrowLeft: arrow(-1),
      ArrowRight: arrow(1),
      Escape: () => clearSelection(store),
    });
    surface.node.addEventListener("dblclick", showAll);
  }

  drag(from: Point, event: PointerEvent): Drag {
    const { store } = this.surface.panel;
    const frame = this.frame();
    if (!wantsPan(event) && from.y <= frame.bottom) return brushDrag(store, frame, from);
    const withRows = this.hasRows && from.y <= frame.bottom;
    return editing(store, (at) => ({
      ...frame.timeZoom(frame.x.panned(at.x - from.x)),
      ...(withRows && { row_zoom: frame.y.panned(at.y - from.y) }),
    }));
  }

  showCursor(at: Point | null): void {
    const frame = this.frame();
    const grip = at && gripAt(this.surface.panel.store, frame, at);
    let cursor = "crosshair";
    if (at && at.x < frame.plot.left) cursor = this.hasRows ? "pointer" : "default";
    else if ((at && at.y > frame.bottom) || grip === "middle") cursor = "grab";
    else if (grip) cursor = "ew-resize";
    this.surface.node.style.cursor = cursor;
  }

  private zoomed(at: Point, factor: number, rows: boolean): Partial<State> {
    const frame = this.frame();
    return rows
      ? { row_zoom: frame.y.zoomed(at.y, factor) }
      : frame.timeZoom(frame.x.zoomed(at.x, factor));
  }
}
