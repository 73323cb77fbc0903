/** Cells on the rows, darker for more: what the activity view and the sequence view's heat share. */
import { LEAST_HEAT_OPACITY } from "../generated/constants";
import { clamp } from "../numbers";
import { Bitmap, type Box } from "./paint";
import type { Context } from "./surface";

/** Returns an opacity that rises with the logarithm of an amount, from `least` to `full`. */
export function heatOpacity(amount: number, least: number, full: number): number {
  const darkness = Math.log(amount / least) / Math.log(Math.max(full / least, 2));
  return LEAST_HEAT_OPACITY + (1 - LEAST_HEAT_OPACITY) * clamp(darkness, 0, 1);
}

/** An image that is filled cell by cell. */
export class HeatImage {
  private readonly bitmap = new Bitmap();
  private pixels: Uint32Array = new Uint32Array();
  private width = 0;
  private height = 0;

  clear(width: number, height: number): void {
    this.width = width;
    this.height = height;
    this.pixels = this.bitmap.clear(width, height);
  }

  /** Fills the pixels from `left` and `top` up to `right` and `bottom`, with a colour from `packColor`. */
  fill(left: number, right: number, top: number, bottom: number, color: number, opacity: number) {
    const { pixels, width } = this;
    const value = (color | ((opacity * 255) << 24)) >>> 0;
    const first = Math.max(left, 0);
    const past = Math.min(right, width);
    for (let line = Math.max(top, 0); line < Math.min(bottom, this.height); line++) {
      for (let pixel = line * width + first; pixel < line * width + past; pixel++) {
        // The opacity is the top byte, so where cells share a pixel the darkest shows.
        if (value > pixels[pixel]) pixels[pixel] = value;
      }
    }
  }

  /** Gives the lines from `top` up to `bottom` these pixels, each as 0xAABBGGRR. */
  setLines(top: number, bottom: number, pixels: Uint32Array): void {
    for (let line = top; line < Math.min(bottom, this.height); line++) {
      this.pixels.set(pixels, line * this.width);
    }
  }

  /** Draws the image stretched over a box. */
  draw(context: Context, box: Box): void {
    this.bitmap.draw(context, box);
  }
}
