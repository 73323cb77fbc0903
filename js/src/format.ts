/** Numbers as text. */
import type { Column } from "./state";

const WITH_COMMAS = new Intl.NumberFormat("en-US");

/** A line of a tooltip. */
export type NamedValue = [name: string, value: string];

export function formatInteger(value: number): string {
  return WITH_COMMAS.format(value);
}

/** Returns a count with its noun, such as "1 node" or "1,200 nodes". */
export function pluralize(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatInteger(count)} ${count === 1 ? noun : plural}`;
}

/** Returns a share as a whole percentage. It never rounds some to none, or most to all. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.005) return "<1%";
  if (share >= 0.995 && share < 1) return ">99%";
  return `${Math.round(share * 100)}%`;
}

/** Returns a number with this many significant digits, or more if its whole part has more. */
export function formatNumber(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size >= 1e16 || (size > 0 && size < 1e-6)) return value.toExponential(3);
  const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  const [integer, fraction] = String(rounded).split(".");
  // Four digits go without a comma, since they are often a year.
  const wholePart = size >= 10_000 ? formatInteger(Number(integer)) : integer;
  return fraction ? `${wholePart}.${fraction}` : wholePart;
}

/** Returns the name and the value of each column that has a value in this row. */
export function rowValues(columns: Column[], row: number): NamedValue[] {
  const lines: NamedValue[] = [];
  for (const column of columns) {
    if ("codes" in column) {
      if (column.codes[row]) lines.push([column.name, column.texts[column.codes[row]]]);
    } else if (!Number.isNaN(column.numbers[row] ?? Number.NaN)) {
      lines.push([column.name, formatNumber(column.numbers[row])]);
    }
  }
  return lines;
}
