/** The time axis, and the strip that shows how much time each part of an uneven one holds. */
import { firstFrom } from "../../data/search";
import type { Span } from "../../state";
import type { Store } from "../../store";
import { mix, SMALL_FONT, themeOf } from "../../theme";
import { type Clock, clockOf, type Tick } from "../../time/clock";
import type { Context } from "../surface";
import { type Frame, STRIP_HEIGHT } from "./frame";

const PIXELS_PER_TICK = 85;

function ticksOf(context: Context, clock: Clock, frame: Frame): Tick[] {
  const { x, warp } = frame;
  const span: Span = [warp.time(x.low), warp.time(x.high)];
  const widest = Math.max(
    ...clock
      .label(clock.roundTimes(span, 10), span)
      .map((tick) => context.measureText(tick.label).width),
  );
  const gap = Math.max(widest + 22, 58);
  if (warp.even)
    return clock.label(
      clock.roundTimes(span, Math.max(2, x.length / Math.max(PIXELS_PER_TICK, gap * 1.5))),
      span,
    );
  // Round times of ever finer grain fill the room that the coarser ones leave.
  const chosen: number[] = [];
  for (let count = 3; count < 400; count *= 2) {
    for (const time of clock.roundTimes(span, count)) {
      const pixel = frame.pixelOf(time);
      if (chosen.every((other) => Math.abs(frame.pixelOf(other) - pixel) >= gap)) chosen.push(time);
    }
  }
  return clock.label(
    chosen.sort((a, b) => a - b),
    span,
  );
}

export function drawAxis(context: Context, store: Store, frame: Frame): void {
  const [theme, clock, network] = [themeOf(store), clockOf(store), store.get("_network")];
  const { plot } = frame;
  const base = frame.bottom + (frame.warp.even ? 0 : STRIP_HEIGHT);
  context.fillStyle = theme.rule;
  context.fillRect(plot.left, base, plot.width, 1);
  if (network.static || network.eventCount === 0) return;
  if (!frame.warp.even) drawStrip(context, store, frame);
  let [said, free] = ["", 0];
  context.textAlign = "left";
  const centred = (text: string, pixel: number) => {
    const { width } = context.measureText(text);
    return { left: Math.max(0, Math.min(pixel - width / 2, frame.right + 8 - width)), width };
  };
  for (const { time, label, context: date } of ticksOf(context, clock, frame)) {
    const pixel = Math.round(frame.pixelOf(time));
    context.fillStyle = theme.grid;
    context.fillRect(pixel, plot.top, 1, plot.height);
    context.fillStyle = theme.muted;
    context.fillRect(pixel, base, 1, 4);
    const room = centred(date, pixel);
    if (date !== said && room.left >= free) {
      context.fillText(date, room.left, base + 25);
      [said, free] = [date, room.left + room.width + 8];
    }
    context.fillStyle = theme.ink;
    context.fillText(label, centred(label, pixel).left, base + 12);
  }
  const { zone } = clock.info;
  if (zone && frame.right - context.measureText(zone).width > free) {
    context.fillStyle = theme.muted;
    context.textAlign = "right";
    context.fillText(zone, frame.right, base + 25);
  }
}

/** Darker where a pixel holds more time. Runs of equal slices say their length if there is room. */
function drawStrip(context: Context, store: Store, frame: Frame): void {
  const [theme, clock] = [themeOf(store), clockOf(store)];
  const { warp, x, plot } = frame;
  const bounds = warp.bounds as Float64Array;
  const [top, height] = [frame.bottom + 2, STRIP_HEIGHT - 3];
  const paces = Float64Array.from({ length: Math.ceil(plot.width) }, (_, column) =>
    Math.log(
      frame.timeAt(plot.left + column + 1) - frame.timeAt(plot.left + column) || Number.MIN_VALUE,
    ),
  );
  const known = paces.subarray(0, Math.floor(plot.width)).filter((pace) => pace > -700);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  paces.forEach((pace, column) => {
    const share = Math.max(0, Math.min((pace - least) / Math.max(most - least, 0.5), 1));
    context.fillStyle = mix(theme.grid, theme.accent, 0.05 + 0.5 * share);
    context.fillRect(plot.left + column, top, 1.5, height);
  });
  context.save();
  context.font = SMALL_FONT;
  context.fillStyle = theme.muted;
  context.textAlign = "right";
  context.fillText("per slice", plot.left - 4, top + height / 2);
  context.fillStyle = theme.ink;
  context.textAlign = "center";
  const length = (slice: number) => bounds[slice + 1] - bounds[slice];
  const past = Math.min(firstFrom(bounds, warp.time(x.high)), bounds.length - 1);
  for (
    let first = Math.max(0, firstFrom(bounds, warp.time(x.low)) - 1), next = first;
    first < past;
    first = next
  ) {
    while (next < past && Math.abs(length(next) - length(first)) <= 1e-6 * length(first)) next++;
    const [left, right] = [first, next].map((slice) => x.within(frame.pixelOf(bounds[slice])));
    if (right - left < 16) continue;
    const text = clock.duration(length(first));
    if (context.measureText(text).width + 3 <= right - left)
      context.fillText(text, (left + right) / 2, top + height / 2 + 0.5);
  }
  context.restore();
}
