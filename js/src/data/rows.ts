/** The rows that Python sent, narrowed by the filters that the browser applies. */
import { FOCUS_SHARE, REACHED_SHARE } from "../generated/constants";
import type { Rows } from "../state";
import { derived } from "../store";
import { focusedNodeFlags, isFiltering, passingFlags } from "./filters";
import { logOf } from "./log";
import { flagsOfNodes, nodesWhere } from "./selection";
import { outbreaksOf, tracedNodes } from "./trace";

/** Returns the nodes in focus, and those that have a passing event with them at any time. */
export const focusAndPartners = derived((store): number[] => {
  const { source, target } = logOf(store);
  const flags = passingFlags(store);
  const takesPart = focusedNodeFlags(store)?.slice();
  if (!takesPart || !flags) return [];
  for (let event = 0; event < flags.length; event++) {
    takesPart[source[event]] |= flags[event];
    takesPart[target[event]] |= flags[event];
  }
  return nodesWhere(store, (node) => takesPart[node] === 1);
});

/** 1 for those nodes, or null without a focus. */
export const focusAndPartnerFlags = derived((store) =>
  flagsOfNodes(store, focusAndPartners(store)),
);

// As text, so that a change of filter which keeps the same nodes does not make new rows.
const nodesWithRows = derived((store) => focusAndPartners(store).join());

/** The rows. Nodes in focus go above their partners, and a scan's bands know of no filter. */
const rowsInFocus = derived((store): Rows | null => {
  const rows = store.get("_rows");
  const isInFocus = focusedNodeFlags(store);
  if (!rows || !isInFocus) return rows && isFiltering(store) ? { ...rows, bands: [] } : rows;
  const candidates = nodesWithRows(store).split(",").map(Number);
  const nodes = candidates.filter((node) => rows.ofNode[node] >= 0);
  nodes.sort((a, b) => isInFocus[b] - isInFocus[a] || rows.ofNode[a] - rows.ofNode[b]);
  const focusCount = nodes.filter((node) => isInFocus[node]).length;
  const focusHeight = Math.max(1, (FOCUS_SHARE * nodes.length) / focusCount);
  return layOut(rows, nodes, focusCount, focusHeight);
});

// As text, so that a brush which changes only the times of arrival does not make new rows.
const leadingAsText = derived((store) =>
  store.get("rows_by_arrival") ? tracedNodes(store).join() : "",
);

/** The nodes that a trace moves to the top rows, in their order, even if the node sample drops them. */
export const leadingNodes = derived((store) => {
  return leadingAsText(store) ? leadingAsText(store).split(",").map(Number) : [];
});

/** The rows, with those first that a trace reaches. */
export const rowsOf = derived((store): Rows | null => {
  const rows = rowsInFocus(store);
  const leading = leadingNodes(store);
  const isLeading = flagsOfNodes(store, leading);
  if (!rows || !isLeading) return rows;
  const others = nodesWhere(store, (node) => rows.ofNode[node] >= 0 && !isLeading[node]);
  others.sort((a, b) => rows.ofNode[a] - rows.ofNode[b]);
  const odds = REACHED_SHARE / (1 - REACHED_SHARE);
  const leadingHeight = Math.max(1, (odds * others.length) / leading.length);
  const layout = layOut(rows, [...leading, ...others], leading.length, leadingHeight);
  const busiest = rows.busiest.filter((node) => isLeading[node]);
  return { ...layout, busiest, order: `rows by ${outbreaksOf(store) ? "risk" : "arrival"}` };
});

/** Returns rows for these nodes, of which the first few have another height than 1. */
function layOut(rows: Rows, nodes: number[], tallCount: number, tallHeight: number): Rows {
  const ofNode = new Int32Array(rows.ofNode.length).fill(-1);
  const edges = new Float64Array(nodes.length + 1);
  nodes.forEach((node, row) => {
    ofNode[node] = row;
    edges[row + 1] = edges[row] + (row < tallCount ? tallHeight : 1);
  });
  return { ...rows, ofNode, edges, bands: [] };
}
