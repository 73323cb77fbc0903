/** The events in each cell of the matrix, and how the cells look. */
import { hasNegativeWeights, weightAmounts } from "../../data/amounts";
import {
  changeOf,
  differenceOf,
  formatAmount,
  formatDifference,
  ratesOf,
} from "../../data/baseline";
import { logOf } from "../../data/log";
import { selectedNodeFlags } from "../../data/selection";
import { filteredBaseline, filteredEvents, shownBaseline, shownEvents } from "../../data/shown";
import {
  CHANGE_COLORS,
  MATRIX,
  NEGATIVE_COLOR,
  UNSELECTED_OPACITY,
} from "../../generated/constants";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { type HeatImage, heatOpacity } from "../heat";
import { amountRange } from "../msv/heat-paint";
import { packColor } from "../paint";
import type { Context } from "../surface";
import { itemsOf, type Layout } from "./lines";

// In pixels.
const LEAST_SIZE_WITH_GAP = 7;
const NUMBER_ROOM = { width: 30, height: 13 };

/** Each array has the cells row by row, with a last row and column for what is out of view. */
export interface Cells {
  stride: number;
  now: Float64Array;
  before: Float64Array | null;
  weight: Float64Array | null;
  /** Above 0 where the selected nodes have events. Null if no node is selected. */
  selected: Float64Array | null;
}

export function cellsOf(store: Store, layout: Layout): Cells {
  const { count } = logOf(store);
  const baseline = shownBaseline(store);
  const weights = weightAmounts(store);
  const sum = (events: Uint32Array, amounts: ArrayLike<number> | null, into?: Float64Array) =>
    sumByCell(store, layout, events, amounts, into);
  const selectedNow = filteredEvents(store);
  const selectedBefore = filteredBaseline(store) ?? new Uint32Array();
  const selected = selectedNodeFlags(store) && sum(selectedBefore, null, sum(selectedNow, null));

  /** A marked cell that the selected nodes share with others shows their events alone. */
  function totals(all: Uint32Array, own: Uint32Array, amounts: ArrayLike<number> | null) {
    const sums = sum(all, amounts);
    if (!selected || itemsOf(store).areGroups) return sums;
    return sum(own, amounts).map((ownSum, cell) => (selected[cell] ? ownSum : sums[cell]));
  }

  return {
    stride: layout.columns.count + 1,
    now: totals(shownEvents(store), selectedNow, count),
    before: baseline && totals(baseline, selectedBefore, count),
    weight: weights && totals(shownEvents(store), selectedNow, weights),
    selected,
  };
}

function sumByCell(
  store: Store,
  { rows, columns }: Layout,
  events: Uint32Array,
  amounts: ArrayLike<number> | null,
  sums: Float64Array = new Float64Array((rows.count + 1) * (columns.count + 1)),
): Float64Array {
  const { source, target } = logOf(store);
  const isSymmetric = !store.get("_network").directed;
  const rowStart = rows.ofNode.map((row) => row * (columns.count + 1));
  const columnOf = columns.ofNode;
  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    const amount = amounts ? amounts[event] : 1;
    const cell = rowStart[source[event]] + columnOf[target[event]];
    sums[cell] += amount;
    if (!isSymmetric) continue;
    const mirrored = rowStart[target[event]] + columnOf[source[event]];
    if (mirrored !== cell) sums[mirrored] += amount;
  }
  return sums;
}

/** Draws the cells. Returns the amounts of the palest and the darkest, or null if all are empty. */
export function drawCells(
  context: Context,
  store: Store,
  image: HeatImage,
  { plot, rows, columns }: Layout,
  { stride, now, before, weight, selected }: Cells,
): { least: number; full: number } | null {
  const theme = themeOf(store);
  const rates = before && ratesOf(store);
  const amountIn = (cell: number) =>
    rates && before ? differenceOf(rates, now[cell], before[cell]) : now[cell];
  const filled: number[] = [];
  for (let row = 0; row < rows.count; row++) {
    for (let cell = row * stride; cell < row * stride + columns.count; cell++) {
      if (now[cell] > 0 || (before && before[cell] > 0)) filled.push(cell);
    }
  }
  if (filled.length === 0) return null;
  const sizes = new Float32Array(filled.map((cell) => Math.abs(amountIn(cell))));
  const range = amountRange(sizes) ?? { least: 1, full: 2 };
  const hasNumbers =
    plot.width / columns.count >= NUMBER_ROOM.width &&
    plot.height / rows.count >= NUMBER_ROOM.height;
  const signs = store.get("show_sign") && hasNegativeWeights(store) ? weight : null;
  const colorOf = (cell: number) => {
    if (rates && before) return CHANGE_COLORS[changeOf(rates, now[cell], before[cell])];
    return signs && signs[cell] < 0 ? NEGATIVE_COLOR : theme.ink;
  };
  const colors = [theme.ink, NEGATIVE_COLOR, ...Object.values(CHANGE_COLORS)];
  const packed = new Map(colors.map((color) => [color, packColor(color)]));
  const width = Math.ceil(plot.width);
  const height = Math.ceil(plot.height);
  image.clear(width, height);
  filled.forEach((cell, index) => {
    const [left, right] = spanOf(columns.pixels, cell % stride, plot.left);
    const [top, bottom] = spanOf(rows.pixels, Math.floor(cell / stride), plot.top);
    let opacity = heatOpacity(Math.max(sizes[index], range.least), range.least, range.full);
    if (hasNumbers) opacity *= MATRIX.MOST_OPACITY_UNDER_TEXT;
    if (selected && !selected[cell]) opacity *= UNSELECTED_OPACITY;
    image.fill(left, right, top, bottom, packed.get(colorOf(cell)) ?? 0, opacity);
  });
  image.draw(context, { ...plot, width, height });
  context.textAlign = "center";
  for (const cell of hasNumbers ? filled : []) {
    const [left, right] = spanOf(columns.pixels, cell % stride, 0);
    const [top, bottom] = spanOf(rows.pixels, Math.floor(cell / stride), 0);
    const text = (before ? formatDifference : formatAmount)(amountIn(cell));
    context.fillStyle = selected && !selected[cell] ? theme.muted : theme.ink;
    context.fillText(text, (left + right) / 2, (top + bottom) / 2, right - left - 2);
  }
  return range;
}

/** Returns the pixels of a line from an origin, less a gap if it is thick enough for one. */
function spanOf(pixels: number[], line: number, origin: number): [number, number] {
  const start = pixels[line] - origin;
  const stop = Math.max(pixels[line + 1] - origin, start + 1);
  return [start, stop - start > LEAST_SIZE_WITH_GAP ? stop - 1 : stop];
}
