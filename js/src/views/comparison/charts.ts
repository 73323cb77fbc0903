/** The radar chart and the histograms. */
import { percent } from "../../format";
import type { Comparison, Histogram } from "../../state";
import { SMALL_FONT, type Theme } from "../../theme";
import type { Box } from "../paint";
import type { Context } from "../surface";

export function drawRadar(
  context: Context,
  box: Box,
  { metrics, fidelity }: Comparison,
  colors: string[],
  theme: Theme,
): void {
  const radius = Math.max(Math.min(box.width / 2 - 32, box.height / 2 - 22), 10);
  const at = (axis: number, score: number): [number, number] => {
    const angle = (2 * Math.PI * axis) / metrics.length;
    return [
      box.width / 2 + radius * score * Math.sin(angle),
      box.height / 2 - radius * score * Math.cos(angle),
    ];
  };
  const outline = (scores: number[]) => {
    context.beginPath();
    for (const [axis, score] of scores.entries()) context.lineTo(...at(axis, score));
    context.closePath();
  };
  for (const level of [0.25, 0.5, 0.75, 1]) {
    outline(metrics.map(() => level));
    context.strokeStyle = level === 1 ? theme.muted : theme.rule;
    context.stroke();
  }
  context.textAlign = "center";
  context.fillStyle = theme.ink;
  context.strokeStyle = theme.rule;
  metrics.forEach(({ name }, axis) => {
    context.beginPath();
    context.moveTo(...at(axis, 0));
    context.lineTo(...at(axis, 1));
    context.stroke();
    context.fillText(name, ...at(axis, 1 + 15 / radius));
  });
  context.lineWidth = 1.8;
  for (const [sample, scores] of [...fidelity.entries()].reverse()) {
    outline(scores);
    context.setLineDash(sample ? [4, 3] : []);
    context.strokeStyle = colors[sample];
    context.fillStyle = `${colors[sample]}22`;
    if (sample === 0) context.fill();
    context.stroke();
  }
}

/** The original as wide pale bars, and the sample as narrow ones in front. */
export function drawHistogram(
  context: Context,
  box: Box,
  { title, labels, before, after }: Histogram,
  color: string,
  theme: Theme,
): void {
  const [left, top, base] = [box.left + 34, box.top + 20, box.top + box.height - 18];
  const step = (box.width - 42) / labels.length;
  const peak = Math.max(...before, ...after, 1e-9);
  context.font = SMALL_FONT;
  context.fillStyle = theme.muted;
  context.textAlign = "left";
  context.fillText(title, left, box.top + 9);
  context.textAlign = "right";
  context.fillText(percent(peak), left - 4, top + 3);
  context.textAlign = "center";
  labels.forEach((label, bar) => {
    const middle = left + (bar + 0.5) * step;
    for (const [share, width, fill] of [
      [before[bar], 0.9, theme.faded],
      [after[bar], 0.45, color],
    ] as const) {
      context.fillStyle = fill;
      context.fillRect(
        middle - (width * step) / 2,
        base,
        width * step,
        (share / peak) * (top - base),
      );
    }
    context.fillStyle = theme.ink;
    if (bar % Math.ceil(32 / step) === 0) context.fillText(label, middle, base + 9);
  });
  context.fillStyle = theme.rule;
  context.fillRect(left, base, step * labels.length, 1);
}
