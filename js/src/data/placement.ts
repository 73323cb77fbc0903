/** Where along the axis each event is drawn: time is folded, and simultaneous events are spread. */
import type { Codes, Events } from "../state";
import { derived } from "../store";
import { warpOf } from "../time/warp";
import { passingRanks, type Sample, sampleOf } from "./sample";

/** The events with the positions on the axis of their times, or of the middles of their slices. */
const centredEvents = derived((store): Events => {
  const events = store.get("_events");
  const warp = warpOf(store);
  if (events.sliced) return { ...events, position: events.position.map((slice) => slice + 0.5) };
  if (warp.folds.length === 0) return events;
  const end = events.end?.map(warp.position) ?? null;
  return { ...events, position: events.position.map(warp.position), end };
});

/** The sample with its events centred. They keep their indexes. */
export const centredSample = derived((store): Sample | null => {
  const sample = sampleOf(store);
  return sample && { ...sample, events: centredEvents(store) };
});

const spreadOf = derived((store) => {
  // What Python sent is of the events that a stream had at its last full state.
  return store.get("_events").live ? null : (store.get("_lines")?.spread ?? null);
});

/** For each line, from left to right, the index of its event. Null if they are the same. */
export const lineOrder = derived((store) => spreadOf(store)?.order ?? null);

/** Returns the values in an order, or as they are without one. */
export function inOrder<T extends Codes | Int8Array | Int32Array | Float64Array>(
  values: T,
  order: Uint32Array | null,
): T {
  if (!order) return values;
  const ordered = values.slice() as T;
  for (let index = 0; index < order.length; index++) ordered[index] = values[order[index]];
  return ordered;
}

const spreadEvents = derived((store): Events => {
  const events = centredEvents(store);
  const spread = spreadOf(store);
  if (!spread) return events;
  const { slot } = warpOf(store);
  return {
    ...events,
    source: inOrder(events.source, spread.order),
    target: inOrder(events.target, spread.order),
    // Events trade places only with others of their own time.
    position: events.position.map((centre, line) => centre + spread.shift[line] * slot),
  };
});

const spreadRanks = derived((store) => inOrder(passingRanks(store), lineOrder(store)));

/** The sample as lines from left to right. Only its ends, positions and ranks follow that order. */
export const lineSample = derived((store): Sample | null => {
  const sample = sampleOf(store);
  return sample && { ...sample, events: spreadEvents(store), rank: spreadRanks(store) };
});
