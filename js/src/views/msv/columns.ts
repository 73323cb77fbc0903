/** Cutting the axis in view into columns, for the heat and the traffic. */

import { pluralize } from "../../format";
import { lowerBound, lowerBoundNear } from "../../numbers";
import type { Store } from "../../store";
import { type Clock, clockOf } from "../../time/clock";
import type { Frame } from "../timeline/frame";

/** In pixels. A narrower cell with one event would hardly show. */
export const LEAST_CELL_WIDTH = 2.5;

/** A stretch of the axis, and the events from `first` up to `past` whose positions lie in it. */
export interface Column {
  start: number;
  stop: number;
  first: number;
  past: number;
}

interface ColumnOptions {
  /** The length of axis that one position stands for. */
  slot: number;
  leastPixels: number;
  /** Whether stretches without events need columns too. */
  withEmpty?: boolean;
  /** With a clock, columns of dates are round stretches, such as days or weeks. */
  clock?: Clock;
}

/**
 * Returns the columns that hold the sorted positions in view.
 *
 * They are whole slots wide, so as not to beat against the data, and stay put under a pan. Where one
 * slot is wide enough, each position has a column of its own round it.
 */
export function columnsInView(frame: Frame, positions: Float64Array, options: ColumnOptions) {
  const { x, warp } = frame;
  const { slot, leastPixels, withEmpty, clock } = options;
  const least = Math.ceil(leastPixels / x.pixelsPerUnit / slot) * slot;
  const ownColumns = least === slot && !withEmpty ? columnForEach(frame, positions, slot) : null;
  if (ownColumns) return ownColumns;
  // An instant is in the middle of its slot, and a slice begins at its number.
  const plainGrid = { length: least, origin: warp.bounds ? 0 : -slot / 2 };
  const roundGrid = !warp.bounds && least > slot ? clock?.roundGrid(least, slot) : null;
  // Folds move the round times. The grid follows those in the middle of the view.
  const middle = (x.low + x.high) / 2;
  if (roundGrid && warp.folds.length) roundGrid.origin -= Math.round(warp.time(middle) - middle);
  const { length, origin } = roundGrid ?? plainGrid;
  const columns: Column[] = [];
  let number = Math.floor((x.low - origin) / length);
  let first = lowerBound(positions, origin + number * length);
  for (; origin + number * length < x.high && columns.length <= x.length; number++) {
    const stop = origin + (number + 1) * length;
    const past = lowerBoundNear(positions, stop, first);
    columns.push({ start: origin + number * length, stop, first, past });
    first = past;
  }
  return columns;
}

/** Returns a column round each position in view, or null if some are closer than a slot. */
function columnForEach({ x }: Frame, positions: Float64Array, slot: number): Column[] | null {
  const columns: Column[] = [];
  let first = lowerBound(positions, x.low - slot / 2);
  while (positions[first] < x.high + slot / 2) {
    const middle = positions[first];
    const past = Math.max(lowerBoundNear(positions, middle + 0.999 * slot, first), first + 1);
    if (positions[past - 1] !== middle) return null;
    columns.push({ start: middle - slot / 2, stop: middle + slot / 2, first, past });
    first = past;
  }
  return columns;
}

/** Returns a length of the axis in words, such as "3 days" or "2 slices". */
export function describeLength(store: Store, length: number): string {
  if (store.get("_events").sliced) return pluralize(Math.round(length), "slice");
  const clock = clockOf(store);
  const unit = length === 1 ? " unit" : " units";
  return clock.duration(length) + (clock.info.millisPerUnit ? "" : unit);
}
