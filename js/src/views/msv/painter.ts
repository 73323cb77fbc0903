/** From a tally of the lines in each column to the picture's pixels. */
import { packColor } from "../paint";
import { BETWEEN_GROUPS, FADED, FIRST_GROUP } from "./ink";
import { FADED_SHADES, shadeOf } from "./shades";
import type { InkRow, Tally } from "./tally";

// Red, green and blue times the weight, and the weight.
const CHANNELS = 4;

export class Painter {
  /** How the ink of the coloured lines changes at each cell of the column. */
  private readonly changes: Int32Array;
  private readonly fadedColor: number;

  constructor(
    private readonly pixels: Uint32Array,
    private readonly width: number,
    private readonly tally: Tally,
  ) {
    this.changes = new Int32Array(CHANNELS * tally.stride);
    this.fadedColor = packColor(tally.inkRows[FADED].color);
  }

  /** Paints a column, with each pixel's shade where its opacity will go, and empties the tally. */
  paintColumn(column: number): void {
    const { counts, inkRows, stride } = this.tally;
    for (let row = FIRST_GROUP; row < inkRows.length; row++) {
      moveIntoChanges(this.changes, counts, row * stride, inkRows[row]);
    }
    this.sumDown(column);
    this.changes.fill(0);
    counts.fill(0, 0, FIRST_GROUP * stride);
  }

  /**
   * Adds the changes up from the top, and gives each pixel the mean colour of its lines.
   *
   * Faded lines, and those between groups, can be anywhere. It is quicker to sum their counts here
   * than to move them into the changes first.
   */
  private sumDown(column: number): void {
    const { changes, fadedColor, pixels, width } = this;
    const { counts, inkRows, stride } = this.tally;
    const [greyRed, greyGreen, greyBlue, greyWeight] = inkRows[BETWEEN_GROUPS].channels;
    const betweenRow = BETWEEN_GROUPS * stride;
    let red = 0;
    let green = 0;
    let blue = 0;
    let weight = 0;
    let fadedLines = 0;
    // The first cell is the one above the view.
    for (let cell = 0, pixel = column - width; pixel < pixels.length; cell++, pixel += width) {
      const slot = CHANNELS * cell;
      const between = counts[betweenRow + cell];
      red = (red + changes[slot] + Math.imul(between, greyRed)) | 0;
      green = (green + changes[slot + 1] + Math.imul(between, greyGreen)) | 0;
      blue = (blue + changes[slot + 2] + Math.imul(between, greyBlue)) | 0;
      weight = (weight + changes[slot + 3] + Math.imul(between, greyWeight)) | 0;
      fadedLines = (fadedLines + counts[cell]) | 0;
      if (cell === 0) continue;
      if (weight > 0) {
        pixels[pixel] = meanColor(red, green, blue, weight) | (shadeOf(weight) << 24);
      } else if (fadedLines > 0) {
        pixels[pixel] = fadedColor | ((FADED_SHADES + shadeOf(fadedLines)) << 24);
      }
    }
  }
}

/** Returns sums of weighted channels as a pixel's colour, with one division in place of three. */
function meanColor(red: number, green: number, blue: number, weight: number): number {
  // The mean is in the top byte of each product.
  const scale = (0x1000000 / weight) | 0;
  const meanRed = Math.imul(red, scale) >>> 24;
  const meanGreen = Math.imul(green, scale) >>> 24;
  const meanBlue = Math.imul(blue, scale) >>> 24;
  return meanRed | (meanGreen << 8) | (meanBlue << 16);
}

/** Turns one ink's counts into changes of colour and weight, and sets them to 0. */
function moveIntoChanges(changes: Int32Array, counts: Int32Array, rowStart: number, ink: InkRow) {
  const { cells } = ink;
  const [red, green, blue, weight] = ink.channels;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index];
    const count = counts[rowStart + cell];
    counts[rowStart + cell] = 0;
    const slot = CHANNELS * cell;
    changes[slot] += Math.imul(count, red);
    changes[slot + 1] += Math.imul(count, green);
    changes[slot + 2] += Math.imul(count, blue);
    changes[slot + 3] += Math.imul(count, weight);
  }
}
