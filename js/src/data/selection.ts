/** What is selected, in the forms that drawing needs. */
import { intervalAt, lowerBound } from "../numbers";
import type { Span } from "../state";
import { derived, type Store } from "../store";

/** The events from one index up to, and without, another. */
export type Run = [first: number, past: number];

/** 1 for each selected node and 0 for the others, or null if none is selected. */
export const selectedNodeFlags = derived((store) => {
  const nodes = store.get("selected_nodes");
  if (nodes.length === 0) return null;
  const flags = new Uint8Array(store.get("_network").labels.length);
  for (const node of nodes) flags[node] = 1;
  return flags;
});

// Kept from one selection to the next, since a lasso makes a new one in every frame.
const maskBuffer = derived((store) => new Int8Array(store.get("_events").source.length));

/**
 * The events that the selected nodes take in, and how many they are.
 *
 * An event's mask is -1, which has all bits set, if it is taken in, and otherwise 0. Drawing uses
 * it with `&`, as a branch on mixed data is several times slower.
 */
export const eventsOfSelectedNodes = derived((store): { masks: Int8Array; count: number } => {
  const { source, target } = store.get("_events");
  const flags = selectedNodeFlags(store);
  const masks = maskBuffer(store);
  if (!flags) return { masks: masks.fill(-1), count: masks.length };
  const oneEndIsEnough = store.get("include_neighbors") || store.get("selected_nodes").length === 1;
  const count = fillMasks(masks, source, target, flags, oneEndIsEnough ? 1 : 2);
  return { masks, count };
});

/** Sets the masks of the events with at least `endsNeeded` flagged ends. Returns their number. */
function fillMasks(
  masks: Int8Array,
  source: ArrayLike<number>,
  target: ArrayLike<number>,
  flags: Uint8Array,
  endsNeeded: number,
): number {
  let count = 0;
  for (let event = 0; event < masks.length; event++) {
    const flaggedEnds = flags[source[event]] + flags[target[event]];
    // Shifting a negative number gives -1, and any other 0.
    const mask = (endsNeeded - 1 - flaggedEnds) >> 31;
    masks[event] = mask;
    count = (count - mask) | 0;
  }
  return count;
}

/** The events that are both in the brush and in the selected slices. */
export const runsInSelectedTime = derived((store): Run[] => {
  const brushedRuns = runsDuring(store, store.get("time_range"));
  const slices = store.get("selected_slices");
  const bounds = store.get("_slices")?.bounds;
  if (slices.length === 0 || !bounds) return brushedRuns;
  const inSlices = new Uint8Array(store.get("_events").position.length);
  for (const slice of slices) {
    if (slice >= bounds.length - 1) continue;
    for (const [first, past] of runsDuring(store, [bounds[slice], bounds[slice + 1]])) {
      inSlices.fill(1, first, past);
    }
  }
  return brushedRuns.flatMap((run) => flaggedRuns(inSlices, run));
});

/** Returns the parts of a run in which the flags are 1. */
function flaggedRuns(flags: Uint8Array, [first, past]: Run): Run[] {
  const runs: Run[] = [];
  const inRun = flags.subarray(0, past);
  let start = inRun.indexOf(1, first);
  while (start >= 0) {
    const nextZero = inRun.indexOf(0, start);
    const stop = nextZero < 0 ? past : nextZero;
    runs.push([start, stop]);
    start = inRun.indexOf(1, stop);
  }
  return runs;
}

/** Returns the events that begin in a range of time or last into it. Null is all of time. */
export function runsDuring(store: Store, range: Span | null): Run[] {
  const { position, end, sliced } = store.get("_events");
  const bounds = sliced ? store.get("_slices")?.bounds : null;
  let start = range?.[0] ?? -Infinity;
  let stop = range?.[1] ?? Infinity;
  if (start >= stop || (bounds && start >= bounds[bounds.length - 1])) return [];
  if (bounds) {
    // The positions are slice numbers, and a slice counts if the range touches it.
    start = intervalAt(bounds, start);
    stop = lowerBound(bounds, stop);
  }
  const first = lowerBound(position, start);
  const runs: Run[] = [[first, lowerBound(position, stop)]];
  if (!end) return runs;
  for (let event = 0; event < first; event++) {
    if (end[event] > start) runs.push([event, event + 1]);
  }
  return runs;
}

/** The number of events that each node has in the selected time. */
export const eventsPerNode = derived((store) => {
  const { source, target, count } = store.get("_events");
  const totals = new Float64Array(store.get("_network").labels.length);
  for (const [first, past] of runsInSelectedTime(store)) {
    for (let event = first; event < past; event++) {
      const amount = count ? count[event] : 1;
      totals[source[event]] += amount;
      if (target[event] !== source[event]) totals[target[event]] += amount;
    }
  }
  return totals;
});

/** The number of events of the selected nodes in the selected time. */
export const selectedEventCount = derived((store) => {
  const { count } = store.get("_events");
  const ofNodes = eventsOfSelectedNodes(store);
  let total = 0;
  for (const [first, past] of runsInSelectedTime(store)) {
    const isAllOfTime = past - first === ofNodes.masks.length;
    if (isAllOfTime && !count) return ofNodes.count;
    for (let event = first; event < past; event++) {
      total -= ofNodes.masks[event] * (count ? count[event] : 1);
    }
  }
  return total;
});

export function nodesWhere(store: Store, test: (node: number) => boolean): number[] {
  return [...store.get("_network").labels.keys()].filter(test);
}

/**
 * Returns a selection after a click on some items.
 *
 * They replace it or, when `adding`, join it. A click on just what is selected lets it go.
 */
export function afterClick(selection: number[], clicked: number[], adding: boolean): number[] {
  const clickedSet = new Set(clicked);
  const others = selection.filter((item) => !clickedSet.has(item));
  const wereAllSelected = selection.length - others.length === clickedSet.size;
  if (adding) return wereAllSelected ? others : [...others, ...clicked];
  return wereAllSelected && others.length === 0 ? [] : clicked;
}

/** Returns the items of both lists, each once. */
export function union(first: Iterable<number>, second: Iterable<number>): number[] {
  return [...new Set([...first, ...second])];
}

export function clickNodes(store: Store, nodes: number[], adding: boolean): void {
  store.commit({ selected_nodes: afterClick(store.get("selected_nodes"), nodes, adding) });
}

export function hasSelection(store: Store): boolean {
  return (
    store.get("time_range") !== null ||
    store.get("selected_nodes").length > 0 ||
    store.get("selected_slices").length > 0
  );
}

export function clearSelection(store: Store): void {
  store.commit({ time_range: null, selected_nodes: [], selected_slices: [] });
}
