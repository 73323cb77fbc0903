/** Following the selected nodes through the selected time, as Python's `steps/tracing.py` does. */
import { MOST_EVENTS_SHUFFLED_OFTEN, SHUFFLES } from "../generated/constants";
import { clamp, lowerBound } from "../numbers";
import type { OutbreaksInfo } from "../state";
import { derived, type Store } from "../store";
import { type Arrivals, type Contacts, chainTo, firstArrivals, type Question } from "./arrivals";
import { passingFlags } from "./filters";
import { currentPeriod, eventsIn, logOf, runsInSelectedTime, selectedSpan } from "./log";
import { nodesWhere } from "./selection";
import { shuffleTimes } from "./shuffle";

// What a result from Python rests on.
const INPUTS = [
  "spreading",
  "selected_nodes",
  "time_range",
  "selected_slices",
  "filters",
  "min_pair_events",
  "focus",
  "event_filter",
] as const;

/** Whether the browser holds every event as it is, which tracing needs. */
export const hasAllEvents = derived((store) => {
  const { labels, nodeCount } = store.get("_network");
  return !logOf(store).partial && labels.length === nodeCount;
});

const isReach = derived((store) => store.get("spreading")?.name === "Reach");
const tracesHere = derived((store) => isReach(store) && hasAllEvents(store));

/** 1 for a trace forward, and -1 for one backward. */
export const traceSign = derived((store) => {
  return store.get("spreading")?.params.direction === "backward" ? -1 : 1;
});

const allEvents = derived((store) => eventsIn([[0, logOf(store).position.length]], null));

/** The traced events as one run, if they are one. A drag then need not list them in every frame. */
const onlyRun = derived((store) => {
  const runs = runsInSelectedTime(store);
  return runs.length === 1 && !passingFlags(store) ? runs[0] : null;
});

/** The events in the selected time that pass the filters, of any nodes. */
export const tracedEvents = derived((store) => {
  const run = onlyRun(store);
  if (run) return allEvents(store).subarray(...run);
  return eventsIn(runsInSelectedTime(store), passingFlags(store));
});

/** Returns all events from the latest end to the earliest. */
function latestEndFirst({ position, end }: Contacts): Uint32Array {
  const events = new Uint32Array(position.length).map((_, event) => event);
  return end ? events.sort((a, b) => end[b] - end[a]) : events.reverse();
}

const logByLatestEnd = derived((store) => latestEndFirst(logOf(store)));

const tracedEventsBackward = derived((store) => {
  const events = tracedEvents(store);
  const { position, end } = logOf(store);
  const run = onlyRun(store);
  if (run && !end)
    return logByLatestEnd(store).subarray(position.length - run[1], position.length - run[0]);
  if (!end) return events.slice().reverse();
  const isTraced = new Uint8Array(position.length);
  for (let index = 0; index < events.length; index++) isTraced[events[index]] = 1;
  return logByLatestEnd(store).filter((event) => isTraced[event]);
});

function questionOf(store: Store, seeds: number[], sign: 1 | -1): Question {
  const { labels, directed, clock } = store.get("_network");
  const start = clamp(selectedSpan(store)[sign > 0 ? 0 : 1], clock.first, clock.last);
  const hasWait = isReach(store) && (store.get("spreading")?.params.max_wait ?? null) !== null;
  const wait = (hasWait ? store.get("_trace")?.wait : null) ?? Infinity;
  return { nodeCount: labels.length, directed, seeds, sign, start, wait };
}

/** Traces from some nodes, in a browser that has all events. */
export function arrivalsFrom(store: Store, seeds: number[], sign: 1 | -1): Arrivals {
  const events = sign > 0 ? tracedEvents(store) : tracedEventsBackward(store);
  return firstArrivals(logOf(store), events, questionOf(store, seeds, sign));
}

const inputsAsText = derived((store) => JSON.stringify(INPUTS.map((name) => store.get(name))));
const firstInputs = derived((store) => store.reactor.untracked(() => inputsAsText(store)));

/** Python's result. In an exported page it holds only for the selection that it was made for. */
const sentTrace = derived((store) => {
  const isOutdated = !store.host.ask && inputsAsText(store) !== firstInputs(store);
  const hasQuestion = store.get("spreading") && store.get("selected_nodes").length > 0;
  return hasQuestion && !isOutdated && !tracesHere(store) ? store.get("_trace") : null;
});

/** The first arrivals, or null unless a `Reach` is traced. */
export const arrivalsOf = derived((store): Arrivals | null => {
  const seeds = store.get("selected_nodes");
  const sent = sentTrace(store)?.arrivals ?? null;
  return tracesHere(store) && seeds.length > 0
    ? arrivalsFrom(store, seeds, traceSign(store))
    : sent;
});

/** The chain of events that leads to the one node under the pointer. */
export const hoveredChain = derived((store) => {
  const arrivals = arrivalsOf(store);
  const hovered = store.hovered.get();
  return arrivals && hovered.length === 1 ? chainTo(arrivals, hovered[0], traceSign(store)) : [];
});

/** The simulated outbreaks, or null unless there are any. */
export const outbreaksOf = derived((store) => sentTrace(store)?.outbreaks ?? null);

export const isTracing = derived((store) => Boolean(arrivalsOf(store) ?? outbreaksOf(store)));

/** The `moments` of the same trace through shuffled times. */
export const shuffledMoments = derived((store): Float64Array[] => {
  if (!tracesHere(store)) return sentTrace(store)?.shuffled ?? [];
  const events = tracedEvents(store);
  const question = questionOf(store, store.get("selected_nodes"), traceSign(store));
  const length = events.length <= MOST_EVENTS_SHUFFLED_OFTEN ? SHUFFLES : 1;
  const inTimeOrder = events.map((_, place) => place);
  return Array.from({ length }, (_, seed) => {
    const shuffled = shuffleTimes(logOf(store), events, seed);
    const order = question.sign > 0 ? inTimeOrder : latestEndFirst(shuffled);
    return firstArrivals(shuffled, order, question).moments;
  });
});

/** Returns for each node the share of the runs that have infected it by the end of a slice. */
function riskBy(store: Store, outbreaks: OutbreaksInfo, lastSlice: number): Float64Array {
  const counts = new Float64Array(store.get("_network").labels.length);
  outbreaks.node.forEach((node, cell) => {
    if (outbreaks.slice[cell] <= lastSlice) counts[node] += outbreaks.count[cell];
  });
  return counts.map((count) => count / outbreaks.runs);
}

const riskOf = derived((store) => {
  const outbreaks = outbreaksOf(store);
  return outbreaks && riskBy(store, outbreaks, Infinity);
});

/** The slice up to which a simulation is shown. */
export const lastShownSlice = derived((store) => {
  return currentPeriod(store) ? Number(store.get("current_slice")) : Infinity;
});

/** Each node's risk by the end of that slice. It is empty without a simulation. */
export const riskSoFar = derived((store) => {
  const outbreaks = outbreaksOf(store);
  return outbreaks ? riskBy(store, outbreaks, lastShownSlice(store)) : new Float64Array();
});

/** The nodes that the trace reaches: the earliest, or the likeliest, first. */
export const tracedNodes = derived((store): number[] => {
  const risk = riskOf(store);
  if (risk) return nodesWhere(store, (node) => risk[node] > 0).sort((a, b) => risk[b] - risk[a]);
  const arrivals = arrivalsOf(store);
  if (!arrivals) return [];
  const { time, hops } = arrivals;
  const sign = traceSign(store);
  const nodes = nodesWhere(store, (node) => hops[node] >= 0);
  return nodes.sort((a, b) => sign * (time[a] - time[b]) || hops[a] - hops[b]);
});

/** Each node's place on the trace's ramp, or NaN if it is not reached by the current slice. */
export const traceShades = derived((store): Float64Array | null => {
  const period = currentPeriod(store);
  if (outbreaksOf(store))
    return riskSoFar(store).map((share) => (share > 0 ? 1 - share : Number.NaN));
  const arrivals = arrivalsOf(store);
  if (!arrivals) return null;
  const { hops, moments } = arrivals;
  const sign = traceSign(store);
  const [start, stop] = period ?? [-Infinity, Infinity];
  return arrivals.time.map((time, node) => {
    const isReached = hops[node] >= 0 && (sign > 0 ? time < stop : time >= start);
    return isReached ? lowerBound(moments, sign * time) / (moments.length - 1 || 1) : Number.NaN;
  });
});
