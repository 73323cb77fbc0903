/** Selecting by drawing an outline. */
import type { Cell } from "../reactive";
import type { Theme } from "../theme";
import type { Context } from "../views/surface";
import { type Drag, distance, type Point } from "./drag";

// A trace is straight if it strays from its chord by less than this share of the chord's length.
const STRAIGHTNESS = 0.05;

/** Returns a drag that keeps the pointer's path in `trace`, and hands over its outline at the end. */
export function lasso(from: Point, trace: Cell<Point[]>, done: (outline: Point[]) => void): Drag {
  trace.set([from]);
  return {
    move: (point) => trace.set([...trace.get(), point]),
    end() {
      done(outlineOf(trace.get()));
      trace.set([]);
    },
    cancel: () => trace.set([]),
  };
}

/** Returns the trace or, since a nearly straight one encloses nothing, the box that it spans. */
export function outlineOf(trace: Point[]): Point[] {
  const from = trace[0];
  const to = trace[trace.length - 1];
  const length = distance(from, to);
  const distanceFromChord = ({ x, y }: Point) =>
    Math.abs((x - from.x) * (to.y - from.y) - (y - from.y) * (to.x - from.x)) / length;
  const isStraight =
    length > 0 && trace.every((point) => distanceFromChord(point) < STRAIGHTNESS * length);
  return isStraight ? [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }] : trace;
}

/** Whether an outline winds round a point, judged by the edges that cross a ray to its right. */
export function encloses(outline: Point[], x: number, y: number): boolean {
  let winding = 0;
  let previous = outline[outline.length - 1];
  for (const corner of outline) {
    const cornerIsBelow = corner.y > y;
    const previousIsBelow = previous.y > y;
    if (cornerIsBelow !== previousIsBelow) {
      const share = (y - corner.y) / (previous.y - corner.y);
      const crossingX = corner.x + share * (previous.x - corner.x);
      if (x < crossingX) winding += cornerIsBelow ? 1 : -1;
    }
    previous = corner;
  }
  return winding !== 0;
}

export function drawLasso(context: Context, trace: Point[], theme: Theme): void {
  if (trace.length < 2) return;
  context.beginPath();
  for (const { x, y } of outlineOf(trace)) context.lineTo(x, y);
  context.closePath();
  context.fillStyle = `${theme.accent}18`;
  context.strokeStyle = theme.accent;
  context.lineWidth = 1.25;
  context.fill();
  context.stroke();
}
