/** What is selected, in the forms that drawing needs. */
import type { Span } from "../state";
import { derived, type Store } from "../store";
import { firstFrom, stretchAt } from "./search";

/** 1 for each selected node, or null if none is selected. */
export const chosenNodes = derived((store) => {
  const codes = store.get("selected_nodes");
  if (codes.length === 0) return null;
  const flags = new Uint8Array(store.get("_network").labels.length);
  for (const code of codes) flags[code] = 1;
  return flags;
});

/** An event is selected when `flags` of its two ends add up to `needed`. */
export const eventRule = derived((store) => {
  const flags = chosenNodes(store);
  if (!flags) return { flags: new Uint8Array(store.get("_network").labels.length), needed: 0 };
  const touching = store.get("include_neighbors") || store.get("selected_nodes").length === 1;
  return { flags, needed: touching ? 1 : 2 };
});

/** The events in the brushed time, or in the slices that the brush touches, as runs of indexes. */
export const brushedRuns = derived((store) => runsDuring(store, store.get("time_range")));

export function runsDuring(store: Store, range: Span | null): Span[] {
  const { position, end, sliced } = store.get("_events");
  const bounds = sliced ? store.get("_slices")?.bounds : null;
  let [start, stop]: Span = range ?? [-Infinity, Infinity];
  if (start >= stop || (bounds && start >= bounds[bounds.length - 1])) return [];
  if (bounds) [start, stop] = [stretchAt(bounds, start), firstFrom(bounds, stop)];
  const first = firstFrom(position, start);
  const runs: Span[] = [[first, firstFrom(position, stop)]];
  for (let event = 0; end && event < first; event++)
    if (end[event] > start) runs.push([event, event + 1]);
  return runs;
}

/** The number of events that each node has in the brushed time. */
export const activity = derived((store) => {
  const { source, target, count } = store.get("_events");
  const totals = new Float64Array(store.get("_network").labels.length);
  for (const [first, past] of brushedRuns(store)) {
    for (let event = first; event < past; event++) {
      const amount = count ? count[event] : 1;
      totals[source[event]] += amount;
      if (target[event] !== source[event]) totals[target[event]] += amount;
    }
  }
  return totals;
});

export const selectedEventCount = derived((store) => {
  const { source, target, count } = store.get("_events");
  const { flags, needed } = eventRule(store);
  let total = 0;
  for (const [first, past] of brushedRuns(store)) {
    for (let event = first; event < past; event++) {
      total +=
        ((needed - 1 - flags[source[event]] - flags[target[event]]) >>> 31) *
        (count ? count[event] : 1);
    }
  }
  return total;
});

export function nodesWhere(store: Store, test: (node: number) => boolean): number[] {
  return [...store.get("_network").labels.keys()].filter(test);
}

/** A click on these nodes: it selects or adds them, or lets go of them if they were selected. */
export function clickNodes(store: Store, nodes: number[], adding: boolean): void {
  const before = store.get("selected_nodes");
  const flags = chosenNodes(store);
  const held = flags !== null && nodes.every((node) => flags[node]);
  const clicked = new Set(nodes);
  const others = before.filter((node) => !clicked.has(node));
  if (adding) store.commit({ selected_nodes: held ? others : [...others, ...nodes] });
  else store.commit({ selected_nodes: held && others.length === 0 ? [] : nodes });
}

export function clearSelection(store: Store): void {
  store.commit({ time_range: null, selected_nodes: [] });
}
