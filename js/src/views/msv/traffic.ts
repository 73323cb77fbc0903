/** The number of events over time, before and after sampling. */
import type { Sample } from "../../data/sample";
import { formatInteger } from "../../format";
import { lowerBound, lowerBoundNear } from "../../numbers";
import { SMALL_FONT, type Theme } from "../../theme";
import { withClip } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "./frame";

export const TRAFFIC_HEIGHT = 46;
const LEAST_BAR_WIDTH = 2;
const GAP_ABOVE = 4;
const GAP_BELOW = 6;

interface Bar {
  left: number;
  right: number;
  all: number;
  kept: number;
}

export function drawTraffic(context: Context, frame: Frame, sample: Sample, theme: Theme): void {
  const { plot } = frame;
  const bars = barsInView(frame, sample);
  const peak = Math.max(1, ...bars.map((bar) => bar.all));
  const baseline = plot.top - GAP_BELOW;
  const fullHeight = baseline - GAP_ABOVE;

  function fillBars(part: "all" | "kept", color: string): void {
    context.beginPath();
    context.moveTo(plot.left, baseline);
    for (const bar of bars) {
      // A single event still shows.
      const height = bar[part] === 0 ? 0 : Math.max((bar[part] / peak) * fullHeight, 1);
      context.lineTo(bar.left, baseline - height);
      context.lineTo(bar.right, baseline - height);
    }
    context.lineTo(bars.at(-1)?.right ?? frame.right, baseline);
    context.fillStyle = color;
    context.fill();
  }

  withClip(context, { ...plot, top: 0, height: plot.top }, () => {
    fillBars("all", theme.faded);
    fillBars("kept", theme.muted);
  });
  context.fillStyle = theme.rule;
  context.fillRect(plot.left, baseline, plot.width, 1);
  context.save();
  context.font = SMALL_FONT;
  context.textAlign = "right";
  context.fillStyle = theme.muted;
  context.fillText(formatInteger(peak), plot.left - 4, GAP_ABOVE + 3);
  context.fillText("events", plot.left - 4, baseline - 5);
  context.restore();
}

function barsInView({ x, warp }: Frame, sample: Sample): Bar[] {
  const { position, sliced } = sample.events;
  // Bars that are a whole number of steps wide do not beat against the data's own rhythm.
  const barLength = Math.ceil(LEAST_BAR_WIDTH / x.pixelsPerUnit / warp.step) * warp.step;
  // An instant is in the middle of its step, and a slice begins at its number.
  const origin = sliced ? 0 : -warp.step / 2;
  const startOf = (bar: number) => origin + bar * barLength;
  const firstBar = Math.floor((x.low - origin) / barLength);
  const bars: Bar[] = [];
  let first = lowerBound(position, startOf(firstBar));
  for (let bar = firstBar; startOf(bar) < x.high && bars.length <= x.length; bar++) {
    const past = lowerBoundNear(position, startOf(bar + 1), first);
    const { all, kept } = countEvents(sample, first, past);
    bars.push({ left: x.pixel(startOf(bar)), right: x.pixel(startOf(bar + 1)), all, kept });
    first = past;
  }
  return bars;
}

/** Counts the events from `first` up to `past`, and those of them that the sample keeps. */
function countEvents(sample: Sample, first: number, past: number): { all: number; kept: number } {
  const { rank, events } = sample;
  const keptBelow = sample.kept;
  let kept = 0;
  if (events.partial && events.count) {
    let all = 0;
    for (let event = first; event < past; event++) {
      all += events.count[event];
      if (rank[event] < keptBelow) kept += events.count[event];
    }
    return { all, kept };
  }
  if (keptBelow === rank.length) return { all: past - first, kept: past - first };
  // The sign bit is 1 for a kept event. A branch here would be mispredicted half of the time.
  for (let event = first; event < past; event++) kept += (rank[event] - keptBelow) >>> 31;
  return { all: past - first, kept };
}
