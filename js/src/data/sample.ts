/** The sample is a threshold on the ranks that Python sent, so that its slider needs no kernel. */
import { derived } from "../store";
import type { Drawn } from "./overlap";

/** Events whose rank is below this are drawn. */
export const keptCount = derived((store) => {
  const exact = store.get("sample_rate") * (store.get("_ranking")?.eligible ?? 0);
  // Python rounds a half to the even side.
  return exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact);
});

/** What the sequence view draws, once Python has sent it. */
export const drawnEvents = derived((store): Drawn | null => {
  const [rows, ranking] = [store.get("_rows"), store.get("_ranking")];
  if (!rows || !ranking) return null;
  return {
    events: store.get("_events"),
    rows: rows.ofNode,
    rank: ranking.rank,
    kept: keptCount(store),
  };
});
