/** The overlap measures of dw.metrics, for the tooltip and the status line. Tests hold them equal. */
import type { Events } from "../state";
import { firstFrom } from "./search";

const CANVAS_WIDTH = 1650;
const REACH = 2.5 + 1e-9;
const TREND_BINS = 50;
const WORK_PER_TURN = 1_000_000;

export interface Drawn {
  events: Events;
  rows: Int32Array;
  rank: Int32Array;
  kept: number;
}

function spanOf({ position }: Events): number {
  return position[position.length - 1] - position[0] || 1;
}

/** The share of one event's line that the drawn lines of other pairs cover. */
export function overlapDegree({ events, rows, rank, kept }: Drawn, event: number): number {
  const { source, target, position } = events;
  const reach = (REACH * spanOf(events)) / CANVAS_WIDTH;
  const ends = (at: number) => [rows[source[at]], rows[target[at]]].sort((a, b) => a - b);
  const [top, bottom] = ends(event);
  const changes = new Int32Array(bottom - top + 1);
  for (
    let other = firstFrom(position, position[event] - reach);
    position[other] <= position[event] + reach;
    other++
  ) {
    const [from, to] = ends(other);
    if (rank[other] >= kept || (from === top && to === bottom) || to <= top || from >= bottom)
      continue;
    changes[Math.max(from, top) - top]++;
    changes[Math.min(to, bottom) - top]--;
  }
  let [cover, covered] = [0, 0];
  for (const change of changes) {
    cover += change;
    if (cover > 0) covered++;
  }
  return covered && covered / (bottom - top);
}

/** The share of drawn events that are more than half covered. Yields now and then, to share the thread. */
export function* hiddenShare({ events, rows, rank, kept }: Drawn): Generator<void, number> {
  const { source, target, position } = events;
  const reach = (REACH * spanOf(events)) / CANVAS_WIDTH;
  const present = new Map<number, number>();
  const cover = new Int32Array(rows.length);
  let work = 0;
  const shift = (event: number, by: 1 | -1) => {
    if (rank[event] >= kept) return;
    const top = Math.min(rows[source[event]], rows[target[event]]);
    const bottom = Math.max(rows[source[event]], rows[target[event]]);
    const pair = top * rows.length + bottom;
    const before = present.get(pair) ?? 0;
    if (before + by) present.set(pair, before + by);
    else present.delete(pair);
    if (before === 0 || before + by === 0)
      for (let gap = top; gap < bottom; gap++) cover[gap] += by;
    work += 40 + bottom - top;
  };
  let [entering, leaving, hidden] = [0, 0, 0];
  for (let event = 0; event < position.length; event++) {
    if (rank[event] >= kept) continue;
    while (position[entering] - position[event] <= reach) shift(entering++, 1);
    while (position[event] - position[leaving] > reach) shift(leaving++, -1);
    const top = Math.min(rows[source[event]], rows[target[event]]);
    const bottom = Math.max(rows[source[event]], rows[target[event]]);
    let covered = 0;
    for (let gap = top; gap < bottom; gap++) if (cover[gap] > 1) covered++;
    if (2 * covered > bottom - top) hidden++;
    work += bottom - top;
    if (work > WORK_PER_TURN) {
      work = 0;
      yield;
    }
  }
  return kept && hidden / kept;
}

/** The largest gap between the cumulative shares of all and of drawn events. */
export function trendError({ events, rank, kept }: Drawn): number {
  const { position } = events;
  if (kept === 0) return position.length ? 1 : 0;
  let [event, drawn, largest] = [0, 0, 0];
  for (let bin = 1; bin < TREND_BINS; bin++) {
    const past = firstFrom(position, position[0] + ((bin - 1e-9) * spanOf(events)) / TREND_BINS);
    for (; event < past; event++) if (rank[event] < kept) drawn++;
    largest = Math.max(largest, Math.abs(past / position.length - drawn / kept));
  }
  return largest;
}
