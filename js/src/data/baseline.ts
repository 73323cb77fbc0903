/** Comparing the shown time with the baseline. */
import { formatNumber } from "../format";
import { type CHANGE_COLORS, RATE_UNITS, SAME_WITHIN } from "../generated/constants";
import type { Span } from "../state";
import { derived, type Store } from "../store";
import { currentPeriod, selectedPeriods } from "./log";

export type Change = keyof typeof CHANGE_COLORS;

/**
 * What the counts of the shown time and of the baseline are multiplied by, to be comparable.
 *
 * `per` says what they then count in, as in " per day". Periods of one length keep their counts.
 */
export interface Rates {
  now: number;
  before: number;
  per: string;
}

function areAlike(first: number, second: number): boolean {
  return Math.abs(first - second) <= SAME_WITHIN * Math.max(first, second);
}

/** Returns how much time the log and all of these spans have in common. */
function sharedLength(store: Store, ...spans: (Span | null)[]): number {
  const { first, last, step } = store.get("_network").clock;
  const start = Math.max(first, ...spans.map((span) => span?.[0] ?? first));
  const stop = Math.min(last + step, ...spans.map((span) => span?.[1] ?? Infinity));
  return Math.max(stop - start, 0);
}

export const ratesOf = derived((store): Rates => {
  const periods = selectedPeriods(store);
  let now = 0;
  for (const period of periods.length ? periods : [null]) {
    now += sharedLength(store, store.get("time_range"), currentPeriod(store), period);
  }
  const before = sharedLength(store, store.get("baseline_range"));
  const shorter = Math.min(now, before);
  if (shorter === 0 || areAlike(now, before)) return { now: 1, before: 1, per: "" };
  const { name, length } = rateUnit(shorter, store.get("_network").clock.millisPerUnit);
  return { now: length / now, before: length / before, per: ` per ${name}` };
});

/** Returns the longest round length of time that fits in a period. */
function rateUnit(period: number, millisPerUnit: number | null) {
  if (!millisPerUnit) {
    const length = 10 ** Math.floor(Math.log10(period));
    return { name: formatNumber(length), length };
  }
  const units = RATE_UNITS.map(([name, seconds]) => {
    return { name, length: (1000 * seconds) / millisPerUnit };
  });
  return units.findLast(({ length }) => length <= period) ?? units[0];
}

/** Returns the change from a count in the baseline to one in the shown time. */
export function differenceOf(rates: Rates, now: number, before: number): number {
  const rateNow = now * rates.now;
  const rateBefore = before * rates.before;
  return areAlike(rateNow, rateBefore) ? 0 : rateNow - rateBefore;
}

export function changeOf(rates: Rates, now: number, before: number): Change {
  const difference = differenceOf(rates, now, before);
  if (difference === 0) return "same";
  if (difference > 0) return before === 0 ? "new" : "up";
  return now === 0 ? "gone" : "down";
}

/** Returns a difference with its sign. A rate has three digits, and a count all of them. */
export function formatDifference(difference: number): string {
  const sign = ["−", "", "+"][Math.sign(difference) + 1];
  return sign + formatAmount(Math.abs(difference));
}

export function formatAmount(amount: number): string {
  return amount >= 100 ? Math.round(amount).toLocaleString("en-US") : formatNumber(amount, 3);
}
