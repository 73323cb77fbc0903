/** What each event adds to the heat and to the traffic. */
import { derived } from "../store";
import { isFiltering, sumOfPassing } from "./filters";
import { logOf, weightsIn } from "./log";

/** The events' own weights, or null if they have none. */
export const weightsOf = derived((store) => weightsIn(store.get("_events")));

/** The weight that each event of the log stands for, or null if they have none. */
export const weightAmounts = derived((store) => {
  const { count, partial } = logOf(store);
  const weights = weightsIn(logOf(store));
  // An event that was merged on purpose already has its members' weight.
  return weights && count && partial
    ? weights.map((weight, event) => weight * count[event])
    : weights;
});

export const hasNegativeWeights = derived((store) => {
  return weightsIn(logOf(store))?.some((weight) => weight < 0) ?? false;
});

export const shadesByWeight = derived((store) => {
  return store.get("shade") === "weight" && weightsOf(store) !== null;
});

/** Which ends count. Undirected events have only "both". */
export const countedEnds = derived((store) => {
  return store.get("_network").directed ? store.get("ends") : "both";
});

/** The events that each one stands for, or the size of their weight. Null means 1 for each. */
export const amountsOf = derived((store): Float32Array | null => {
  const { count, sliced, partial } = store.get("_events");
  if (sliced && isFiltering(store)) {
    const amounts = shadesByWeight(store) ? weightAmounts(store) : logOf(store).count;
    return sumOfPassing(store, amounts).map(Math.abs);
  }
  const weights = weightsOf(store);
  if (!weights || !shadesByWeight(store)) return count && new Float32Array(count);
  // Slicing has already added up the weights of the events that it merged.
  const factors = partial && !sliced ? count : null;
  return Float32Array.from(weights, (weight, event) => Math.abs(weight) * (factors?.[event] ?? 1));
});
