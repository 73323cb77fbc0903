/**
 * Many events as a picture of how much ink each pixel holds. Each line adds its ink at one end and
 * takes it away at the other, and a running sum down the column fills in the rest, so that the
 * cost does not depend on how long the lines are.
 */
import type { Drawn } from "../../data/overlap";
import { firstFrom } from "../../data/search";
import { rgbOf } from "../../theme";
import { Bitmap } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { Column, LANES } from "./column";
import { FADED, FULL, type Ink } from "./ink";

const CELLS_PER_ROW = 3;
const MOST_CELLS = 900;
/** Amounts of ink are sorted into shades on a logarithmic scale; those of faded events come second. */
const SHADES = 128;
const SHADES_PER_DOUBLING = 6;

export class Density {
  private readonly bitmap = new Bitmap();
  private readonly shadeOf = Uint8Array.from({ length: 1 << 16 }, (_, ink) => shade(ink));

  draw(context: Context, frame: Frame, drawn: Drawn, rows: ArrayLike<number>, ink: Ink): void {
    const { plot, x, y, warp } = frame;
    const ratio = context.getTransform().a;
    const width = Math.ceil((plot.width * ratio) / Math.max(1, Math.round(ratio)));
    const height = Math.ceil(
      Math.min(plot.height * ratio, (y.high - y.low) * CELLS_PER_ROW, MOST_CELLS),
    );
    const cellsPerRow = height / (y.high - y.low);
    const column = new Column(
      drawn,
      ink,
      Float64Array.from(rows, (row) => (row + 0.5 - y.low) * cellsPerRow),
      height,
    );
    const pixels = this.bitmap.blank(width, height);
    const counts = new Uint32Array(2 * SHADES);
    const unit = (x.high - x.low) / width;
    // Lines fill their step of time while it is narrow, or the gaps between steps would shimmer.
    const thickness = warp.step > 4 * unit ? 2 * unit : Math.max(unit, warp.step);
    const { position, sliced } = drawn.events;
    const start = x.low + (unit - thickness) / 2 - (sliced ? 0.5 : 0);
    let first = 0;
    for (let at = 0; at < width; at++) {
      first = firstFrom(position, start + at * unit, first);
      const past = firstFrom(position, start + at * unit + thickness, first);
      if (column.fill(first, past)) this.paint(column.changes, pixels, at, width, counts, ink);
    }
    const alphas = alphasFor(counts);
    for (let at = 0; at < pixels.length; at++)
      pixels[at] = (pixels[at] & 0xffffff) | alphas[pixels[at] >>> 24];
    this.bitmap.draw(context, plot);
  }

  /** Writes one column of pixels, with the shade where the opacity will go. */
  private paint(
    changes: Float64Array,
    pixels: Uint32Array,
    at: number,
    width: number,
    counts: Uint32Array,
    ink: Ink,
  ): void {
    const [fadedRed, fadedGreen, fadedBlue] = rgbOf(ink.halves[0].colors[FADED]);
    const fadedColor = fadedRed | (fadedGreen << 8) | (fadedBlue << 16);
    const { shadeOf } = this;
    let red = 0;
    let green = 0;
    let blue = 0;
    let weight = 0;
    let faded = 0;
    for (let lane = 0, pixel = at; pixel < pixels.length; lane += LANES, pixel += width) {
      red += changes[lane];
      green += changes[lane + 1];
      blue += changes[lane + 2];
      weight += changes[lane + 3];
      faded += changes[lane + 4];
      const amount = weight || faded * FULL;
      if (amount === 0) continue;
      const level = (amount < 65536 ? shadeOf[amount | 0] : shade(amount)) + (weight ? 0 : SHADES);
      const share = 1 / weight;
      const color = weight
        ? (red * share) | ((green * share) << 8) | ((blue * share) << 16)
        : fadedColor;
      pixels[pixel] = color | (level << 24);
      counts[level]++;
    }
  }
}

function shade(ink: number): number {
  return ink && Math.min(1 + Math.round(Math.log2(ink) * SHADES_PER_DOUBLING), SHADES - 1);
}

/** Each shade's opacity: full from the darkest few in a hundred, and never too faint to see. */
function alphasFor(counts: Uint32Array): Uint32Array {
  const alphas = new Uint32Array(2 * SHADES);
  for (const [offset, strongest] of [
    [0, 255],
    [SHADES, 170],
  ]) {
    const own = counts.subarray(offset, offset + SHADES);
    const least = own.findIndex((count) => count > 0);
    let darker = own.reduce((sum, count) => sum + count, 0) * 0.03;
    const full = own.findLastIndex((count) => {
      darker -= count;
      return darker < 0;
    });
    const perShade = Math.min(
      0.6 / SHADES_PER_DOUBLING,
      Math.log2(1 / 0.12) / Math.max(full - least, 1),
    );
    for (let level = 1; level < SHADES; level++) {
      alphas[offset + level] =
        Math.round(strongest * 2 ** (perShade * Math.min(level - full, 0))) << 24;
    }
  }
  return alphas;
}
