/** Moving each point from its home towards its partners. Python's `steps/drift.py` says how, and why. */
import { DRIFT_ROUNDS, DRIFT_STEP } from "../generated/constants";
import { derived, type Store } from "../store";
import { passingFlags } from "./filters";
import { currentPeriod, eventsIn, logOf, runsDuring, selectedSpan } from "./log";
import { pairsOf, sumByKey } from "./pairs";
import { shownEvents } from "./shown";

/** The places in the shown time and in as long a time before it, or null if the points stay home. */
export const driftedPlaces = derived((store): Float64Array[] | null => {
  const home = store.get("_embedding")?.xy;
  if (!store.get("drift") || !home) return null;
  const [low, high] = selectedSpan(store);
  const period = currentPeriod(store);
  const start = Math.max(low, period?.[0] ?? low);
  const stop = Math.min(high, period?.[1] ?? high);
  if (stop === Infinity) return null;
  const runsBefore = runsDuring(logOf(store), [start - (stop - start), start]);
  const before = eventsIn(runsBefore, passingFlags(store));
  return [shownEvents(store), before].map((events) => pulledPlaces(store, events, home));
});

function pulledPlaces(store: Store, events: Uint32Array, home: Float64Array): Float64Array {
  const { ofEvent, source, target } = pairsOf(store);
  const weights = sumByKey(events, ofEvent, source.length, logOf(store).count);
  const strength = new Float64Array(home.length / 2);
  const links: number[] = [];
  for (let pair = 0; pair < weights.length; pair++) {
    if (weights[pair] === 0 || source[pair] === target[pair]) continue;
    links.push(pair);
    strength[source[pair]] += weights[pair];
    strength[target[pair]] += weights[pair];
  }
  const anchor = Math.max(strength.reduce((sum, each) => sum + each, 0) / strength.length / 2, 1);
  const places = home.slice();
  const pulls = new Float64Array(home.length);
  for (let round = 0; round < DRIFT_ROUNDS; round++) {
    pulls.fill(0);
    for (const pair of links) {
      const from = 2 * source[pair];
      const to = 2 * target[pair];
      for (let axis = 0; axis < 2; axis++) {
        pulls[from + axis] += weights[pair] * places[to + axis];
        pulls[to + axis] += weights[pair] * places[from + axis];
      }
    }
    for (let index = 0; index < places.length; index++) {
      const balance = (anchor * home[index] + pulls[index]) / (anchor + strength[index >> 1]);
      places[index] += DRIFT_STEP * (balance - places[index]);
    }
  }
  return places;
}
