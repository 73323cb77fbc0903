/** The labels and the bands of colour beside the rows. */
import { selectedNodeFlags } from "../../data/selection";
import { UNSELECTED_OPACITY } from "../../generated/constants";
import type { Store } from "../../store";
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

export function drawGutter(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const { plot, y } = frame;
  const nodesInView = nodesByRow(store).subarray(Math.floor(y.low), Math.ceil(y.high));
  const rowsPerLabel = Math.ceil(LABEL_HEIGHT / y.pixelsPerUnit);
  withClip(context, { ...plot, left: 0, width: plot.left }, () => {
    drawBands(context, store, frame, rows, nodesInView);
    const namesGroups = rowsPerLabel > 1 && store.get("_groups").title;
    if (namesGroups && labelGroups(context, store, frame, nodesInView, rowsPerLabel)) return;
    labelNodes(context, store, frame, rows, nodesInView, rowsPerLabel);
  });
}

function drawLabel(context: Context, { plot }: Frame, text: string, y: number): void {
  const right = plot.left - LABEL_OFFSET;
  context.textAlign = "right";
  context.fillText(truncate(context, text, right - 1), right, y);
}

function drawBands(context: Context, store: Store, frame: Frame, rows: Rows, nodes: Int32Array) {
  const { title, ofNode } = store.get("_groups");
  const flags = selectedNodeFlags(store);
  const colors = groupColors(store);
  const ratio = pixelRatio(context);
  const edgeOf = (row: number) => Math.round(frame.y.pixel(row) * ratio) / ratio;

  function drawBand(node: number, leastHeight: number): void {
    const top = edgeOf(rows[node]);
    const height = Math.max(edgeOf(rows[node] + 1) - top, leastHeight);
    context.fillStyle = colors[ofNode[node]];
    context.fillRect(frame.plot.left - BAND_OFFSET, top, BAND_WIDTH, height);
  }

  if (!flags) {
    for (const node of title ? nodes : []) drawBand(node, 0);
    return;
  }
  context.globalAlpha = UNSELECTED_OPACITY;
  for (const node of nodes.filter((node) => !flags[node])) drawBand(node, 0);
  // Selected rows come last, so that they show even where several rows share a pixel.
  context.globalAlpha = 1;
  for (const node of nodes.filter((node) => flags[node])) drawBand(node, 1);
}

/** Names each run of one group that is tall enough. Returns whether there was any. */
function labelGroups(
  context: Context,
  store: Store,
  frame: Frame,
  nodes: Int32Array,
  rowsPerLabel: number,
): boolean {
  const { names, ofNode } = store.get("_groups");
  const runs = groupRuns(Array.from(nodes, (node) => ofNode[node]));
  const tallRuns = runs.filter(({ length }) => length >= rowsPerLabel);
  context.font = BOLD_FONT;
  context.fillStyle = themeOf(store).ink;
  for (const { group, start, length } of tallRuns) {
    const middleRow = Math.floor(frame.y.low) + start + length / 2;
    drawLabel(context, frame, names[group], frame.y.pixel(middleRow));
  }
  return tallRuns.length > 0;
}

/** Returns the stretches of rows that one group fills, but for lone strangers. */
function groupRuns(groups: number[]): { group: number; start: number; length: number }[] {
  const runs: ReturnType<typeof groupRuns> = [];
  groups.forEach((group, index) => {
    const run = runs.at(-1);
    if (run && (run.group === group || run.group === groups[index + 1])) run.length++;
    else runs.push({ group, start: index, length: 1 });
  });
  return runs;
}

/** Names every node or, where the rows are too thin for that, some at even distances. */
function labelNodes(
  context: Context,
  store: Store,
  frame: Frame,
  rows: Rows,
  nodes: Int32Array,
  rowsPerLabel: number,
): void {
  const theme = themeOf(store);
  const flags = selectedNodeFlags(store);
  const { labels } = store.get("_network");
  context.font = SMALL_FONT;
  nodes.forEach((node, index) => {
    const row = Math.floor(frame.y.low) + index;
    if (rowsPerLabel > 1 && row % (2 * rowsPerLabel) !== rowsPerLabel) return;
    context.fillStyle = flags?.[node] ? theme.ink : theme.muted;
    drawLabel(context, frame, labels[node], frame.y.pixel(rows[node] + 0.5));
  });
}

/** Marks and names the rows of the nodes that the pointer is on, in this panel or another. */
export function drawHoveredRows(context: Context, store: Store, frame: Frame, rows: Rows): void {
  const theme = themeOf(store);
  const { plot, y } = frame;
  const height = Math.max(y.pixelsPerUnit, 1.5);
  const topFirst = store.hovered.get().toSorted((a, b) => rows[a] - rows[b]);
  // Labels of neighbouring rows are pushed down, so that they do not overlap.
  let freeFrom = -Infinity;
  for (const node of topFirst) {
    const middle = y.pixel(rows[node] + 0.5);
    if (!(rows[node] >= 0) || !y.coversPixel(middle)) continue;
    context.fillStyle = `${theme.ink}1c`;
    context.fillRect(plot.left, middle - height / 2, plot.width, height);
    const labelY = Math.max(middle, freeFrom);
    freeFrom = labelY + LABEL_HEIGHT + 2;
    context.fillStyle = theme.paper;
    context.fillRect(0, labelY - 7, plot.left - BAND_OFFSET - 1, 14);
    context.font = BOLD_FONT;
    context.fillStyle = selectedNodeFlags(store)?.[node] ? theme.accent : theme.ink;
    drawLabel(context, frame, store.get("_network").labels[node], labelY);
  }
}
