/** A few events, each as a line of its own with its ends marked. */
import { clamp } from "../../numbers";
import type { Events } from "../../state";
import { addCircle, pixelRatio } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import type { Rows } from "../timeline/rows";
import { colorIndexOf, FADED, FULL_WEIGHT, type Ink } from "./ink";

// What lies beyond the plot is drawn this many pixels outside it, where it is clipped.
const OVERHANG = 9;
const MOST_THICK_LINES = 300;

/** An event in pixels. */
export interface Line {
  x: number;
  /** Where an event with a duration ends. */
  endX: number | null;
  sourceY: number;
  targetY: number;
}

export function lineOf(frame: Frame, events: Events, rows: Rows, event: number): Line {
  const { source, target, position, end } = events;
  const x = frame.x.pixel(position[event]);
  const lasts = end !== null && end[event] > position[event];
  return {
    x: Math.max(x, frame.plot.left - OVERHANG),
    endX: lasts ? Math.min(frame.x.pixel(end[event]), frame.right + OVERHANG) : null,
    sourceY: frame.rowMiddle(rows[source[event]]),
    targetY: frame.rowMiddle(rows[target[event]]),
  };
}

export function dotRadius(frame: Frame): number {
  return clamp(frame.y.pixelsPerUnit * 0.3, 1.1, 3);
}

/** Collects halves of lines to be stroked together, and their ends to be filled together. */
export class LinePaths {
  readonly lines = new Path2D();
  readonly ends = new Path2D();

  constructor(
    private readonly radius: number,
    private readonly directed: boolean,
  ) {}

  /** Adds the half of a line at one of its ends. That is a dot, or an arrow at a directed target. */
  addHalf({ x, endX, sourceY, targetY }: Line, half: "source" | "target"): void {
    const y = half === "source" ? sourceY : targetY;
    const isLoop = sourceY === targetY;
    this.lines.moveTo(x, (sourceY + targetY) / 2);
    this.lines.lineTo(x, y);
    if (endX !== null) this.lines.lineTo(endX, y);
    if (this.directed && half === "target" && !isLoop) {
      this.addArrow(x, y, Math.sign(targetY - sourceY));
    } else {
      addCircle(this.ends, x, y, isLoop ? this.radius + 1 : this.radius);
    }
  }

  private addArrow(x: number, tipY: number, direction: number): void {
    const halfWidth = this.radius + 1.2;
    const baseY = tipY - direction * 2 * halfWidth;
    this.ends.moveTo(x, tipY);
    this.ends.lineTo(x - halfWidth, baseY);
    this.ends.lineTo(x + halfWidth, baseY);
    this.ends.closePath();
  }
}

export function drawStrokes(
  context: Context,
  frame: Frame,
  events: Events,
  inView: number[],
  rows: Rows,
  ink: Ink,
  opacity = 1,
): void {
  const ratio = pixelRatio(context);
  const lineWidth = Math.round((inView.length < MOST_THICK_LINES ? 1.5 : 1) * ratio) / ratio;
  const linesByColor: Line[][] = ink.halves[0].colors.map(() => []);
  for (const event of inView) {
    const line = lineOf(frame, events, rows, event);
    // On whole pixels of the device, lines are sharp.
    line.x = Math.round((line.x - lineWidth / 2) * ratio) / ratio + lineWidth / 2;
    linesByColor[colorIndexOf(ink, event)].push(line);
  }
  const durationOpacity = clamp(0.75 / Math.sqrt(inView.length), 0.02, 0.14);
  context.lineWidth = lineWidth;
  linesByColor.forEach((lines, color) => {
    if (lines.length === 0) return;
    context.fillStyle = ink.halves[ink.halves.length - 1].colors[color];
    context.globalAlpha = durationOpacity;
    for (const { x, endX, sourceY, targetY } of lines) {
      if (endX !== null) context.fillRect(x, sourceY, endX - x, targetY - sourceY);
    }
    drawHalves(context, frame, ink, color, lines, "source", opacity);
    drawHalves(context, frame, ink, color, lines, "target", opacity);
  });
  context.globalAlpha = 1;
}

function drawHalves(
  context: Context,
  frame: Frame,
  { halves }: Ink,
  color: number,
  lines: Line[],
  half: "source" | "target",
  opacity: number,
): void {
  const { colors, weights } = half === "source" ? halves[0] : halves[halves.length - 1];
  const paths = new LinePaths(dotRadius(frame), halves.length > 1);
  for (const line of lines) paths.addHalf(line, half);
  context.strokeStyle = colors[color];
  const lineOpacity = color === FADED ? 0.45 : 0.25 + (0.55 * weights[color]) / FULL_WEIGHT;
  context.globalAlpha = opacity * lineOpacity;
  context.stroke(paths.lines);
  context.fillStyle = colors[color];
  context.globalAlpha = color === FADED ? 0.6 : Math.sqrt(opacity);
  context.fill(paths.ends);
}
