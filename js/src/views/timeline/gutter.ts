/** The labels and the bands of colour beside the rows, and the lines between their blocks. */
import { focusedNodeFlags } from "../../data/filters";
import { leadingNodes, rowsOf } from "../../data/rows";
import { selectedNodeFlags } from "../../data/selection";
import { isTracing } from "../../data/trace";
import {
  LABELLED_BUSIEST,
  MOST_LEADING_LABELS,
  UNSELECTED_OPACITY,
} from "../../generated/constants";
import { derived, type Store } from "../../store";
import { BOLD_FONT, groupColors, SMALL_FONT, themeOf } from "../../theme";
import { pixelRatio, truncate, withClip } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "./frame";
import { nodesByRow, type Rows } from "./rows";

const LABEL_HEIGHT = 11;
const BAND_WIDTH = 7;
// From the plot's left edge.
const BAND_OFFSET = 10;
const LABEL_OFFSET = 14;
// So many nodes are enough to fill the room.
const MOST_CANDIDATES = 300;

/** A stretch of rows that one group fills, but for lone strangers. */
interface GroupRun {
  group: number;
  first: number;
  past: number;
}

export const groupRuns = derived((store): GroupRun[] => {
  const { title, ofNode } = store.get("_groups");
  const nodes = nodesByRow(store);
  const runs: GroupRun[] = [];
  // Rows in order of arrival form no blocks.
  for (let row = leadingNodes(store).length; title && row < nodes.length; row++) {
    const group = ofNode[nodes[row]];
    const run = runs.at(-1);
    if (run && (run.group === group || run.group === ofNode[nodes[row + 1]])) run.past++;
    else runs.push({ group, first: row, past: row + 1 });
  }
  return runs;
});

const areInBlocks = derived((store) => {
  const runs = groupRuns(store);
  return new Set(runs.map(({ group }) => group)).size === runs.length;
});

export function drawGutter(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const { plot } = frame;
  const firstRow = frame.rowAt(plot.top);
  const nodes = nodesByRow(store).subarray(firstRow, frame.rowAt(frame.bottom - 1e-6) + 1);
  const isTall = (_: number, index: number) =>
    frame.rowTop(firstRow + index + 1) - frame.rowTop(firstRow + index) >= LABEL_HEIGHT;
  const namesBusiest = store.get("labels") === "busiest";
  if (namesBusiest && areInBlocks(store)) separateBlocks(context, store, frame);
  withClip(context, { ...plot, left: 0, width: plot.left }, () => {
    drawBands(context, store, frame, rows, nodes);
    if (nodes.every(isTall)) labelNodes(context, store, frame, rows, nodes);
    else if (namesBusiest) labelByPriority(context, store, frame, rows);
    else labelEvenly(context, store, frame, rows, nodes);
  });
}

function drawLabel(context: Context, { plot }: Frame, text: string, y: number): void {
  const right = plot.left - LABEL_OFFSET;
  context.textAlign = "right";
  context.fillText(truncate(context, text, right - 1), right, y);
}

/** Returns the runs whose part in view is at least this tall, with the top and bottom of that part. */
function runsInView(store: Store, frame: Frame, leastHeight: number) {
  const parts = [];
  for (const { group, first, past } of groupRuns(store)) {
    const top = frame.y.clampPixel(frame.rowTop(first));
    const bottom = frame.y.clampPixel(frame.rowTop(past));
    if (bottom - top >= leastHeight) parts.push({ group, top, bottom });
  }
  return parts;
}

function separateBlocks(context: Context, store: Store, frame: Frame): void {
  context.fillStyle = `${themeOf(store).rule}a0`;
  for (const { bottom } of runsInView(store, frame, LABEL_HEIGHT / 2)) {
    if (bottom < frame.bottom - 1) context.fillRect(4, Math.floor(bottom), frame.right - 4, 1);
  }
}

function drawBands(context: Context, store: Store, frame: Frame, rows: Rows, nodes: Int32Array) {
  const { title, ofNode } = store.get("_groups");
  const flags = selectedNodeFlags(store);
  const colors = groupColors(store);
  const ratio = pixelRatio(context);
  const edgeOf = (row: number) => Math.round(frame.rowTop(row) * ratio) / ratio;

  function drawBand(node: number, leastHeight: number): void {
    const top = edgeOf(rows[node]);
    const height = Math.max(edgeOf(rows[node] + 1) - top, leastHeight);
    if (height === 0) return;
    context.fillStyle = colors[ofNode[node]];
    context.fillRect(frame.plot.left - BAND_OFFSET, top, BAND_WIDTH, height);
  }

  // In a trace, the bands say through which groups it runs.
  if (!flags || isTracing(store)) {
    for (const node of title ? nodes : []) drawBand(node, 0);
    return;
  }
  context.globalAlpha = UNSELECTED_OPACITY;
  for (const node of nodes.filter((node) => !flags[node])) drawBand(node, 0);
  // Selected rows come last, so that they show even where several rows share a pixel.
  context.globalAlpha = 1;
  for (const node of nodes.filter((node) => flags[node])) drawBand(node, 1);
}

function labelNodes(context: Context, store: Store, frame: Frame, rows: Rows, nodes: Int32Array) {
  const theme = themeOf(store);
  const flags = selectedNodeFlags(store);
  context.font = SMALL_FONT;
  for (const node of nodes) {
    context.fillStyle = flags?.[node] ? theme.ink : theme.muted;
    drawLabel(context, frame, store.get("_network").labels[node], frame.rowMiddle(rows[node]));
  }
}

/** Names the groups' runs or, if none is tall enough, nodes at even distances. */
function labelEvenly(context: Context, store: Store, frame: Frame, rows: Rows, nodes: Int32Array) {
  const runs = runsInView(store, frame, LABEL_HEIGHT);
  context.font = BOLD_FONT;
  context.fillStyle = themeOf(store).ink;
  for (const { group, top, bottom } of runs) {
    drawLabel(context, frame, store.get("_groups").names[group], (top + bottom) / 2);
  }
  if (runs.length > 0) return;
  const rowsPerLabel = Math.ceil(LABEL_HEIGHT / frame.y.pixelsPerUnit);
  const named = nodes.filter(
    (node) => Math.round(rows[node]) % (2 * rowsPerLabel) === rowsPerLabel,
  );
  labelNodes(context, store, frame, rows, named);
}

/** Names the selected nodes, the blocks and the busiest nodes, each where there is still room. */
function labelByPriority(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const theme = themeOf(store);
  const { labels } = store.get("_network");
  const flags = selectedNodeFlags(store);
  const busiest = rowsOf(store)?.busiest ?? new Int32Array();
  const taken: number[] = [];

  /** Writes a label if no other is within `clearance` pixels. Returns whether it did. */
  function place(text: string, y: number, clearance: number): boolean {
    const labelY = Math.min(Math.max(y, frame.plot.top + 5), frame.bottom - 5);
    if (taken.some((other) => Math.abs(other - labelY) < clearance)) return false;
    taken.push(labelY);
    drawLabel(context, frame, text, labelY);
    return true;
  }

  function nameNodes(isWanted: (node: number) => boolean, clearance: number, most: number): void {
    context.font = SMALL_FONT;
    let tried = 0;
    for (let index = 0; index < busiest.length && tried < most; index++) {
      const node = busiest[index];
      const y = frame.rowMiddle(rows[node]);
      if (!isWanted(node) || rows[node] < 0 || !frame.y.coversPixel(y)) continue;
      tried++;
      // A tick leads to the very row.
      if (place(labels[node], y, clearance)) {
        context.fillRect(frame.plot.left - LABEL_OFFSET + 1, Math.floor(y), 3, 1);
      }
    }
  }

  function nameBlocks(): void {
    context.font = BOLD_FONT;
    context.fillStyle = theme.ink;
    for (const { group, top, bottom } of runsInView(store, frame, LABEL_HEIGHT)) {
      const name = store.get("_groups").names[group];
      // It gives way to a selected node's label, upwards or downwards.
      for (const share of [0.5, 0.25, 0.75]) {
        if (place(name, top + share * (bottom - top), LABEL_HEIGHT)) break;
      }
    }
  }

  // A large selection is a group, whose members should not push out the blocks' names.
  const isFew = store.get("selected_nodes").length <= MOST_LEADING_LABELS;
  if (!isFew) nameBlocks();
  context.fillStyle = theme.accent;
  const isInFocus = focusedNodeFlags(store);
  if (isInFocus && store.get("focus").length <= MOST_LEADING_LABELS) {
    nameNodes((node) => isInFocus[node] === 1, LABEL_HEIGHT, MOST_CANDIDATES);
  }
  if (flags) nameNodes((node) => flags[node] === 1, LABEL_HEIGHT, MOST_CANDIDATES);
  if (isFew) nameBlocks();
  context.fillStyle = theme.muted;
  const most = leadingNodes(store).length > 0 ? MOST_CANDIDATES : LABELLED_BUSIEST;
  nameNodes(() => true, 1.2 * LABEL_HEIGHT, most);
}

/** Marks and names the rows of the nodes that the pointer is on, in this panel or another. */
export function drawHoveredRows(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const theme = themeOf(store);
  const { plot } = frame;
  const topFirst = store.hovered.get().toSorted((a, b) => rows[a] - rows[b]);
  // Labels of neighbouring rows are pushed down, so that they do not overlap.
  let freeFrom = -Infinity;
  let shadedTo = -Infinity;
  for (const node of topFirst) {
    const middle = frame.rowMiddle(rows[node]);
    if (!(rows[node] >= 0) || !frame.y.coversPixel(middle)) continue;
    const height = Math.max(2 * (middle - frame.rowTop(rows[node])), 1.5);
    context.fillStyle = `${theme.ink}1c`;
    // Rows that share a pixel are shaded once.
    const top = Math.max(middle - height / 2, shadedTo);
    shadedTo = middle + height / 2;
    context.fillRect(plot.left, top, plot.width, shadedTo - top);
    const labelY = Math.max(middle, freeFrom);
    // Any further down, a label would stand beside another node's row.
    if (labelY > middle + LABEL_HEIGHT + 2) continue;
    freeFrom = labelY + LABEL_HEIGHT + 2;
    context.fillStyle = theme.paper;
    context.fillRect(0, labelY - 7, plot.left - BAND_OFFSET - 1, 14);
    context.font = BOLD_FONT;
    context.fillStyle = selectedNodeFlags(store)?.[node] ? theme.accent : theme.ink;
    drawLabel(context, frame, store.get("_network").labels[node], labelY);
  }
}
