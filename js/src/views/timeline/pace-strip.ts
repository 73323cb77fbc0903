/** The strip that shows how much time each part of an uneven axis holds. */
import { clamp, lowerBound } from "../../numbers";
import type { Store } from "../../store";
import { mixColors, SMALL_FONT, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import type { Context } from "../surface";
import { type Frame, PACE_STRIP_HEIGHT } from "./frame";

const HEIGHT = PACE_STRIP_HEIGHT - 3;
const LEAST_LABELLED_WIDTH = 16;

/** Draws it darker where a pixel holds more time. */
export function drawPaceStrip(context: Context, store: Store, frame: Frame): void {
  const theme = themeOf(store);
  const { plot } = frame;
  const top = frame.bottom + 2;
  const logPaces = Array.from({ length: Math.ceil(plot.width) }, (_, column) => {
    const pixel = plot.left + column;
    return Math.log(frame.timeAt(pixel + 1) - frame.timeAt(pixel));
  });
  // The last column may be only partly on the axis.
  const comparable = logPaces.slice(0, Math.floor(plot.width)).filter(Number.isFinite);
  const slowest = Math.min(...comparable);
  const range = Math.max(Math.max(...comparable) - slowest, 0.5);
  logPaces.forEach((logPace, column) => {
    const darkness = clamp((logPace - slowest) / range, 0, 1) || 0;
    context.fillStyle = mixColors(theme.grid, theme.accent, 0.05 + 0.5 * darkness);
    context.fillRect(plot.left + column, top, 1.5, HEIGHT);
  });
  context.save();
  context.font = SMALL_FONT;
  context.fillStyle = theme.muted;
  context.textAlign = "right";
  context.fillText("per slice", plot.left - 4, top + HEIGHT / 2);
  context.fillStyle = theme.ink;
  context.textAlign = "center";
  labelEqualSlices(context, store, frame, top + HEIGHT / 2 + 0.5);
  context.restore();
}

/** Writes the slices' length on each run of equal slices that has room for it. */
function labelEqualSlices(context: Context, store: Store, frame: Frame, y: number): void {
  const { warp, x } = frame;
  const bounds = warp.bounds as Float64Array;
  const lengthOf = (slice: number) => bounds[slice + 1] - bounds[slice];
  const pastView = Math.min(lowerBound(bounds, warp.time(x.high)), bounds.length - 1);
  let first = Math.max(0, lowerBound(bounds, warp.time(x.low)) - 1);
  while (first < pastView) {
    const length = lengthOf(first);
    let past = first + 1;
    while (past < pastView && Math.abs(lengthOf(past) - length) <= 1e-6 * length) past++;
    const left = x.clampPixel(frame.pixelOf(bounds[first]));
    const right = x.clampPixel(frame.pixelOf(bounds[past]));
    if (right - left >= LEAST_LABELLED_WIDTH) {
      const text = clockOf(store).duration(length);
      const fits = context.measureText(text).width + 3 <= right - left;
      if (fits) context.fillText(text, (left + right) / 2, y);
    }
    first = past;
  }
}
