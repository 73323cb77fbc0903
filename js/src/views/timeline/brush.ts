/** The brush on time, and the mark of the current slice. */

import { stretchAt } from "../../data/search";
import type { Drag, Point } from "../../gestures/drag";
import { editing } from "../../gestures/edit";
import type { Span } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { clipped } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "./frame";

const GRIP = 5;

export type Grip = "start" | "stop" | "middle" | null;

function brushPixels(store: Store, frame: Frame): Span | null {
  const range = store.get("time_range");
  const { left, width } = frame.plot;
  const near = (pixel: number) => Math.max(left - 100 * width, Math.min(pixel, left + 100 * width));
  return range && (range.map((time) => near(frame.pixelOf(time))) as Span);
}

/** The part of the brush under the pointer. Its middle is held above the plot, by its bar. */
export function gripAt(store: Store, frame: Frame, at: Point): Grip {
  const pixels = brushPixels(store, frame);
  if (!pixels) return null;
  const [toStart, toStop] = pixels.map((pixel) => Math.abs(pixel - at.x));
  if (Math.min(toStart, toStop) <= GRIP) return toStart < toStop ? "start" : "stop";
  return at.y < frame.plot.top && at.x > pixels[0] && at.x < pixels[1] ? "middle" : null;
}

/** The times between two pixels; whole slices, where time is sliced. */
export function rangeBetween(frame: Frame, from: number, to: number): Span {
  const [start, stop] = [Math.min(from, to), Math.max(from, to)].map((pixel) =>
    frame.timeAt(pixel),
  );
  const { bounds } = frame.warp;
  if (!bounds) return [start, stop];
  const nearest = (time: number) => {
    const slice = stretchAt(bounds, time);
    return time - bounds[slice] < bounds[slice + 1] - time ? slice : slice + 1;
  };
  const [first, past] = [nearest(start), nearest(stop)];
  const only = stretchAt(bounds, (start + stop) / 2);
  return first < past ? [bounds[first], bounds[past]] : [bounds[only], bounds[only + 1]];
}

export function movedBrush(store: Store, frame: Frame): (pixels: number) => Span {
  const { x } = frame;
  const [start, stop] = brushPixels(store, frame) ?? [x.start - x.length / 10, x.start];
  const [first, last] = x.extent.map((position) => x.pixel(position));
  return (pixels) => {
    const shift = Math.max(first - start, Math.min(pixels, last - stop));
    return rangeBetween(frame, start + shift, stop + shift);
  };
}

export function brushDrag(store: Store, frame: Frame, from: Point): Drag {
  const grip = gripAt(store, frame, from);
  if (grip === "middle") {
    const moved = movedBrush(store, frame);
    return editing(store, (at) => ({ time_range: moved(at.x - from.x) }));
  }
  const pixels = brushPixels(store, frame);
  const anchor = pixels && grip ? pixels[grip === "start" ? 1 : 0] : frame.x.within(from.x);
  return editing(store, (at) => ({
    time_range: rangeBetween(frame, anchor, frame.x.within(at.x)),
  }));
}

export function drawBrush(context: Context, store: Store, frame: Frame): void {
  const theme = themeOf(store);
  const { plot, bottom } = frame;
  const pixels = brushPixels(store, frame);
  const [slice, bounds] = [store.get("current_slice"), store.get("_slices")?.bounds];
  clipped(context, { ...plot, top: 0, height: bottom }, () => {
    if (pixels) {
      // An event at the start is in the brush, and one at the stop is not.
      const [start, stop] = pixels.map((pixel) => Math.round(pixel - (frame.warp.bounds ? 0 : 2)));
      context.fillStyle = `${theme.paper}b0`;
      context.fillRect(plot.left, 0, Math.max(0, start - plot.left), bottom);
      context.fillRect(stop, 0, Math.max(0, frame.right - stop), bottom);
      context.fillStyle = `${theme.accent}26`;
      context.fillRect(start, 0, stop - start, plot.top);
      context.fillStyle = theme.accent;
      for (const edge of [start, stop - 1]) context.fillRect(edge, 0, 1, bottom);
      context.fillRect(start, 0, stop - start, 3);
    }
    for (const chosen of bounds ? store.get("selected_slices") : []) {
      const [start, stop] = [chosen, chosen + 1].map((at) =>
        Math.round(frame.pixelOf(bounds?.[at] ?? 0)),
      );
      context.fillStyle = `${theme.accent}2a`;
      context.fillRect(start, 0, Math.max(stop - start, 1), bottom);
      context.fillStyle = theme.accent;
      context.fillRect(start, bottom - 3, Math.max(stop - start, 1), 3);
    }
    if (slice !== null && bounds && slice < bounds.length - 1) {
      const [start, stop] = [slice, slice + 1].map((at) => frame.pixelOf(bounds[at]));
      context.strokeStyle = theme.ink;
      context.lineWidth = 1;
      context.strokeRect(
        Math.floor(start) - 0.5,
        0.5,
        Math.ceil(stop) - Math.floor(start) + 1,
        bottom - 1,
      );
    }
  });
}
