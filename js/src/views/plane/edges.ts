/** Straight edges between points. */
import type { Codes } from "../../state";
import type { Raster } from "../raster";
import type { Context } from "../surface";
import type { Scene } from ".";

const MOST_STROKED = 1500;
const LEVELS = 12;

/** `opacity` has an entry for each edge, and 0 leaves it out. */
export function drawEdges(
  context: Context,
  raster: Raster,
  scene: Scene,
  ends: Codes,
  opacity: Float32Array,
  color: string,
): void {
  const { pixels } = scene;
  const each = (
    draw: (fromX: number, fromY: number, toX: number, toY: number, opacity: number) => void,
  ) => {
    for (let edge = 0; edge < opacity.length; edge++) {
      const from = 2 * ends[2 * edge];
      const to = 2 * ends[2 * edge + 1];
      if (opacity[edge] > 0)
        draw(pixels[from], pixels[from + 1], pixels[to], pixels[to + 1], opacity[edge]);
    }
  };
  if (opacity.reduce((count, value) => count + (value > 0 ? 1 : 0), 0) > MOST_STROKED) {
    raster.setColor(color);
    raster.draw(context, scene.camera.box, () => each(raster.line.bind(raster)));
    return;
  }
  const paths = Array.from({ length: LEVELS + 1 }, () => new Path2D());
  each((fromX, fromY, toX, toY, value) => {
    const path = paths[Math.ceil(Math.min(value, 1) * LEVELS)];
    path.moveTo(fromX, fromY);
    path.lineTo(toX, toY);
  });
  context.strokeStyle = color;
  context.lineWidth = 1;
  paths.forEach((path, level) => {
    context.globalAlpha = level / LEVELS;
    context.stroke(path);
  });
  context.globalAlpha = 1;
}

/** A line through these points. */
export function trace(context: Context, { pixels }: Scene, points: Iterable<number>): void {
  let first = true;
  for (const point of points) {
    context[first ? "moveTo" : "lineTo"](pixels[2 * point], pixels[2 * point + 1]);
    first = false;
  }
}
