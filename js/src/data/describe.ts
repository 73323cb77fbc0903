/** Tooltips that several views share. */
import { formatInteger, rowValues } from "../format";
import type { Store } from "../store";
import type { Tip } from "../views/surface";
import { eventsPerNode } from "./selection";

/** Returns a node's label, group, attributes and number of events. */
export function nodeTip(store: Store, node: number): Tip {
  const { labels, columns, static: isStatic } = store.get("_network");
  const groups = store.get("_groups");
  const lines = rowValues(columns, node).filter(([, value]) => value !== labels[node]);
  const groupIsAttribute = columns.some(({ name }) => name === groups.title);
  if (groups.title && !groupIsAttribute) {
    lines.unshift([groups.title, groups.names[groups.ofNode[node]]]);
  }
  let counted = store.get("time_range") ? "events in the brush" : "events";
  if (isStatic) counted = "edges";
  lines.push([counted, formatInteger(eventsPerNode(store)[node])]);
  return { title: labels[node], lines };
}

/** Returns a node's label, with its group where there are groups. */
export function nodeName(store: Store, node: number): string {
  const { title, names, ofNode } = store.get("_groups");
  const label = store.get("_network").labels[node];
  return title ? `${label} (${names[ofNode[node]]})` : label;
}
