/** The event under the pointer, and what the tooltip says of it. */
import { nodeName } from "../../data/names";
import { overlapDegree } from "../../data/overlap";
import { lineOrder } from "../../data/placement";
import { type Sample, sampleOf } from "../../data/sample";
import { union } from "../../data/selection";
import { rowValues } from "../../format";
import type { Point } from "../../gestures/drag";
import { lowerBound } from "../../numbers";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { clockOf, sliceRange } from "../../time/clock";
import type { Tip } from "../surface";
import type { Hit } from "../timeline";
import type { Frame } from "../timeline/frame";
import { inkOf } from "./ink";
import { dotRadius, LinePaths, lineOf } from "./strokes";

// In pixels.
const REACH = 5;
const UNSELECTED_PENALTY = 1000;

export function pickEvent(store: Store, frame: Frame, sample: Sample, point: Point): Hit | null {
  const event = nearestEvent(store, frame, sample, point);
  if (event === null) return null;
  const { events, rows } = sample;
  return {
    tip: eventTip(store, frame, event),
    nodes: union([events.source[event]], [events.target[event]]),
    x: events.end ? undefined : frame.x.pixel(events.position[event]),
    highlight(context) {
      const paths = new LinePaths(dotRadius(frame) + 1, store.get("_network").directed);
      const line = lineOf(frame, events, rows, event);
      paths.addHalf(line, "source");
      paths.addHalf(line, "target");
      context.strokeStyle = themeOf(store).ink;
      context.fillStyle = themeOf(store).ink;
      context.lineWidth = 2;
      context.stroke(paths.lines);
      context.fill(paths.ends);
    },
  };
}

function nearestEvent(store: Store, frame: Frame, sample: Sample, point: Point): number | null {
  const { events, rows, rank, kept } = sample;
  const { masks } = inkOf(store);
  const firstRightOf = (pixel: number) => lowerBound(events.position, frame.x.value(pixel));
  const first = events.end ? 0 : firstRightOf(point.x - REACH);
  const past = firstRightOf(point.x + REACH);
  let nearest: number | null = null;
  let leastCost = Infinity;
  for (let event = first; event < past; event++) {
    if (rank[event] >= kept) continue;
    const { x, endX, sourceY, targetY } = lineOf(frame, events, rows, event);
    const gapX = Math.max(x - point.x, point.x - (endX ?? x), 0);
    const top = Math.min(sourceY, targetY);
    const bottom = Math.max(sourceY, targetY);
    const gapY = Math.max(top - point.y, point.y - bottom, 0);
    if (gapX > REACH || gapY > REACH) continue;
    // Among lines that lie on each other, prefer a selected one, then one that ends nearby.
    const toNearerEnd = Math.min(Math.abs(top - point.y), Math.abs(bottom - point.y));
    const penalty = masks[event] ? 0 : UNSELECTED_PENALTY;
    const cost = Math.hypot(gapX, gapY) + toNearerEnd / 20 + penalty;
    if (cost < leastCost) {
      nearest = event;
      leastCost = cost;
    }
  }
  return nearest;
}

function eventTip(store: Store, { warp }: Frame, line: number): Tip {
  const event = lineOrder(store)?.[line] ?? line;
  const sample = sampleOf(store) as Sample;
  const { source, target, position, end, columns, partial } = sample.events;
  const network = store.get("_network");
  const clock = clockOf(store);
  const start = position[event];
  const lines = rowValues(columns, event);
  if (warp.bounds) lines.unshift(["time", sliceRange(clock, warp.bounds, start)]);
  else if (end && end[event] > start) lines.unshift(["time", clock.range([start, end[event]])]);
  else if (!network.static) lines.unshift(["time", clock.moment(start)]);
  if (!partial) lines.push(["EOD", overlapDegree(sample, event).toFixed(2)]);
  const link = network.directed ? "→" : "–";
  const title = `${nodeName(store, source[event])} ${link} ${nodeName(store, target[event])}`;
  return { title, lines };
}
