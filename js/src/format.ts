/** Numbers as text. */
import type { Column } from "./state";

const WITH_COMMAS = new Intl.NumberFormat("en-US");
const MOST_TOOLTIP_COLUMNS = 9;
const LONGEST_TOOLTIP_TEXT = 200;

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

/** Returns a number for a table. Whole numbers keep all their digits, with commas. */
export function formatCell(value: number): string {
  if (Number.isNaN(value)) return "";
  return Number.isSafeInteger(value) ? formatInteger(value) : formatNumber(value);
}

/** Returns a column's value in a row as the user would type it, or nothing if it is missing. */
export function cellText(column: Column, row: number): string {
  if ("codes" in column) return column.texts[column.codes[row]] ?? "";
  const value = column.numbers[row] ?? Number.NaN;
  return Number.isNaN(value) ? "" : String(value);
}

/** Returns the name and the value of the first few columns that have a value in this row. */
export function rowValues(columns: Column[], row: number): NamedValue[] {
  const filled = columns.filter((column) => cellText(column, row) !== "");
  return filled.slice(0, MOST_TOOLTIP_COLUMNS).map((column) => {
    const text = "codes" in column ? cellText(column, row) : formatNumber(column.numbers[row]);
    return [column.name, text.slice(0, LONGEST_TOOLTIP_TEXT)];
  });
}

/** Returns a text in lower case and without accents, for searching. */
export function plainLetters(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Returns a typed number, or NaN. Commas may only group thousands, so "1,5" is not 15. */
export function parseNumber(text: string): number {
  return Number(
    /^\s*-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?\s*$/.test(text) ? text.replaceAll(",", "") : text,
  );
}

const SECONDS_IN: Record<string, number> = { ms: 1e-3, s: 1, m: 60, h: 3600, d: 86_400 };

/** Returns a typed length such as "90", "5min" or "1 day" in seconds, or NaN. */
export function parseSeconds(text: string): number {
  const [, count, unit = "s"] =
    /^(.+?)\s*(ms|s|secs?|m|mins?|h|hours?|d|days?)?$/i.exec(text) ?? [];
  const name = unit.toLowerCase();
  return parseNumber(count ?? "?") * (SECONDS_IN[name] ?? SECONDS_IN[name[0]]);
}
