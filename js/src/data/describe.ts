/** Tooltips that several views share. */
import { formatInteger, rowValues } from "../format";
import type { Store } from "../store";
import type { Tip } from "../views/surface";
import { eventsPerNode, runsInSelectedTime } from "./selection";

/** Returns a node's label, group, attributes and number of events. */
export function nodeTip(store: Store, node: number): Tip {
  const { labels, columns, nodeCount, static: isStatic } = store.get("_network");
  const groups = store.get("_groups");
  const lines = rowValues(columns, node).filter(([, value]) => value !== labels[node]);
  const groupIsAttribute = columns.some(({ name }) => name === groups.title);
  if (groups.title && !groupIsAttribute) {
    lines.unshift([groups.title, groups.names[groups.ofNode[node]]]);
  }
  let counted = store.get("time_range") ? "events in the brush" : "events";
  if (isStatic) counted = "edges";
  if (labels.length < nodeCount) counted += " with drawn nodes";
  lines.push([counted, formatInteger(eventsPerNode(store)[node])]);
  if (store.get("_network").directed) {
    const { sent, received } = sentAndReceived(store, node);
    lines.push(["sent", formatInteger(sent)], ["received", formatInteger(received)]);
  }
  return { title: labels[node], lines };
}

/** Counts a node's events in the selected time by their direction. A self-loop is both. */
function sentAndReceived(store: Store, node: number): { sent: number; received: number } {
  const { source, target, count } = store.get("_events");
  let sent = 0;
  let received = 0;
  for (const [first, past] of runsInSelectedTime(store)) {
    for (let event = first; event < past; event++) {
      if (source[event] === node) sent += count ? count[event] : 1;
      if (target[event] === node) received += count ? count[event] : 1;
    }
  }
  return { sent, received };
}

/** Returns a node's label, with its group where there are groups. */
export function nodeName(store: Store, node: number): string {
  const { title, names, ofNode } = store.get("_groups");
  const label = store.get("_network").labels[node];
  return title ? `${label} (${names[ofNode[node]]})` : label;
}
