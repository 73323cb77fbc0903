/** Times in words. Dates are shown in the data's own zone, never in the browser's. */
import { ticks } from "d3-array";
import { utcTicks } from "d3-time";
import { formatNumber } from "../format";
import { ROUND_SECONDS } from "../generated/constants";
import type { ClockInfo, Span } from "../state";
import { derived } from "../store";
import { formatDate } from "./pattern";
import { formatWallClock, parseWallClock } from "./typed";

// In milliseconds.
const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const FIRST_MONDAY = 4 * DAY;
const HOURS_PER_WEEK = 168;
const BILLION = 1_000_000_000n;
const UNITS = [
  { one: "year", many: "years", millis: 365.25 * DAY },
  { one: "day", many: "days", millis: DAY },
  { one: "h", many: "h", millis: HOUR },
  { one: "min", many: "min", millis: MINUTE },
  { one: "s", many: "s", millis: SECOND },
  { one: "ms", many: "ms", millis: 1 },
  { one: "µs", many: "µs", millis: 1e-3 },
  { one: "ns", many: "ns", millis: 1e-6 },
];
// JSON has no infinity, so Python sends an open end of a range as a number beyond this.
const OPEN_END = 1e299;

export interface Tick {
  time: number;
  label: string;
  /** The coarser part of a date, which an axis shows wherever it changes. */
  context: string;
}

/** Writes the times of one network, which reach the browser as offsets from an origin. */
export class Clock {
  private readonly origin: number;

  constructor(readonly info: ClockInfo) {
    this.origin = Number(info.origin);
  }

  /** Returns about `count` round times in the span. */
  roundTimes([low, high]: Span, count: number): number[] {
    const { millisPerUnit, whole } = this.info;
    // Whole-number times get no ticks between them.
    const tickCount = whole ? Math.min(count, Math.max(1, high - low)) : count;
    if (this.isTooFine(high - low)) return ticks(low, high, tickCount);
    if (!millisPerUnit) {
      const values = ticks(this.origin + low, this.origin + high, tickCount);
      return values.map((value) => value - this.origin);
    }
    // d3 leaves out a tick at the very end.
    const justPastHigh = new Date(this.localDate(high).getTime() + 1);
    const dates = utcTicks(this.localDate(low), justPastHigh, tickCount);
    const times = dates.map((date) => this.utcMillis(date) / millisPerUnit - this.origin);
    return times.filter((time) => time >= low && time <= high);
  }

  /** Returns the labels of an axis over a span that has ticks at these times. */
  label(times: number[], [low, high]: Span): Tick[] {
    if (this.isTooFine(high - low)) {
      const start = Math.ceil(low);
      const context = `from ${this.moment(start)}`;
      return times.map((time) => ({ time, label: `+${this.duration(time - start)}`, context }));
    }
    if (!this.info.millisPerUnit) {
      return times.map((time) => ({ time, label: this.moment(time), context: "" }));
    }
    const dates = times.map((time) => this.localDate(time));
    const formats = tickFormats(dates);
    return times.map((time, index) => ({
      time,
      label: formatDate(formats.label, dates[index]),
      context: formatDate(formats.context, dates[index]),
    }));
  }

  /** Returns one time in full. */
  moment(time: number): string {
    const { millisPerUnit, whole, origin, step } = this.info;
    if (millisPerUnit) {
      const date = formatDate("%a %-d %b %Y", this.localDate(time));
      const timeOfDay = this.timeOfDay(time);
      return timeOfDay ? `${date}, ${timeOfDay}` : date;
    }
    if (whole && Math.abs(this.origin) > 2 ** 50) {
      // A float would lose the last digits.
      return (BigInt(origin) + BigInt(Math.round(time))).toLocaleString("en-US");
    }
    const value = this.origin + time;
    // Enough digits to tell one step from the next, and two more.
    const digits = Math.ceil(Math.log10(Math.abs(value) / step + 1)) + 2;
    return formatNumber(value, Math.min(digits, 16));
  }

  /** Returns a time for a table: a date year first, or a number. */
  brief(time: number): string {
    if (!this.info.millisPerUnit) return this.moment(time);
    return formatWallClock(this.localDate(time).getTime());
  }

  /** Returns an end of a range as it would be typed, rounded up to the data's step. */
  typed(time: number): string {
    const rounded = this.roundUpToStep(time);
    if (!this.info.millisPerUnit) return this.moment(rounded);
    // A dragged brush ends at any fraction of a second, which is noise in a long log.
    const isLong = (this.info.last - this.info.first) * this.info.millisPerUnit > HOUR;
    return isLong ? this.brief(rounded).replace(/\.\d+$/, "") : this.brief(rounded);
  }

  /** Returns the time that a user has typed, or NaN if it is none. */
  parse(text: string): number {
    const { millisPerUnit, whole, origin } = this.info;
    if (millisPerUnit) {
      const local = parseWallClock(text);
      if (Number.isNaN(local)) return local;
      // In whole numbers, since a float cannot hold nanoseconds since 1970.
      const nanoseconds = BigInt(this.utcMillis(new Date(local))) * 1_000_000n;
      return (
        Number(nanoseconds - BigInt(origin) * this.nanosPerUnit()) / Number(this.nanosPerUnit())
      );
    }
    const digits = text.replaceAll(",", "");
    if (whole && /^-?\d+$/.test(digits)) return Number(BigInt(digits) - BigInt(origin));
    return Number.isFinite(Number(digits)) ? Number(digits) - this.origin : Number.NaN;
  }

  /** Returns a time with all its digits and its zone, for a file. */
  exact(time: number): string {
    const { millisPerUnit, whole, origin, zone } = this.info;
    // Adding the origin back can leave a rounding error in the last digit.
    if (!whole) return String(Number((this.origin + time).toPrecision(15)));
    const stored = BigInt(origin) + BigInt(Math.round(time));
    if (!millisPerUnit) return String(stored);
    const nanoseconds = stored * this.nanosPerUnit();
    const fraction = ((nanoseconds % BILLION) + BILLION) % BILLION;
    const millis = Number((nanoseconds - fraction) / BILLION) * SECOND;
    const offset = this.utcOffsetAt(millis);
    const date = new Date(millis + offset).toISOString().slice(0, 19).replace("T", " ");
    const decimals = `.${String(fraction).padStart(9, "0")}`.replace(/\.?(000)*$/, "");
    const offsetText = new Date(Math.abs(offset)).toISOString().slice(11, 16);
    return date + decimals + (zone ? (offset < 0 ? "-" : "+") + offsetText : "");
  }

  /** Returns the local hour of the week, from 0 on Monday, of each of some sorted times. */
  hoursOfWeek(times: Float64Array): Uint8Array {
    const { shifts, millisPerUnit } = this.info;
    const hours = new Uint8Array(times.length);
    let shift = 0;
    for (let index = 0; index < times.length; index++) {
      // The last term keeps a rounding error from moving a whole hour into the one before.
      const millis = (this.origin + times[index]) * (millisPerUnit ?? 1) + 0.0005;
      while (shift + 1 < shifts.length && shifts[shift + 1][0] <= millis) shift++;
      const hour = Math.floor((millis + shifts[shift][1] - FIRST_MONDAY) / HOUR);
      hours[index] = hour - HOURS_PER_WEEK * Math.floor(hour / HOURS_PER_WEEK);
    }
    return hours;
  }

  /** Returns a half-open range. Its ends are rounded up to the data's step, which selects the same events. */
  range(span: Span): string {
    const { step, millisPerUnit } = this.info;
    const start = this.roundUpToStep(span[0]);
    const stop = this.roundUpToStep(span[1]);
    const isOneStep = Math.abs(stop - start - step) < step * 1e-6;
    if (!millisPerUnit && isOneStep) return this.moment(start);
    const isWithinDay = millisPerUnit && this.localDay(start) === this.localDay(stop);
    const shortStop = isWithinDay ? this.timeOfDay(stop) : "";
    return `${this.moment(start)} to ${shortStop || this.moment(stop)}`;
  }

  /** Returns a length of time, in the largest unit that suits it. */
  duration(length: number): string {
    const { millisPerUnit } = this.info;
    if (!millisPerUnit) return formatNumber(length, 4);
    const millis = length * millisPerUnit;
    // "500 s" is exact, where "8.33 min" is not.
    const isWholeSeconds = millis % SECOND === 0 && millis % MINUTE !== 0;
    if (isWholeSeconds && millis > MINUTE && millis < HOUR) return `${millis / SECOND} s`;
    const suitable = UNITS.find((unit) => millis >= 2 * unit.millis || millis === unit.millis);
    const unit = suitable ?? UNITS[UNITS.length - 1];
    const name = millis === unit.millis ? unit.one : unit.many;
    return `${formatNumber(millis / unit.millis, 3)} ${name}`;
  }

  /** Returns the day of a time, or the time itself if it is a plain number. */
  day(time: number): string {
    return this.info.millisPerUnit
      ? formatDate("%-d %b %Y", this.localDate(time))
      : this.moment(time);
  }

  /**
   * Returns a grid for dates: a round length of at least `least` that is whole slots, and an origin
   * on a local Monday's midnight. Null if there is no such length.
   */
  roundGrid(least: number, slot: number): { length: number; origin: number } | null {
    const { millisPerUnit } = this.info;
    if (!millisPerUnit) return null;
    const lengths = ROUND_SECONDS.map((seconds) => (seconds * SECOND) / millisPerUnit);
    const length = lengths.find((each) => each >= least && each % slot === 0);
    if (!length || length > 3 * least) return null;
    const sinceMonday = (this.localDate(0).getTime() - FIRST_MONDAY) / millisPerUnit;
    return { length, origin: -(sinceMonday % length) };
  }

  private nanosPerUnit(): bigint {
    return BigInt(Math.round((this.info.millisPerUnit ?? 1) * 1e6));
  }

  private roundUpToStep(time: number): number {
    const { first, last, step } = this.info;
    if (time < -OPEN_END) return first;
    if (time > OPEN_END) return last + step;
    return first + Math.ceil((time - first) / step - 1e-9) * step;
  }

  /** Returns the time on the clock, or nothing for midnight in data of hours or longer steps. */
  private timeOfDay(time: number): string {
    const date = this.localDate(time);
    const millis = date.getTime();
    const stepMillis = this.info.step * (this.info.millisPerUnit ?? 1);
    if (millis % DAY === 0 && stepMillis >= HOUR) return "";
    if (stepMillis < SECOND && millis % SECOND !== 0) return formatDate("%H:%M:%S.%L", date);
    return formatDate(millis % MINUTE === 0 ? "%H:%M" : "%H:%M:%S", date);
  }

  /** Whether a span is too short for absolute labels to tell its times apart. */
  private isTooFine(span: number): boolean {
    const { millisPerUnit } = this.info;
    return millisPerUnit ? span * millisPerUnit < 10 : Math.abs(this.origin) > 1e12 * span;
  }

  private localDay(time: number): number {
    return Math.floor(this.localDate(time).getTime() / DAY);
  }

  /** Returns a Date whose UTC fields read as the local time in the data's zone. */
  private localDate(time: number): Date {
    const millis = Math.round((this.origin + time) * (this.info.millisPerUnit ?? 1));
    return new Date(millis + this.utcOffsetAt(millis));
  }

  /** Returns the instant that a result of `localDate` stands for. */
  private utcMillis(localDate: Date): number {
    // The offset depends on the instant, which is what we look for. A first guess is near enough.
    const local = localDate.getTime();
    const guess = local - this.utcOffsetAt(local);
    return local - this.utcOffsetAt(guess);
  }

  private utcOffsetAt(millis: number): number {
    const { shifts } = this.info;
    const [, offset] = shifts.findLast(([from]) => from <= millis) ?? shifts[0];
    return offset;
  }
}

/** Returns the shortest formats that tell these ticks apart. */
function tickFormats(dates: Date[]): { label: string; context: string } {
  const anyBetween = (millis: number) => dates.some((date) => date.getTime() % millis !== 0);
  const day = "%a %-d %b %Y";
  if (anyBetween(SECOND)) return { label: "%H:%M:%S.%L", context: day };
  if (anyBetween(MINUTE)) return { label: "%H:%M:%S", context: day };
  if (anyBetween(DAY)) return { label: "%H:%M", context: day };
  if (dates.some((date) => date.getUTCDate() !== 1)) return { label: "%-d %b", context: "%Y" };
  if (dates.some((date) => date.getUTCMonth() !== 0)) return { label: "%b", context: "%Y" };
  return { label: "%Y", context: "" };
}

export const clockOf = derived((store) => new Clock(store.get("_network").clock));

/** Returns the time of a slice in words. */
export function sliceRange(clock: Clock, bounds: ArrayLike<number>, slice: number): string {
  return clock.range([bounds[slice], bounds[slice + 1]]);
}
