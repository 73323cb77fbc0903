/** The points of the scatterplot as they follow time: gliding to their places, with trails. */
import { driftedPlaces } from "../../data/drift";
import { selectedNodeFlags } from "../../data/selection";
import { eventsPerNode } from "../../data/shown";
import { prefersReducedMotion } from "../../dom";
import { LONGEST_TRAIL, MOST_TRAILS } from "../../generated/constants";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { nodeColoring } from "../plane/nodes";
import { pixelOfPoint, type Scene } from "../plane/scene";
import type { Context } from "../surface";
import type { Panel } from "../view";

// A point covers two thirds of its way in this time, and is put in its place after the second.
const GLIDE_MS = 110;
const SETTLED_MS = 6 * GLIDE_MS;
// In pixels.
const LEAST_TRAIL = 5;
const HALF_TRAIL_WIDTH = 2;

/** Returns a getter of where the points are and where they were before, which glide to each new time. */
export function glidingPlaces({ store, scope }: Panel): () => Float64Array[] {
  const home = () => store.get("_embedding")?.xy ?? new Float64Array();
  const target = store.reactor.computed(() => driftedPlaces(store) ?? [home(), home()]);
  const shown = store.reactor.cell(target());
  let shownHome = home();
  let pendingFrame = 0;

  function glide(to: Float64Array[], startedAt: number, lastFrameAt: number): void {
    pendingFrame = requestAnimationFrame(() => {
      const now = performance.now();
      if (now - startedAt > SETTLED_MS) return shown.set(to);
      const share = 1 - Math.exp((lastFrameAt - now) / GLIDE_MS);
      const closer = shown.get().map((places, which) => {
        return places.map((value, index) => value + share * (to[which][index] - value));
      });
      shown.set(closer);
      glide(to, startedAt, now);
    });
  }

  scope.defer(() => cancelAnimationFrame(pendingFrame));
  scope.effect(() => {
    const to = target();
    const canGlide = home() === shownHome && !prefersReducedMotion();
    shownHome = home();
    cancelAnimationFrame(pendingFrame);
    if (!canGlide) shown.set(to);
    else if (store.reactor.untracked(shown.get) !== to)
      glide(to, performance.now(), performance.now());
  });
  return shown.get;
}

/** Draws a wedge from each of the points that have moved furthest towards where it was. */
export function drawTrails(context: Context, store: Store, scene: Scene, before: Float64Array) {
  const { camera } = scene;
  const earlier = { camera, pixels: camera.project(before) };
  const isSelected = selectedNodeFlags(store);
  const trails = [];
  for (const [node, count] of eventsPerNode(store).entries()) {
    if (count === 0) continue;
    const { x, y } = pixelOfPoint(scene, node);
    const from = pixelOfPoint(earlier, node);
    const length = Math.hypot(from.x - x, from.y - y);
    const [alongX, alongY] = [(from.x - x) / length, (from.y - y) / length];
    if (length > LEAST_TRAIL) trails.push({ node, x, y, alongX, alongY, length });
  }
  trails.sort((a, b) => b.length - a.length);
  const { colors, ofNode } = nodeColoring(store);
  const longest = LONGEST_TRAIL * Math.max(camera.box.width, camera.box.height);
  for (const { node, x, y, alongX, alongY, length } of trails.slice(0, MOST_TRAILS)) {
    const reach = Math.min(length, longest);
    context.beginPath();
    context.moveTo(x + alongY * HALF_TRAIL_WIDTH, y - alongX * HALF_TRAIL_WIDTH);
    context.lineTo(x + alongX * reach, y + alongY * reach);
    context.lineTo(x - alongY * HALF_TRAIL_WIDTH, y + alongX * HALF_TRAIL_WIDTH);
    context.fillStyle = colors[ofNode[node]] ?? themeOf(store).faded;
    context.globalAlpha = isSelected?.[node] === 0 ? 0.12 : 0.35;
    context.fill();
  }
  context.globalAlpha = 1;
}
