/** Straight edges between points. */
import type { Codes } from "../../state";
import { packColor } from "../paint";
import type { Raster } from "../raster";
import type { Context } from "../surface";
import type { Scene } from "./scene";

const MOST_STROKED = 1500;
// Stroked edges share this many paths, one for each opacity.
const OPACITY_LEVELS = 12;

export interface Edges {
  /** Edge e joins the points `ends[2 * e]` and `ends[2 * e + 1]`. */
  ends: Codes;
  /** One for all edges, or one for each. An opacity of 0 leaves an edge out. */
  opacity: number | Float32Array;
  color: string;
}

type AddLine = (fromX: number, fromY: number, toX: number, toY: number, opacity: number) => void;

export function countVisible(opacities: Float32Array): number {
  let count = 0;
  for (let edge = 0; edge < opacities.length; edge++) count += Number(opacities[edge] > 0);
  return count;
}

/** Draws the edges or, as a quick sketch, one in `stride` of them with the ink of all. */
export function drawEdges(
  context: Context,
  raster: Raster,
  scene: Scene,
  edges: Edges,
  stride = 1,
): void {
  const { pixels } = scene;
  const { ends, opacity, color } = edges;
  const opacities =
    typeof opacity === "number" ? new Float32Array(ends.length / 2).fill(opacity) : opacity;

  function forEachEdge(addLine: AddLine): void {
    for (let edge = 0; edge < opacities.length; edge += stride) {
      if (!(opacities[edge] > 0)) continue;
      const from = 2 * ends[2 * edge];
      const to = 2 * ends[2 * edge + 1];
      addLine(pixels[from], pixels[from + 1], pixels[to], pixels[to + 1], stride * opacities[edge]);
    }
  }

  if (countVisible(opacities) > MOST_STROKED) {
    raster.color = packColor(color);
    raster.draw(context, scene.camera.box, () => forEachEdge(raster.line.bind(raster)));
    return;
  }
  const paths = Array.from({ length: OPACITY_LEVELS + 1 }, () => new Path2D());
  forEachEdge((fromX, fromY, toX, toY, value) => {
    const path = paths[Math.ceil(Math.min(value, 1) * OPACITY_LEVELS)];
    path.moveTo(fromX, fromY);
    path.lineTo(toX, toY);
  });
  context.strokeStyle = color;
  context.lineWidth = 1;
  paths.forEach((path, level) => {
    context.globalAlpha = level / OPACITY_LEVELS;
    context.stroke(path);
  });
  context.globalAlpha = 1;
}
