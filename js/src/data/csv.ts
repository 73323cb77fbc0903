/** The filtered events as CSV, for a page that has no Python to write them. */
import type { Column } from "../state";
import type { Store } from "../store";
import { clockOf } from "../time/clock";
import { logOf } from "./log";
import { filteredEvents } from "./shown";

// A spreadsheet would run a cell that starts like this. An apostrophe in front keeps it text.
const FORMULA = /^'*[=+\-@\t\r]/;
// Without it, Excel reads accents as Windows-1252.
const BYTE_ORDER_MARK = "\ufeff";

export function quoted(text: string): string {
  return `"${FORMULA.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

function cellOf(column: Column, row: number): string {
  if ("codes" in column) return quoted(column.texts[column.codes[row]]);
  return Number.isNaN(column.numbers[row]) ? "" : String(column.numbers[row]);
}

/** Returns the lines of the file that `w.filtered.write` would write. */
export function csvLines(store: Store): string[] {
  const { source, target, position, end, columns, count } = logOf(store);
  const { ids, labels, directed, static: isStatic } = store.get("_network");
  const clock = clockOf(store);
  const idOf = (node: number) => (ids ? cellOf(ids, node) : quoted(labels[node]));
  const cells: [name: string, cellAt: (event: number) => string][] = [
    ["source", (event) => idOf(source[event])],
    ["target", (event) => idOf(target[event])],
  ];
  if (!isStatic) cells.push(["time", (event) => clock.exact(position[event])]);
  if (end) cells.push(["end", (event) => clock.exact(end[event])]);
  for (const column of columns) {
    // Events that each stand for themselves need no count.
    const isIdleCount = count && column.name === "count" && logOf(store).partial;
    if (!isIdleCount) cells.push([column.name, (event) => cellOf(column, event)]);
  }
  const hasType = columns.some(({ name }) => name === "type");
  if (directed) cells.push([hasType ? "direction" : "type", () => quoted("Directed")]);
  const lines = [`${BYTE_ORDER_MARK}${cells.map(([name]) => quoted(name)).join()}\n`];
  for (const event of filteredEvents(store)) {
    lines.push(`${cells.map(([, cellAt]) => cellAt(event)).join()}\n`);
  }
  return lines;
}
