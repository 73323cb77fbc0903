/** The sample is a threshold on the ranks that Python sent, so that its slider needs no kernel. */
import type { Events } from "../state";
import { derived } from "../store";
import { isFiltering, passingDrawable } from "./filters";
import { rowsOf } from "./rows";

/** The events with their rows. Those whose rank is below `kept` are drawn. */
export interface Sample {
  events: Events;
  /** The row of each node. */
  rows: Int32Array;
  rank: Int32Array;
  kept: number;
  /** Whether every event is drawn. */
  isWhole: boolean;
}

/** A rank that no sample reaches. */
const NEVER_DRAWN = 2 ** 30;

/** Returns the ranks, with those whose flag is 0 put out of any sample's reach. */
export function ranksAmong(rank: Int32Array, flags: Uint8Array | Int8Array | null): Int32Array {
  if (!flags) return rank;
  const ranks = new Int32Array(rank.length);
  for (let event = 0; event < ranks.length; event++) {
    ranks[event] = rank[event] | ((~flags[event] & 1) * NEVER_DRAWN);
  }
  return ranks;
}

/** The sampler's ranks, less the events that the filters hide. */
export const passingRanks = derived((store) => {
  return ranksAmong(store.get("_ranking")?.rank ?? new Int32Array(), passingDrawable(store));
});

/** The number of events that the sample rate keeps, before the filters. */
const keptCount = derived((store) => {
  const exact = store.get("sample_rate") * (store.get("_ranking")?.eligible ?? 0);
  // Python rounds a half to the even side.
  return exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
});

/** What the sequence view draws, or null until Python has sent it. */
export const sampleOf = derived((store): Sample | null => {
  const rows = rowsOf(store);
  if (!rows || !store.get("_ranking")) return null;
  const events = store.get("_events");
  const kept = keptCount(store);
  const isWhole = kept >= events.position.length && !isFiltering(store);
  return { events, rows: rows.ofNode, rank: passingRanks(store), kept, isWhole };
});

/** Returns how many of the events from `first` up to `past` have a rank below a limit. */
export function countBelow(rank: Int32Array, limit: number, first = 0, past = rank.length): number {
  let count = 0;
  // The sign bit is 1 for such an event. A branch here would be mispredicted half of the time.
  for (let event = first; event < past; event++) count += (rank[event] - limit) >>> 31;
  return count;
}
