/** A trace in words. It says what could have happened, and never that it did. */
import { formatInteger, formatNumber, formatPercent, type NamedValue, pluralize } from "../format";
import type { Store } from "../store";
import { clockOf } from "../time/clock";
import { chainTo, type Step } from "./arrivals";
import { nodeName } from "./names";
import { arrivalsOf, outbreaksOf, riskSoFar, traceSign } from "./trace";

const MOST_LISTED_STEPS = 10;

/** Returns what the trace finds, or nothing without one. */
export function describeTrace(store: Store): string {
  const outbreaks = outbreaksOf(store);
  if (outbreaks) {
    if (outbreaks.isIdle) return "no outbreak: no event while infectious. Brush from their first";
    const others = (curve: Float64Array) =>
      curve[curve.length - 1] - store.get("selected_nodes").length;
    const runs = pluralize(outbreaks.runs, "simulated outbreak");
    const mean = formatNumber(others(outbreaks.mean), 3);
    return `${runs} infect ${mean} others on average, and 95% at most ${others(outbreaks.high).toFixed()}`;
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

/** Returns a line for each step of a chain, in time order. */
export function chainLines(store: Store, steps: Step[], sign: 1 | -1): NamedValue[] {
  const { labels, columns } = store.get("_network");
  // A community is named after its members, who would look like further steps.
  const namesGroups = columns.some(({ name }) => name === store.get("_groups").title);
  const lines = steps.map(({ giver, taker, moment }): NamedValue => {
    const nodes = sign > 0 ? [giver, taker] : [taker, giver];
    const names = nodes.map((node) => (namesGroups ? nodeName(store, node) : labels[node]));
    return [clockOf(store).brief(sign * moment), names.join(" → ")];
  });
  const hiddenCount = lines.length - MOST_LISTED_STEPS + 1;
  if (hiddenCount > 1) lines.splice(2, hiddenCount, ["…", pluralize(hiddenCount, "more step")]);
  return sign > 0 ? lines : lines.reverse();
}

/** Returns the lines of a node's tooltip that tell of the trace. */
export function traceLines(store: Store, node: number): NamedValue[] {
  if (outbreaksOf(store))
    return [["infected in", `${formatPercent(riskSoFar(store)[node])} of the runs`]];
  const arrivals = arrivalsOf(store);
  if (!arrivals) return [];
  const hops = arrivals.hops[node];
  const subject = traceSign(store) > 0 ? "could have been reached" : "could have reached it";
  if (hops === 0) return [["traced from", "here"]];
  if (hops < 0) return [[subject, "by no chain of events"]];
  const steps = chainTo(arrivals, node, traceSign(store));
  const length = pluralize(arrivals.bridge ? steps.length : hops, "step");
  return [[subject, `in ${length}`], ...chainLines(store, steps, traceSign(store))];
}
