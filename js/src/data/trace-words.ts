/** A trace in words. It says what could have happened, and never that it did. */
import { formatInteger, formatNumber, formatPercent, type NamedValue, pluralize } from "../format";
import type { ArrivalsInfo } from "../state";
import type { Store } from "../store";
import { clockOf } from "../time/clock";
import { pathTo } from "./arrivals";
import { nodeName } from "./names";
import { arrivalsOf, outbreaksOf, riskOf, traceSign } from "./trace";

const MOST_LISTED_STEPS = 10;

/** Returns what the trace finds, or nothing without one. */
export function describeTrace(store: Store): string {
  const outbreaks = outbreaksOf(store);
  if (outbreaks) {
    const { mean, low, high } = outbreaks;
    const last = (curve: Float64Array) => formatNumber(curve[curve.length - 1], 3);
    const runs = pluralize(outbreaks.runs, "simulated outbreak");
    return `${runs} infect ${last(mean)} on average, and ${last(low)} to ${last(high)} in nine of ten`;
  }
  const arrivals = arrivalsOf(store);
  return arrivals ? describeReach(store, arrivals.moments.length) : "";
}

/** Returns a number of reached nodes, which includes the seeds, as a phrase about the others. */
function describeReach(store: Store, count: number): string {
  const seedCount = store.get("selected_nodes").length;
  const allOthers = pluralize(store.get("_network").nodeCount - seedCount, "other node");
  const others = `${formatInteger(count - seedCount)} of ${allOthers}`;
  const seeds = seedCount > 1 ? "them" : "it";
  return traceSign(store) > 0
    ? `could have reached ${others}`
    : `${others} could have reached ${seeds}`;
}

/** Returns a line for each event between a seed and a node, in time order. */
export function chainLines(store: Store, arrivals: ArrivalsInfo, node: number, sign: 1 | -1) {
  const path = pathTo(arrivals, node);
  const lines = path.slice(1).map((reached, step): NamedValue => {
    const names = [path[step], reached].map((each) => nodeName(store, each));
    const time = clockOf(store).brief(arrivals.time[reached]);
    return [time, (sign > 0 ? names : names.reverse()).join(" → ")];
  });
  const hiddenCount = lines.length - MOST_LISTED_STEPS + 1;
  if (hiddenCount > 1) lines.splice(2, hiddenCount, ["…", pluralize(hiddenCount, "more step")]);
  return sign > 0 ? lines : lines.reverse();
}

/** Returns the lines of a node's tooltip that tell of the trace. */
export function traceLines(store: Store, node: number): NamedValue[] {
  const risk = riskOf(store);
  if (risk) return [["infected in", `${formatPercent(risk[node])} of the runs`]];
  const arrivals = arrivalsOf(store);
  if (!arrivals) return [];
  const hops = arrivals.hops[node];
  const subject = traceSign(store) > 0 ? "could have been reached" : "could have reached it";
  if (hops === 0) return [["traced from", "here"]];
  if (hops < 0) return [[subject, "by no chain of events"]];
  const lines = chainLines(store, arrivals, node, traceSign(store));
  return [[subject, `in ${pluralize(hops, "step")}`], ...lines];
}
