/** Times in words. Dates are shown in the data's own zone, never in the browser's. */
import { ticks } from "d3-array";
import { utcTicks } from "d3-time";
import { utcFormat } from "d3-time-format";
import { number } from "../format";
import type { ClockInfo, Span } from "../state";
import { derived } from "../store";

const DAY = 86_400_000;
const UNITS: [string, number][] = [
  ["years", 365.25 * DAY],
  ["days", DAY],
  ["h", 3_600_000],
  ["min", 60_000],
  ["s", 1000],
  ["ms", 1],
  ["µs", 1e-3],
  ["ns", 1e-6],
];

export interface Tick {
  time: number;
  label: string;
  /** The coarser part of a date, which an axis shows wherever it changes. */
  context: string;
}

export class Clock {
  private readonly origin: number;

  constructor(readonly info: ClockInfo) {
    this.origin = Number(info.origin);
  }

  /** About `count` round times in the span. */
  roundTimes([low, high]: Span, count: number): number[] {
    const { millisPerUnit, whole } = this.info;
    const fewer = whole ? Math.min(count, Math.max(1, high - low)) : count;
    if (this.isTooFine(high - low)) return ticks(low, high, fewer);
    if (!millisPerUnit)
      return ticks(this.origin + low, this.origin + high, fewer).map((at) => at - this.origin);
    return utcTicks(this.wall(low), new Date(+this.wall(high) + 1), fewer)
      .map(
        (wall) => (+wall - this.shiftAt(+wall - this.shiftAt(+wall))) / millisPerUnit - this.origin,
      )
      .filter((time) => time >= low && time <= high);
  }

  label(times: number[], [low, high]: Span): Tick[] {
    if (this.isTooFine(high - low)) {
      const start = Math.ceil(low);
      const context = `from ${this.moment(start)}`;
      return times.map((time) => ({ time, label: `+${this.duration(time - start)}`, context }));
    }
    if (!this.info.millisPerUnit)
      return times.map((time) => ({ time, label: this.moment(time), context: "" }));
    const walls = times.map((time) => this.wall(time));
    const [fine, coarse] = layoutFor(walls);
    return times.map((time, at) => ({
      time,
      label: utcFormat(fine)(walls[at]),
      context: utcFormat(coarse)(walls[at]),
    }));
  }

  moment(time: number): string {
    const { millisPerUnit, whole, origin } = this.info;
    if (millisPerUnit) return utcFormat(`%a %-d %b %Y${this.clockLayout(time)}`)(this.wall(time));
    if (whole && Math.abs(this.origin) > 2 ** 50)
      return (BigInt(origin) + BigInt(Math.round(time))).toLocaleString("en-US");
    const digits = Math.ceil(Math.log10(Math.abs(this.origin + time) / this.info.step + 1)) + 2;
    return number(this.origin + time, Math.min(digits, 16));
  }

  /** A half-open range, with its ends rounded up to the data's step, which selects the same events. */
  range(span: Span): string {
    const { step, first, last, millisPerUnit } = this.info;
    const [start, stop] = span.map((time) =>
      Math.abs(time) > 1e299
        ? time < 0
          ? first
          : last + step
        : first + Math.ceil((time - first) / step - 1e-9) * step,
    );
    if (!millisPerUnit && Math.abs(stop - start - step) < step * 1e-6) return this.moment(start);
    const sameDay =
      millisPerUnit && Math.floor(+this.wall(start) / DAY) === Math.floor(+this.wall(stop) / DAY);
    const end = sameDay ? utcFormat(this.clockLayout(stop))(this.wall(stop)).slice(2) : "";
    return `${this.moment(start)} to ${end || this.moment(stop)}`;
  }

  duration(length: number): string {
    const { millisPerUnit } = this.info;
    if (!millisPerUnit) return number(length, 4);
    const millis = length * millisPerUnit;
    if (millis > 60_000 && millis < 3_600_000 && millis % 60_000 && millis % 1000 === 0)
      return `${millis / 1000} s`;
    const [name, size] =
      UNITS.find(([, size]) => millis >= size * 2 || millis === size) ?? UNITS[UNITS.length - 1];
    return `${number(millis / size, 3)} ${millis === size ? name.replace(/(day|year)s/, "$1") : name}`;
  }

  private clockLayout(time: number): string {
    const wall = +this.wall(time);
    const step = this.info.step * (this.info.millisPerUnit ?? 1);
    if (wall % DAY === 0 && step >= DAY / 24) return "";
    return step < 1000 && wall % 1000 ? ", %H:%M:%S.%L" : wall % 60_000 ? ", %H:%M:%S" : ", %H:%M";
  }

  /** Whether a span is too short for absolute labels to tell its times apart. */
  private isTooFine(span: number): boolean {
    const { millisPerUnit } = this.info;
    return millisPerUnit ? span * millisPerUnit < 10 : Math.abs(this.origin) > 1e12 * span;
  }

  /** A Date whose UTC fields read as the local time. */
  private wall(time: number): Date {
    const millis = Math.round((this.origin + time) * (this.info.millisPerUnit ?? 1));
    return new Date(millis + this.shiftAt(millis));
  }

  private shiftAt(millis: number): number {
    const { shifts } = this.info;
    return (shifts.findLast(([from]) => from <= millis) ?? shifts[0])[1];
  }
}

function layoutFor(walls: Date[]): [fine: string, coarse: string] {
  const offGrid = (millis: number) => walls.some((wall) => +wall % millis !== 0);
  if (offGrid(DAY))
    return [offGrid(1000) ? "%H:%M:%S.%L" : offGrid(60_000) ? "%H:%M:%S" : "%H:%M", "%a %-d %b %Y"];
  if (walls.some((wall) => wall.getUTCDate() !== 1)) return ["%-d %b", "%Y"];
  return walls.some((wall) => wall.getUTCMonth() !== 0) ? ["%b", "%Y"] : ["%Y", ""];
}

export const clockOf = derived((store) => new Clock(store.get("_network").clock));
