/** Which events pass the filters. Python decides in the same way, and tests hold the two equal. */
import type { FilterValue } from "../state";
import { derived, type Store } from "../store";
import { type Field, fieldOf } from "./fields";
import { eventsIn, logOf, runsInSelectedTime } from "./log";
import { pairsOf, sumByKey } from "./pairs";
import { flagsOfNodes } from "./selection";

/** 1 for each event that passes and 0 for the others, or null if all pass. */
export type Flags = Uint8Array | null;

/** Returns a test of whether a value, or the index of a text, meets a condition. */
export function testOf(field: Field, { isRange, items }: FilterValue): (value: number) => boolean {
  if (isRange) {
    const low = Number(items[0] ?? -Infinity);
    const high = Number(items[1] ?? Infinity);
    // A range of hours or weekdays may go round the clock.
    if (high < low) return (value) => value >= low || value < high;
    return (value) => value >= low && (value < high || high === Infinity);
  }
  if (field.type !== "text") {
    const numbers = new Set(items.map((item) => item ?? Number.NaN));
    return (value) => numbers.has(value);
  }
  const wanted = new Set(items);
  const isWanted = field.texts?.map((text, code) => wanted.has(code === 0 ? null : text)) ?? [];
  return (code) => isWanted[code];
}

export function isOpen({ isRange, items }: FilterValue): boolean {
  return isRange && items.every((item) => item === null);
}

/** The flags of each filtered column. */
const flagsOfColumns = derived((store) => {
  const flagsOfColumn = new Map<string, Uint8Array>();
  for (const filter of store.get("filters")) {
    const field = fieldOf(store, filter.column);
    if (!field || isOpen(filter)) continue;
    const { values } = field;
    const test = testOf(field, filter);
    const flags = new Uint8Array(values.length);
    for (let event = 0; event < flags.length; event++) flags[event] = Number(test(values[event]));
    flagsOfColumn.set(filter.column, flags);
  }
  return flagsOfColumn;
});

export const focusedNodeFlags = derived((store) => flagsOfNodes(store, store.get("focus")));

const focusFlags = derived((store): Flags => {
  const isInFocus = focusedNodeFlags(store);
  if (!isInFocus) return null;
  const { source, target } = logOf(store);
  const flags = new Uint8Array(source.length);
  for (let event = 0; event < flags.length; event++) {
    flags[event] = isInFocus[source[event]] | isInFocus[target[event]];
  }
  return flags;
});

const groupFlags = derived((store): Flags => {
  const wanted = store.get("event_filter");
  if (wanted === "all") return null;
  const { source, target } = logOf(store);
  const groupOf = store.get("_groups").value;
  const flags = new Uint8Array(source.length);
  const flip = Number(wanted === "between");
  for (let event = 0; event < flags.length; event++) {
    const group = groupOf[source[event]];
    flags[event] = (Number(group === groupOf[target[event]]) & Number(group >= 0)) ^ flip;
  }
  return flags;
});

/** Returns the flags of the events that pass all of these. */
export function inAll(list: Flags[]): Flags {
  const [first, ...others] = list.filter((flags) => flags !== null);
  if (others.length === 0) return first ?? null;
  const combined = first.slice();
  for (const flags of others) {
    for (let event = 0; event < combined.length; event++) combined[event] &= flags[event];
  }
  return combined;
}

/** Returns the flags of all filters but that on pairs and, if one is named, that on a column. */
export function flagsBesides(store: Store, column: string | null): Flags {
  const ofColumns = [...flagsOfColumns(store)].filter(([name]) => name !== column);
  return inAll([focusFlags(store), groupFlags(store), ...ofColumns.map(([, flags]) => flags)]);
}

const flagsBesidesPairs = derived((store) => flagsBesides(store, null));

/** Each pair's events in the selected time, after the other filters. */
export const pairWeights = derived((store) => {
  const pairs = pairsOf(store);
  const events = eventsIn(runsInSelectedTime(store), flagsBesidesPairs(store));
  return sumByKey(events, pairs.ofEvent, pairs.source.length, logOf(store).count);
});

/** The events of the log that pass every filter, whatever their time and the selected nodes. */
export const passingFlags = derived((store): Flags => {
  const others = flagsBesidesPairs(store);
  const least = store.get("min_pair_events");
  if (least <= 1) return others;
  const totals = pairWeights(store);
  const isHeavy = new Uint8Array(totals.length);
  for (let pair = 0; pair < totals.length; pair++) isHeavy[pair] = Number(totals[pair] >= least);
  const { ofEvent } = pairsOf(store);
  const flags = others?.slice() ?? new Uint8Array(ofEvent.length).fill(1);
  for (let event = 0; event < flags.length; event++) flags[event] &= isHeavy[ofEvent[event]];
  return flags;
});

export const isFiltering = derived((store) => passingFlags(store) !== null);

/** Adds up the amounts of the log's passing events for each drawable event. Null amounts are 1. */
export function sumOfPassing(store: Store, amounts: ArrayLike<number> | null): Float32Array {
  const sums = new Float32Array(store.get("_events").source.length);
  const { rows = [], drawnAs = [] } = store.get("_log") ?? {};
  const flags = passingFlags(store);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    if (!flags || flags[row]) sums[drawnAs[index]] += amounts ? amounts[row] : 1;
  }
  return sums;
}

/** The drawable events that stand for one that passes. */
export const passingDrawable = derived((store): Flags => {
  const flags = passingFlags(store);
  if (!flags || !store.get("_log")) return flags;
  const counts = sumOfPassing(store, null);
  return new Uint8Array(counts.length).map((_, event) => Number(counts[event] > 0));
});

/** Returns the filters with one column's condition replaced or, without a new one, removed. */
export function withCondition(
  store: Store,
  column: string,
  condition?: Omit<FilterValue, "column">,
): { filters: FilterValue[] } {
  const others = store.get("filters").filter((filter) => filter.column !== column);
  return { filters: condition ? [...others, { column, ...condition }] : others };
}

/** Whether `event_filter` can change. An exported page lacks the lines that Python has filtered out. */
export function canChangeEventFilter(store: Store): boolean {
  return store.host.ask !== undefined || store.get("_events").filtered === 0;
}
