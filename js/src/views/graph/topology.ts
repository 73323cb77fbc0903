/** The edges that the graph shows, and walks along them. */
import { brushedRuns } from "../../data/selection";
import { derived, type Store } from "../../store";

/** The events on each edge in the selected time. */
export const edgeCounts = derived((store) => {
  const counts = new Float32Array((store.get("_graph")?.ends.length ?? 0) / 2);
  const { count } = store.get("_events");
  const edgeOf = store.get("_graph_events")?.edge;
  for (const [first, past] of edgeOf ? brushedRuns(store) : []) {
    for (let event = first; event < past; event++) {
      const edge = (edgeOf as Int32Array)[event];
      if (edge >= 0) counts[edge] += count ? count[event] : 1;
    }
  }
  return counts;
});

/** For each node, the edges that it is an end of. */
const incidence = derived((store) => {
  const lists = store.get("_network").labels.map((): number[] => []);
  store.get("_graph")?.ends.forEach((node, at) => {
    lists[node].push(at);
  });
  return lists;
});

export function neighborsOf(store: Store, node: number, sampled: boolean): number[] {
  const [counts, ends] = [edgeCounts(store), store.get("_graph")?.ends];
  const kept = sampled ? store.get("_node_sample")?.edges : null;
  // Edge e has its ends at 2e and 2e + 1.
  return ends
    ? incidence(store)
        [node].filter((at) => counts[at >> 1] && (!kept || kept[at >> 1]))
        .map((at) => ends[at ^ 1])
    : [];
}

/** A shortest path between the selected nodes: null unless there are two, and empty if there is none. */
export function chosenPath(store: Store, sampled: boolean): number[] | null {
  const chosen = store.get("selected_nodes");
  if (chosen.length !== 2) return null;
  const before = new Map([[chosen[0], -1]]);
  for (const node of before.keys()) {
    if (node === chosen[1]) break;
    for (const next of neighborsOf(store, node, sampled))
      if (!before.has(next)) before.set(next, node);
  }
  const path: number[] = [];
  for (let node = chosen[1]; before.has(node); node = before.get(node) as number)
    path.unshift(node);
  return path;
}
