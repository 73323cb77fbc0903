/** The strip above a trace: how many nodes are reached by each time, beside what chance would give. */

import { selectedSpan } from "../../data/log";
import {
  arrivalsOf,
  outbreaksOf,
  shuffledMoments,
  tracedEvents,
  traceSign,
} from "../../data/trace";
import { describeTrace } from "../../data/trace-words";
import { formatInteger, formatNumber, type NamedValue } from "../../format";
import type { Point } from "../../gestures/drag";
import { clamp, lowerBound, quantile } from "../../numbers";
import type { Store } from "../../store";
import { FONT, SMALL_FONT, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { drawHaloText, truncate, withClip } from "../paint";
import type { Context, Tip } from "../surface";
import type { Frame } from "../timeline/frame";
import { pixelOfTime } from "./trace";

export const TRACE_STRIP_HEIGHT = 72;
// In pixels. The strip's sentence goes above its curves.
const GAP_ABOVE = 20;
const GAP_BELOW = 6;
// More events than this are shuffled only once the trace has rested.
const MOST_SHUFFLED_AT_ONCE = 200_000;
const REST_MS = 120;

/** A count that steps at each of some rising moments. Without `counts`, it steps by one. */
interface Curve {
  moments: Float64Array;
  counts?: Float64Array;
}

/** The trace's own curve, and the grey ones: those of shuffles, or the two edges of a band. */
interface Curves {
  own: Curve;
  others: Curve[];
}

function countAt({ moments, counts }: Curve, moment = Infinity): number {
  const stepCount = lowerBound(moments, moment);
  return counts ? (counts[stepCount - 1] ?? 0) : stepCount;
}

function medianAt(curves: Curve[], moment?: number): number {
  return (
    quantile(
      curves.map((curve) => countAt(curve, moment)),
      0.5,
    ) ?? 0
  );
}

export function traceStrip(store: Store) {
  const rested = store.reactor.cell<unknown>(null);
  let restTimer = 0;

  const curves = store.reactor.computed((): Curves => {
    const outbreaks = outbreaksOf(store);
    if (outbreaks) {
      const { time, mean, low, high } = outbreaks;
      const [own, ...others] = [mean, low, high].map((counts) => ({ moments: time, counts }));
      return { own, others };
    }
    const arrivals = arrivalsOf(store);
    const own = { moments: arrivals?.moments ?? new Float64Array() };
    if (tracedEvents(store).length <= MOST_SHUFFLED_AT_ONCE || rested.get() === arrivals) {
      return { own, others: shuffledMoments(store).map((moments) => ({ moments })) };
    }
    clearTimeout(restTimer);
    restTimer = window.setTimeout(() => rested.set(arrivals), REST_MS);
    return { own, others: [] };
  });

  /** Returns a count of shuffles' nodes as one of others than the seeds. */
  function shuffledOthers(moment?: number): string {
    const { others } = curves();
    const seedCount = store.get("selected_nodes").length;
    return others.length ? formatInteger(Math.max(medianAt(others, moment) - seedCount, 0)) : "…";
  }

  function draw(context: Context, frame: Frame): void {
    const { own, others } = curves();
    const { plot } = frame;
    const theme = themeOf(store);
    const sign = traceSign(store);
    const peak = Math.max(...[own, ...others].map((curve) => countAt(curve)));
    const baseline = plot.top - GAP_BELOW;
    const pixelOf = (time: number) => pixelOfTime(frame, time);
    const { first, last } = store.get("_network").clock;
    const endX = pixelOf(clamp(selectedSpan(store)[sign > 0 ? 1 : 0], first, last));

    function pathOf({ moments, counts }: Curve): Path2D {
      const path = new Path2D();
      let y = baseline;
      moments.forEach((moment, step) => {
        // Thousands of tiny steps at one time would not add up to a line.
        if (moments[step + 1] === moment) return;
        const x = pixelOf(sign * moment);
        path.lineTo(x, y);
        y = baseline - ((baseline - GAP_ABOVE) * (counts ? counts[step] : step + 1)) / peak;
        path.lineTo(x, y);
      });
      path.lineTo(endX, y);
      return path;
    }

    context.fillStyle = theme.rule;
    context.fillRect(plot.left, baseline, plot.width, 1);
    withClip(context, { ...plot, top: 0, height: plot.top }, () => {
      if (own.counts) {
        // Of the areas under the band's two edges, what only one covers is the band.
        const band = new Path2D();
        for (const area of others.map(pathOf)) {
          area.lineTo(endX, baseline);
          band.addPath(area);
        }
        context.fillStyle = theme.faded;
        context.fill(band, "evenodd");
      } else {
        context.strokeStyle = theme.muted;
        context.lineWidth = others.length > 1 ? 0.4 : 1.2;
        for (const curve of others) context.stroke(pathOf(curve));
      }
      context.strokeStyle = theme.accent;
      context.lineWidth = 2;
      context.stroke(pathOf(own));
    });
    context.font = SMALL_FONT;
    context.fillStyle = theme.muted;
    context.textAlign = "right";
    context.fillText(formatNumber(peak, 3), plot.left - 4, GAP_ABOVE);
    context.fillText("nodes", plot.left - 4, GAP_ABOVE + 12);
  }

  /** Says what the curves end at, each in its own colour. */
  function writeSentence(context: Context, { plot, right }: Frame): void {
    const { own, others } = curves();
    const theme = themeOf(store);
    const median = others.length > 1 ? ` (median of ${others.length})` : "";
    const grey = own.counts ? "" : `with times shuffled, ${shuffledOthers()}${median}`;
    const sentence = describeTrace(store);
    context.font = FONT;
    context.textAlign = "left";
    const greyLeft = plot.left + context.measureText(sentence).width + 12;
    drawHaloText(
      context,
      truncate(context, sentence, plot.width),
      plot.left,
      10,
      theme,
      theme.accent,
    );
    drawHaloText(
      context,
      truncate(context, grey, right - greyLeft),
      greyLeft,
      10,
      theme,
      theme.muted,
    );
  }

  function tip(frame: Frame, point: Point): Tip {
    const { own, others } = curves();
    const time = frame.timeAt(point.x);
    const moment = traceSign(store) * time;
    const [count, low, high] = [own, ...others].map((curve) => countAt(curve, moment));
    const seedCount = store.get("selected_nodes").length;
    const lines: NamedValue[] = own.counts
      ? [
          ["infected with the seeds, on average", formatNumber(count, 3)],
          ["in nine runs of ten", `${formatNumber(low, 3)} to ${formatNumber(high, 3)}`],
        ]
      : [
          ["other nodes with a chain", formatInteger(Math.max(count - seedCount, 0))],
          ["with times shuffled", shuffledOthers(moment)],
        ];
    return {
      title: `${traceSign(store) > 0 ? "Before" : "After"} ${clockOf(store).typed(time)}`,
      lines,
    };
  }

  return { draw, writeSentence, tip };
}
