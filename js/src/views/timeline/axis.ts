/** The time axis. */
import { MOST_TICKED_SLOTS } from "../../generated/constants";
import { lowerBound } from "../../numbers";
import type { Span } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { type Clock, clockOf, type Tick } from "../../time/clock";
import type { Context } from "../surface";
import { drawFolds, timesBetweenFolds } from "./folds";
import { type Frame, PACE_STRIP_HEIGHT } from "./frame";
import { drawPaceStrip } from "./pace-strip";

const PIXELS_PER_TICK = 85;
const LEAST_SNAPSHOT_GAP = 55;
const MOST_CANDIDATE_TICKS = 400;
// Below the axis's line.
const LABEL_OFFSET = 12;
const CONTEXT_OFFSET = 25;

export function drawAxis(context: Context, store: Store, frame: Frame): void {
  const theme = themeOf(store);
  const clock = clockOf(store);
  const network = store.get("_network");
  const { plot, warp } = frame;
  const baseline = frame.bottom + (warp.even ? 0 : PACE_STRIP_HEIGHT);
  context.fillStyle = theme.rule;
  context.fillRect(plot.left, baseline, plot.width, 1);
  if (network.static || network.eventCount === 0) return;
  if (!warp.even) drawPaceStrip(context, store, frame);
  drawFolds(context, store, frame);

  /** Returns the left edge of a text that is centred on a pixel, or as near to that as fits. */
  function leftEdge(text: string, pixel: number): number {
    const { width } = context.measureText(text);
    return Math.max(0, Math.min(pixel - width / 2, frame.right + 8 - width));
  }

  let lastContext = "";
  // Where the second line of labels is free from.
  let freeFrom = 0;
  context.textAlign = "left";
  for (const tick of snapshotTicks(store, frame) ?? chooseTicks(context, clock, frame)) {
    const pixel = Math.round(frame.pixelOf(tick.time));
    context.fillStyle = theme.grid;
    context.fillRect(pixel, plot.top, 1, plot.height);
    context.fillStyle = theme.muted;
    context.fillRect(pixel, baseline, 1, 4);
    const contextLeft = leftEdge(tick.context, pixel);
    if (tick.context !== lastContext && contextLeft >= freeFrom) {
      context.fillText(tick.context, contextLeft, baseline + CONTEXT_OFFSET);
      lastContext = tick.context;
      freeFrom = contextLeft + context.measureText(tick.context).width + 8;
    }
    context.fillStyle = theme.ink;
    context.fillText(tick.label, leftEdge(tick.label, pixel), baseline + LABEL_OFFSET);
  }
  const { zone } = clock.info;
  if (zone && frame.right - context.measureText(zone).width > freeFrom) {
    context.fillStyle = theme.muted;
    context.textAlign = "right";
    context.fillText(zone, frame.right, baseline + CONTEXT_OFFSET);
  }
}

/** Returns a tick for each time in view, if their slots are so wide that a round time would mislead. */
function snapshotTicks(store: Store, frame: Frame): Tick[] | null {
  const { x, warp } = frame;
  const isFewSlots = x.high - x.low <= MOST_TICKED_SLOTS * warp.slot;
  if (warp.bounds || !isFewSlots || !store.get("spread_ties") || store.get("_events").end)
    return null;
  const span: Span = [warp.time(x.low), warp.time(x.high)];
  const { position } = store.get("_events");
  const inView = position.subarray(lowerBound(position, span[0]), lowerBound(position, span[1]));
  const times: number[] = [];
  for (const time of new Set(inView)) {
    const gap = frame.pixelOf(time) - frame.pixelOf(times.at(-1) ?? time);
    if (times.length === 0 || gap >= LEAST_SNAPSHOT_GAP) times.push(time);
  }
  return times.length > 0 ? clockOf(store).label(times, span) : null;
}

/** Returns round times in view, as many as there is room to label. */
function chooseTicks(context: Context, clock: Clock, frame: Frame): Tick[] {
  const { x, warp } = frame;
  const span: Span = [warp.time(x.low), warp.time(x.high)];
  const unfolded: Span = warp.folds.length ? [span[1] - (x.high - x.low), span[1]] : span;
  const typicalTicks = clock.label(clock.roundTimes(unfolded, 10), unfolded);
  const widest = Math.max(...typicalTicks.map((tick) => context.measureText(tick.label).width));
  const leastGap = Math.max(widest + 22, 58);
  if (warp.even) {
    const count = Math.max(2, x.length / Math.max(PIXELS_PER_TICK, leastGap * 1.5));
    if (warp.folds.length === 0) return clock.label(clock.roundTimes(span, count), span);
    // Most round times can fall into folds, as midnights do. Then a finer grain is needed.
    const grains = [1.5, 3, 6].map((factor) =>
      timesBetweenFolds(clock, frame, factor * count, leastGap - 14),
    );
    return clock.label(grains.find((times) => times.length >= count) ?? grains[2], span);
  }
  // Round times of ever finer grain fill the room that the coarser ones leave.
  const times: number[] = [];
  for (let count = 3; count < MOST_CANDIDATE_TICKS; count *= 2) {
    for (const time of clock.roundTimes(span, count)) {
      const gapTo = (other: number) => Math.abs(frame.pixelOf(other) - frame.pixelOf(time));
      if (times.every((other) => gapTo(other) >= leastGap)) times.push(time);
    }
  }
  times.sort((a, b) => a - b);
  return clock.label(times, span);
}
