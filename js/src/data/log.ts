/** The events as the log has them, and which of them lie in some time. All counts start here. */
import { lowerBound } from "../numbers";
import type { Events, Span } from "../state";
import { derived, type Store } from "../store";

/** The events from one index up to, and without, another. Lists of runs are in order. */
export type Run = [first: number, past: number];

/** The events before slicing, filters and sampling, in time order. */
export const logOf = derived((store): Events => store.get("_log")?.events ?? store.get("_events"));

/** Returns the events that begin in a range of time or last into it. Null is all of time. */
export function runsDuring({ position, end }: Events, range: Span | null): Run[] {
  const [start, stop] = range ?? [-Infinity, Infinity];
  if (start >= stop) return [];
  const first = lowerBound(position, start);
  const runs: Run[] = [];
  for (let event = 0; end && event < first; event++) {
    if (end[event] > start) runs.push([event, event + 1]);
  }
  runs.push([first, lowerBound(position, stop)]);
  return runs;
}

/** Returns the time of a slice, or null if there is no such slice. */
function periodOf(store: Store, slice: number | null): Span | null {
  const bounds = store.get("_slices")?.bounds;
  if (!bounds || slice === null || slice >= bounds.length - 1) return null;
  return [bounds[slice], bounds[slice + 1]];
}

export const selectedPeriods = derived((store): Span[] => {
  const periods = store.get("selected_slices").map((slice) => periodOf(store, slice));
  return periods.filter((period) => period !== null);
});

/** The times between which the brush and the selected slices lie. They are infinite without either. */
export const selectedSpan = derived((store): Span => {
  const [start, stop] = store.get("time_range") ?? [-Infinity, Infinity];
  const times = selectedPeriods(store).flat();
  if (times.length === 0) return [start, stop];
  return [Math.max(start, Math.min(...times)), Math.min(stop, Math.max(...times))];
});

/** The time of the current slice, if there is one for the views to follow. */
export const currentPeriod = derived((store) => {
  return store.get("follow_slice") ? periodOf(store, store.get("current_slice")) : null;
});

/** The events that are both in the brush and in the selected slices. */
export const runsInSelectedTime = derived((store): Run[] => {
  const log = logOf(store);
  const brushedRuns = runsDuring(log, store.get("time_range"));
  const periods = selectedPeriods(store);
  if (periods.length === 0) return brushedRuns;
  return runsInBoth(
    log,
    brushedRuns,
    periods.flatMap((period) => runsDuring(log, period)),
  );
});

/** The events in the selected time that are also in the current slice. */
export const runsInShownTime = derived((store): Run[] => {
  const log = logOf(store);
  const period = currentPeriod(store);
  const runs = runsInSelectedTime(store);
  return period ? runsInBoth(log, runs, runsDuring(log, period)) : runs;
});

/** Returns the parts of some runs that lie in any of the others, which may be in any order. */
function runsInBoth(log: Events, runs: Run[], others: Run[]): Run[] {
  const flags = new Uint8Array(log.position.length);
  for (const [first, past] of others) flags.fill(1, first, past);
  const parts: Run[] = [];
  for (const [first, past] of runs) {
    const inRun = flags.subarray(0, past);
    let start = inRun.indexOf(1, first);
    while (start >= 0) {
      const nextZero = inRun.indexOf(0, start);
      const stop = nextZero < 0 ? past : nextZero;
      parts.push([start, stop]);
      start = inRun.indexOf(1, stop);
    }
  }
  return parts;
}

/** Returns the indexes of the events in some runs whose flag is 1. Null flags let all pass. */
export function eventsIn(runs: Run[], flags: Uint8Array | null): Uint32Array {
  const most = runs.reduce((sum, [first, past]) => sum + past - first, 0);
  const events = new Uint32Array(most);
  let count = 0;
  for (const [first, past] of runs) {
    for (let event = first; event < past; event++) {
      // The next event overwrites one that does not pass, which spares a branch.
      events[count] = event;
      count += flags ? flags[event] : 1;
    }
  }
  return events.subarray(0, count);
}

/** Returns how many events these stand for. */
export function countOf({ count }: Events, events: Uint32Array): number {
  if (!count) return events.length;
  let total = 0;
  for (let index = 0; index < events.length; index++) total += count[events[index]];
  return total;
}

/** Returns the events' own weights, or null if they have none. */
export function weightsIn({ columns }: Events): Float64Array | null {
  const column = columns.find(({ name }) => name === "weight");
  return column && "numbers" in column ? column.numbers : null;
}

/** Why the counts are not those of the whole log, or nothing if they are. */
export const whyInexact = derived((store): string => {
  const { labels, nodeCount } = store.get("_network");
  if (labels.length < nodeCount) return "Only the events among the drawn nodes are counted";
  const { partial, exactInView } = logOf(store);
  const zoom = store.get("time_zoom");
  const isInView = (range: Span | null) =>
    !zoom || (range !== null && range[0] >= zoom[0] && range[1] <= zoom[1]);
  const baseline = store.get("baseline_range");
  const periodsAreInView = isInView(store.get("time_range")) && (!baseline || isInView(baseline));
  if (!partial || (exactInView && periodsAreInView)) return "";
  return "Estimates: there are more events than max_events. Zoom in, and brush within the view";
});
