/** The number of events over time, before and after sampling. */
import type { Drawn } from "../../data/overlap";
import { firstFrom, firstNear } from "../../data/search";
import { whole } from "../../format";
import { SMALL_FONT, type Theme } from "../../theme";
import { clipped } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "./frame";

export const TRAFFIC_HEIGHT = 46;
const BAR_PIXELS = 2;
const GAP = 6;

export function drawTraffic(context: Context, frame: Frame, drawn: Drawn, theme: Theme): void {
  const { x, warp, plot } = frame;
  const { position, sliced, partial, count: amounts } = drawn.events;
  const { rank, kept } = drawn;
  // Bars that are a whole number of steps wide do not beat against the data's own rhythm.
  const width = Math.ceil(BAR_PIXELS / x.pixelsPerUnit / warp.step) * warp.step;
  const shift = sliced ? 0 : -warp.step / 2;
  const bars: { left: number; all: number; kept: number }[] = [];
  const firstBar = Math.floor((x.low - shift) / width);
  let event = firstFrom(position, firstBar * width + shift);
  for (let bar = firstBar; bar * width + shift < x.high && bars.length <= x.length; bar++) {
    const past = firstNear(position, (bar + 1) * width + shift, event);
    let all = past - event;
    let count = all;
    if (partial && amounts) {
      for (all = count = 0; event < past; event++) {
        all += amounts[event];
        if (rank[event] < kept) count += amounts[event];
      }
    } else if (kept < position.length)
      for (count = 0; event < past; event++) count += (rank[event] - kept) >>> 31;
    event = past;
    bars.push({ left: x.pixel(bar * width + shift), all, kept: count });
  }
  const peak = Math.max(1, ...bars.map((bar) => bar.all));
  const [base, height] = [plot.top - GAP, frame.header - GAP - 4];
  clipped(context, { ...plot, top: 0, height: plot.top }, () => {
    for (const [part, color] of [
      ["all", theme.faded],
      ["kept", theme.muted],
    ] as const) {
      context.beginPath();
      context.moveTo(plot.left, base);
      for (const bar of bars) {
        const top = base - (bar[part] && Math.max((bar[part] / peak) * height, 1));
        context.lineTo(bar.left, top);
        context.lineTo(bar.left + width * x.pixelsPerUnit, top);
      }
      context.lineTo(frame.right + width * x.pixelsPerUnit, base);
      context.fillStyle = color;
      context.fill();
    }
  });
  context.fillStyle = theme.rule;
  context.fillRect(plot.left, base, plot.width, 1);
  context.save();
  context.font = SMALL_FONT;
  context.textAlign = "right";
  context.fillStyle = theme.muted;
  context.fillText(whole(peak), plot.left - 4, base - height + 3);
  context.fillText("events", plot.left - 4, base - 5);
  context.restore();
}
