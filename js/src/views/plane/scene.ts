/** Points as a camera sees them. */
import type { Point } from "../../gestures/drag";
import { addCircle } from "../paint";
import type { Context } from "../surface";
import type { Camera } from "./camera";

export interface Scene {
  camera: Camera;
  /** The points in pixels, as x, y, x, y, ... */
  pixels: Float32Array;
}

export function pixelOfPoint({ pixels }: Scene, point: number): Point {
  return { x: pixels[2 * point], y: pixels[2 * point + 1] };
}

/** Adds a circle round a point to the current path. */
export function addPointCircle(
  context: Context,
  scene: Scene,
  point: number,
  radius: number,
): void {
  addCircle(context, scene.pixels[2 * point], scene.pixels[2 * point + 1], radius);
}

/** Adds a line through these points to a path. */
export function addPolyline(path: Context | Path2D, scene: Scene, points: readonly number[]): void {
  points.forEach((point, index) => {
    const { x, y } = pixelOfPoint(scene, point);
    if (index === 0) path.moveTo(x, y);
    else path.lineTo(x, y);
  });
}

/** Draws a ring round each of these points. */
export function drawRings(
  context: Context,
  scene: Scene,
  points: Iterable<number>,
  radiusOf: (point: number) => number,
  color: string,
): void {
  context.beginPath();
  for (const point of points) addPointCircle(context, scene, point, radiusOf(point));
  context.strokeStyle = color;
  context.lineWidth = 2;
  context.stroke();
}
