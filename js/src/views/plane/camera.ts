/** From a plane's own coordinates to pixels, with the user's pan and zoom. */
import type { Point } from "../../gestures/drag";
import { clamp } from "../../numbers";
import type { Viewport } from "../../state";
import type { Box } from "../paint";

/** The viewport that shows everything. */
export const HOME: Viewport = { zoom: 1, x: 0, y: 0 };
const MARGIN = 22;
const MOST_ZOOM = 2000;
const MOST_STRETCH = 1.8;
// As a share of the extent, so that the points cannot be panned out of reach.
const MOST_OFFSET = 0.6;

/** A box in the plane, by its centre and size. */
export interface Extent {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Returns the box round points given as x, y, x, y, ... It always has some width and height. */
export function extentOf(xy: ArrayLike<number>): Extent {
  if (xy.length === 0) return { x: 0, y: 0, width: 1, height: 1 };
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let index = 0; index < xy.length; index += 2) {
    left = Math.min(left, xy[index]);
    right = Math.max(right, xy[index]);
    bottom = Math.min(bottom, xy[index + 1]);
    top = Math.max(top, xy[index + 1]);
  }
  const leastSide = Math.max(right - left, top - bottom) * 1e-3 || 1;
  return {
    x: (left + right) / 2,
    y: (bottom + top) / 2,
    width: Math.max(right - left, leastSide),
    height: Math.max(top - bottom, leastSide),
  };
}

/** Returns by how much to stretch the height of an extent, within limits, towards the shape of a box. */
export function stretchTowards(extent: Extent, box: { width: number; height: number }): number {
  const wanted =
    (box.height - 2 * MARGIN) / (box.width - 2 * MARGIN) / (extent.height / extent.width);
  return clamp(wanted || 1, 1 / MOST_STRETCH, MOST_STRETCH);
}

/** Returns two opposite corners of the box round each circle, as x, y, x, y, ... */
export function cornersOfCircles(
  centres: ArrayLike<number>,
  radiusOf: (circle: number) => number,
): number[] {
  const corners: number[] = [];
  for (let circle = 0; 2 * circle < centres.length; circle++) {
    const x = centres[2 * circle];
    const y = centres[2 * circle + 1];
    const radius = radiusOf(circle);
    corners.push(x - radius, y - radius, x + radius, y + radius);
  }
  return corners;
}

export class Camera {
  /** Pixels per unit of the plane. */
  readonly scale: number;
  private readonly originX: number;
  private readonly originY: number;
  /** The viewport's offsets count in this many pixels, so that they outlive a resize. */
  private readonly offsetUnit: number;

  constructor(
    unstretched: Extent,
    readonly box: Box,
    readonly viewport: Viewport,
    private readonly stretch = 1,
  ) {
    const extent = {
      ...unstretched,
      y: unstretched.y * stretch,
      height: unstretched.height * stretch,
    };
    const scaleToFit = Math.min(
      Math.max(box.width - 2 * MARGIN, 1) / extent.width,
      Math.max(box.height - 2 * MARGIN, 1) / extent.height,
    );
    this.scale = scaleToFit * viewport.zoom;
    this.offsetUnit = this.scale * Math.max(extent.width, extent.height);
    this.originX = box.left + box.width / 2 - extent.x * this.scale - viewport.x * this.offsetUnit;
    this.originY = box.top + box.height / 2 + extent.y * this.scale - viewport.y * this.offsetUnit;
  }

  x(value: number): number {
    return this.originX + value * this.scale;
  }

  /** The plane's y runs upwards. */
  y(value: number): number {
    return this.originY - value * this.stretch * this.scale;
  }

  /** Returns points given as x, y, x, y, ... in pixels. */
  project(xy: ArrayLike<number>): Float32Array {
    const pixels = new Float32Array(xy.length);
    for (let index = 0; index < xy.length; index += 2) {
      pixels[index] = this.x(xy[index]);
      pixels[index + 1] = this.y(xy[index + 1]);
    }
    return pixels;
  }

  /** Returns the viewport after the picture is dragged by some pixels. */
  panned(pixelsX: number, pixelsY: number): Viewport {
    const { zoom, x, y } = this.viewport;
    return {
      zoom,
      x: clamp(x - pixelsX / this.offsetUnit, -MOST_OFFSET, MOST_OFFSET),
      y: clamp(y - pixelsY / this.offsetUnit, -MOST_OFFSET, MOST_OFFSET),
    };
  }

  /** Returns the viewport after zooming about a pixel. */
  zoomed(anchor: Point, factor: number): Viewport {
    const zoom = clamp(this.viewport.zoom * factor, 1, MOST_ZOOM);
    if (zoom === 1) return HOME;
    const { left, top, width, height } = this.box;
    // A zoom is about the centre, so pan by what would move the anchor.
    const drift = this.viewport.zoom / zoom - 1;
    const fromCentreX = anchor.x - left - width / 2;
    const fromCentreY = anchor.y - top - height / 2;
    return { ...this.panned(fromCentreX * drift, fromCentreY * drift), zoom };
  }
}
