/** The number of events over time, pale for all and dark for those drawn and selected. */
import { amountsOf, hasNegativeWeights, shadesByWeight, weightsOf } from "../../data/amounts";
import { isFiltering, passingFlags } from "../../data/filters";
import { weightsIn } from "../../data/log";
import { centredSample } from "../../data/placement";
import { countBelow, passingRanks, ranksAmong } from "../../data/sample";
import { eventsOfSelectedNodes, selectedNodeFlags } from "../../data/selection";
import { formatNumber, type NamedValue } from "../../format";
import { NEGATIVE_COLOR } from "../../generated/constants";
import type { Point } from "../../gestures/drag";
import { takeAt } from "../../numbers";
import { derived, type Store } from "../../store";
import { SMALL_FONT, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { warpOf } from "../../time/warp";
import { pixelRatio, withClip } from "../paint";
import type { Context, Tip } from "../surface";
import type { Frame } from "../timeline/frame";
import { type Column, columnsInView, describeLength, LEAST_CELL_WIDTH } from "./columns";
import { endTotals } from "./ends";
import { showsHeat } from "./mode";

const HEIGHT = 46;
const HEIGHT_WITH_SIGN = 64;
const LEAST_BAR_WIDTH = 2;
const GAP_ABOVE = 4;
const GAP_BELOW = 6;
const LINE_HEIGHT = 12;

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

/** The events of the log that a sliced axis has merged, each in the middle of its slice. */
const membersOfSlices = derived((store) => {
  const log = store.get("_log");
  const { sliced, partial, position } = store.get("_events");
  if (!log || !sliced || partial) return null;
  const weights = weightsIn(log.events);
  const weight = weights && takeAt(Float64Array, weights, log.rows);
  const counts = log.events.count && takeAt(Float32Array, log.events.count, log.rows);
  return {
    ...log,
    position: takeAt(Float64Array, position, log.drawnAs).map((slice) => slice + 0.5),
    amount: weight && shadesByWeight(store) ? new Float32Array(weight.map(Math.abs)) : counts,
    weight,
  };
});

/** The ranks of what the strip counts, in which only the passing and selected events can be kept. */
const trafficRanks = derived((store) => {
  const followsSelection = store.get("mark_selection") && selectedNodeFlags(store) !== null;
  const masks = followsSelection ? eventsOfSelectedNodes(store).masks : null;
  const rank = ranksAmong(passingRanks(store), masks);
  const members = membersOfSlices(store);
  if (!members) return { rank, followsSelection };
  const flags = passingFlags(store);
  const memberFlags = flags && takeAt(Uint8Array, flags, members.rows);
  return {
    rank: ranksAmong(takeAt(Int32Array, rank, members.drawnAs), memberFlags),
    followsSelection,
  };
});

const trafficOf = derived((store): Traffic | null => {
  const totals = endTotals(store);
  if (totals) {
    const { position, width, sent } = totals;
    return { position, slot: width, amount: sent, rank: null, kept: 0, weight: null };
  }
  const sample = centredSample(store);
  if (!sample) return null;
  const drawable = () => {
    return { position: sample.events.position, amount: amountsOf(store), weight: weightsOf(store) };
  };
  const { position, amount, weight } = membersOfSlices(store) ?? drawable();
  const { rank, followsSelection } = trafficRanks(store);
  return {
    position,
    slot: warpOf(store).slot,
    amount,
    rank: sample.isWhole && !followsSelection ? null : rank,
    kept: sample.kept,
    weight: showsNegatives(store) ? weight : null,
  };
});

/** Returns what the dark bars count, as in "selected, after filters". */
function describeKept(store: Store): string {
  const parts = trafficRanks(store).followsSelection ? ["selected"] : [];
  if (isFiltering(store)) parts.push("after filters");
  if (store.get("sample_rate") < 1 || store.get("_node_sample")) parts.push("in the sample");
  return parts.join(", ");
}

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
  if (traffic.rank) lines.push([describeKept(store), formatNumber(keptUp + keptDown)]);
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
  const hasWidth = store.get("labels") === "busiest" && !store.get("_network").static && columns[0];
  const unitY = peakDown ? (GAP_ABOVE + bottom) / 2 : bottom - 5;
  if (hasWidth) {
    const width = `in ${describeLength(store, columns[0].stop - columns[0].start)}`;
    context.fillText(width, plot.left - 4, GAP_ABOVE + 3 + 2 * LINE_HEIGHT, plot.left - 5);
  }
  context.fillText(unit, plot.left - 4, hasWidth ? GAP_ABOVE + 3 + LINE_HEIGHT : unitY);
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
    bar.keptUp = rank ? countBelow(rank, kept, first, past) : bar.allUp;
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
