/** What can be filtered: the events' own columns, and those that follow from their ends and times. */
import { formatNumber, parseNumber, parseSeconds } from "../format";
import { WEEKDAYS } from "../generated/constants";
import type { Column } from "../state";
import { derived, type Store } from "../store";
import { clockOf } from "../time/clock";
import { formatWallClock, parseWallClock } from "../time/typed";
import { logOf } from "./log";

export interface Field {
  name: string;
  type: "number" | "date" | "duration" | "hour" | "weekday" | "text" | "node";
  /** For each event a number, which is NaN if it is missing, or else an index into `texts`. */
  values: ArrayLike<number>;
  /** What each index is called. */
  texts?: readonly string[];
  /** Returns a number as it is shown and typed. */
  format(value: number): string;
  /** Returns the number for a text, or NaN. */
  parse(text: string): number;
}

const AS_NUMBERS = {
  format: (value: number) => formatNumber(value, 12),
  parse: parseNumber,
};

const fieldCache = derived((store) => {
  logOf(store);
  store.get("_network");
  return new Map<string, Field | null>();
});

/** Returns a field, or null if the browser does not have its column. */
export function fieldOf(store: Store, name: string): Field | null {
  const cache = fieldCache(store);
  if (!cache.has(name)) cache.set(name, makeField(store, name));
  return cache.get(name) ?? null;
}

function makeField(store: Store, name: string): Field | null {
  const log = logOf(store);
  const clock = clockOf(store);
  const column = log.columns.find((each) => each.name === name);
  if (column) return fieldOfColumn(column);
  if (log.columnsLeftOut.includes(name)) return null;
  if (name === "source" || name === "target") {
    const texts = store.get("_network").labels;
    return { name, type: "node", values: log[name], texts, ...AS_NUMBERS };
  }
  if (name === "hour") {
    const values = clock.hoursOfWeek(log.position).map((hour) => hour % 24);
    const parse = (text: string) => parseNumber(text.replace(/:00$/, ""));
    return { name, type: name, values, ...AS_NUMBERS, parse };
  }
  if (name === "weekday") {
    const values = clock.hoursOfWeek(log.position).map((hour) => Math.floor(hour / 24));
    return { name, type: name, values, texts: WEEKDAYS, ...AS_NUMBERS };
  }
  if (name !== "duration" || !log.end) return null;
  const values = log.end.map((end, event) => end - log.position[event]);
  if (!clock.info.millisPerUnit) return { name, type: name, values, ...AS_NUMBERS };
  const perSecond = 1000 / clock.info.millisPerUnit;
  return {
    name,
    type: name,
    values,
    format: (length) => `${AS_NUMBERS.format(length / perSecond)} s`,
    parse: (text) => parseSeconds(text) * perSecond,
  };
}

function fieldOfColumn(column: Column): Field {
  const { name } = column;
  if ("numbers" in column) return { name, type: "number", values: column.numbers, ...AS_NUMBERS };
  const { codes, texts, millis } = column;
  if (!millis) return { name, type: "text", values: codes, texts, ...AS_NUMBERS };
  const values = new Float64Array(codes).map((code) => millis[code]);
  return { name, type: "date", values, format: formatWallClock, parse: parseWallClock };
}
