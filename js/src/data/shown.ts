/** The events that the counts, the table, the matrix and the graph are of, as indexes into the log. */
import { MOST_WITH_PARTNERS } from "../generated/constants";
import { derived, type Store } from "../store";
import { type Flags, inAll, passingFlags } from "./filters";
import { countOf, eventsIn, logOf, runsDuring, runsInSelectedTime, runsInShownTime } from "./log";
import { markSelectedEvents, selectedNodeFlags } from "./selection";

/** The events of the log that the selected nodes take in. */
export const flagsOfSelectedNodes = derived((store): Flags => {
  if (!selectedNodeFlags(store)) return null;
  const log = logOf(store);
  const flags = new Uint8Array(log.source.length);
  markSelectedEvents(store, log, flags, 1);
  return flags;
});

/** The events that the selected nodes take in and that pass the filters, whatever their time. */
export const filteredFlags = derived((store) => {
  return inAll([passingFlags(store), flagsOfSelectedNodes(store)]);
});

/** The passing events in the shown time, of any nodes. */
export const shownEvents = derived((store) => {
  return eventsIn(runsInShownTime(store), passingFlags(store));
});

/** Those of the selected nodes: Python's `filtered`. */
export const filteredEvents = derived((store) => {
  if (!selectedNodeFlags(store)) return shownEvents(store);
  return eventsIn(runsInShownTime(store), filteredFlags(store));
});

function inBaseline(store: Store, flags: Flags): Uint32Array | null {
  const range = store.get("baseline_range");
  return range && eventsIn(runsDuring(logOf(store), range), flags);
}

/** As `shownEvents` and `filteredEvents`, but in the baseline. They are null without one. */
export const shownBaseline = derived((store) => inBaseline(store, passingFlags(store)));
export const filteredBaseline = derived((store) => inBaseline(store, filteredFlags(store)));

/** The size of Python's `selection`. */
export const selectedEventCount = derived((store) => {
  const log = logOf(store);
  const runs = runsInSelectedTime(store);
  const flags = flagsOfSelectedNodes(store);
  let total = 0;
  for (const [first, past] of runs) {
    for (let event = first; event < past; event++) {
      total += (flags ? flags[event] : 1) * (log.count ? log.count[event] : 1);
    }
  }
  return total;
});

/** The size of Python's `filtered`. */
export const filteredEventCount = derived((store) => countOf(logOf(store), filteredEvents(store)));

/** Adds up some events for both of their nodes, and a self-loop once. Null amounts are 1. */
export function sumByNode(store: Store, events: Uint32Array, amounts: ArrayLike<number> | null) {
  const { source, target } = logOf(store);
  const totals = new Float64Array(store.get("_network").labels.length);
  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    const amount = amounts ? amounts[event] : 1;
    totals[source[event]] += amount;
    if (target[event] !== source[event]) totals[target[event]] += amount;
  }
  return totals;
}

/** The number of shown events that each node has. */
export const eventsPerNode = derived((store) => {
  return sumByNode(store, shownEvents(store), logOf(store).count);
});

/** The selected nodes, if they are few enough for their edges and partners to be marked. */
export const markedNodeFlags = derived((store) => {
  const areFew = store.get("selected_nodes").length <= MOST_WITH_PARTNERS;
  return areFew && store.get("mark_selection") ? selectedNodeFlags(store) : null;
});

/** 1 for the marked nodes' partners in the shown events. */
export const partnerFlags = derived((store) => {
  const isMarked = markedNodeFlags(store);
  if (!isMarked) return null;
  const { source, target } = logOf(store);
  const events = shownEvents(store);
  const flags = new Uint8Array(isMarked.length);
  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    flags[source[event]] |= isMarked[target[event]];
    flags[target[event]] |= isMarked[source[event]];
  }
  return flags;
});
