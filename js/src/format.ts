import type { Column } from "./state";

const GROUPED = new Intl.NumberFormat("en-US");

export function whole(value: number): string {
  return GROUPED.format(value);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${whole(count)} ${count === 1 ? noun : plural}`;
}

/** Never rounds some to none, or most to all. */
export function percent(share: number): string {
  if (share > 0 && share < 0.005) return "<1%";
  return share < 1 && share >= 0.995 ? ">99%" : `${Math.round(share * 100)}%`;
}

export function number(value: number, digits = 6): string {
  const size = Math.abs(value);
  if (size >= 1e16 || (size > 0 && size < 1e-6)) return value.toExponential(3);
  const rounded = size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  const [integer, fraction] = String(rounded).split(".");
  return [size >= 10_000 ? whole(Number(integer)) : integer, fraction].filter(Boolean).join(".");
}

/** The columns that have a value in this row, as tooltip lines. */
export function cellsOf(columns: Column[], row: number): [string, string][] {
  return columns.flatMap((column): [string, string][] => {
    if ("codes" in column)
      return column.codes[row] ? [[column.name, column.texts[column.codes[row]]]] : [];
    return Number.isNaN(column.numbers[row] ?? Number.NaN)
      ? []
      : [[column.name, number(column.numbers[row])]];
  });
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
