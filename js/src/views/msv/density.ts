/**
 * Many events as a picture of how much ink each pixel holds. Each line adds its ink at one end and
 * takes it away at the other, and a running sum down the column fills in the rest, so that the
 * cost does not depend on how long the lines are.
 */
import type { Drawn } from "../../data/overlap";
import { firstFrom } from "../../data/search";
import { Bitmap, pixelOf } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { Column, LANES } from "./column";
import { FADED, type Ink } from "./ink";
import { Spans } from "./spans";

const CELLS_PER_ROW = 3;
const MOST_CELLS = 900;
/** Amounts of ink are sorted into shades on a logarithmic scale; those of faded events come second. */
const SHADES = 128;
const SHADES_PER_DOUBLING = 6;

export class Density {
  private readonly bitmap = new Bitmap();
  private readonly spans = new Spans();
  private readonly shadeOf = Uint8Array.from({ length: 1 << 16 }, (_, ink) => shade(ink));

  draw(
    context: Context,
    frame: Frame,
    drawn: Drawn,
    rows: ArrayLike<number>,
    ink: Ink,
    byEnd: Uint32Array,
  ): void {
    const { plot, x, y, warp } = frame;
    const ratio = context.getTransform().a;
    const width = Math.ceil((plot.width * ratio) / Math.max(1, Math.round(ratio)));
    const height = Math.ceil(
      Math.min(plot.height * ratio, (y.high - y.low) * CELLS_PER_ROW, MOST_CELLS),
    );
    const cellsPerRow = height / (y.high - y.low);
    // The picture lies on its side, so that a column is one run of memory.
    const pixels = this.bitmap.blank(height, width);
    const unit = (x.high - x.low) / width;
    // Lines fill their step of time while it is narrow, or the gaps between steps would shimmer.
    const thickness = warp.step > 4 * unit ? 2 * unit : Math.max(unit, warp.step);
    const { position, sliced } = drawn.events;
    const start = x.low + (unit - thickness) / 2 - (sliced ? 0.5 : 0);
    const fadedColor = pixelOf(ink.halves[0].colors[FADED]);
    const earliest = drawn.events.end ? 0 : firstFrom(position, start);
    const latest = firstFrom(position, start + width * unit + thickness);
    const column = new Column(
      drawn,
      ink,
      new Float64Array(rows).map((row) => (row + 0.5 - y.low) * cellsPerRow),
      height,
      byEnd,
      (cell) => this.spans.of(drawn.events, cell, earliest, latest),
    );
    let first = 0;
    for (let at = 0; at < width; at++) {
      first = firstFrom(position, start + at * unit, first);
      const past = firstFrom(position, start + at * unit + thickness, first);
      if (column.fill(first, past, start + at * unit))
        this.paint(column.changes, pixels.subarray(at * height, (at + 1) * height), fadedColor);
    }
    setOpacity(pixels);
    context.save();
    context.transform(0, 1, 1, 0, 0, 0);
    this.bitmap.draw(context, {
      left: plot.top,
      top: plot.left,
      width: plot.height,
      height: plot.width,
    });
    context.restore();
  }

  /** Writes one column of pixels, with the shade where the opacity will go. */
  private paint(changes: Int32Array, pixels: Uint32Array, fadedColor: number): void {
    const { shadeOf } = this;
    // The first cell is the one above the view.
    let red = changes[0];
    let green = changes[1];
    let blue = changes[2];
    let weight = changes[3];
    let faded = changes[4];
    for (let pixel = 0, lane = LANES; pixel < pixels.length; pixel++, lane += LANES) {
      red = (red + changes[lane]) | 0;
      green = (green + changes[lane + 1]) | 0;
      blue = (blue + changes[lane + 2]) | 0;
      weight = (weight + changes[lane + 3]) | 0;
      faded = (faded + changes[lane + 4]) | 0;
      if (weight > 0) {
        const share = 1 / weight;
        const level = weight < 65536 ? shadeOf[weight] : shade(weight);
        pixels[pixel] =
          ((red >>> 0) * share) |
          (((green >>> 0) * share) << 8) |
          (((blue >>> 0) * share) << 16) |
          (level << 24);
      } else if (faded > 0) {
        pixels[pixel] =
          fadedColor | ((SHADES + (faded < 65536 ? shadeOf[faded] : shade(faded))) << 24);
      }
    }
  }
}

function shade(ink: number): number {
  return ink && Math.min(1 + Math.round(Math.log2(ink) * SHADES_PER_DOUBLING), SHADES - 1);
}

function setOpacity(pixels: Uint32Array): void {
  const counts = new Uint32Array(2 * SHADES);
  // One pixel in seven tells how the shades are spread.
  for (let at = 0; at < pixels.length; at += 7) counts[pixels[at] >>> 24]++;
  counts[0] = 0;
  const alphas = alphasFor(counts);
  for (let at = 0; at < pixels.length; at++)
    pixels[at] = (pixels[at] & 0xffffff) | alphas[pixels[at] >>> 24];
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
