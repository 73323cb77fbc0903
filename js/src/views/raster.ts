/** Lines and dots written straight into pixels. Beyond a few thousand marks, paths are far slower. */
import { Bitmap, type Box, pixelRatio } from "./paint";
import type { Context } from "./surface";

export class Raster {
  /** The colour of the marks that follow, from `packColor`. */
  color = 0;
  private readonly bitmap = new Bitmap();
  private pixels: Uint32Array = new Uint32Array();
  private width = 0;
  private height = 0;
  private ratio = 1;

  /** Calls `addMarks`, which adds lines and dots in CSS pixels, and draws the result. */
  draw(context: Context, box: Box, addMarks: () => void): void {
    this.ratio = pixelRatio(context);
    this.width = Math.ceil(box.width * this.ratio);
    this.height = Math.ceil(box.height * this.ratio);
    this.pixels = this.bitmap.clear(this.width, this.height);
    addMarks();
    const exactBox = { ...box, width: this.width / this.ratio, height: this.height / this.ratio };
    this.bitmap.draw(context, exactBox);
  }

  /** Adds a smooth line. It is walked along its longer direction, and shared between two pixels across it. */
  line(fromX: number, fromY: number, toX: number, toY: number, opacity: number): void {
    const { ratio, width, height } = this;
    const steep = Math.abs(toY - fromY) > Math.abs(toX - fromX);
    const alongStart = (steep ? fromY : fromX) * ratio;
    const alongStop = (steep ? toY : toX) * ratio;
    const acrossStart = (steep ? fromX : fromY) * ratio - 0.5;
    const slope = (steep ? (toX - fromX) / (toY - fromY) : (toY - fromY) / (toX - fromX)) || 1e-9;
    const alongLimit = steep ? height : width;
    const acrossLimit = (steep ? width : height) - 1;

    // Only the part between the picture's two sides is walked, however far a zoom has stretched it.
    const atNearSide = alongStart - acrossStart / slope;
    const atFarSide = alongStart + (acrossLimit - acrossStart) / slope;
    const enters = Math.max(Math.min(alongStart, alongStop), Math.min(atNearSide, atFarSide));
    const leaves = Math.min(Math.max(alongStart, alongStop), Math.max(atNearSide, atFarSide));
    const first = Math.round(Math.max(enters, 0));
    const past = Math.round(Math.min(leaves, alongLimit));

    const alongStride = steep ? width : 1;
    const acrossStride = steep ? 1 : width;
    const alpha = Math.min(opacity * ratio, 1) * 255;
    for (let along = first; along < past; along++) {
      const across = acrossStart + (along + 0.5 - alongStart) * slope;
      if (across < 0 || across >= acrossLimit) continue;
      const nearPixel = along * alongStride + (across | 0) * acrossStride;
      const farAlpha = ((across - (across | 0)) * alpha) | 0;
      this.blend(nearPixel, (alpha - farAlpha) | 0);
      this.blend(nearPixel + acrossStride, farAlpha);
    }
  }

  /** Adds a disc with a smooth edge. */
  dot(centreX: number, centreY: number, radius: number, opacity: number): void {
    const x = centreX * this.ratio - 0.5;
    const y = centreY * this.ratio - 0.5;
    const reach = radius * this.ratio + 0.5;
    const left = Math.max(Math.ceil(x - reach), 0);
    const right = Math.min(x + reach, this.width - 1);
    const top = Math.max(Math.ceil(y - reach), 0);
    const bottom = Math.min(y + reach, this.height - 1);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const cover = reach - Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
        if (cover <= 0) continue;
        this.blend(row * this.width + column, (Math.min(cover, 1) * opacity * 255) | 0);
      }
    }
  }

  /** Adds to a pixel's opacity. The pixel takes the new colour unless the mark is much the fainter. */
  private blend(pixel: number, alpha: number): void {
    const before = this.pixels[pixel];
    const alphaBefore = before >>> 24;
    const alphaAfter = alphaBefore + (((255 - alphaBefore) * alpha) >> 8);
    const color = 2 * alpha >= alphaBefore ? this.color : before & 0xffffff;
    this.pixels[pixel] = color | (alphaAfter << 24);
  }
}
