/** The pairs of nodes that have events. With direction, a to b and b to a are two pairs. */
import { derived } from "../store";
import { logOf } from "./log";

/** Pairs are numbered by their lower node and then their higher, so a pair is next to its reverse. */
export interface Pairs {
  ofEvent: Uint32Array;
  source: Uint32Array;
  target: Uint32Array;
}

export const pairsOf = derived((store): Pairs => {
  const { source, target } = logOf(store);
  const { labels, directed } = store.get("_network");
  return findPairs(source, target, labels.length, directed);
});

export function findPairs(
  source: ArrayLike<number>,
  target: ArrayLike<number>,
  nodeCount: number,
  directed: boolean,
): Pairs {
  const eventCount = source.length;
  const lows = new Uint32Array(eventCount);
  // Twice the higher node, plus 1 if the event runs from it to the lower.
  const highs = new Uint32Array(eventCount);
  const allEvents = new Uint32Array(eventCount);
  for (let event = 0; event < eventCount; event++) {
    const isBackward = directed && source[event] > target[event];
    lows[event] = Math.min(source[event], target[event]);
    highs[event] = 2 * Math.max(source[event], target[event]) + Number(isBackward);
    allEvents[event] = event;
  }
  const order = sortedByKey(sortedByKey(allEvents, highs, 2 * nodeCount), lows, nodeCount);

  const ofEvent = new Uint32Array(eventCount);
  const sources = new Uint32Array(eventCount);
  const targets = new Uint32Array(eventCount);
  let pair = -1;
  let low = -1;
  let high = -1;
  for (let index = 0; index < eventCount; index++) {
    const event = order[index];
    if (lows[event] !== low || highs[event] !== high) {
      low = lows[event];
      high = highs[event];
      pair++;
      sources[pair] = high & 1 ? high >> 1 : low;
      targets[pair] = high & 1 ? low : high >> 1;
    }
    ofEvent[event] = pair;
  }
  return { ofEvent, source: sources.slice(0, pair + 1), target: targets.slice(0, pair + 1) };
}

/** Returns the items in the order of their keys, by a stable counting sort. */
function sortedByKey(items: Uint32Array, keys: Uint32Array, keyCount: number): Uint32Array {
  const nextPlace = new Uint32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) nextPlace[keys[item] + 1]++;
  for (let key = 0; key < keyCount; key++) nextPlace[key + 1] += nextPlace[key];
  const sorted = new Uint32Array(items.length);
  for (let index = 0; index < items.length; index++) {
    sorted[nextPlace[keys[items[index]]]++] = items[index];
  }
  return sorted;
}

/**
 * Adds up some events by a key of theirs. A key outside the size is left out.
 *
 * Null amounts are 1 for each event.
 */
export function sumByKey(
  events: Uint32Array,
  keyOfEvent: ArrayLike<number>,
  size: number,
  amounts: ArrayLike<number> | null,
): Float64Array {
  const sums = new Float64Array(size);
  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    const key = keyOfEvent[event];
    if (key >= 0 && key < size) sums[key] += amounts ? amounts[event] : 1;
  }
  return sums;
}
