/** The kinds of column that the tables have. */
import {
  changeOf,
  differenceOf,
  formatAmount,
  formatDifference,
  ratesOf,
} from "../../data/baseline";
import { cellText, formatCell } from "../../format";
import { CHANGE_COLORS } from "../../generated/constants";
import { takeAt } from "../../numbers";
import type { Column } from "../../state";
import type { Store } from "../../store";
import { groupColors } from "../../theme";
import { clockOf } from "../../time/clock";

export interface TableColumn {
  /** What `table_sort` calls it. */
  name: string;
  /** Its heading, if that is not its name. */
  title?: string;
  isNumber: boolean;
  /** Hears which rows are on screen, before it is asked for their texts. */
  prepare?(rows: number[]): void;
  text(row: number): string;
  /** The colour of a swatch before the text. */
  color?(row: number): string;
  /** A number for each row to sort by, or NaN where there is no value. */
  keys(): ArrayLike<number>;
}

const COLLATOR = new Intl.Collator("en", { numeric: true });
const ranksOfTexts = new WeakMap<readonly string[], Float64Array>();

/** Returns each text's place in natural order, in which n2 comes before n10. */
function ranksOf(texts: readonly string[]): Float64Array {
  const known = ranksOfTexts.get(texts);
  if (known) return known;
  const order = [...texts.keys()].sort((a, b) => COLLATOR.compare(texts[a], texts[b]));
  const ranks = new Float64Array(texts.length);
  order.forEach((text, rank) => {
    ranks[text] = texts[text] === "" ? Number.NaN : rank;
  });
  ranksOfTexts.set(texts, ranks);
  return ranks;
}

export function numberColumn(name: string, values: ArrayLike<number>): TableColumn {
  return { name, isNumber: true, text: (row) => formatCell(values[row]), keys: () => values };
}

export function timeColumn(store: Store, name: string, times: ArrayLike<number>): TableColumn {
  const clock = clockOf(store);
  const text = (row: number) => (Number.isNaN(times[row]) ? "" : clock.brief(times[row]));
  return { name, isNumber: false, text, keys: () => times };
}

export function nodeColumn(store: Store, name: string, nodes: ArrayLike<number>): TableColumn {
  const { labels } = store.get("_network");
  const { title, ofNode } = store.get("_groups");
  const colors = groupColors(store);
  return {
    name,
    isNumber: false,
    text: (row) => labels[nodes[row]] ?? "",
    color: title ? (row) => colors[ofNode[nodes[row]]] : undefined,
    keys: () => takeAt(Float64Array, ranksOf(labels), nodes),
  };
}

/** Returns a column of the user's own. */
export function dataColumn(column: Column): TableColumn {
  const isNumber = "numbers" in column;
  return {
    name: column.name,
    isNumber,
    text: (row) => cellText(column, row),
    keys: () =>
      isNumber
        ? column.numbers
        : takeAt(Float64Array, column.millis ?? ranksOf(column.texts), column.codes),
  };
}

/** Returns the events in the shown time and, if there is a baseline, how they compare with that. */
export function countColumns(store: Store, now: Float64Array, before: Float64Array | null) {
  const events = numberColumn("events", now);
  if (!before) return [events];
  const rates = ratesOf(store);
  const changeAt = (row: number) => changeOf(rates, now[row], before[row]);
  const differenceAt = (row: number) => differenceOf(rates, now[row], before[row]);
  const asRate = (name: string, title: string, counts: Float64Array, factor: number) => {
    const text = (row: number) => formatAmount(counts[row] * factor);
    return { ...numberColumn(name, counts), title: title + rates.per, text };
  };
  const change: TableColumn = {
    name: "change",
    isNumber: false,
    text: (row) =>
      `${changeAt(row)} ${differenceAt(row) ? formatDifference(differenceAt(row)) : ""}`,
    color: (row) => CHANGE_COLORS[changeAt(row)],
    keys: () => now.map((_, row) => differenceAt(row)),
  };
  const baseline = asRate("baseline", "baseline", before, rates.before);
  if (!rates.per) return [events, baseline, change];
  return [events, asRate("events", "now", now, rates.now), baseline, change];
}
