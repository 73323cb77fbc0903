/** The breaks in a folded time axis, and the ticks between them. */
import { clamp } from "../../numbers";
import type { Store } from "../../store";
import { BOLD_FONT, SMALL_FONT, themeOf } from "../../theme";
import { type Clock, clockOf } from "../../time/clock";
import type { Context } from "../surface";
import type { Frame } from "./frame";

const LEAST_LABELLED_WIDTH = 8;

/** Shades each fold in view, says how long it is, and breaks the axis there. */
export function drawFolds(context: Context, store: Store, frame: Frame): void {
  const theme = themeOf(store);
  const { plot, x } = frame;
  for (const { start, stop, isGap } of frame.warp.folds) {
    const left = x.clampPixel(frame.pixelOf(start));
    const right = x.clampPixel(frame.pixelOf(stop));
    if (left === right) continue;
    const middle = (left + right) / 2;
    context.save();
    context.fillStyle = theme.grid;
    context.fillRect(left, 0, right - left, frame.bottom);
    context.fillStyle = theme.muted;
    context.textAlign = "center";
    context.font = BOLD_FONT;
    context.fillText("//", middle, frame.bottom + 1);
    if (right - left >= LEAST_LABELLED_WIDTH) {
      const length = clockOf(store).duration(stop - start);
      context.font = SMALL_FONT;
      context.translate(middle, plot.top + plot.height / 2);
      context.rotate(-Math.PI / 2);
      context.fillText(isGap ? `${length} without events` : `${length}, squeezed`, 0, 0.5);
    }
    context.restore();
  }
}

/** Returns round times of one grain in the stretches that are not folded, at least `leastGap` apart. */
export function timesBetweenFolds(clock: Clock, frame: Frame, count: number, leastGap: number) {
  const { x, warp } = frame;
  const low = warp.time(x.low);
  const high = warp.time(x.high);
  const foldEdges = warp.folds.flatMap(({ start, stop }) => [start, stop]);
  const edges = [low, ...foldEdges.map((time) => clamp(time, low, high)), high];
  const times: number[] = [];
  let lastPixel = -Infinity;
  for (let index = 0; index < edges.length; index += 2) {
    const start = edges[index];
    // Ticks for an unfolded axis as long as this one, of which the stretch takes its part.
    for (const time of clock.roundTimes([start, start + x.high - x.low], count)) {
      if (time >= edges[index + 1] || frame.pixelOf(time) - lastPixel < leastGap) continue;
      times.push(time);
      lastPixel = frame.pixelOf(time);
    }
  }
  return times;
}
