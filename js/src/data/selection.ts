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

const spareMarks = derived((store) => new Int8Array(store.get("_events").source.length));

/** For each event -1, which is all bits set, if the selected nodes take it in, and otherwise 0. */
export const chosenEvents = derived((store): { marks: Int8Array; total: number } => {
  const { source, target } = store.get("_events");
  const [flags, marks] = [chosenNodes(store), spareMarks(store)];
  if (!flags) return { marks: marks.fill(-1), total: marks.length };
  const touching = store.get("include_neighbors") || store.get("selected_nodes").length === 1;
  return { marks, total: markEvents(marks, source, target, flags, touching ? 0 : 1) };
});

/** Those with more than `tooFew` flagged ends. Returns how many they are. */
function markEvents(
  marks: Int8Array,
  source: ArrayLike<number>,
  target: ArrayLike<number>,
  flags: Uint8Array,
  tooFew: number,
): number {
  let total = 0;
  for (let event = 0; event < marks.length; event++) {
    const mark = (tooFew - flags[source[event]] - flags[target[event]]) >> 31;
    marks[event] = mark;
    total = (total - mark) | 0;
  }
  return total;
}

/** The events in the brushed time and the selected slices, as runs of indexes. */
export const brushedRuns = derived((store): Span[] => {
  const brushed = runsDuring(store, store.get("time_range"));
  const [slices, bounds] = [store.get("selected_slices"), store.get("_slices")?.bounds];
  if (slices.length === 0 || !bounds) return brushed;
  const inSlices = new Uint8Array(store.get("_events").position.length);
  for (const slice of slices.filter((slice) => slice < bounds.length - 1)) {
    for (const run of runsDuring(store, [bounds[slice], bounds[slice + 1]]))
      inSlices.fill(1, ...run);
  }
  const runs: Span[] = [];
  for (const [first, past] of brushed) {
    for (let start = inSlices.indexOf(1, first); start >= 0 && start < past; ) {
      const stop = Math.min(inSlices.indexOf(0, start) >>> 0, past);
      runs.push([start, stop]);
      start = inSlices.indexOf(1, stop);
    }
  }
  return runs;
});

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
  const { count } = store.get("_events");
  const { marks, total } = chosenEvents(store);
  let sum = 0;
  for (const [first, past] of brushedRuns(store)) {
    if (!count && past - first === marks.length) return total;
    for (let event = first; event < past; event++) sum -= marks[event] * (count ? count[event] : 1);
  }
  return sum;
});

export function nodesWhere(store: Store, test: (node: number) => boolean): number[] {
  return [...store.get("_network").labels.keys()].filter(test);
}

/** After a click on some things: they are selected or added, or let go if they were selected. */
export function toggled(before: number[], clicked: number[], adding: boolean): number[] {
  const these = new Set(clicked);
  const others = before.filter((item) => !these.has(item));
  const held = before.length - others.length === these.size;
  if (adding) return held ? others : [...others, ...clicked];
  return held && others.length === 0 ? [] : clicked;
}

export function clickNodes(store: Store, nodes: number[], adding: boolean): void {
  store.commit({ selected_nodes: toggled(store.get("selected_nodes"), nodes, adding) });
}

export function hasSelection(store: Store): boolean {
  return (
    !!store.get("time_range") ||
    store.get("selected_nodes").length + store.get("selected_slices").length > 0
  );
}

export function clearSelection(store: Store): void {
  store.commit({ time_range: null, selected_nodes: [], selected_slices: [] });
}
