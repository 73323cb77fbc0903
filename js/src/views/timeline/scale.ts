/** A linear map from the part of an extent that is in view to a run of pixels. */
import { clamp } from "../../numbers";
import type { Span } from "../../state";

export class Scale {
  /** The values at the first pixel and the last. */
  readonly low: number;
  readonly high: number;

  /**
   * @param view The part of the extent to show. All of it is shown for null, or a view outside it.
   * @param start The first pixel.
   * @param length The number of pixels.
   * @param leastSpan The narrowest view that zooming reaches.
   */
  constructor(
    readonly extent: Span,
    view: Span | null,
    readonly start: number,
    readonly length: number,
    private readonly leastSpan: number,
  ) {
    const low = clamp((view ?? extent)[0], ...extent);
    const high = clamp((view ?? extent)[1], ...extent);
    this.low = low < high ? low : extent[0];
    this.high = low < high ? high : extent[1];
  }

  get pixelsPerUnit(): number {
    return this.length / (this.high - this.low);
  }

  pixel(value: number): number {
    return this.start + (value - this.low) * this.pixelsPerUnit;
  }

  value(pixel: number): number {
    return this.low + (pixel - this.start) / this.pixelsPerUnit;
  }

  coversPixel(pixel: number): boolean {
    return pixel >= this.start && pixel <= this.start + this.length;
  }

  /** Returns the pixel, or the nearest one that the scale covers. */
  clampPixel(pixel: number): number {
    return clamp(pixel, this.start, this.start + this.length);
  }

  /** Returns the view after zooming about a pixel, or null if that shows everything. */
  zoomed(pixel: number, factor: number): Span | null {
    const span = Math.max((this.high - this.low) / factor, this.leastSpan);
    const anchor = this.clampPixel(pixel);
    const shareBeforeAnchor = (anchor - this.start) / this.length;
    return this.viewWithinExtent(this.value(anchor) - shareBeforeAnchor * span, span);
  }

  /** Returns the view after the picture is dragged by some pixels, or null if it shows everything. */
  panned(pixels: number): Span | null {
    return this.viewWithinExtent(this.low - pixels / this.pixelsPerUnit, this.high - this.low);
  }

  private viewWithinExtent(low: number, span: number): Span | null {
    const [first, last] = this.extent;
    if (span >= (last - first) * (1 - 1e-9)) return null;
    const start = clamp(low, first, last - span);
    return [start, start + span];
  }
}
