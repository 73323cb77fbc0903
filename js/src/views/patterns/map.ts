/** The partitions of one slice at their fixed places. */
import { clickNodes, selectedNodeFlags } from "../../data/selection";
import { clamp } from "../../numbers";
import type { Patterns } from "../../state";
import { derived, type Store } from "../../store";
import { SMALL_FONT, type Theme, themeOf } from "../../theme";
import { addCircle, type Box, drawHaloText, drawMessage, truncate } from "../paint";
import type { Points } from "../plane";
import { cornersOfCircles } from "../plane/camera";
import { drawEdges } from "../plane/edges";
import { drawRings, pixelOfPoint, type Scene } from "../plane/scene";
import { Raster } from "../raster";
import type { Context } from "../surface";
import type { Panel } from "../view";
import {
  activeMembers,
  displayedSlice,
  edgesInSlice,
  inspectedCircle,
  lookOf,
  partitionTip,
} from "./cells";
import { ABSENT, drawGlyph, drawHalos, type Look } from "./glyph";
import { type Circle, type DrawSprite, Sprites } from "./sprites";
import { followTransitions, type Transition } from "./transition";

const MOST_NAMED = 40;
// A canvas takes very long over larger circles.
const MOST_RADIUS = 4000;

/** Sprites for the present patterns and theme. */
const spritesOf = derived((store) => {
  store.get("_patterns");
  themeOf(store);
  return new Sprites();
});

/** The pairs of circles that have events between them in the displayed slice, as ends of edges. */
const linksOf = derived((store) => {
  const patterns = store.get("_patterns");
  if (!patterns) return new Uint32Array();
  const links = new Map<number, number[]>();
  for (const [source, target] of edgesInSlice(patterns, displayedSlice(store))) {
    const low = Math.min(patterns.ofNode[source], patterns.ofNode[target]);
    const high = Math.max(patterns.ofNode[source], patterns.ofNode[target]);
    if (low >= 0 && low < high) links.set(low * patterns.names.length + high, [low, high]);
  }
  return Uint32Array.from([...links.values()].flat());
});

const circlesOfSelectedNodes = derived((store) => {
  const flags = selectedNodeFlags(store);
  return new Set(store.get("_patterns")?.ofNode.filter((_, node) => flags?.[node]));
});

export function partitionMap(panel: Panel): Points {
  const { store } = panel;
  const raster = new Raster();
  const transition = followTransitions(panel);
  const centres = () => store.get("_patterns")?.xy ?? [];
  const radiusOf = (circle: number) => store.get("_patterns")?.radius[circle] ?? 0;

  function select(circles: number[], adding: boolean): void {
    const patterns = store.get("_patterns");
    inspectedCircle(store).set(circles.at(0) ?? null);
    if (patterns)
      clickNodes(store, activeMembers(patterns, displayedSlice(store), circles), adding);
  }

  return {
    xy: centres,
    corners: () => cornersOfCircles(centres(), radiusOf),
    reach: (circle, { camera }) => Math.max(radiusOf(circle) * camera.scale, 6),
    draw(context, scene) {
      const patterns = store.get("_patterns");
      const theme = themeOf(store);
      if (!patterns?.names.length) {
        if (patterns) drawMessage(context, "No events", scene.camera.box, theme);
        return;
      }
      const ends = linksOf(store);
      const restingOpacity = clamp(6 / Math.sqrt(ends.length), 0.12, 0.5);
      const opacity = restingOpacity * (0.3 + 0.7 * transition().progress);
      drawEdges(context, raster, scene, { ends, opacity, color: theme.between });
      drawCircles(context, store, scene, patterns, transition());
      if (patterns.names.length <= MOST_NAMED) nameCircles(context, scene, patterns, theme);
    },
    drawOverlay(context, scene) {
      const circleOfNode = store.get("_patterns")?.ofNode ?? [];
      const marked = new Set(circlesOfSelectedNodes(store));
      marked.add(inspectedCircle(store).get() ?? -1);
      for (const node of store.hovered.get()) marked.add(circleOfNode[node]);
      const circles = [...marked].filter((circle) => radiusOf(circle) > 0);
      const ringRadius = (circle: number) => radiusOf(circle) * scene.camera.scale + 3;
      drawRings(context, scene, circles, ringRadius, themeOf(store).accent);
    },
    tip(circle) {
      return partitionTip(store, store.get("_patterns") as Patterns, displayedSlice(store), circle);
    },
    onClick: select,
    onLasso: select,
  };
}

function touchesBox({ x, y, radius }: Circle, { width, height }: Box): boolean {
  return x >= -radius && y >= -radius && x <= width + radius && y <= height + radius;
}

function lookName(look: Look | null): string {
  return look ? `${look.pattern} ${look.previous} ${look.change}` : "vacant";
}

/** Draws each circle in view. One that changes fades from its old look to its new, with halos. */
function drawCircles(
  context: Context,
  store: Store,
  scene: Scene,
  patterns: Patterns,
  { from, to, progress }: Transition,
): void {
  const theme = themeOf(store);
  const sprites = spritesOf(store);

  function stamp(circle: Circle, name: string, opacity: number, draw: DrawSprite): void {
    context.globalAlpha = opacity;
    if (opacity > 0) sprites.stamp(context, name, circle, draw);
  }

  function stampLook(circle: Circle, look: Look | null, opacity: number): void {
    stamp(circle, lookName(look), opacity, (target, radius) => {
      if (look) drawGlyph(target, patterns.kinds, look, radius, theme);
      else drawVacantCircle(target, radius, theme);
    });
  }

  patterns.radius.forEach((size, index) => {
    const radius = Math.min(size * scene.camera.scale, MOST_RADIUS);
    const circle = { ...pixelOfPoint(scene, index), radius };
    if (!touchesBox(circle, scene.camera.box)) return;
    const before = lookOf(patterns, from, index);
    const after = lookOf(patterns, to, index);
    if (progress === 1 || lookName(before) === lookName(after)) {
      stampLook(circle, after, 1);
      return;
    }
    if (!after) stampLook(circle, null, 1);
    if (before) stampLook(circle, before, after ? 1 : 1 - progress);
    if (after) stampLook(circle, after, progress);
    const oldPattern = before?.pattern ?? ABSENT;
    const newPattern = after?.pattern ?? ABSENT;
    if (oldPattern === newPattern) return;
    const haloOpacity = Math.sin(Math.PI * progress);
    stamp(circle, `halo ${oldPattern} ${newPattern}`, haloOpacity, (target, haloRadius) => {
      drawHalos(target, patterns.kinds, oldPattern, newPattern, haloRadius);
    });
  });
  context.globalAlpha = 1;
}

function drawVacantCircle(context: Context, radius: number, theme: Theme): void {
  context.beginPath();
  addCircle(context, 0, 0, radius);
  context.strokeStyle = theme.grid;
  context.lineWidth = 1;
  context.stroke();
}

function nameCircles(context: Context, scene: Scene, patterns: Patterns, theme: Theme): void {
  context.font = SMALL_FONT;
  context.textAlign = "center";
  patterns.names.forEach((name, circle) => {
    const { x, y } = pixelOfPoint(scene, circle);
    const bottom = y + patterns.radius[circle] * scene.camera.scale;
    drawHaloText(context, truncate(context, name, 90), x, bottom + 8, theme);
  });
}
