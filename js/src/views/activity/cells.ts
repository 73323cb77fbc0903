/** The cells of the activity view, written straight into pixels. */
import { selectedNodeFlags } from "../../data/selection";
import { ACTIVITY, UNSELECTED_OPACITY } from "../../generated/constants";
import { clamp, intervalAt, lowerBound } from "../../numbers";
import type { Activity } from "../../state";
import type { Store } from "../../store";
import { groupColors } from "../../theme";
import { type Bitmap, packColor, pixelRatio, withClip } from "../paint";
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
  bitmap: Bitmap,
  layout: CellLayout,
): void {
  const { frame, rows, cells, bounds } = layout;
  const { plot, x, y } = frame;
  const ratio = pixelRatio(context);
  const width = Math.ceil(plot.width * ratio);
  const height = Math.ceil(plot.height * ratio);
  const pixels = bitmap.clear(width, height);
  const flags = selectedNodeFlags(store);
  const colors = groupColors(store).map(packColor);
  const { ofNode } = store.get("_groups");
  const rowHeight = height / (y.high - y.low);
  const rowGap = rowHeight > LEAST_SIZE_WITH_GAP * ratio ? 1 : 0;
  const logFull = Math.log(cells.full);
  const columnOf = (time: number) => Math.round((frame.pixelOf(time) - plot.left) * ratio);

  function paintCell(cell: number, left: number, right: number): void {
    const node = cells.node[cell];
    const darkness = Math.min(Math.log(cells.count[cell]) / logFull, 1);
    let opacity = ACTIVITY.LEAST_OPACITY + (1 - ACTIVITY.LEAST_OPACITY) * darkness;
    if (flags && !flags[node]) opacity *= UNSELECTED_OPACITY;
    const color = (colors[ofNode[node]] | ((opacity * 255) << 24)) >>> 0;
    const top = Math.round((rows[node] - y.low) * rowHeight);
    const bottom = Math.max(Math.round((rows[node] + 1 - y.low) * rowHeight) - rowGap, top + 1);
    for (let line = Math.max(top, 0); line < Math.min(bottom, height); line++) {
      for (let pixel = line * width + left; pixel < line * width + right; pixel++) {
        // The opacity is the top byte, so where cells share a pixel the busiest shows.
        if (color > pixels[pixel]) pixels[pixel] = color;
      }
    }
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
  withClip(context, plot, () => bitmap.draw(context, plot));
}
