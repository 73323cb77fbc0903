/** Cutting a field's numbers into the bars of a small histogram. */
import { ticks } from "d3-array";
import { utcTicks } from "d3-time";
import type { Field } from "../../data/fields";
import { intervalAt } from "../../numbers";

const MOST_BINS = 30;
// Numbers go on a logarithmic scale if the largest is this many times the mean.
const LEAST_SKEW = 20;

export interface Bins {
  /** Bin i holds the values from `edges[i]` up to, and without, the next. */
  edges: number[];
  /** The bin of each event, or one past the last if its value is missing. */
  ofEvent: Uint8Array;
}

export function binsOf(field: Field): Bins {
  const { values } = field;
  const edges = edgesOf(field);
  const ofEvent = new Uint8Array(values.length);
  for (let event = 0; event < values.length; event++) {
    ofEvent[event] = Number.isNaN(values[event]) ? edges.length : intervalAt(edges, values[event]);
  }
  return { edges, ofEvent };
}

function wholeNumbers(low: number, high: number): number[] {
  return Array.from({ length: high - low + 1 }, (_, index) => low + index);
}

function edgesOf({ type, values }: Field): number[] {
  if (type === "hour") return wholeNumbers(0, 24);
  let low = Infinity;
  let high = -Infinity;
  let leastPositive = Infinity;
  let sum = 0;
  let areWhole = true;
  for (let event = 0; event < values.length; event++) {
    const value = values[event];
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
    if (value > 0) leastPositive = Math.min(leastPositive, value);
    sum += value;
    areWhole &&= Number.isInteger(value);
  }
  if (low > high) return [0, 1];
  if (low === high || (areWhole && high - low < MOST_BINS)) return wholeNumbers(low, high + 1);
  if (type === "date") {
    return covering(utcTicks(new Date(low), new Date(high), 15).map(Number), low, high);
  }
  if (low >= 0 && high > (LEAST_SKEW * sum) / values.length) {
    return [...(low === 0 ? [0] : []), ...logarithmicEdges(leastPositive, high)];
  }
  return covering(ticks(low, high, 18), low, high);
}

/** Returns evenly spaced edges with one more at each side, where the values reach beyond them. */
function covering(edges: number[], low: number, high: number): number[] {
  const step = edges[1] - edges[0] || high - low;
  const rounded = (edge: number) => Number(edge.toPrecision(13));
  const before = edges[0] <= low ? [] : [rounded((edges[0] ?? high) - step)];
  return [...before, ...edges, rounded((edges.at(-1) ?? high) + step)];
}

/** Returns edges such as 1, 2, 5, 10, 20 from `low` or below to above `high`. */
export function logarithmicEdges(low: number, high: number): number[] {
  const highestPower = Math.floor(Math.log10(high)) + 1;
  const powers = wholeNumbers(Math.floor(Math.log10(low)), highestPower);
  const digits = powers.length * 3 <= MOST_BINS ? [1, 2, 5] : [1];
  const stride = Math.ceil(powers.length / MOST_BINS);
  const edges = powers
    .filter((power, index) => index % stride === 0 || power === highestPower)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)));
  const first = edges.findLastIndex((edge) => edge <= low);
  return edges.slice(first, edges.findIndex((edge) => edge > high) + 1);
}
