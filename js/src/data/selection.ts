/** What is selected, in the forms that drawing needs. */
import type { Events } from "../state";
import { derived, type Store } from "../store";

/** Returns 1 for each of these nodes and 0 for the others, or null if they are none. */
export function flagsOfNodes(store: Store, nodes: number[]): Uint8Array | null {
  if (nodes.length === 0) return null;
  const flags = new Uint8Array(store.get("_network").labels.length);
  for (const node of nodes) flags[node] = 1;
  return flags;
}

export const selectedNodeFlags = derived((store) => {
  return flagsOfNodes(store, store.get("selected_nodes"));
});

// Kept from one selection to the next, since a lasso makes a new one in every frame.
const maskBuffer = derived((store) => new Int8Array(store.get("_events").source.length));

/**
 * The drawable events that the selected nodes take in.
 *
 * An event's mask is -1, which has all bits set, if it is taken in, and otherwise 0. Drawing uses
 * it with `&`, as a branch on mixed data is several times slower.
 */
export const eventsOfSelectedNodes = derived((store): { masks: Int8Array } => {
  const masks = maskBuffer(store);
  markSelectedEvents(store, store.get("_events"), masks, -1);
  // The object is new, which tells its readers that the buffer has changed.
  return { masks };
});

/** Writes `mark` for each event that the selected nodes take in, and 0 for the others. */
export function markSelectedEvents(
  store: Store,
  { source, target }: Events,
  marks: Int8Array | Uint8Array,
  mark: number,
): void {
  const flags = selectedNodeFlags(store);
  if (!flags) {
    marks.fill(mark);
    return;
  }
  const oneEndIsEnough = store.get("include_neighbors") || store.get("selected_nodes").length === 1;
  const endsTooFew = oneEndIsEnough ? 0 : 1;
  for (let event = 0; event < marks.length; event++) {
    const flaggedEnds = flags[source[event]] + flags[target[event]];
    // Shifting a negative number gives -1, and any other 0.
    marks[event] = ((endsTooFew - flaggedEnds) >> 31) & mark;
  }
}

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
