/** The cells of the activity view. Python counts them, and under a filter the browser does. */
import { passingFlags } from "../../data/filters";
import { eventsIn, logOf, runsDuring } from "../../data/log";
import { quantile } from "../../numbers";
import type { Activity } from "../../state";
import { derived } from "../../store";

// A cell is fully dark if it has as many events as this share of the cells, or more.
const FULL_QUANTILE = 0.95;

export const activityOf = derived((store): Activity | null => {
  const flags = passingFlags(store);
  const bounds = store.get("_slices")?.bounds;
  if (!flags || !bounds) return store.get("_activity");
  const log = logOf(store);
  const totals = new Uint32Array(store.get("_network").labels.length);
  const slices: number[] = [];
  const nodes: number[] = [];
  const counts: number[] = [];
  const active: number[] = [];

  function add(node: number, event: number): void {
    if (totals[node] === 0) active.push(node);
    totals[node] += log.count ? log.count[event] : 1;
  }

  for (let slice = 0; slice < bounds.length - 1; slice++) {
    const events = eventsIn(runsDuring(log, [bounds[slice], bounds[slice + 1]]), flags);
    for (let index = 0; index < events.length; index++) {
      const event = events[index];
      add(log.source[event], event);
      if (log.target[event] !== log.source[event]) add(log.target[event], event);
    }
    for (const node of new Uint32Array(active.splice(0)).sort()) {
      slices.push(slice);
      nodes.push(node);
      counts.push(totals[node]);
      totals[node] = 0;
    }
  }
  const count = new Uint32Array(counts);
  const full = Math.floor(quantile(count, FULL_QUANTILE) ?? 0);
  const places = { slice: new Uint32Array(slices), node: new Uint32Array(nodes) };
  return { ...places, count, full: Math.max(full, 2), leftOut: 0 };
});
