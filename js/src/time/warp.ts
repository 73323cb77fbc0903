/** Between times and positions, which are whatever runs evenly across the screen. */
import { stretchAt } from "../data/search";
import type { Span } from "../state";
import { derived } from "../store";

export interface Warp {
  extent: Span;
  /** The smallest distance between two events' positions. */
  step: number;
  /** Null where time is continuous. */
  bounds: Float64Array | null;
  even: boolean;
  position(time: number): number;
  time(position: number): number;
}

/** Slice i covers the positions from i to i + 1, or from `places[i]` to `places[i + 1]`. */
export function slicedWarp(
  bounds: Float64Array,
  places: Float64Array = bounds.map((_, at) => at),
): Warp {
  const between = (from: Float64Array, to: Float64Array) => (value: number) => {
    const at = stretchAt(from, value);
    const share = Math.max(0, Math.min((value - from[at]) / (from[at + 1] - from[at] || 1), 1));
    return share === 1 ? to[at + 1] : to[at] + share * (to[at + 1] - to[at]);
  };
  let [slowest, fastest] = [Infinity, 0];
  for (let at = 1; at < bounds.length; at++) {
    const pace = (bounds[at] - bounds[at - 1]) / (places[at] - places[at - 1]);
    [slowest, fastest] = [Math.min(slowest, pace), Math.max(fastest, pace)];
  }
  return {
    extent: [0, places[places.length - 1]],
    step: 1,
    bounds,
    even: fastest <= 1.15 * slowest,
    position: between(bounds, places),
    time: between(places, bounds),
  };
}

const isSliced = derived((store) => store.get("_events").sliced);

const finestStep = derived((store) => store.get("_events").step);

export const warpOf = derived((store): Warp => {
  const slices = store.get("_slices");
  if (isSliced(store) && slices) return slicedWarp(slices.bounds);
  const { first, last, step } = store.get("_network").clock;
  // A margin keeps the first and last events off the frame, and lets a brush reach past them.
  const margin = Math.max((last - first) * 0.004, Math.min(step, last - first || step) / 2);
  const [start, stop] = slices
    ? [slices.bounds[0], slices.bounds[slices.bounds.length - 1]]
    : [first, last];
  const same = (value: number) => value;
  const extent: Span = [Math.min(first - margin, start), Math.max(last + margin, stop)];
  return {
    extent,
    step: finestStep(store) ?? step,
    bounds: null,
    even: true,
    position: same,
    time: same,
  };
});
