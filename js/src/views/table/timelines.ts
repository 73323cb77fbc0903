/** The small timeline in a node's or a pair's row. */
import { currentPeriod, logOf } from "../../data/log";
import { filteredFlags } from "../../data/shown";
import { element } from "../../dom";
import { lowerBound } from "../../numbers";
import type { Codes } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { positionsInView, warpOf } from "../../time/warp";
import type { Context } from "../surface";

const BINS = 45;
// In CSS pixels.
const BIN_WIDTH = 2;
const HEIGHT = 14;

/** Returns a canvas for each row, with its filtered events across the time in view. */
export function timelinesOf(store: Store, rows: number[], rowsOfEvent: [Codes, Codes]) {
  const [low, high] = positionsInView(store);
  const bounds = Array.from({ length: BINS + 1 }, (_, bin) => {
    return warpOf(store).time(low + ((high - low) * bin) / BINS);
  });
  const counts = countByBin(store, rows, rowsOfEvent, bounds);
  const { accent, faded, grid } = themeOf(store);
  const [start, stop] = currentPeriod(store) ?? store.get("time_range") ?? [-Infinity, Infinity];
  const ratio = Math.ceil(devicePixelRatio);
  return rows.map((_, place) => {
    const size = { width: BINS * BIN_WIDTH * ratio, height: HEIGHT * ratio };
    const canvas = element("canvas", "timeline", size);
    const context = canvas.getContext("2d") as Context;
    const ownCounts = counts.subarray(place * BINS, (place + 1) * BINS);
    const peak = Math.max(...ownCounts);
    context.scale(ratio, ratio);
    context.fillStyle = grid;
    context.fillRect(0, HEIGHT - 1, BINS * BIN_WIDTH, 1);
    ownCounts.forEach((count, bin) => {
      context.fillStyle = bounds[bin + 1] > start && bounds[bin] < stop ? accent : faded;
      const height = count && Math.max((HEIGHT * count) / peak, 1.5);
      context.fillRect(bin * BIN_WIDTH, HEIGHT, BIN_WIDTH, -height);
    });
    return canvas;
  });
}

/** Returns the events of each row in each bin, row after row. */
function countByBin(store: Store, rows: number[], rowsOfEvent: [Codes, Codes], bounds: number[]) {
  const { position, count } = logOf(store);
  const flags = filteredFlags(store);
  const [first, second] = rowsOfEvent;
  // Each listed row's place, from 1.
  const placeOfRow = new Uint16Array(Math.max(0, ...rows) + 1);
  rows.forEach((row, place) => {
    placeOfRow[row] = place + 1;
  });
  const highest = placeOfRow.length - 1;
  const counts = new Float64Array((rows.length + 1) * BINS);
  for (let bin = 0; bin < BINS; bin++) {
    const past = lowerBound(position, bounds[bin + 1]);
    for (let event = lowerBound(position, bounds[bin]); event < past; event++) {
      const amount = (flags ? flags[event] : 1) * (count ? count[event] : 1);
      const row = first[event];
      const other = second[event];
      if (row <= highest && placeOfRow[row]) counts[placeOfRow[row] * BINS + bin] += amount;
      if (other === row || other > highest || !placeOfRow[other]) continue;
      counts[placeOfRow[other] * BINS + bin] += amount;
    }
  }
  return counts.subarray(BINS);
}
