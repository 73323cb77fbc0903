/** Tooltips that several views share. */
import { cellsOf, whole } from "../format";
import type { Store } from "../store";
import type { Tip } from "../views/surface";
import { activity } from "./selection";

export function nodeTip(store: Store, node: number): Tip {
  const { labels, columns } = store.get("_network");
  const { title, names, ofNode } = store.get("_groups");
  const lines = cellsOf(columns, node).filter(([, value]) => value !== labels[node]);
  if (title && !columns.some(({ name }) => name === title))
    lines.unshift([title, names[ofNode[node]]]);
  const events = store.get("_network").static
    ? "edges"
    : store.get("time_range")
      ? "events in the brush"
      : "events";
  return { title: labels[node], lines: [...lines, [events, whole(activity(store)[node])]] };
}

/** A node's label, with its group where there are groups. */
export function nodeName(store: Store, node: number): string {
  const { title, names, ofNode } = store.get("_groups");
  const label = store.get("_network").labels[node];
  return title ? `${label} (${names[ofNode[node]]})` : label;
}
