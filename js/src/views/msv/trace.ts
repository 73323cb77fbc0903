/** A trace in the sequence view: the tree of first arrivals, or each row's risk, over the faded events. */
import { nodeTip } from "../../data/describe";
import {
  arrivalsOf,
  hoveredChain,
  lastShownSlice,
  outbreaksOf,
  tracedNodes,
  traceSign,
} from "../../data/trace";
import { MSV } from "../../generated/constants";
import { distance, type Point } from "../../gestures/drag";
import { clamp } from "../../numbers";
import type { ArrivalsInfo, OutbreaksInfo } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { addCircle } from "../paint";
import type { Context } from "../surface";
import type { Hit } from "../timeline";
import type { Frame } from "../timeline/frame";
import { nodesByRow, type Rows } from "../timeline/rows";
import { colorOfShade, emptyPaths, paintPaths, traceColoring } from "../trace-colors";
import { showsHeat } from "./mode";

// In pixels.
const PICK_REACH = 10;
const LARGEST_DOT = 3;
const LEAST_ROUND_DOT = 1.2;

/** Returns a time's pixel, kept near the plot: a deep zoom would overflow the canvas's coordinates. */
export function pixelOfTime(frame: Frame, time: number): number {
  return clamp(frame.pixelOf(time), 0, frame.right + PICK_REACH);
}

/** Returns where a node's arrival is drawn. */
function arrivalPoint(frame: Frame, rows: Rows, { time }: ArrivalsInfo, node: number): Point {
  return { x: pixelOfTime(frame, time[node]), y: frame.rowMiddle(rows[node]) };
}

/** Colours each row, slice by slice, by the share of the runs that have infected its node by then. */
function drawRisks(
  context: Context,
  store: Store,
  frame: Frame,
  rows: Rows,
  outbreaks: OutbreaksInfo,
) {
  const { time, slice, count, runs } = outbreaks;
  const bounds = store.get("_slices")?.bounds ?? [];
  const lastSlice = lastShownSlice(store);
  const end = Math.min(time[time.length - 1], bounds[lastSlice + 1] ?? Infinity);
  const pixelOf = (each: number) => pixelOfTime(frame, clamp(each, time[0], end));
  const boxes = emptyPaths(store);
  const infections = new Float64Array(rows.length);
  const colorOf = new Int8Array(rows.length).fill(-1);
  outbreaks.node.forEach((node, cell) => {
    infections[node] += count[cell];
    const color = colorOfShade(1 - infections[node] / runs);
    if (slice[cell] > lastSlice || rows[node] < 0 || color === colorOf[node]) return;
    colorOf[node] = color;
    // Each box runs to the end, and those of higher risks cover it.
    const left = pixelOf(bounds[slice[cell]]);
    const top = frame.rowTop(rows[node]);
    boxes[color].rect(left, top, pixelOf(end) - left, frame.rowTop(rows[node] + 1) - top);
  });
  paintPaths(context, store, boxes, "fill");
}

/** Fades the events, and draws the tree or the risks over them. */
export function drawTrace(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const { left, top, width, height } = frame.plot;
  // The selection has faded the heat already.
  context.globalAlpha = showsHeat(store) ? 0 : MSV.VEIL_UNDER_TRACE;
  context.fillStyle = themeOf(store).paper;
  context.fillRect(left, top, width, height);
  context.globalAlpha = 1;
  const outbreaks = outbreaksOf(store);
  if (outbreaks) drawRisks(context, store, frame, rows, outbreaks);
  const arrivals = arrivalsOf(store);
  if (arrivals) drawTree(context, store, frame, rows, arrivals);
}

function drawTree(
  context: Context,
  store: Store,
  frame: Frame,
  rows: Rows,
  arrivals: ArrivalsInfo,
) {
  const colorOf = traceColoring(store)?.ofNode ?? [];
  const nodes = tracedNodes(store).filter((node) => colorOf[node] >= 0 && rows[node] >= 0);
  const lines = emptyPaths(store);
  const fills = emptyPaths(store);
  const opacity = clamp(Math.sqrt(MSV.OPAQUE_STEPS / nodes.length), 0.15, 1);
  const radius = 1 + (LARGEST_DOT - 1) * opacity ** 2;
  // How far along its row each node has passed something on.
  const lastSteps = new Map<number, number>();
  for (const node of nodes) {
    const { x, y } = arrivalPoint(frame, rows, arrivals, node);
    // Thousands of tiny dots are far quicker as squares.
    if (radius < LEAST_ROUND_DOT) fills[colorOf[node]].rect(x - 1, y - 1, 2, 2);
    else addCircle(fills[colorOf[node]], x, y, radius);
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
  const steps = hoveredChain(store).filter(
    ({ giver, taker }) => rows[giver] >= 0 && rows[taker] >= 0,
  );
  const dots = new Path2D();
  context.beginPath();
  for (const { giver, taker, moment } of steps) {
    const x = pixelOfTime(frame, traceSign(store) * moment);
    context.lineTo(x, frame.rowMiddle(rows[giver]));
    context.lineTo(x, frame.rowMiddle(rows[taker]));
    addCircle(dots, x, frame.rowMiddle(rows[taker]), LARGEST_DOT);
  }
  context.strokeStyle = themeOf(store).ink;
  context.lineWidth = 2;
  context.stroke();
  context.stroke(dots);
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
