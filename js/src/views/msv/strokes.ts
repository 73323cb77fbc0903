/** A few events, each as a line of its own with its ends marked. */
import type { Events } from "../../state";
import { circle } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { colorOf, FADED, FULL, type Ink } from "./ink";

export interface Line {
  x: number;
  /** Where an event with a duration ends. */
  until: number | null;
  from: number;
  to: number;
}

export function lineOf(frame: Frame, events: Events, rows: ArrayLike<number>, event: number): Line {
  const [from, to] = [events.source, events.target].map((end) =>
    frame.y.pixel(rows[end[event]] + 0.5),
  );
  const { position, end, sliced } = events;
  const x = frame.x.pixel(position[event] + (sliced ? 0.5 : 0));
  const until =
    end && end[event] > position[event]
      ? Math.min(frame.x.pixel(end[event]), frame.right + 9)
      : null;
  return { x: Math.max(x, frame.plot.left - 9), until, from, to };
}

export function dotRadius(frame: Frame): number {
  return Math.max(1.1, Math.min(frame.y.pixelsPerUnit * 0.3, 3));
}

/** Adds one half of a line to `line`, and its end to `mark`: a dot, or an arrow at a target. */
export function addHalf(
  line: Path2D,
  mark: Path2D,
  { x, until, from, to }: Line,
  half: number,
  radius: number,
  directed: boolean,
): void {
  const end = half ? to : from;
  line.moveTo(x, (from + to) / 2);
  line.lineTo(x, end);
  if (until !== null) line.lineTo(until, end);
  if (!(directed && half && from !== to)) {
    circle(mark, x, end, from === to ? radius + 1 : radius);
    return;
  }
  const size = radius + 1.2;
  const back = end - Math.sign(to - from) * 2 * size;
  mark.moveTo(x, end);
  mark.lineTo(x - size, back);
  mark.lineTo(x + size, back);
  mark.closePath();
}

export function drawStrokes(
  context: Context,
  frame: Frame,
  events: Events,
  shown: number[],
  rows: ArrayLike<number>,
  ink: Ink,
): void {
  const radius = dotRadius(frame);
  const ratio = context.getTransform().a;
  const width = Math.round((shown.length < 300 ? 1.5 : 1) * ratio) / ratio;
  const byColor = new Map<number, Line[]>();
  for (const event of shown) {
    const line = lineOf(frame, events, rows, event);
    line.x = Math.round((line.x - width / 2) * ratio) / ratio + width / 2;
    const color = colorOf(ink, event);
    if (!byColor.get(color)?.push(line)) byColor.set(color, [line]);
  }
  context.lineWidth = width;
  for (const [color, lines] of [...byColor].sort(([a], [b]) => a - b)) {
    context.fillStyle = ink.halves[ink.halves.length - 1].colors[color];
    context.globalAlpha = Math.max(0.02, Math.min(0.14, 3 / Math.sqrt(shown.length) / 4));
    for (const { x, until, from, to } of lines)
      if (until !== null) context.fillRect(x, from, until - x, to - from);
    for (const half of [0, 1]) {
      const { colors, weights } = ink.halves[half] ?? ink.halves[0];
      const [path, marks] = [new Path2D(), new Path2D()];
      for (const line of lines) addHalf(path, marks, line, half, radius, ink.halves.length > 1);
      context.strokeStyle = context.fillStyle = colors[color];
      context.globalAlpha = color === FADED ? 0.45 : 0.25 + (0.55 * weights[color]) / FULL;
      context.stroke(path);
      context.globalAlpha = color === FADED ? 0.6 : 1;
      context.fill(marks);
    }
  }
  context.globalAlpha = 1;
}
