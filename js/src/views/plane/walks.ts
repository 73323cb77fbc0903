/** Lines from node to node: paths, a node's spokes, and a trace's tree and chains. */
import { nodesOf } from "../../data/arrivals";
import { markedNodeFlags } from "../../data/shown";
import { arrivalsOf, hoveredChain, tracedNodes } from "../../data/trace";
import { distance, type Point } from "../../gestures/drag";
import { clamp } from "../../numbers";
import type { Store } from "../../store";
import { FONT, themeOf } from "../../theme";
import { drawHaloText, truncate } from "../paint";
import type { Context } from "../surface";
import { emptyPaths, paintPaths, traceColoring } from "../trace-colors";
import { addPointCircle, addPolyline, pixelOfPoint, type Scene } from "./scene";

// Of a longer path, only the two ends are named.
const MOST_NAMED_STEPS = 12;
// In pixels.
const LEAST_NAME_DISTANCE = 26;

/** Draws lines through lists of nodes, with a dot on each node. */
export function drawWalks(
  context: Context,
  scene: Scene,
  walks: number[][],
  color: string,
  width: number,
) {
  context.beginPath();
  for (const walk of walks) addPolyline(context, scene, walk);
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
  context.beginPath();
  for (const node of walks.flat()) addPointCircle(context, scene, node, width + 1.2);
  context.fillStyle = color;
  context.fill();
}

/** Draws a path, and names its nodes. */
export function drawPath(
  context: Context,
  store: Store,
  scene: Scene,
  path: number[],
  color: string,
) {
  drawWalks(context, scene, [path], color, 2.5);
  const named = path.length > MOST_NAMED_STEPS ? [path[0], path[path.length - 1]] : path;
  context.font = FONT;
  context.textAlign = "center";
  const places: Point[] = [];
  for (const node of named) {
    const place = pixelOfPoint(scene, node);
    if (places.some((other) => distance(other, place) < LEAST_NAME_DISTANCE)) continue;
    places.push(place);
    // The selected nodes have been named as such.
    if (markedNodeFlags(store)?.[node]) continue;
    const label = truncate(context, store.get("_network").labels[node], 130);
    const { x, y } = place;
    // The node may have been named already, a little higher or lower.
    const { width } = context.measureText(label);
    context.fillStyle = `${themeOf(store).paper}e0`;
    context.fillRect(x - width / 2 - 2, y - 21, width + 4, 16);
    drawHaloText(context, label, x, y - 12, themeOf(store));
  }
}

/** Draws the chain of events that leads to the node under the pointer, if a trace has one. */
export function drawHoveredChain(context: Context, store: Store, scene: Scene): void {
  drawPath(context, store, scene, nodesOf(hoveredChain(store)), themeOf(store).ink);
}

/** Draws the edge by which each node has been reached, in the node's colour. */
export function drawTree(context: Context, store: Store, scene: Scene): void {
  const via = arrivalsOf(store)?.via;
  const colorOf = traceColoring(store)?.ofNode;
  if (!via || !colorOf) return;
  const nodes = tracedNodes(store).filter((node) => colorOf[node] >= 0 && via[node] >= 0);
  const paths = emptyPaths(store);
  for (const node of nodes) addPolyline(paths[colorOf[node]], scene, [via[node], node]);
  context.lineWidth = 1;
  context.globalAlpha = clamp(10 / Math.sqrt(nodes.length + 1), 0.2, 0.8);
  paintPaths(context, store, paths, "stroke");
  context.globalAlpha = 1;
}
