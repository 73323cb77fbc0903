/** The sample is a threshold on the ranks that Python sent, so that its slider needs no kernel. */
import type { Events } from "../state";
import { derived } from "../store";

/** The events with their rows. Those whose rank is below `kept` are drawn. */
export interface Sample {
  events: Events;
  /** The row of each node. */
  rows: Int32Array;
  rank: Int32Array;
  kept: number;
}

/** The number of events that the sample rate keeps. */
export const keptCount = derived((store) => {
  const exact = store.get("sample_rate") * (store.get("_ranking")?.eligible ?? 0);
  // Python rounds a half to the even side.
  return exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
});

/** What the sequence view draws, or null until Python has sent it. */
export const sampleOf = derived((store): Sample | null => {
  const rows = store.get("_rows");
  const ranking = store.get("_ranking");
  if (!rows || !ranking) return null;
  return {
    events: store.get("_events"),
    rows: rows.ofNode,
    rank: ranking.rank,
    kept: keptCount(store),
  };
});
