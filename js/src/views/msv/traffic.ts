/** The number of events over time, before and after sampling, with the negative ones downwards. */
import { amountsOf, hasNegativeWeights, shadesByWeight, weightsOf } from "../../data/amounts";
import { centredSample } from "../../data/placement";
import { formatNumber, type NamedValue } from "../../format";
import { NEGATIVE_COLOR } from "../../generated/constants";
import type { Point } from "../../gestures/drag";
import { derived, type Store } from "../../store";
import { SMALL_FONT, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { warpOf } from "../../time/warp";
import { pixelRatio, withClip } from "../paint";
import type { Context, Tip } from "../surface";
import type { Frame } from "../timeline/frame";
import { type Column, columnsInView, LEAST_CELL_WIDTH } from "./columns";
import { endTotals } from "./ends";
import { showsHeat } from "./mode";

const HEIGHT = 46;
const HEIGHT_WITH_SIGN = 64;
const LEAST_BAR_WIDTH = 2;
const GAP_ABOVE = 4;
const GAP_BELOW = 6;

/** What each event adds at its sorted position. */
interface Traffic {
  position: Float64Array;
  slot: number;
  /** Null means 1 for each. */
  amount: Float32Array | null;
  /** Null if all are kept. */
  rank: Int32Array | null;
  kept: number;
  /** Null unless those of negative weight go downwards. */
  weight: Float64Array | null;
}

/** A column's traffic: of all its events and of the kept ones, upwards and downwards. */
interface Bar {
  allUp: number;
  keptUp: number;
  allDown: number;
  keptDown: number;
}

function showsNegatives(store: Store): boolean {
  return store.get("show_sign") && hasNegativeWeights(store);
}

export function trafficHeight(store: Store): number {
  return showsNegatives(store) ? HEIGHT_WITH_SIGN : HEIGHT;
}

const trafficOf = derived((store): Traffic | null => {
  const totals = endTotals(store);
  if (totals) {
    const { position, width, sent } = totals;
    return { position, slot: width, amount: sent, rank: null, kept: 0, weight: null };
  }
  const sample = centredSample(store);
  if (!sample) return null;
  const { position, partial } = sample.events;
  return {
    position,
    slot: warpOf(store).slot,
    // Events that slicing has merged count as the one line that they are drawn as.
    amount: partial || shadesByWeight(store) ? amountsOf(store) : null,
    rank: sample.kept < position.length ? sample.rank : null,
    kept: sample.kept,
    weight: showsNegatives(store) ? weightsOf(store) : null,
  };
});

function trafficColumns(store: Store, frame: Frame, { position, slot }: Traffic): Column[] {
  // Over heat, the bars are the heat's own columns.
  const ofHeat = { leastPixels: LEAST_CELL_WIDTH, clock: clockOf(store) };
  const options = showsHeat(store) ? ofHeat : { leastPixels: LEAST_BAR_WIDTH };
  return columnsInView(frame, position, { slot, ...options });
}

/** Returns the time and the traffic of the bar at a point. */
export function trafficTip(store: Store, frame: Frame, point: Point): Tip | null {
  const traffic = trafficOf(store);
  const position = frame.x.value(point.x);
  const columns = traffic ? trafficColumns(store, frame, traffic) : [];
  const column = columns.find(({ start, stop }) => position >= start && position < stop);
  if (!traffic || !column) return null;
  const { allUp, allDown, keptUp, keptDown } = barOf(traffic, column);
  const lines: NamedValue[] = [[unitOf(store), formatNumber(allUp + allDown)]];
  if (traffic.weight) lines.push(["negative", formatNumber(allDown)]);
  if (traffic.rank) lines.push(["in the sample", formatNumber(keptUp + keptDown)]);
  const { time } = frame.warp;
  return { title: clockOf(store).range([time(column.start), time(column.stop)]), lines };
}

function unitOf(store: Store): string {
  return shadesByWeight(store) ? "weight" : "events";
}

export function drawTraffic(context: Context, store: Store, frame: Frame): void {
  const traffic = trafficOf(store);
  if (!traffic) return;
  const theme = themeOf(store);
  const { plot, x } = frame;
  const columns = trafficColumns(store, frame, traffic);
  const bars = columns.map((column) => barOf(traffic, column));
  const peakUp = Math.max(0, ...bars.map((bar) => bar.allUp)) || 1;
  const peakDown = Math.max(0, ...bars.map((bar) => bar.allDown));
  // Both directions have one scale.
  const pixelsPerAmount = (plot.top - GAP_BELOW - GAP_ABOVE) / (peakUp + peakDown);
  const baseline = Math.round(GAP_ABOVE + peakUp * pixelsPerAmount);

  // Bars that meet on whole pixels of the device leave no seams.
  const ratio = pixelRatio(context);

  function fillBars(part: keyof Bar, direction: 1 | -1, color: string): void {
    context.fillStyle = color;
    columns.forEach(({ start, stop }, index) => {
      const amount = bars[index][part];
      // A single event still shows.
      const height = amount === 0 ? 0 : direction * Math.max(amount * pixelsPerAmount, 1);
      const left = Math.round(x.pixel(start) * ratio) / ratio;
      context.fillRect(left, baseline, Math.round(x.pixel(stop) * ratio) / ratio - left, -height);
    });
  }

  context.fillStyle = theme.rule;
  context.fillRect(plot.left, baseline, plot.width, 1);
  withClip(context, { ...plot, top: 0, height: plot.top }, () => {
    if (traffic.rank) fillBars("allUp", 1, theme.faded);
    fillBars("keptUp", 1, theme.muted);
    if (peakDown === 0) return;
    fillBars("allDown", -1, theme.faded);
    fillBars("keptDown", -1, NEGATIVE_COLOR);
  });
  context.save();
  context.font = SMALL_FONT;
  context.textAlign = "right";
  context.fillStyle = theme.muted;
  const unit = unitOf(store);
  const bottom = plot.top - GAP_BELOW;
  context.fillText(formatNumber(peakUp, 3), plot.left - 4, GAP_ABOVE + 3);
  context.fillText(unit, plot.left - 4, peakDown ? (GAP_ABOVE + bottom) / 2 : bottom - 5);
  context.fillStyle = NEGATIVE_COLOR;
  if (peakDown > 0) {
    context.fillText(formatNumber(peakDown, 3), plot.left - 4, bottom - 3);
    const peak = columns[bars.findIndex((bar) => bar.allDown === peakDown)];
    const isOnRight = x.pixel(peak.start) > plot.left + plot.width / 2;
    const text = `most negative from ${clockOf(store).day(frame.warp.time(peak.start))}`;
    context.textAlign = isOnRight ? "right" : "left";
    const textX = isOnRight ? x.pixel(peak.start) - 4 : x.pixel(peak.stop) + 4;
    context.fillText(text, textX, bottom - 3);
  }
  context.restore();
}

function barOf({ amount, rank, kept, weight }: Traffic, { first, past }: Column): Bar {
  const bar = { allUp: 0, keptUp: 0, allDown: 0, keptDown: 0 };
  if (!amount && !weight) {
    bar.allUp = past - first;
    bar.keptUp = rank ? countKept(rank, kept, first, past) : bar.allUp;
    return bar;
  }
  for (let event = first; event < past; event++) {
    const value = amount ? amount[event] : 1;
    const keptValue = !rank || rank[event] < kept ? value : 0;
    if (weight && weight[event] < 0) {
      bar.allDown += value;
      bar.keptDown += keptValue;
    } else {
      bar.allUp += value;
      bar.keptUp += keptValue;
    }
  }
  return bar;
}

function countKept(rank: Int32Array, kept: number, first: number, past: number): number {
  let count = 0;
  // The sign bit is 1 for a kept event. A branch here would be mispredicted half of the time.
  for (let event = first; event < past; event++) count += (rank[event] - kept) >>> 31;
  return count;
}
