import type { Cell } from "../reactive";
import type { Theme } from "../theme";
import type { Context } from "../views/surface";
import type { Drag, Point } from "./drag";

/** Keeps the drawn outline in `trace`, and hands it over when the drag ends. */
export function lasso(from: Point, trace: Cell<Point[]>, done: (outline: Point[]) => void): Drag {
  trace.set([from]);
  return {
    move: (at) => trace.set([...trace.get(), at]),
    end() {
      done(enclosing(trace.get()));
      trace.set([]);
    },
    cancel: () => trace.set([]),
  };
}

/** A nearly straight drag encloses nothing, so it stands for the box that it spans. */
function enclosing(trace: Point[]): Point[] {
  const [from, to] = [trace[0], trace[trace.length - 1]];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const bulge = (at: Point) => Math.abs((at.x - from.x) * dy - (at.y - from.y) * dx) / length;
  const straight = length > 0 && trace.every((at) => bulge(at) < 0.05 * length);
  return straight ? [from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }] : trace;
}

export function encloses(outline: Point[], x: number, y: number): boolean {
  let winding = 0;
  for (let at = 0, before = outline.length - 1; at < outline.length; before = at++) {
    const a = outline[at];
    const b = outline[before];
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y))
      winding += a.y > y ? 1 : -1;
  }
  return winding !== 0;
}

export function drawLasso(context: Context, trace: Point[], theme: Theme): void {
  if (trace.length < 2) return;
  context.beginPath();
  for (const { x, y } of enclosing(trace)) context.lineTo(x, y);
  context.closePath();
  context.fillStyle = `${theme.accent}18`;
  context.strokeStyle = theme.accent;
  context.lineWidth = 1.25;
  context.fill();
  context.stroke();
}
