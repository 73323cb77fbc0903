/** The nodes, the pairs and the events of the filtered selection, counted as `dw.metrics` counts. */
import { weightAmounts } from "../../data/amounts";
import { logOf } from "../../data/log";
import { pairsOf, sumByKey } from "../../data/pairs";
import { filteredBaseline, filteredEvents, sumByNode } from "../../data/shown";
import {
  arrivalsOf,
  isTracing,
  outbreaksOf,
  riskSoFar,
  tracedNodes,
  traceShades,
  traceSign,
} from "../../data/trace";
import { formatPercent } from "../../format";
import type { Codes } from "../../state";
import { derived, type Store } from "../../store";
import { clockOf } from "../../time/clock";
import {
  countColumns,
  dataColumn,
  nodeColumn,
  numberColumn,
  type TableColumn,
  timeColumn,
} from "./columns";

// This many attributes come before the counts, and the others after them.
const LEADING_ATTRIBUTES = 2;

export interface Table {
  /** The nodes, pairs or events that are listed. */
  rows: Uint32Array;
  columns: TableColumn[];
  /** The columns that name a row. A timeline follows them. */
  nameCount: number;
  nodesOf(row: number): number[];
  /** The row that each event adds to, and a second if that is another. Events have no timelines. */
  rowsOfEvent: [Codes, Codes] | null;
}

export const listsTrace = derived(
  (store) => store.get("table_rows") === "nodes" && isTracing(store),
);

export const tableOf = derived((store): Table => {
  if (listsTrace(store)) return traceTable(store);
  return { nodes: nodeTable, pairs: pairTable, events: eventTable }[store.get("table_rows")](store);
});

/** Returns the rows that have events now or in the baseline. */
function rowsWithEvents(now: Float64Array, before: Float64Array | null): Uint32Array {
  const rows = new Uint32Array(now.length);
  let count = 0;
  for (let row = 0; row < now.length; row++) {
    rows[count] = row;
    count += Number(now[row] > 0) | Number(before !== null && before[row] > 0);
  }
  return rows.subarray(0, count);
}

/** Returns the columns of the times at which each row's first and last events start. */
function firstAndLast(store: Store, rowsOfEvent: [Codes, Codes], size: number): TableColumn[] {
  if (store.get("_network").static) return [];
  return (["first", "last"] as const).map((name) => {
    const times = new Float64Array(size).fill(Number.NaN);
    // Finding them for all rows would be the slowest part of a table, and only sorting needs that.
    const prepare = (rows: Iterable<number>) => findTimes(store, rowsOfEvent, rows, name, times);
    return { ...timeColumn(store, name, times), prepare, keys: () => prepare(times.keys()) };
  });
}

/** Writes the times of some rows' first or last events into `times`, and returns that. */
function findTimes(
  store: Store,
  [rowOfEvent, otherRowOfEvent]: [Codes, Codes],
  rows: Iterable<number>,
  which: "first" | "last",
  times: Float64Array,
): Float64Array {
  const { position } = logOf(store);
  const events = filteredEvents(store);
  const isMissing = new Uint8Array(times.length);
  let missingCount = 0;
  for (const row of rows) {
    isMissing[row] = 1;
    missingCount++;
  }

  function found(row: number, event: number): void {
    times[row] = position[event];
    isMissing[row] = 0;
    missingCount--;
  }

  for (let index = 0; index < events.length && missingCount > 0; index++) {
    const event = events[which === "first" ? index : events.length - 1 - index];
    if (isMissing[rowOfEvent[event]]) found(rowOfEvent[event], event);
    if (isMissing[otherRowOfEvent[event]]) found(otherRowOfEvent[event], event);
  }
  return times;
}

function countByPair(store: Store, events: Uint32Array): Float64Array {
  const pairs = pairsOf(store);
  return sumByKey(events, pairs.ofEvent, pairs.source.length, logOf(store).count);
}

function countPartners(store: Store, events: Uint32Array): Float64Array {
  const { ofEvent, source, target } = pairsOf(store);
  const isActive = new Uint8Array(source.length);
  for (let index = 0; index < events.length; index++) isActive[ofEvent[events[index]]] = 1;
  const partners = new Float64Array(store.get("_network").labels.length);
  for (let pair = 0; pair < source.length; pair++) {
    if (!isActive[pair] || source[pair] === target[pair]) continue;
    const followsReverse = source[pair - 1] === target[pair] && target[pair - 1] === source[pair];
    if (followsReverse && isActive[pair - 1]) continue;
    partners[source[pair]]++;
    partners[target[pair]]++;
  }
  return partners;
}

function nodeTable(store: Store): Table {
  const { labels, directed } = store.get("_network");
  const { source, target, count } = logOf(store);
  const events = filteredEvents(store);
  const baseline = filteredBaseline(store);
  const weights = weightAmounts(store);
  const now = sumByNode(store, events, count);
  const before = baseline && sumByNode(store, baseline, count);
  const counts = countColumns(store, now, before);
  if (directed) {
    counts.push(numberColumn("sent", sumByKey(events, source, labels.length, count)));
    counts.push(numberColumn("received", sumByKey(events, target, labels.length, count)));
  }
  counts.push(numberColumn("partners", countPartners(store, events)));
  if (weights) counts.push(numberColumn("weight", sumByNode(store, events, weights)));
  counts.push(...firstAndLast(store, [source, target], labels.length));

  const rows = rowsWithEvents(now, before);
  return {
    ...withAttributes(store, counts, LEADING_ATTRIBUTES),
    rows,
    rowsOfEvent: [source, target],
  };
}

/** Returns the parts of a table of nodes: their names, some columns, and their attributes round those. */
function withAttributes(store: Store, ownColumns: TableColumn[], leadingCount: number) {
  const { labels, columns } = store.get("_network");
  const name = nodeColumn(store, "node", [...labels.keys()]);
  const taken = new Set([name, ...ownColumns].map((column) => column.name));
  const attributes = columns.map(dataColumn).map((column) => {
    // An attribute can have the name of a count. It is shown all the same, and sorts by that count.
    return taken.has(column.name) ? { ...column, title: `${column.name} (attribute)` } : column;
  });
  const leading = attributes.splice(0, leadingCount);
  return {
    columns: [name, ...leading, ...ownColumns, ...attributes],
    nameCount: 1,
    nodesOf: (node: number) => [node],
  };
}

/** Returns the nodes that are reached by the current slice: when, through whom and in how many steps. */
function traceTable(store: Store): Table {
  const arrivals = arrivalsOf(store);
  const risk = outbreaksOf(store) && riskSoFar(store);
  const columns: TableColumn[] = [];
  if (risk)
    columns.push({ ...numberColumn("risk", risk), text: (node) => formatPercent(risk[node]) });
  if (arrivals) {
    const title = traceSign(store) > 0 ? "earliest arrival" : "latest departure";
    // Under a longest wait, a chain can have more steps than the tree.
    const hasWait = typeof store.get("_trace")?.wait === "number";
    // Among equal times, a node follows the one that it is reached from.
    const places = new Float64Array(arrivals.time.length);
    tracedNodes(store).forEach((node, place) => {
      places[node] = traceSign(store) * place;
    });
    columns.push(
      { ...timeColumn(store, "time", arrivals.time), title, keys: () => places },
      nodeColumn(store, "via", arrivals.via),
      { ...numberColumn("hops", arrivals.hops), title: hasWait ? "depth in tree" : "steps" },
    );
  }
  const rows = Uint32Array.from(tracedNodes(store)).filter(
    (node) => Number(traceShades(store)?.[node]) >= 0,
  );
  return { ...withAttributes(store, columns, 0), rows, rowsOfEvent: null };
}

function pairTable(store: Store): Table {
  const { ofEvent, source, target } = pairsOf(store);
  const { position, end } = logOf(store);
  const events = filteredEvents(store);
  const baseline = filteredBaseline(store);
  const weights = weightAmounts(store);
  const now = countByPair(store, events);
  const before = baseline && countByPair(store, baseline);
  const columns = [nodeColumn(store, "source", source), nodeColumn(store, "target", target)];
  columns.push(...countColumns(store, now, before));
  if (weights) columns.push(numberColumn("weight", sumByKey(events, ofEvent, now.length, weights)));
  if (end) {
    const lengths = end.map((stop, event) => stop - position[event]);
    const durations = sumByKey(events, ofEvent, now.length, lengths);
    const text = (pair: number) =>
      durations[pair] ? clockOf(store).duration(durations[pair]) : "0";
    columns.push({ ...numberColumn("duration", durations), text });
  }
  columns.push(...firstAndLast(store, [ofEvent, ofEvent], now.length));
  return {
    rows: rowsWithEvents(now, before),
    columns,
    nameCount: 2,
    nodesOf: (pair) => [...new Set([source[pair], target[pair]])],
    rowsOfEvent: [ofEvent, ofEvent],
  };
}

function eventTable(store: Store): Table {
  const { source, target, position, end, columns: ownColumns } = logOf(store);
  const columns = [nodeColumn(store, "source", source), nodeColumn(store, "target", target)];
  if (!store.get("_network").static) columns.push(timeColumn(store, "time", position));
  if (end) columns.push(timeColumn(store, "end", end));
  return {
    // The sorting rearranges them.
    rows: filteredEvents(store).slice(),
    columns: [...columns, ...ownColumns.map(dataColumn)],
    nameCount: 2,
    nodesOf: (event) => [...new Set([source[event], target[event]])],
    rowsOfEvent: null,
  };
}
