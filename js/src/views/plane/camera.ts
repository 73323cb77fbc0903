/** From a plane's own coordinates to pixels, with the user's pan and zoom. */
import { clamp } from "../../format";
import type { Point } from "../../gestures/drag";
import type { Viewport } from "../../state";
import type { Box } from "../paint";

export const HOME: Viewport = { zoom: 1, x: 0, y: 0 };
const MARGIN = 22;
const MOST_ZOOM = 2000;

export interface Extent {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** The centre and size of the box round points given as x, y, x, y, ... */
export function extentOf(xy: ArrayLike<number>): Extent {
  let [left, right, low, high] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let at = 0; at < xy.length; at += 2) {
    left = Math.min(left, xy[at]);
    right = Math.max(right, xy[at]);
    low = Math.min(low, xy[at + 1]);
    high = Math.max(high, xy[at + 1]);
  }
  if (left > right) return { x: 0, y: 0, width: 1, height: 1 };
  const least = Math.max(right - left, high - low) * 1e-3 || 1;
  return {
    x: (left + right) / 2,
    y: (low + high) / 2,
    width: Math.max(right - left, least),
    height: Math.max(high - low, least),
  };
}

export class Camera {
  /** Pixels per unit of the plane. */
  readonly scale: number;
  readonly originX: number;
  readonly originY: number;
  /** The viewport's offsets count in this many pixels, so that they outlive a resize. */
  private readonly unit: number;

  constructor(
    extent: Extent,
    readonly box: Box,
    readonly view: Viewport,
  ) {
    const fit = Math.min(
      Math.max(box.width - 2 * MARGIN, 1) / extent.width,
      Math.max(box.height - 2 * MARGIN, 1) / extent.height,
    );
    this.scale = fit * view.zoom;
    this.unit = this.scale * Math.max(extent.width, extent.height);
    this.originX = box.left + box.width / 2 - extent.x * this.scale - view.x * this.unit;
    this.originY = box.top + box.height / 2 + extent.y * this.scale - view.y * this.unit;
  }

  x(value: number): number {
    return this.originX + value * this.scale;
  }

  y(value: number): number {
    return this.originY - value * this.scale;
  }

  /** Points given as x, y, x, y, ..., in pixels. */
  project(xy: ArrayLike<number>): Float32Array {
    const pixels = new Float32Array(xy.length);
    for (let at = 0; at < xy.length; at += 2) {
      pixels[at] = this.x(xy[at]);
      pixels[at + 1] = this.y(xy[at + 1]);
    }
    return pixels;
  }

  panned(dx: number, dy: number): Viewport {
    const { zoom, x, y } = this.view;
    return {
      zoom,
      x: clamp(x - dx / this.unit, -0.6, 0.6),
      y: clamp(y - dy / this.unit, -0.6, 0.6),
    };
  }

  zoomed(at: Point, factor: number): Viewport {
    const zoom = clamp(this.view.zoom * factor, 1, MOST_ZOOM);
    if (zoom === 1) return HOME;
    const { left, top, width, height } = this.box;
    const drift = this.view.zoom / zoom - 1;
    return {
      ...this.panned((at.x - left - width / 2) * drift, (at.y - top - height / 2) * drift),
      zoom,
    };
  }
}

/** Corners that hold these circles, as x, y, x, y, ... */
export function outlineOfCircles(
  xy: ArrayLike<number>,
  radius: (circle: number) => number,
): number[] {
  return [-1, 1].flatMap((side) => Array.from(xy, (value, at) => value + side * radius(at >> 1)));
}
