/** One partition's real graph beside its glyph, and the key to the encodings. */
import { element } from "../../dom";
import type { Patterns } from "../../state";
import type { Store } from "../../store";
import { BOLD_FONT, groupColors, themeOf } from "../../theme";
import { circle, fitted, message } from "../paint";
import { Camera, extentOf, HOME } from "../plane/camera";
import { drawEdges } from "../plane/edges";
import { Raster } from "../raster";
import { type Context, Surface } from "../surface";
import type { Panel } from "../view";
import { cellAt, edgesIn, inspected, membersOf, partitionTip, shownSlice } from "./cells";
import { drawGlyph, drawHalos, type Look } from "./glyph";
import { lookOf } from "./map";
import { springLayout } from "./springs";

const HEADER = 96;
const KEY_RADIUS = 14;
const ENCODINGS: [string, Look][] = [
  ["appear", [1, -1, 0]],
  ["disappear", [-1, 1, 1]],
  ["expand", [1, 1, 2]],
  ["shrink", [1, 1, 3]],
  ["same size", [1, 1, 4]],
  ["structure changed", [3, 1, 4]],
  ["unchanged", [3, 3, 4]],
];

function subgraph(store: Store) {
  const [found, at, slice] = [store.get("_patterns"), inspected(store).get(), shownSlice(store)];
  if (!found || at === null || at >= found.names.length) return null;
  const nodes = membersOf(found, slice, [at]);
  const place = new Map(nodes.map((node, point) => [node, point]));
  const inside = edgesIn(found, slice).filter(([a, b]) => a !== b && place.has(a) && place.has(b));
  const ends = Uint32Array.from(inside.flat(), (node) => place.get(node) as number);
  return { found, at, slice, nodes, ends, xy: springLayout(nodes.length, ends) };
}

export function mountDetail(panel: Panel, parent: HTMLElement): void {
  const { store } = panel;
  const [surface, raster] = [new Surface(panel, parent), new Raster()];
  Object.assign(surface.node, { role: "img", tabIndex: -1 }).classList.add("dw-chart");
  const shown = store.reactor.computed(() => subgraph(store));
  surface.layer((context, { width, height }) => {
    const [part, theme] = [shown(), themeOf(store)];
    surface.node.ariaLabel = "The real graph of a partition";
    if (!part)
      return message(
        context,
        "Click a circle to see its real graph",
        { left: 0, top: 0, width, height },
        theme,
      );
    const { title, lines } = partitionTip(store, part.found, part.slice, part.at);
    const texts = [title, ...lines.slice(1).map(([name, value]) => `${name}: ${value}`)];
    surface.node.ariaLabel = texts.join("; ");
    texts.forEach((text, line) => {
      context.save();
      if (line === 0) context.font = BOLD_FONT;
      context.fillStyle = line ? theme.muted : theme.ink;
      context.fillText(fitted(context, text, width - 96), 92, 12 + 14 * line);
      context.restore();
    });
    const camera = new Camera(
      extentOf(part.xy),
      { left: 0, top: HEADER, width, height: height - HEADER },
      HOME,
    );
    const pixels = camera.project(part.xy);
    const opacity = Math.max(0.1, Math.min(14 / Math.sqrt(part.ends.length), 0.8));
    drawEdges(
      context,
      raster,
      { camera: new Camera(extentOf([]), { left: 0, top: 0, width, height }, HOME), pixels },
      part.ends,
      new Float32Array(part.ends.length / 2).fill(opacity),
      theme.between,
    );
    part.nodes.forEach((node, point) => {
      context.beginPath();
      circle(context, pixels[2 * point], pixels[2 * point + 1], part.nodes.length > 80 ? 2 : 4);
      context.fillStyle = groupColors(store)[store.get("_groups").ofNode[node]];
      context.fill();
    });
    const look = lookOf(part.found, cellAt(part.found, part.slice, part.at));
    context.translate(46, 44);
    if (look) drawGlyph(context, part.found.kinds, look, 36, theme);
  });
}

export function glyphKey(store: Store, kinds: Patterns["kinds"]): HTMLElement[] {
  const entry = (name: string, draw: (context: Context) => void, color?: string) => {
    const side = 2 * KEY_RADIUS + 6;
    const canvas = element("canvas", "glyph", { width: 2 * side, height: 2 * side });
    const context = canvas.getContext("2d") as Context;
    context.setTransform(2, 0, 0, 2, side, side);
    draw(context);
    const label = element("span", "", {}, name);
    if (color) label.style.borderBottom = `4px solid ${color}`;
    return element("span", "key", {}, canvas, label);
  };
  const glyph = (look: Look) => (context: Context) =>
    drawGlyph(context, kinds, look, KEY_RADIUS, themeOf(store));
  return [
    ...kinds.map(({ name, color }, kind) => entry(name, glyph([kind, -1, 0]), color)),
    ...ENCODINGS.map(([name, look]) => entry(name, glyph(look))),
    entry("edges come", (context) => drawHalos(context, kinds, -1, 1, KEY_RADIUS)),
    entry("go", (context) => drawHalos(context, kinds, 1, -1, KEY_RADIUS)),
  ];
}
