/** A trace in the sequence view: the tree of first arrivals, or each row's risk, over the faded events. */
import { pathTo } from "../../data/arrivals";
import { nodeTip } from "../../data/describe";
import { arrivalsOf, tracedNodes, traceShades } from "../../data/trace";
import { MSV } from "../../generated/constants";
import { distance, type Point } from "../../gestures/drag";
import { clamp } from "../../numbers";
import type { ArrivalsInfo } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { addCircle, drawHaloText } from "../paint";
import type { Context } from "../surface";
import type { Hit } from "../timeline";
import type { Frame } from "../timeline/frame";
import { nodesByRow, type Rows } from "../timeline/rows";
import { emptyPaths, paintPaths, traceColoring } from "../trace-colors";
import { showsHeat } from "./mode";

// In pixels.
const PICK_REACH = 10;
const LARGEST_DOT = 3;

/** Returns where a node's arrival is drawn. */
function arrivalPoint(frame: Frame, rows: Rows, { time }: ArrivalsInfo, node: number): Point {
  // Far outside the plot, a deep zoom would overflow the canvas's coordinates.
  const x = clamp(frame.pixelOf(time[node]), 0, frame.right + PICK_REACH);
  return { x, y: frame.rowMiddle(rows[node]) };
}

/** Returns the nodes with rows that are reached by the current slice, and each node's colour. */
function coloredNodes(store: Store, rows: Rows) {
  const colorOf = traceColoring(store)?.ofNode ?? [];
  const nodes = tracedNodes(store).filter((node) => colorOf[node] >= 0 && rows[node] >= 0);
  return { nodes, colorOf };
}

/** Draws a bar from the start of each row, as long as its risk by the current slice. */
export function drawRisks(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const shades = traceShades(store);
  if (!shades || arrivalsOf(store)) return;
  const { nodes, colorOf } = coloredNodes(store, rows);
  const { left, width } = frame.plot;
  const fullLength = MSV.RISK_BAR_SHARE * width;
  const bars = emptyPaths(store);
  for (const node of nodes) {
    const top = frame.rowTop(rows[node]);
    const height = frame.rowTop(rows[node] + 1) - top;
    bars[colorOf[node]].rect(left, top, fullLength * (1 - shades[node]), height);
  }
  context.globalAlpha = 0.85;
  paintPaths(context, store, bars, "fill");
  context.textAlign = "left";
  drawHaloText(context, "risk 100%", left + fullLength + 4, frame.plot.top + 6, themeOf(store));
}

/** Fades the events, and draws any tree over them. */
export function drawTrace(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const { left, top, width, height } = frame.plot;
  // The selection has faded the heat already.
  context.globalAlpha = showsHeat(store) ? 0 : MSV.VEIL_UNDER_TRACE;
  context.fillStyle = themeOf(store).paper;
  context.fillRect(left, top, width, height);
  context.globalAlpha = 1;
  const arrivals = arrivalsOf(store);
  if (!arrivals) return;
  const { nodes, colorOf } = coloredNodes(store, rows);
  const lines = emptyPaths(store);
  const fills = emptyPaths(store);
  const opacity = clamp(Math.sqrt(MSV.OPAQUE_STEPS / nodes.length), 0.15, 1);
  // How far along its row each node has passed something on.
  const lastSteps = new Map<number, number>();
  for (const node of nodes) {
    const { x, y } = arrivalPoint(frame, rows, arrivals, node);
    addCircle(fills[colorOf[node]], x, y, 1 + (LARGEST_DOT - 1) * opacity ** 2);
    const giver = arrivals.via[node];
    if (!(rows[giver] >= 0)) continue;
    lines[colorOf[node]].moveTo(x, y);
    lines[colorOf[node]].lineTo(x, frame.rowMiddle(rows[giver]));
    lastSteps.set(giver, x);
  }
  for (const [giver, lastX] of lastSteps) {
    const { x, y } = arrivalPoint(frame, rows, arrivals, giver);
    lines[colorOf[giver]].moveTo(x, y);
    lines[colorOf[giver]].lineTo(lastX, y);
  }
  context.lineWidth = 1;
  context.globalAlpha = opacity;
  paintPaths(context, store, lines, "stroke");
  context.globalAlpha = 1;
  paintPaths(context, store, fills, "fill");
}

/** Draws the chain of events that leads to the node under the pointer. */
export function drawChain(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const arrivals = arrivalsOf(store);
  const hovered = store.hovered.get();
  if (!arrivals || hovered.length !== 1) return;
  const nodes = pathTo(arrivals, hovered[0]).filter((node) => rows[node] >= 0);
  const points = nodes.map((node) => arrivalPoint(frame, rows, arrivals, node));
  context.beginPath();
  points.forEach(({ x, y }, step) => {
    context.lineTo(x, points[step - 1]?.y ?? y);
    context.lineTo(x, y);
  });
  for (const { x, y } of points) addCircle(context, x, y, LARGEST_DOT);
  context.strokeStyle = themeOf(store).ink;
  context.lineWidth = 2;
  context.stroke();
}

/** Returns the node whose arrival is near a point, or else the one on whose row it is. */
export function pickTraced(store: Store, frame: Frame, rows: Rows, point: Point): Hit | null {
  const arrivals = arrivalsOf(store);
  let picked: number | undefined = nodesByRow(store)[frame.rowAt(point.y)];
  let nearest = PICK_REACH;
  for (const node of tracedNodes(store)) {
    if (!arrivals || rows[node] < 0) continue;
    const away = distance(point, arrivalPoint(frame, rows, arrivals, node));
    if (away >= nearest) continue;
    picked = node;
    nearest = away;
  }
  if (picked === undefined) return null;
  return { tip: nodeTip(store, picked), nodes: [picked], highlight() {} };
}
