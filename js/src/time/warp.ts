/** Between times and positions, which are whatever runs evenly across the screen. */
import { EVEN_PACE_RATIO, TIME_MARGIN } from "../generated/constants";
import { clamp, intervalAt } from "../numbers";
import type { Span } from "../state";
import { derived } from "../store";

export interface Warp {
  /** The first and the last position. */
  extent: Span;
  /** The smallest distance between two events' positions. */
  step: number;
  /** The times at which the slices begin and end, or null where time is continuous. */
  bounds: Float64Array | null;
  /** Whether every pixel holds about as much time. */
  even: boolean;
  position(time: number): number;
  time(position: number): number;
}

/** Returns the warp in which slice i covers the positions from `places[i]` to `places[i + 1]`. */
export function slicedWarp(
  bounds: Float64Array,
  places: Float64Array = bounds.map((_, index) => index),
): Warp {
  let slowest = Infinity;
  let fastest = 0;
  for (let slice = 0; slice < bounds.length - 1; slice++) {
    const pace = (bounds[slice + 1] - bounds[slice]) / (places[slice + 1] - places[slice]);
    slowest = Math.min(slowest, pace);
    fastest = Math.max(fastest, pace);
  }
  return {
    extent: [0, places[places.length - 1]],
    step: 1,
    bounds,
    even: fastest <= EVEN_PACE_RATIO * slowest,
    position: (time) => interpolate(bounds, places, time),
    time: (position) => interpolate(places, bounds, position),
  };
}

/** Returns the value of the polyline through the points (`inputs`, `outputs`). It is flat outside them. */
function interpolate(inputs: Float64Array, outputs: Float64Array, value: number): number {
  const index = intervalAt(inputs, value);
  const width = inputs[index + 1] - inputs[index] || 1;
  const share = clamp((value - inputs[index]) / width, 0, 1);
  // The sum below could miss the end by a rounding error.
  if (share === 1) return outputs[index + 1];
  return outputs[index] + share * (outputs[index + 1] - outputs[index]);
}

// Derived apart, so that new events alone do not make a new warp.
const isSliced = derived((store) => store.get("_events").sliced);
const finestStep = derived((store) => store.get("_events").step);

/** The warp of the sequence and activity views. */
export const warpOf = derived((store): Warp => {
  const bounds = store.get("_slices")?.bounds;
  if (bounds && isSliced(store)) return slicedWarp(bounds);
  const { first, last, step } = store.get("_network").clock;
  // A margin keeps the first and last events off the frame, and lets a brush reach past them.
  const halfStep = Math.min(step, last - first || step) / 2;
  const margin = Math.max((last - first) * TIME_MARGIN, halfStep);
  const start = Math.min(first - margin, bounds?.[0] ?? first);
  const stop = Math.max(last + margin, bounds?.at(-1) ?? last);
  return {
    extent: [start, stop],
    step: finestStep(store) ?? step,
    bounds: null,
    even: true,
    position: (time) => time,
    time: (position) => position,
  };
});
