/** From a grid of amounts to the heat's pixels. */
import { MSV } from "../../generated/constants";
import { type HeatImage, heatOpacity } from "../heat";
import type { Frame } from "../timeline/frame";
import type { Column } from "./columns";
import type { HeatGrid } from "./heat-grid";

// So many cells tell how the amounts are spread.
const ENOUGH_CELLS = 4000;
// The top bits of a float rise with its logarithm. Without these, they make 16 steps to a doubling.
const DROPPED_BITS = 19;

/** The image's lines, each one CSS pixel high. Rows that start on the same line share its cells. */
export interface Lines {
  /** The line on which each key's row starts, or the one past the last if it is out of view. */
  lineOfKey: Int32Array;
  /** For each line on which rows start: the line past their end, their colour and their opacity. */
  bottom: Int32Array;
  color: Int32Array;
  opacity: Float32Array;
}

/** Returns the least amount above 0, and the one that only the darkest few cells exceed. */
export function amountRange(amounts: Float32Array): { least: number; full: number } | null {
  let least = Infinity;
  let count = 0;
  for (let cell = 0; cell < amounts.length; cell++) {
    if (amounts[cell] === 0) continue;
    if (amounts[cell] < least) least = amounts[cell];
    count++;
  }
  if (count === 0) return null;
  const stride = Math.ceil(count / ENOUGH_CELLS);
  const picks: number[] = [];
  let untilNextPick = 1;
  for (let cell = 0; cell < amounts.length; cell++) {
    if (amounts[cell] === 0) continue;
    untilNextPick--;
    if (untilNextPick > 0) continue;
    picks.push(amounts[cell]);
    untilNextPick = stride;
  }
  const sorted = new Float32Array(picks).sort();
  const full = sorted[Math.floor((1 - MSV.FULL_SHARE) * (sorted.length - 1))];
  return { least, full: Math.max(full, 2 * least) };
}

/** Returns the alpha for the top bits of any amount. A logarithm for every cell would take half a frame. */
export function alphaTable(least: number, full: number): Uint8Array {
  const bits = new Int32Array(1 << (31 - DROPPED_BITS)).map((_, step) => step << DROPPED_BITS);
  const amounts = new Float32Array(bits.buffer);
  const alphas = new Uint8Array(bits.length).fill(255);
  const palest = 255 * heatOpacity(least, least, full);
  alphas[0] = 0;
  for (let step = 1; amounts[step] < full; step++) {
    alphas[step] = amounts[step] <= least ? palest : 255 * heatOpacity(amounts[step], least, full);
  }
  return alphas;
}

/**
 * Returns the box that the columns cover, and the column at each pixel of an image for it, or -1.
 *
 * Columns that touch are one pixel each, and are stretched when drawn.
 */
export function placeColumns({ plot, x }: Frame, columns: Column[]) {
  const { start } = columns[0];
  const { stop } = columns[columns.length - 1];
  const box = { ...plot, left: x.pixel(start), width: x.pixel(stop) - x.pixel(start) };
  const areTouching = stop - start < (columns.length + 0.001) * (columns[0].stop - start);
  const columnOfPixel = new Int32Array(areTouching ? columns.length : Math.ceil(box.width)).fill(
    -1,
  );
  const pixelOf = (position: number) =>
    Math.round(((position - start) / (stop - start)) * columnOfPixel.length);
  columns.forEach((column, index) => {
    columnOfPixel.fill(index, pixelOf(column.start), pixelOf(column.stop));
  });
  return { box, columnOfPixel };
}

export function paintHeat(
  image: HeatImage,
  { amounts, groups, stride }: HeatGrid,
  lines: Lines,
  columnOfPixel: Int32Array,
  alphas: Uint8Array,
  eventColors: number[],
): void {
  const amountBits = new Int32Array(amounts.buffer);
  const pixels = new Uint32Array(columnOfPixel.length);
  image.clear(pixels.length, lines.bottom.length);
  for (let line = 0; line < lines.bottom.length; line++) {
    if (lines.bottom[line] === 0) continue;
    const rowColor = lines.color[line];
    const fading = Math.round(256 * lines.opacity[line]);
    for (let pixel = 0; pixel < pixels.length; pixel++) {
      if (columnOfPixel[pixel] < 0) continue;
      const cell = columnOfPixel[pixel] * stride + line;
      const alpha = (alphas[amountBits[cell] >>> DROPPED_BITS] * fading) >> 8;
      pixels[pixel] = (groups ? eventColors[groups[cell]] : rowColor) | (alpha << 24);
    }
    image.setLines(line, lines.bottom[line], pixels);
  }
}
