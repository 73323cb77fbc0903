/** The labels and the bands of colour along the matrix's two sides. */
import { rowsOf } from "../../data/rows";
import { selectedNodeFlags } from "../../data/selection";
import { LABELLED_BUSIEST, MOST_LEADING_LABELS } from "../../generated/constants";
import type { Store } from "../../store";
import { BOLD_FONT, groupColors, SMALL_FONT, themeOf } from "../../theme";
import { truncate } from "../paint";
import type { Context } from "../surface";
import { groupRuns } from "../timeline/gutter";
import { nodesByRow } from "../timeline/rows";
import { itemsOf, type Layout, type Lines } from "./lines";

const LABEL_HEIGHT = 11;
const BAND_WIDTH = 4;
const LABEL_OFFSET = 8;

interface Label {
  text: string;
  pixel: number;
  font: string;
  color: string;
}

export function drawLabels(context: Context, store: Store, layout: Layout): void {
  const { plot, rows, columns, labelsFitAcross } = layout;
  context.strokeStyle = themeOf(store).rule;
  context.strokeRect(plot.left - 0.5, plot.top - 0.5, plot.width + 1, plot.height + 1);
  drawBands(context, store, rows, (start, length, offset, thickness) => {
    context.fillRect(plot.left + offset, start, thickness ?? plot.width, length);
  });
  drawBands(context, store, columns, (start, length, offset, thickness) => {
    context.fillRect(start, plot.top + offset, length, thickness ?? plot.height);
  });

  function write({ text, font, color }: Label, x: number, y: number, room: number): void {
    context.font = font;
    context.fillStyle = color;
    context.fillText(truncate(context, text, room), x, y);
  }

  context.textAlign = "right";
  for (const label of labelsAlong(store, rows)) {
    write(label, plot.left - LABEL_OFFSET, label.pixel, plot.left - LABEL_OFFSET);
  }
  context.save();
  context.textAlign = labelsFitAcross ? "center" : "left";
  if (!labelsFitAcross) context.rotate(-Math.PI / 2);
  for (const label of labelsAlong(store, columns)) {
    if (labelsFitAcross) write(label, label.pixel, plot.top - 12, plot.width / columns.count);
    else write(label, LABEL_OFFSET - plot.top, label.pixel, plot.top - LABEL_OFFSET);
  }
  context.restore();
}

/** Returns the stretches of one group along a side, with their pixels. */
function blocksAlong(store: Store, { scale }: Lines) {
  const { areGroups, edges, names, nodes } = itemsOf(store);
  // A few selected nodes make no blocks.
  if (!areGroups && nodes !== nodesByRow(store)) return [];
  const eachGroup = () => names.map((_, group) => ({ group, first: group, past: group + 1 }));
  const blocks = (areGroups ? eachGroup() : groupRuns(store)).map(({ group, first, past }) => {
    const [start, stop] = [first, past].map((item) => scale.clampPixel(scale.pixel(edges[item])));
    return { group, start: Math.round(start), stop: Math.round(stop) };
  });
  return blocks.filter(({ start, stop }) => stop > start);
}

/** Fills a stretch along a side, at an offset from the plot. Without a thickness, it crosses the plot. */
type Fill = (start: number, length: number, offset: number, thickness?: number) => void;

function drawBands(context: Context, store: Store, lines: Lines, fill: Fill): void {
  if (!store.get("_groups").title) return;
  for (const { group, start, stop } of blocksAlong(store, lines)) {
    context.fillStyle = groupColors(store)[group];
    fill(start, stop - start, -BAND_WIDTH - 2, BAND_WIDTH);
    context.fillStyle = `${themeOf(store).muted}50`;
    if (!itemsOf(store).areGroups && stop - start >= LABEL_HEIGHT) fill(stop, 1, 0);
  }
}

/** Returns the labels that there is room for: every node, or else the selected, the blocks, the busiest. */
function labelsAlong(store: Store, lines: Lines): Label[] {
  const { areGroups, edges, names, nodes, ofNode } = itemsOf(store);
  const { scale } = lines;
  const theme = themeOf(store);
  const isSelected = selectedNodeFlags(store);
  const labelOf = (node: number): Label => {
    const item = ofNode[node];
    const color = isSelected?.[node] ? theme.accent : theme.muted;
    const pixel = scale.pixel((edges[item] + edges[item + 1]) / 2);
    return { text: names[item], pixel, font: SMALL_FONT, color };
  };
  const blocks = blocksAlong(store, lines).filter(
    ({ start, stop }) => stop - start >= LABEL_HEIGHT,
  );
  const blockLabels = blocks.map(({ group, start, stop }): Label => {
    const text = store.get("_groups").names[group];
    return { text, pixel: (start + stop) / 2, font: BOLD_FONT, color: theme.ink };
  });
  const nodesInView = nodes.subarray(lines.items[0], lines.items[lines.count]);
  let candidates = blockLabels;
  if (!areGroups && nodesInView.length * LABEL_HEIGHT <= scale.length) {
    candidates = Array.from(nodesInView, labelOf);
  } else if (!areGroups) {
    const selected = store.get("selected_nodes");
    const busiest = (rowsOf(store)?.busiest ?? []).filter(
      (node) => lines.ofNode[node] < lines.count,
    );
    const leading = selected.length <= MOST_LEADING_LABELS ? selected : [];
    const trailing = [...busiest.slice(0, LABELLED_BUSIEST)];
    candidates = [...leading.map(labelOf), ...blockLabels, ...trailing.map(labelOf)];
  }
  const placed: Label[] = [];
  for (const label of candidates) {
    const isClear = placed.every(({ pixel }) => Math.abs(pixel - label.pixel) >= LABEL_HEIGHT - 1);
    if (isClear && scale.coversPixel(label.pixel)) placed.push(label);
  }
  return placed;
}
