/** The radar chart and the histograms. */
import { formatPercent } from "../../format";
import type { Histogram, SampleScores } from "../../state";
import { SMALL_FONT, type Theme } from "../../theme";
import type { Box } from "../paint";
import type { Context, Size } from "../surface";

const RADAR_LEVELS = [0.25, 0.5, 0.75, 1];
const LEAST_LABEL_SPACING = 32;

/** Draws each sample's scores as an outline: the first filled and in front, the others dashed. */
export function drawRadar(
  context: Context,
  { width, height }: Size,
  { metrics, fidelity }: SampleScores,
  colors: string[],
  theme: Theme,
): void {
  const radius = Math.max(Math.min(width / 2 - 32, height / 2 - 22), 10);

  function placeOf(axis: number, score: number): [x: number, y: number] {
    const angle = (2 * Math.PI * axis) / metrics.length;
    const distance = radius * score;
    return [width / 2 + distance * Math.sin(angle), height / 2 - distance * Math.cos(angle)];
  }

  function traceOutline(scores: number[]): void {
    context.beginPath();
    for (const [axis, score] of scores.entries()) context.lineTo(...placeOf(axis, score));
    context.closePath();
  }

  for (const level of RADAR_LEVELS) {
    traceOutline(metrics.map(() => level));
    context.strokeStyle = level === 1 ? theme.muted : theme.rule;
    context.stroke();
  }
  context.textAlign = "center";
  context.fillStyle = theme.ink;
  context.strokeStyle = theme.rule;
  metrics.forEach(({ name }, axis) => {
    context.beginPath();
    context.moveTo(...placeOf(axis, 0));
    context.lineTo(...placeOf(axis, 1));
    context.stroke();
    context.fillText(name, ...placeOf(axis, 1 + 15 / radius));
  });
  context.lineWidth = 1.8;
  for (let sample = fidelity.length - 1; sample >= 0; sample--) {
    traceOutline(fidelity[sample]);
    context.fillStyle = `${colors[sample]}22`;
    if (sample === 0) context.fill();
    context.setLineDash(sample === 0 ? [] : [4, 3]);
    context.strokeStyle = colors[sample];
    context.stroke();
  }
}

/** Draws the original as wide pale bars, and the sample as narrow ones in front. */
export function drawHistogram(
  context: Context,
  box: Box,
  { title, labels, before, after }: Histogram,
  color: string,
  theme: Theme,
): void {
  const left = box.left + 34;
  const top = box.top + 20;
  const baseline = box.top + box.height - 18;
  const pitch = (box.width - 42) / labels.length;
  const peak = Math.max(...before, ...after, 1e-9);
  const middleOf = (bar: number) => left + (bar + 0.5) * pitch;

  function drawBars(shares: number[], width: number, fill: string): void {
    context.fillStyle = fill;
    shares.forEach((share, bar) => {
      context.fillRect(
        middleOf(bar) - width / 2,
        baseline,
        width,
        (share / peak) * (top - baseline),
      );
    });
  }

  context.font = SMALL_FONT;
  context.fillStyle = theme.muted;
  context.textAlign = "left";
  context.fillText(title, left, box.top + 9);
  context.textAlign = "right";
  context.fillText(formatPercent(peak), left - 4, top + 3);
  drawBars(before, 0.9 * pitch, theme.faded);
  drawBars(after, 0.45 * pitch, color);
  context.textAlign = "center";
  context.fillStyle = theme.ink;
  const barsPerLabel = Math.ceil(LEAST_LABEL_SPACING / pitch);
  labels.forEach((label, bar) => {
    if (bar % barsPerLabel === 0) context.fillText(label, middleOf(bar), baseline + 9);
  });
  context.fillStyle = theme.rule;
  context.fillRect(left, baseline, pitch * labels.length, 1);
}
