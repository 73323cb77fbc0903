/** The overlap measures of dw.metrics, for the tooltip and the status line. Tests hold them equal. */
import { OVERLAP } from "../generated/constants";
import { lowerBound } from "../numbers";
import type { Events, Span } from "../state";
import type { Sample } from "./sample";

// Counted in rows visited. This much takes a few milliseconds.
const WORK_PER_TURN = 1_000_000;
const WORK_PER_LOOKUP = 40;

function timeSpan({ position }: Events): number {
  return position[position.length - 1] - position[0] || 1;
}

/** Returns how near in time two lines must be to overlap. */
function reachInTime(events: Events): number {
  return (OVERLAP.reach * timeSpan(events)) / OVERLAP.width;
}

function topRow({ events, rows }: Sample, event: number): number {
  return Math.min(rows[events.source[event]], rows[events.target[event]]);
}

function bottomRow({ events, rows }: Sample, event: number): number {
  return Math.max(rows[events.source[event]], rows[events.target[event]]);
}

/** Returns the share of one event's line that the drawn lines of other pairs cover. */
export function overlapDegree(sample: Sample, event: number): number {
  const { position } = sample.events;
  const reach = reachInTime(sample.events);
  const top = topRow(sample, event);
  const bottom = bottomRow(sample, event);
  // At each row of the line, how many other lines start there, less how many stop.
  const coverChanges = new Int32Array(bottom - top + 1);
  const firstNear = lowerBound(position, position[event] - reach);
  for (let other = firstNear; position[other] <= position[event] + reach; other++) {
    const otherTop = topRow(sample, other);
    const otherBottom = bottomRow(sample, other);
    const isSamePair = otherTop === top && otherBottom === bottom;
    const isApart = otherBottom <= top || otherTop >= bottom;
    if (sample.rank[other] >= sample.kept || isSamePair || isApart) continue;
    coverChanges[Math.max(otherTop, top) - top]++;
    coverChanges[Math.min(otherBottom, bottom) - top]--;
  }
  let linesHere = 0;
  let coveredGaps = 0;
  for (const change of coverChanges) {
    linesHere += change;
    if (linesHere > 0) coveredGaps++;
  }
  return coveredGaps === 0 ? 0 : coveredGaps / (bottom - top);
}

/** Returns the part of a sample that lies between two positions and crosses some rows, or any. */
export function linesBetween(sample: Sample, view: { positions: Span; rows: Span | null }): Sample {
  const { events } = sample;
  const first = lowerBound(events.position, view.positions[0]);
  const past = lowerBound(events.position, view.positions[1]);
  const [top, bottom] = view.rows ?? [0, Infinity];
  // The lines are ranked anew: 0 for those that count, and the number of lines for the others.
  const rank = new Int32Array(past - first).fill(past - first);
  let kept = 0;
  for (let line = first; line < past; line++) {
    const isInRows = bottomRow(sample, line) + 1 > top && topRow(sample, line) < bottom;
    if (sample.rank[line] >= sample.kept || !isInRows) continue;
    rank[line - first] = 0;
    kept++;
  }
  const part = {
    source: events.source.subarray(first, past),
    target: events.target.subarray(first, past),
    position: events.position.subarray(first, past),
  };
  return { ...sample, events: { ...events, ...part }, rank, kept };
}

/**
 * Returns the share of drawn events that are more than half covered.
 *
 * A window slides through time, and counts the pairs in it that cross each gap between rows. It
 * yields now and then, so that the page stays responsive.
 */
export function* hiddenShare(sample: Sample): Generator<void, number> {
  const { events, rows, rank, kept } = sample;
  const { position } = events;
  const reach = reachInTime(events);
  const eventsOfPair = new Map<number, number>();
  const pairsAcrossGap = new Int32Array(rows.length);
  let work = 0;

  function changeWindow(event: number, change: 1 | -1): void {
    if (rank[event] >= kept) return;
    const top = topRow(sample, event);
    const bottom = bottomRow(sample, event);
    const pair = top * rows.length + bottom;
    const before = eventsOfPair.get(pair) ?? 0;
    const after = before + change;
    if (after === 0) eventsOfPair.delete(pair);
    else eventsOfPair.set(pair, after);
    if (before === 0 || after === 0) {
      for (let gap = top; gap < bottom; gap++) pairsAcrossGap[gap] += change;
    }
    work += WORK_PER_LOOKUP + bottom - top;
  }

  let nextToEnter = 0;
  let nextToLeave = 0;
  let hidden = 0;
  for (let event = 0; event < position.length; event++) {
    if (rank[event] >= kept) continue;
    while (position[nextToEnter] - position[event] <= reach) changeWindow(nextToEnter++, 1);
    while (position[event] - position[nextToLeave] > reach) changeWindow(nextToLeave++, -1);
    const top = topRow(sample, event);
    const bottom = bottomRow(sample, event);
    let coveredGaps = 0;
    for (let gap = top; gap < bottom; gap++) {
      // One of the pairs is the event's own.
      if (pairsAcrossGap[gap] > 1) coveredGaps++;
    }
    if (2 * coveredGaps > bottom - top) hidden++;
    work += bottom - top;
    if (work > WORK_PER_TURN) {
      work = 0;
      yield;
    }
  }
  return kept === 0 ? 0 : hidden / kept;
}

/** Returns the largest gap between the cumulative shares of all events and of the drawn ones. */
export function trendError({ events, rank, kept }: Sample): number {
  const { position } = events;
  if (kept === 0) return position.length ? 1 : 0;
  let event = 0;
  let drawnSoFar = 0;
  let largestGap = 0;
  for (let bin = 1; bin < OVERLAP.trendBins; bin++) {
    const binStart = position[0] + ((bin - 1e-9) * timeSpan(events)) / OVERLAP.trendBins;
    const allSoFar = lowerBound(position, binStart);
    for (; event < allSoFar; event++) {
      if (rank[event] < kept) drawnSoFar++;
    }
    largestGap = Math.max(largestGap, Math.abs(allSoFar / position.length - drawnSoFar / kept));
  }
  return largestGap;
}
