/** A linear map from the part of an extent that is in view to a run of pixels. */
import { clamp } from "../../format";
import type { Span } from "../../state";

export class Scale {
  readonly low: number;
  readonly high: number;

  constructor(
    readonly extent: Span,
    view: Span | null,
    readonly start: number,
    readonly length: number,
    private readonly leastSpan: number,
  ) {
    const [low, high] = (view ?? extent).map((value) => clamp(value, ...extent));
    [this.low, this.high] = low < high ? [low, high] : extent;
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

  /** The pixel, or the nearest one that the scale covers. */
  within(pixel: number): number {
    return clamp(pixel, this.start, this.start + this.length);
  }

  /** The view after zooming about a pixel; null when that shows everything. */
  zoomed(pixel: number, factor: number): Span | null {
    const span = Math.max((this.high - this.low) / factor, this.leastSpan);
    const anchor = this.within(pixel);
    return this.placed(this.value(anchor) - ((anchor - this.start) / this.length) * span, span);
  }

  panned(pixels: number): Span | null {
    return this.placed(this.low - pixels / this.pixelsPerUnit, this.high - this.low);
  }

  private placed(low: number, span: number): Span | null {
    const [first, last] = this.extent;
    if (span >= (last - first) * (1 - 1e-9)) return null;
    const start = clamp(low, first, last - span);
    return [start, start + span];
  }
}
