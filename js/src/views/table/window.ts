/** The rows that are on screen, in sorted order, without sorting all the others. */

/** Whether one row comes before another. */
export type Order = (row: number, other: number) => boolean;

/** Returns the order by some keys. Missing keys go last, and ties go by the rows' numbers. */
export function orderBy(keys: ArrayLike<number>, isAscending: boolean): Order {
  const sign = isAscending ? 1 : -1;
  return (row, other) => {
    const difference = sign * (keys[row] - keys[other]);
    if (difference < 0 || difference > 0) return difference < 0;
    const isMissing = Number.isNaN(keys[row]);
    return isMissing === Number.isNaN(keys[other]) ? row < other : !isMissing;
  };
}

/** Returns the rows that sorting would put from `first` up to `past`. It rearranges `rows`. */
export function sortedWindow(rows: Uint32Array, order: Order, first: number, past: number) {
  if (first > 0) partitionAt(rows, order, first, 0);
  if (past < rows.length) partitionAt(rows, order, past, first);
  return [...rows.subarray(first, past)].sort((row, other) => (order(row, other) ? -1 : 1));
}

/** Moves the rows from `start` on, so that those before `place` all precede the rest (quickselect). */
function partitionAt(rows: Uint32Array, order: Order, place: number, start: number): void {
  let low = start;
  let high = rows.length - 1;
  while (low < high) {
    const pivot = pivotFor(rows, order, place, low, high);
    let left = low;
    let right = high;
    while (left <= right) {
      while (order(rows[left], pivot)) left++;
      while (order(pivot, rows[right])) right--;
      if (left > right) break;
      const row = rows[left];
      rows[left++] = rows[right];
      rows[right--] = row;
    }
    if (place <= right) high = right;
    else if (place >= left) low = left;
    else return;
  }
}

const SAMPLE_SIZE = 64;

/** Returns a row that would be sorted near `place`, a little towards the middle, so that one pass nearly does. */
function pivotFor(rows: Uint32Array, order: Order, place: number, low: number, high: number) {
  const length = high - low + 1;
  if (length < 4 * SAMPLE_SIZE) return rows[(low + high) >>> 1];
  const sample = Array.from({ length: SAMPLE_SIZE }, (_, index) => {
    return rows[low + Math.floor((index * length) / SAMPLE_SIZE)];
  });
  sample.sort((row, other) => (order(row, other) ? -1 : 1));
  const share = (place - low) / length;
  return sample[Math.floor(SAMPLE_SIZE * (0.05 + 0.9 * share))];
}
