/** The brush on time, and the marks of the selected and the current slices. */
import { currentPeriod } from "../../data/log";
import { lineOrder } from "../../data/placement";
import type { Drag, Point } from "../../gestures/drag";
import { traitDrag } from "../../gestures/edit";
import { clamp, intervalAt, lowerBound } from "../../numbers";
import type { Span, State } from "../../state";
import type { Store } from "../../store";
import { type Theme, themeOf } from "../../theme";
import { warpOf } from "../../time/warp";
import { withClip } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "./frame";
import { drawNotedTimes } from "./notes";

const GRIP_REACH = 5;
const BAR_HEIGHT = 3;

/** The part of the brush that a drag would move. */
export type Grip = "start" | "stop" | "middle" | null;

function brushPixels(store: Store, frame: Frame): Span | null {
  const range = store.get("time_range");
  if (!range) return null;
  const { left, width } = frame.plot;
  // A canvas draws badly at the huge coordinates that a deep zoom or an open end would give.
  const pixelOf = (time: number) =>
    clamp(frame.x.pixel(besideSlots(store, frame, time)), left - 100 * width, left + 100 * width);
  return [pixelOf(range[0]), pixelOf(range[1])];
}

/** Returns a time's position, moved off any slot whose events are spread to both sides of it. */
function besideSlots(store: Store, { warp }: Frame, time: number): number {
  const position = warp.position(time);
  if (warp.bounds || !lineOrder(store) || warp !== warpOf(store)) return position;
  const times = store.get("_events").position;
  const next = lowerBound(times, time);
  const latest = next < times.length ? warp.position(times[next]) - warp.slot / 2 : Infinity;
  const earliest = next > 0 ? warp.position(times[next - 1]) + warp.slot / 2 : -Infinity;
  return clamp(position, earliest, latest);
}

/** Returns the part of the brush under the pointer. Its middle is held above the plot, by its bar. */
export function gripAt(store: Store, frame: Frame, point: Point): Grip {
  const pixels = brushPixels(store, frame);
  if (!pixels) return null;
  const [start, stop] = pixels;
  const toStart = Math.abs(start - point.x);
  const toStop = Math.abs(stop - point.x);
  if (Math.min(toStart, toStop) <= GRIP_REACH) return toStart < toStop ? "start" : "stop";
  const isOnBar = point.y < frame.plot.top && point.x > start && point.x < stop;
  return isOnBar ? "middle" : null;
}

/** Returns the times between two pixels. Where time is sliced, they are one or more whole slices. */
function rangeBetween(frame: Frame, onePixel: number, otherPixel: number): Span {
  const start = frame.timeAt(Math.min(onePixel, otherPixel));
  const stop = frame.timeAt(Math.max(onePixel, otherPixel));
  const { bounds } = frame.warp;
  if (!bounds) return [start, stop];
  const first = nearestBound(bounds, start);
  const past = nearestBound(bounds, stop);
  if (first < past) return [bounds[first], bounds[past]];
  const slice = intervalAt(bounds, (start + stop) / 2);
  return [bounds[slice], bounds[slice + 1]];
}

function nearestBound(bounds: Float64Array, time: number): number {
  const slice = intervalAt(bounds, time);
  return time - bounds[slice] < bounds[slice + 1] - time ? slice : slice + 1;
}

/**
 * Returns a function that gives the present brush moved by some pixels, within the data.
 *
 * Without a brush, it moves one that lies just left of the view.
 */
export function brushMover(store: Store, frame: Frame): (pixels: number) => Span {
  const { x } = frame;
  const [start, stop] = brushPixels(store, frame) ?? [x.start - x.length / 10, x.start];
  const leftmostShift = x.pixel(x.extent[0]) - start;
  const rightmostShift = x.pixel(x.extent[1]) - stop;
  return (pixels) => {
    const shift = Math.max(leftmostShift, Math.min(pixels, rightmostShift));
    return rangeBetween(frame, start + shift, stop + shift);
  };
}

/**
 * Returns the change of traits that sets the brush.
 *
 * Slices that were chosen before it would narrow it unseen, or empty it, so they are let go.
 */
export function withBrush(store: Store, range: Span | null): Partial<State> {
  const changes: Partial<State> = { time_range: range };
  if (!range) return changes;
  const period = currentPeriod(store);
  const isLeftOut = period && (period[1] <= range[0] || period[0] >= range[1]);
  // A drag's last change is the one that Python hears of, so it names what the first let go.
  const hasLetGo = store.get("current_slice") === null;
  return {
    ...changes,
    selected_slices: [],
    ...(isLeftOut || hasLetGo ? { current_slice: null } : {}),
  };
}

/** Returns the drag that draws, resizes or moves the brush, depending on where it starts. */
export function brushDrag(store: Store, frame: Frame, from: Point): Drag {
  const grip = gripAt(store, frame, from);
  if (grip === "middle") {
    const moveBy = brushMover(store, frame);
    return traitDrag(store, (point) => withBrush(store, moveBy(point.x - from.x)));
  }
  const pixels = brushPixels(store, frame);
  let fixedEdge = frame.x.clampPixel(from.x);
  if (pixels && grip === "start") fixedEdge = pixels[1];
  if (pixels && grip === "stop") fixedEdge = pixels[0];
  return traitDrag(store, (point) =>
    withBrush(store, rangeBetween(frame, fixedEdge, frame.x.clampPixel(point.x))),
  );
}

/** Draws the brush, the selected and the current slices, the baseline and the notes on time. */
export function drawSelectedTime(context: Context, store: Store, frame: Frame): void {
  const theme = themeOf(store);
  const pixels = brushPixels(store, frame);
  const bounds = store.get("_slices")?.bounds;
  const currentSlice = store.get("current_slice");
  withClip(context, { ...frame.plot, top: 0, height: frame.bottom }, () => {
    if (pixels) drawBrush(context, frame, pixels, theme);
    if (!bounds) return;
    const edgeOf = (slice: number) => frame.pixelOf(bounds[slice]);
    for (const slice of store.get("selected_slices")) {
      const left = Math.round(edgeOf(slice));
      const width = Math.max(Math.round(edgeOf(slice + 1)) - left, 1);
      context.fillStyle = `${theme.accent}2a`;
      context.fillRect(left, 0, width, frame.bottom);
      context.fillStyle = theme.accent;
      context.fillRect(left, frame.bottom - BAR_HEIGHT, width, BAR_HEIGHT);
    }
    if (currentSlice !== null && currentSlice < bounds.length - 1) {
      const left = Math.floor(edgeOf(currentSlice));
      const right = Math.ceil(edgeOf(currentSlice + 1));
      context.strokeStyle = theme.ink;
      context.lineWidth = 1;
      context.strokeRect(left - 0.5, 0.5, right - left + 1, frame.bottom - 1);
    }
  });
  drawNotedTimes(context, store, frame);
}

function drawBrush(context: Context, frame: Frame, pixels: Span, theme: Theme): void {
  const { plot, bottom } = frame;
  // An event at the start is in the brush, and one at the stop is not, so both edges go left of theirs.
  const shift = frame.warp.bounds ? 0 : 2;
  const left = Math.round(pixels[0] - shift);
  const right = Math.round(pixels[1] - shift);
  context.fillStyle = `${theme.paper}b0`;
  context.fillRect(plot.left, 0, Math.max(0, left - plot.left), bottom);
  context.fillRect(right, 0, Math.max(0, frame.right - right), bottom);
  context.fillStyle = `${theme.accent}26`;
  context.fillRect(left, 0, right - left, plot.top);
  context.fillStyle = theme.accent;
  context.fillRect(left, 0, 1, bottom);
  context.fillRect(right - 1, 0, 1, bottom);
  context.fillRect(left, 0, right - left, BAR_HEIGHT);
}
