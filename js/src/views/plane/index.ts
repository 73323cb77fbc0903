/** Points in a plane that can be zoomed, hovered, clicked and lassoed, by pointer or by keys. */
import { clearSelection } from "../../data/selection";
import { onPointer, type Point, wantsAdding, wantsPan } from "../../gestures/drag";
import { editing, onKeys, onZoom } from "../../gestures/edit";
import { drawLasso, encloses, lasso } from "../../gestures/lasso";
import type { Viewport } from "../../state";
import { themeOf } from "../../theme";
import { type Context, Surface, type Tip } from "../surface";
import type { Panel } from "../view";
import { Camera, extentOf, HOME } from "./camera";

export const PLANE_KEYS =
  "Keys: the arrows visit points, or pan with Shift; Enter selects one; + and − zoom; 0 shows all; Esc clears the selection.";

const PICK_REACH = 12;
const KEY_PAN = 40;
const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export interface Scene {
  camera: Camera;
  /** The points in pixels, as x, y, x, y, ... */
  pixels: Float32Array;
}

export interface Points {
  xy(): ArrayLike<number>;
  /** What must be in view at first, if that is more than the points. */
  outline?(): ArrayLike<number>;
  draw(context: Context, scene: Scene): void;
  /** Drawn on a canvas of its own, for what changes with every move of the pointer. */
  drawOver(context: Context, scene: Scene): void;
  isShown?(point: number): boolean;
  reach?(point: number, scene: Scene): number;
  tip(point: number): Tip;
  hover(point: number | null): void;
  click(point: number | null, adding: boolean): void;
  enclose(points: number[], adding: boolean): void;
}

export function mountPlane(panel: Panel, points: Points, parent = panel.body): Surface {
  const { store, name } = panel;
  const { reactor } = store;
  const surface = new Surface(panel, parent);
  const trace = reactor.cell<Point[]>([]);
  const xy = reactor.computed(() => points.xy());
  const extent = reactor.computed(() => extentOf(points.outline?.() ?? xy()));
  const view = reactor.computed(() => store.get("_viewports")[name] ?? HOME);
  const scene = reactor.computed((): Scene => {
    const camera = new Camera(extent(), { left: 0, top: 0, ...surface.size.get() }, view());
    return { camera, pixels: camera.project(xy()) };
  });
  const looking = (next: Viewport) => {
    const { [name]: _, ...others } = store.get("_viewports");
    return { _viewports: next === HOME ? others : { ...others, [name]: next } };
  };

  surface.layer((context) => points.draw(context, scene()));
  surface.layer((context) => {
    points.drawOver(context, scene());
    drawLasso(context, trace.get(), themeOf(store));
  });

  /** The shown point with the least finite cost. */
  const best = (cost: (x: number, y: number, point: number) => number): number | null => {
    const { pixels } = scene();
    let [found, least]: [number | null, number] = [null, Infinity];
    for (let point = 0; 2 * point < pixels.length; point++) {
      const value = cost(pixels[2 * point], pixels[2 * point + 1], point);
      if (value < least && (points.isShown?.(point) ?? true)) [found, least] = [point, value];
    }
    return found;
  };
  const pick = (at: Point) =>
    best((x, y, point) => {
      const distance = Math.sqrt((x - at.x) ** 2 + (y - at.y) ** 2);
      return distance <= (points.reach?.(point, scene()) ?? PICK_REACH) ? distance : Infinity;
    });
  const placeOf = (point: number): Point => ({
    x: scene().pixels[2 * point],
    y: scene().pixels[2 * point + 1],
  });
  let visited: number | null = null;
  const visit = (point: number | null) => {
    if (point !== visited) points.hover(point);
    visited = point;
    surface.node.style.cursor = point === null ? "crosshair" : "pointer";
    if (point === null) surface.showTip(null);
    else surface.showTip(points.tip(point), placeOf(point));
  };

  onPointer(surface.node, {
    start(from, event) {
      const { camera, pixels } = scene();
      if (wantsPan(event))
        return editing(store, (at) => looking(camera.panned(at.x - from.x, at.y - from.y)));
      return lasso(from, trace, (outline) => {
        const inside = (point: number) =>
          encloses(outline, pixels[2 * point], pixels[2 * point + 1]) &&
          (points.isShown?.(point) ?? true);
        points.enclose([...Array(pixels.length / 2).keys()].filter(inside), wantsAdding(event));
      });
    },
    click: (at, event) => points.click(pick(at), wantsAdding(event)),
    hover: (at) => visit(at && pick(at)),
  });
  onZoom(surface.node, store, (at, factor) => {
    visit(null);
    return looking(scene().camera.zoomed(at, factor));
  });

  const centre = (): Point => ({
    x: surface.size.get().width / 2,
    y: surface.size.get().height / 2,
  });
  const focus = () => (visited === null ? centre() : placeOf(visited));
  const arrow =
    ([dx, dy]: number[]) =>
    (event: KeyboardEvent) => {
      if (event.shiftKey)
        return store.commit(looking(scene().camera.panned(-dx * KEY_PAN, -dy * KEY_PAN)));
      const from = focus();
      const next = best((x, y) => {
        const [along, across] = [
          (x - from.x) * dx + (y - from.y) * dy,
          Math.abs((x - from.x) * dy - (y - from.y) * dx),
        ];
        return visited === null
          ? Math.hypot(along, across)
          : along > 0
            ? along + 2 * across
            : Infinity;
      });
      visit(next ?? visited);
    };
  const showAll = () => store.commit(looking(HOME));
  onKeys(surface.node, {
    ...Object.fromEntries(Object.entries(WAYS).map(([key, way]) => [key, arrow(way)])),
    "+": () => store.commit(looking(scene().camera.zoomed(focus(), 1.5))),
    "-": () => store.commit(looking(scene().camera.zoomed(focus(), 1 / 1.5))),
    0: showAll,
    Enter: () => points.click(visited, true),
    Escape: () => clearSelection(store),
  });
  surface.node.addEventListener("dblclick", showAll);
  surface.node.addEventListener("blur", () => visit(null));
  return surface;
}
