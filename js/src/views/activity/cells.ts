/** The cells of the activity view, written straight into pixels. */
import { selectedNodeFlags } from "../../data/selection";
import { UNSELECTED_OPACITY } from "../../generated/constants";
import { clamp, intervalAt, lowerBound } from "../../numbers";
import type { Activity } from "../../state";
import type { Store } from "../../store";
import { groupColors } from "../../theme";
import { type HeatImage, heatOpacity } from "../heat";
import { packColor, pixelRatio } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import type { Rows } from "../timeline/rows";

// Cells larger than this, in CSS pixels, get a gap, so that they can be counted.
const LEAST_SIZE_WITH_GAP = 9;

interface CellLayout {
  frame: Frame;
  rows: Rows;
  cells: Activity;
  bounds: Float64Array;
}

export function drawCells(
  context: Context,
  store: Store,
  image: HeatImage,
  layout: CellLayout,
): void {
  const { frame, rows, cells, bounds } = layout;
  const { plot, x } = frame;
  const ratio = pixelRatio(context);
  const width = Math.ceil(plot.width * ratio);
  const height = Math.ceil(plot.height * ratio);
  image.clear(width, height);
  const flags = selectedNodeFlags(store);
  const colors = groupColors(store).map(packColor);
  const { ofNode } = store.get("_groups");
  const columnOf = (time: number) => Math.round((frame.pixelOf(time) - plot.left) * ratio);
  const lineOf = (row: number) => Math.round((frame.rowTop(row) - plot.top) * ratio);

  function paintCell(cell: number, left: number, right: number): void {
    const node = cells.node[cell];
    if (rows[node] < 0) return;
    let opacity = heatOpacity(cells.count[cell], 1, cells.full);
    if (flags && !flags[node]) opacity *= UNSELECTED_OPACITY;
    const top = lineOf(rows[node]);
    let bottom = Math.max(lineOf(rows[node] + 1), top + 1);
    const rowHeight = frame.rowTop(rows[node] + 1) - frame.rowTop(rows[node]);
    if (rowHeight > LEAST_SIZE_WITH_GAP) bottom--;
    image.fill(left, right, top, bottom, colors[ofNode[node]], opacity);
  }

  const lastSlice = intervalAt(bounds, frame.warp.time(x.high));
  let cell = lowerBound(cells.slice, intervalAt(bounds, frame.warp.time(x.low)));
  while (cells.slice[cell] <= lastSlice) {
    const slice = cells.slice[cell];
    const left = clamp(columnOf(bounds[slice]), 0, width - 1);
    let right = clamp(columnOf(bounds[slice + 1]), left + 1, width);
    if (right - left > LEAST_SIZE_WITH_GAP * ratio) right--;
    for (; cells.slice[cell] === slice; cell++) paintCell(cell, left, right);
  }
  image.draw(context, plot);
}
