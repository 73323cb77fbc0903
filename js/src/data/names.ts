/** What nodes are called in running text. */
import type { Store } from "../store";

/** Returns a node's label, with its group where there are groups. */
export function nodeName(store: Store, node: number): string {
  const { title, names, ofNode } = store.get("_groups");
  const label = store.get("_network").labels[node];
  return title ? `${label} (${names[ofNode[node]]})` : label;
}
