/** Adding up ends by column and by line of pixels. */
import { lowerBound } from "../../numbers";
import type { Column } from "./columns";
import type { Ends } from "./ends";

export interface HeatGrid {
  /** The amount of each cell, column by column. A column has `stride` of them. */
  amounts: Float32Array;
  /** The colour that most of each cell's amount has, or null if the ends have no colours. */
  groups: Uint16Array | null;
  stride: number;
}

/** Returns the grid. `lineOfKey` gives each row's line, which is below `stride`. */
export function addUpEnds(ends: Ends, columns: Column[], lineOfKey: Int32Array, stride: number) {
  const amounts = new Float32Array(columns.length * stride);
  const grid: HeatGrid = { amounts, groups: null, stride };
  if (ends.until) addLasting(grid, ends, ends.until, columns, lineOfKey);
  columns.forEach((column, index) => {
    addColumn(amounts.subarray(index * stride), ends, column, lineOfKey);
  });
  if (ends.group) grid.groups = majorityGroups(grid, ends, ends.group, columns, lineOfKey);
  return grid;
}

function addColumn(cells: Float32Array, ends: Ends, column: Column, lineOfKey: Int32Array): void {
  const { key, otherKey, amount, rank, kept } = ends;
  const { first, past } = column;
  for (let index = first; index < past; index++) {
    // The sign bit is 1 for a kept event. A branch here would be mispredicted half of the time.
    const isKept = rank ? (rank[index] - kept) >>> 31 : 1;
    const value = amount ? amount[index] * isKept : isKept;
    const row = key[index];
    const otherRow = otherKey[index];
    cells[lineOfKey[row]] += value;
    // A self-loop is one event of its node, not two.
    if (otherRow !== row) cells[lineOfKey[otherRow]] += value;
  }
}

/** Adds each event to the columns after its own that it lasts into. The grid must still be empty. */
function addLasting(
  { amounts, stride }: HeatGrid,
  ends: Ends,
  until: Float64Array,
  columns: Column[],
  lineOfKey: Int32Array,
): void {
  const { position, key, otherKey, amount, rank, kept } = ends;
  const starts = columns.map(({ start }) => start);
  // An amount is added where it begins and taken away where it ends, and a running sum does the rest.
  const changes = new Float64Array(amounts.length + stride);
  for (let index = 0; index < (columns.at(-1)?.first ?? 0); index++) {
    if (rank && rank[index] >= kept) continue;
    let first = lowerBound(starts, position[index]);
    if (starts[first] === position[index]) first++;
    const past = lowerBound(starts, until[index]);
    if (past <= first) continue;
    for (const row of new Set([key[index], otherKey[index]])) {
      changes[first * stride + lineOfKey[row]] += amount?.[index] ?? 1;
      changes[past * stride + lineOfKey[row]] -= amount?.[index] ?? 1;
    }
  }
  for (let cell = 0; cell < amounts.length; cell++) {
    if (cell >= stride) changes[cell] += changes[cell - stride];
    // Fractional weights can leave a rounding error behind.
    amounts[cell] = changes[cell] > 1e-9 ? changes[cell] : 0;
  }
}

/** Finds each cell's colour by Boyer and Moore's vote, which needs no count for each colour. */
function majorityGroups(
  { amounts, stride }: HeatGrid,
  ends: Ends,
  group: Uint16Array,
  columns: Column[],
  lineOfKey: Int32Array,
): Uint16Array {
  const { key, otherKey, amount, rank, kept } = ends;
  const leaders = new Uint16Array(amounts.length);
  const leads = new Float32Array(stride);

  function vote(columnStart: number, row: number, index: number): void {
    const line = lineOfKey[row];
    const votes = amount ? amount[index] : 1;
    leads[line] += leaders[columnStart + line] === group[index] ? votes : -votes;
    if (leads[line] < 0) {
      leaders[columnStart + line] = group[index];
      leads[line] = -leads[line];
    }
  }

  columns.forEach(({ first, past }, column) => {
    // A cell that only lasting events reach keeps the colour of the one before it.
    if (column > 0) leaders.copyWithin(column * stride, (column - 1) * stride, column * stride);
    leads.fill(0);
    for (let index = column === 0 && ends.until ? 0 : first; index < past; index++) {
      const hasEnded = index < first && (ends.until?.[index] ?? 0) <= columns[0].start;
      if (hasEnded || (rank && rank[index] >= kept)) continue;
      vote(column * stride, key[index], index);
      if (otherKey[index] !== key[index]) vote(column * stride, otherKey[index], index);
    }
  });
  return leaders;
}
