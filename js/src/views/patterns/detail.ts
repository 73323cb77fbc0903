/** One partition's real graph beside its glyph. */
import { clamp } from "../../numbers";
import type { Patterns } from "../../state";
import type { Store } from "../../store";
import { BOLD_FONT, FONT, groupColors, themeOf } from "../../theme";
import { drawMessage, truncate } from "../paint";
import { Camera, extentOf, HOME } from "../plane/camera";
import { drawEdges } from "../plane/edges";
import { addPointCircle } from "../plane/scene";
import { Raster } from "../raster";
import { type Context, type Size, Surface } from "../surface";
import type { Panel } from "../view";
import {
  activeMembers,
  displayedSlice,
  edgesInSlice,
  inspectedCircle,
  lookOf,
  partitionTip,
} from "./cells";
import { drawGlyph } from "./glyph";
import { springLayout } from "./springs";

const LABEL = "The real graph of a partition";
// The glyph has a square of this side in the top left corner, with the text beside it.
const HEADER_SIZE = 92;
const GLYPH_RADIUS = 36;

interface Subgraph {
  patterns: Patterns;
  circle: number;
  slice: number;
  nodes: number[];
  /** Positions in `nodes`, two for each edge. */
  ends: Uint32Array;
  xy: Float64Array;
}

export function mountDetail(panel: Panel, parent: HTMLElement): void {
  const { store } = panel;
  const surface = new Surface(panel, parent);
  const raster = new Raster();
  const inspected = store.reactor.computed(() => inspectedSubgraph(store));
  surface.makeStatic(LABEL);
  surface.addLayer((context, size) => {
    const subgraph = inspected();
    const theme = themeOf(store);
    if (!subgraph) {
      surface.node.ariaLabel = LABEL;
      const box = { left: 0, top: 0, ...size };
      drawMessage(context, "Click a circle to see its real graph", box, theme);
      return;
    }
    const { patterns, slice, circle } = subgraph;
    const { title, lines } = partitionTip(store, patterns, slice, circle);
    // The first line is the time, which the caption has.
    const texts = [title, ...lines.slice(1).map(([name, value]) => `${name}: ${value}`)];
    surface.node.ariaLabel = texts.join("; ");
    texts.forEach((text, line) => {
      context.font = line === 0 ? BOLD_FONT : FONT;
      context.fillStyle = line === 0 ? theme.ink : theme.muted;
      const fitting = truncate(context, text, size.width - HEADER_SIZE - 4);
      context.fillText(fitting, HEADER_SIZE, 12 + 14 * line);
    });
    drawSubgraph(context, store, size, raster, subgraph);
    const look = lookOf(patterns, slice, circle);
    context.translate(HEADER_SIZE / 2, HEADER_SIZE / 2 - 2);
    if (look) drawGlyph(context, patterns.kinds, look, GLYPH_RADIUS, theme);
  });
}

function inspectedSubgraph(store: Store): Subgraph | null {
  const patterns = store.get("_patterns");
  const circle = inspectedCircle(store).get();
  const slice = displayedSlice(store);
  if (!patterns || circle === null || circle >= patterns.names.length) return null;
  const nodes = activeMembers(patterns, slice, [circle]);
  const pointOfNode = new Map(nodes.map((node, point) => [node, point]));
  const innerEdges = edgesInSlice(patterns, slice).filter(([source, target]) => {
    return source !== target && pointOfNode.has(source) && pointOfNode.has(target);
  });
  const ends = Uint32Array.from(innerEdges.flat(), (node) => pointOfNode.get(node) as number);
  return { patterns, circle, slice, nodes, ends, xy: springLayout(nodes.length, ends) };
}

function drawSubgraph(context: Context, store: Store, size: Size, raster: Raster, graph: Subgraph) {
  const { nodes, ends, xy } = graph;
  const top = HEADER_SIZE + 4;
  const belowHeader = { left: 0, top, width: size.width, height: size.height - top };
  const pixels = new Camera(extentOf(xy), belowHeader, HOME).project(xy);
  // A raster covers its camera's box, and takes pixels from the surface's corner.
  const camera = new Camera(extentOf(xy), { left: 0, top: 0, ...size }, HOME);
  const scene = { camera, pixels };
  const opacity = clamp(14 / Math.sqrt(ends.length), 0.1, 0.8);
  drawEdges(context, raster, scene, { ends, opacity, color: themeOf(store).between });
  nodes.forEach((node, point) => {
    context.beginPath();
    addPointCircle(context, scene, point, nodes.length > 80 ? 2 : 4);
    context.fillStyle = groupColors(store)[store.get("_groups").ofNode[node]];
    context.fill();
  });
}
