/** Points in a plane that can be zoomed, hovered, clicked and lassoed, by pointer or by keys. */
import { clearSelection } from "../../data/selection";
import { type Drag, onPointer, type Point, wantsAdding, wantsPan } from "../../gestures/drag";
import { onKeys, onZoom, traitDrag } from "../../gestures/edit";
import { drawLasso, encloses, lasso } from "../../gestures/lasso";
import type { State, Viewport } from "../../state";
import { themeOf } from "../../theme";
import { type Context, Surface, type Tip } from "../surface";
import type { Panel } from "../view";
import { Camera, extentOf, HOME, stretchTowards } from "./camera";
import { pixelOfPoint, type Scene } from "./scene";

export const PLANE_KEY_HELP =
  "Keys: the arrows visit points, or pan with Shift; Enter selects one; + and − zoom; 0 shows all; Esc clears the selection.";

// In pixels.
const PICK_REACH = 12;
const KEY_PAN = 40;
const KEY_ZOOM_FACTOR = 1.5;

/** What a view shows in a plane, and what pointing at it does. Points are numbered from 0. */
export interface Points {
  /** Their places, as x, y, x, y, ... */
  xy(): ArrayLike<number>;
  /** Whether distances mean so little that the points may be stretched to fill the panel. */
  mayStretch?(): boolean;
  /** What must be in view at first, if that is not just the points. */
  corners?(): ArrayLike<number>;
  draw(context: Context, scene: Scene): void;
  /** Drawn on a canvas of its own, for what changes with every move of the pointer. */
  drawOverlay?(context: Context, scene: Scene): void;
  isVisible?(point: number): boolean;
  /** How near the pointer must be, in pixels. */
  reach?(point: number, scene: Scene): number;
  tip(point: number): Tip;
  onHover?(point: number | null): void;
  /** Gets the clicked point, or none for a click on the background. */
  onClick(points: number[], adding: boolean): void;
  onLasso(points: number[], adding: boolean): void;
}

export function mountPlane(panel: Panel, points: Points, parent = panel.body): Surface {
  const { store, name } = panel;
  const { reactor } = store;
  const surface = new Surface(panel, parent);
  const lassoTrace = reactor.cell<Point[]>([]);
  const xy = reactor.computed(() => points.xy());
  const extent = reactor.computed(() => extentOf(points.corners?.() ?? xy()));
  const viewport = reactor.computed(() => store.get("_viewports")[name] ?? HOME);
  const scene = reactor.computed((): Scene => {
    const box = { left: 0, top: 0, ...surface.size.get() };
    const stretch = points.mayStretch?.() ? stretchTowards(extent(), box) : 1;
    const camera = new Camera(extent(), box, viewport(), stretch);
    return { camera, pixels: camera.project(xy()) };
  });
  let hovered: number | null = null;

  surface.addLayer((context) => points.draw(context, scene()));
  surface.addLayer((context) => {
    points.drawOverlay?.(context, scene());
    drawLasso(context, lassoTrace.get(), themeOf(store));
  });

  /** Returns the change of traits that gives this plane a viewport. */
  function withViewport(next: Viewport): Partial<State> {
    const viewports = { ...store.get("_viewports"), [name]: next };
    if (next === HOME) delete viewports[name];
    return { _viewports: viewports };
  }

  function isVisible(point: number): boolean {
    return points.isVisible?.(point) ?? true;
  }

  /** Returns the visible point with the least finite cost. */
  function cheapestPoint(costOf: (x: number, y: number, point: number) => number): number | null {
    const { pixels } = scene();
    let cheapest: number | null = null;
    let leastCost = Infinity;
    for (let point = 0; 2 * point < pixels.length; point++) {
      const cost = costOf(pixels[2 * point], pixels[2 * point + 1], point);
      if (cost < leastCost && isVisible(point)) {
        cheapest = point;
        leastCost = cost;
      }
    }
    return cheapest;
  }

  function pointUnder(pointer: Point): number | null {
    return cheapestPoint((x, y, point) => {
      const distance = Math.sqrt((x - pointer.x) ** 2 + (y - pointer.y) ** 2);
      return distance <= (points.reach?.(point, scene()) ?? PICK_REACH) ? distance : Infinity;
    });
  }

  function hover(point: number | null): void {
    if (point !== hovered) points.onHover?.(point);
    hovered = point;
    surface.node.style.cursor = point === null ? "crosshair" : "pointer";
    if (point === null) surface.hideTip();
    else surface.showTip(points.tip(point), pixelOfPoint(scene(), point));
  }

  function click(point: number | null, adding: boolean): void {
    points.onClick(point === null ? [] : [point], adding);
  }

  function startDrag(from: Point, event: PointerEvent): Drag {
    const { camera, pixels } = scene();
    if (wantsPan(event)) {
      return traitDrag(store, (to) => withViewport(camera.panned(to.x - from.x, to.y - from.y)));
    }
    return lasso(from, lassoTrace, (outline) => {
      const enclosed: number[] = [];
      for (let point = 0; 2 * point < pixels.length; point++) {
        const isInside = encloses(outline, pixels[2 * point], pixels[2 * point + 1]);
        if (isInside && isVisible(point)) enclosed.push(point);
      }
      points.onLasso(enclosed, wantsAdding(event));
    });
  }

  /** Returns where the keys act: at the hovered point, or else in the middle. */
  function keyFocus(): Point {
    const { width, height } = surface.size.get();
    return hovered === null ? { x: width / 2, y: height / 2 } : pixelOfPoint(scene(), hovered);
  }

  /** Pans with Shift. Otherwise hovers over the next point in a direction, or the middlemost at first. */
  function moveByKey(directionX: number, directionY: number, event: KeyboardEvent): void {
    if (event.shiftKey) {
      const panned = scene().camera.panned(-directionX * KEY_PAN, -directionY * KEY_PAN);
      store.commit(withViewport(panned));
      return;
    }
    const from = keyFocus();
    const next = cheapestPoint((x, y) => {
      const ahead = (x - from.x) * directionX + (y - from.y) * directionY;
      const aside = Math.abs((x - from.x) * directionY - (y - from.y) * directionX);
      if (hovered === null) return Math.hypot(ahead, aside);
      return ahead > 0 ? ahead + 2 * aside : Infinity;
    });
    hover(next ?? hovered);
  }

  function zoomByKey(factor: number): void {
    store.commit(withViewport(scene().camera.zoomed(keyFocus(), factor)));
  }

  function showAll(): void {
    store.commit(withViewport(HOME));
  }

  onPointer(surface.node, {
    start: startDrag,
    click: (pointer, event) => click(pointUnder(pointer), wantsAdding(event)),
    hover: (pointer) => hover(pointer && pointUnder(pointer)),
  });
  onZoom(surface.node, store, (pointer, factor) => {
    hover(null);
    return withViewport(scene().camera.zoomed(pointer, factor));
  });
  onKeys(surface.node, {
    ArrowLeft: (event) => moveByKey(-1, 0, event),
    ArrowRight: (event) => moveByKey(1, 0, event),
    ArrowUp: (event) => moveByKey(0, -1, event),
    ArrowDown: (event) => moveByKey(0, 1, event),
    "+": () => zoomByKey(KEY_ZOOM_FACTOR),
    "-": () => zoomByKey(1 / KEY_ZOOM_FACTOR),
    0: showAll,
    Enter: () => click(hovered, true),
    Escape: () => clearSelection(store),
  });
  surface.node.addEventListener("dblclick", showAll);
  surface.node.addEventListener("blur", () => hover(null));
  return surface;
}
