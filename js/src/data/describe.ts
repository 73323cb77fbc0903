/** Tooltips that several views share. */
import { formatInteger, rowValues } from "../format";
import type { Store } from "../store";
import type { Tip } from "../views/surface";
import { isFiltering } from "./filters";
import { currentPeriod, logOf } from "./log";
import { eventsPerNode, shownEvents } from "./shown";
import { isTracing } from "./trace";
import { traceLines } from "./trace-words";

/** Returns a node's label, group, attributes and number of events. */
export function nodeTip(store: Store, node: number): Tip {
  const { labels, columns, nodeCount, static: isStatic } = store.get("_network");
  const groups = store.get("_groups");
  const lines = rowValues(columns, node).filter(([, value]) => value !== labels[node]);
  const groupIsAttribute = columns.some(({ name }) => name === groups.title);
  if (groups.title && !groupIsAttribute) {
    lines.unshift([groups.title, groups.names[groups.ofNode[node]]]);
  }
  if (isTracing(store))
    return { title: labels[node], lines: [...lines, ...traceLines(store, node)] };
  let counted = store.get("time_range") ? "events in the brush" : "events";
  if (store.get("selected_slices").length) counted = "events in the selected slices";
  if (currentPeriod(store)) counted = "events in this slice";
  if (isStatic) counted = "edges";
  if (isFiltering(store)) counted += ", filtered";
  if (labels.length < nodeCount) counted += " with drawn nodes";
  lines.push([counted, formatInteger(eventsPerNode(store)[node])]);
  if (store.get("_network").directed) {
    const { sent, received } = sentAndReceived(store, node);
    lines.push(["sent", formatInteger(sent)], ["received", formatInteger(received)]);
  }
  for (const { text, nodes } of store.get("annotations")) {
    if (nodes.includes(node)) lines.push(["note", text]);
  }
  return { title: labels[node], lines };
}

/** Counts a node's shown events by their direction. A self-loop is both. */
function sentAndReceived(store: Store, node: number): { sent: number; received: number } {
  const { source, target, count } = logOf(store);
  const events = shownEvents(store);
  let sent = 0;
  let received = 0;
  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    if (source[event] === node) sent += count ? count[event] : 1;
    if (target[event] === node) received += count ? count[event] : 1;
  }
  return { sent, received };
}
