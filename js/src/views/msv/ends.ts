/** The ends that the heat adds up: those of the sampled events, or a scan's counts of all its events. */
import { amountsOf, countedEnds } from "../../data/amounts";
import { isFiltering } from "../../data/filters";
import { centredSample } from "../../data/placement";
import type { Codes } from "../../state";
import { derived } from "../../store";
import { warpOf } from "../../time/warp";

/** Things at sorted positions that add to one row or two. A key is a node, or a band after the nodes. */
export interface Ends {
  position: Float64Array;
  /** Where each ends, if they have durations. */
  until: Float64Array | null;
  slot: number;
  key: Codes;
  /** A second row to add to, unless it is the same. */
  otherKey: Codes;
  /** Null means 1 for each. */
  amount: Float32Array | null;
  /** Only those whose rank is below `kept` count. Null means all. */
  rank: Int32Array | null;
  kept: number;
  /** The number of each one's colour, or null if they take their row's. */
  group: Uint16Array | null;
}

/** A scan's counts, with positions in place of times. They know of no filter. */
export const endTotals = derived((store) => {
  const totals = isFiltering(store) ? null : store.get("_end_totals");
  return totals && { ...totals, position: totals.position.map(warpOf(store).position) };
});

export const endsOf = derived((store): Ends | null => {
  const counted = countedEnds(store);
  const totals = endTotals(store);
  if (totals) {
    const { position, width, key } = totals;
    const ofAllEvents = { until: null, rank: null, kept: 0, group: null };
    return { position, slot: width, key, otherKey: key, amount: totals[counted], ...ofAllEvents };
  }
  const sample = centredSample(store);
  if (!sample) return null;
  const { source, target, position, end } = sample.events;
  return {
    position,
    until: end,
    slot: warpOf(store).slot,
    key: counted === "received" ? target : source,
    otherKey: counted === "sent" ? source : target,
    amount: amountsOf(store),
    rank: sample.isWhole ? null : sample.rank,
    kept: sample.kept,
    group: store.get("_event_groups")?.groups?.ofEvent ?? null,
  };
});
