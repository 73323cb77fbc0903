/** The edges that the graph shows, and walks along them. */
import { logOf } from "../../data/log";
import { sumByKey } from "../../data/pairs";
import { shownEvents } from "../../data/shown";
import { derived, type Store } from "../../store";

export interface WalkOptions {
  /** Whether to keep to the edges of the node sample, if there is one. */
  inSample: boolean;
}

/** Adds up some events of the log on their edges. Null amounts are 1. */
export function sumByEdge(store: Store, events: Uint32Array, amounts: ArrayLike<number> | null) {
  const edgeCount = (store.get("_graph")?.ends.length ?? 0) / 2;
  return sumByKey(events, store.get("_graph_events")?.edge ?? [], edgeCount, amounts);
}

/** The number of shown events on each edge. */
export const eventsPerEdge = derived((store) => {
  return sumByEdge(store, shownEvents(store), logOf(store).count);
});

/** For each node, the edges that it is an end of. */
const edgesOfNode = derived((store) => {
  const lists = store.get("_network").labels.map((): number[] => []);
  store.get("_graph")?.ends.forEach((node, index) => {
    lists[node].push(Math.floor(index / 2));
  });
  return lists;
});

/** Returns the nodes that a node has events with in the selected time. */
export function neighborsOf(store: Store, node: number, { inSample }: WalkOptions): number[] {
  const ends = store.get("_graph")?.ends;
  if (!ends) return [];
  const counts = eventsPerEdge(store);
  const isKept = inSample ? store.get("_node_sample")?.edges : null;
  const allEdges = edgesOfNode(store)[node];
  const edges = allEdges.filter((edge) => counts[edge] > 0 && (!isKept || isKept[edge]));
  return edges.map((edge) => (ends[2 * edge] === node ? ends[2 * edge + 1] : ends[2 * edge]));
}

/** Returns a shortest path between the selected nodes: null unless they are two, empty if there is none. */
export function shortestPath(store: Store, options: WalkOptions): number[] | null {
  const selected = store.get("selected_nodes");
  if (selected.length !== 2) return null;
  const [start, goal] = selected;
  // A Map's iterator also visits what is added meanwhile, so this is a breadth-first search.
  const cameFrom = new Map([[start, -1]]);
  for (const node of cameFrom.keys()) {
    if (node === goal) break;
    for (const neighbor of neighborsOf(store, node, options)) {
      if (!cameFrom.has(neighbor)) cameFrom.set(neighbor, node);
    }
  }
  const path: number[] = [];
  for (let node = goal; cameFrom.has(node); node = cameFrom.get(node) as number) path.unshift(node);
  return path;
}
