/** Between times and positions, which are whatever runs evenly across the screen. */
import { EVEN_PACE_RATIO, TIME_MARGIN } from "../generated/constants";
import { clamp, intervalAt } from "../numbers";
import type { FoldInfo, Span } from "../state";
import { derived, type Store } from "../store";

export interface Warp {
  /** The first and the last position. */
  extent: Span;
  /** The smallest distance between two events' positions. */
  step: number;
  /** The length of axis that one time, or one slice, stands for. */
  slot: number;
  /** The stretches of continuous time that are drawn short. */
  folds: FoldInfo[];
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
    slot: 1,
    folds: [],
    bounds,
    even: fastest <= EVEN_PACE_RATIO * slowest,
    position: (time) => interpolate(bounds, places, time),
    time: (position) => interpolate(places, bounds, position),
  };
}

/** Returns the value of the polyline through the points (`inputs`, `outputs`). It is flat outside them. */
export function interpolate(inputs: Float64Array, outputs: Float64Array, value: number): number {
  const index = intervalAt(inputs, value);
  const width = inputs[index + 1] - inputs[index] || 1;
  const share = clamp((value - inputs[index]) / width, 0, 1);
  // The sum below could miss the end by a rounding error.
  if (share === 1) return outputs[index + 1];
  return outputs[index] + share * (outputs[index + 1] - outputs[index]);
}

// Derived apart, so that new events alone do not make a new warp.
const isSliced = derived((store) => store.get("_events").sliced);
const isLive = derived((store) => store.get("_events").live === true);
const finestStep = derived((store) => store.get("_events").step);

/** The warp of the sequence and activity views. */
export const warpOf = derived((store): Warp => {
  const bounds = store.get("_slices")?.bounds;
  if (bounds && isSliced(store)) return slicedWarp(bounds);
  const { first, last, step } = store.get("_network").clock;
  const folds = store.get("_axis")?.folds ?? [];
  const { position, time } = foldedTime(folds);
  const slot = store.get("_axis")?.slot ?? step;
  const length = position(last) - position(first);
  // A margin keeps the first and last events off the frame, and lets a brush reach past them.
  const margin = Math.max(length * TIME_MARGIN, Math.min(slot, length || slot) / 2);
  // The axis holds all slices, but for those that a page has only in reserve.
  const held = store.get("_slices")?.isSpare ? null : bounds;
  const start = Math.min(position(first) - margin, position(held?.[0] ?? first));
  const stop = Math.max(position(last) + margin, position(held?.at(-1) ?? last));
  return {
    extent: [start, stop],
    step: finestStep(store) ?? step,
    // A stream's step can have become finer since Python sent the axis.
    slot: finestStep(store) ?? (isLive(store) ? step : slot),
    folds,
    bounds: null,
    even: true,
    position,
    time,
  };
});

/** Returns the maps between times and positions that run at one pace, but faster through the folds. */
export function foldedTime(folds: FoldInfo[]): Pick<Warp, "position" | "time"> {
  if (folds.length === 0) return { position: (time) => time, time: (position) => position };
  const times = Float64Array.from(folds.flatMap(({ start, stop }) => [start, stop]));
  // The time that has been saved up to each of those.
  const savings = new Float64Array(times.length);
  folds.forEach(({ start, stop, width }, index) => {
    savings.fill(savings[2 * index] + stop - start - width, 2 * index + 1);
  });
  const positions = times.map((time, index) => time - savings[index]);
  return {
    position: (time) => time - interpolate(times, savings, time),
    time: (position) => position + interpolate(positions, savings, position),
  };
}

/** Returns the first and the last position that the sequence view shows. */
export function positionsInView(store: Store): Span {
  const { extent, position } = warpOf(store);
  const zoom = store.get("time_zoom");
  if (!zoom) return extent;
  const low = clamp(position(zoom[0]), ...extent);
  const high = clamp(position(zoom[1]), ...extent);
  return low < high ? [low, high] : extent;
}
