/** Lines and dots written straight into pixels. Beyond a few thousand marks, paths are far slower. */
import { Bitmap, type Box, pixelOf } from "./paint";
import type { Context } from "./surface";

export class Raster {
  private readonly bitmap = new Bitmap();
  private pixels: Uint32Array = new Uint32Array();
  private width = 0;
  private height = 0;
  private ratio = 1;
  private color = 0;

  /** Calls `paint`, which adds marks in CSS pixels, and draws the result over the context. */
  draw(context: Context, box: Box, paint: () => void): void {
    this.ratio = context.getTransform().a;
    this.width = Math.ceil(box.width * this.ratio);
    this.height = Math.ceil(box.height * this.ratio);
    this.pixels = this.bitmap.blank(this.width, this.height);
    paint();
    this.bitmap.draw(context, {
      ...box,
      width: this.width / this.ratio,
      height: this.height / this.ratio,
    });
  }

  setColor(color: string | number): void {
    this.color = typeof color === "string" ? pixelOf(color) : color;
  }

  line(fromX: number, fromY: number, toX: number, toY: number, opacity: number): void {
    const { ratio, width, height } = this;
    const steep = Math.abs(toY - fromY) > Math.abs(toX - fromX);
    // The line is walked along its longer direction, and shared between two pixels across it.
    const start = (steep ? fromY : fromX) * ratio;
    const stop = (steep ? toY : toX) * ratio;
    const offset = (steep ? fromX : fromY) * ratio - 0.5;
    const slope = (steep ? (toX - fromX) / (toY - fromY) : (toY - fromY) / (toX - fromX)) || 1e-9;
    const room = (steep ? width : height) - 1;
    const enters = start - offset / slope;
    const leaves = start + (room - offset) / slope;
    const first = Math.round(Math.max(Math.min(start, stop), Math.min(enters, leaves), 0));
    const past = Math.round(
      Math.min(Math.max(start, stop), Math.max(enters, leaves), steep ? height : width),
    );
    const along = steep ? width : 1;
    const across = steep ? 1 : width;
    const strength = Math.min(opacity * ratio, 1) * 255;
    for (let at = first; at < past; at++) {
      const place = offset + (at + 0.5 - start) * slope;
      if (place < 0 || place >= room) continue;
      const near = place | 0;
      const share = ((place - near) * strength) | 0;
      this.tint(at * along + near * across, (strength - share) | 0);
      this.tint(at * along + (near + 1) * across, share);
    }
  }

  dot(centreX: number, centreY: number, size: number, opacity: number): void {
    const x = centreX * this.ratio - 0.5;
    const y = centreY * this.ratio - 0.5;
    const edge = size * this.ratio + 0.5;
    const left = Math.max(Math.ceil(x - edge), 0);
    const right = Math.min(x + edge, this.width - 1);
    for (
      let row = Math.max(Math.ceil(y - edge), 0);
      row <= Math.min(y + edge, this.height - 1);
      row++
    ) {
      for (let column = left; column <= right; column++) {
        const cover = edge - Math.sqrt((column - x) * (column - x) + (row - y) * (row - y));
        if (cover > 0)
          this.tint(row * this.width + column, (Math.min(cover, 1) * opacity * 255) | 0);
      }
    }
  }

  /** Opacities add up, and the colour is that of whichever mark is the stronger there. */
  private tint(at: number, opacity: number): void {
    const before = this.pixels[at];
    const under = before >>> 24;
    const total = under + (((255 - under) * opacity) >> 8);
    this.pixels[at] = (2 * opacity >= under ? this.color : before & 0xffffff) | (total << 24);
  }
}
