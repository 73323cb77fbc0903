/** Small sums and searches on numbers and sorted arrays. */

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** Returns the first index, from `low` up to `high`, whose value is at least `value`. */
export function lowerBound(
  sorted: ArrayLike<number>,
  value: number,
  low = 0,
  high = sorted.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As `lowerBound`, and quicker when the answer is only a little past `low`. */
export function lowerBoundNear(sorted: ArrayLike<number>, value: number, low: number): number {
  let reach = 256;
  while (low + reach < sorted.length && sorted[low + reach] < value) reach *= 4;
  return lowerBound(sorted, value, low, Math.min(low + reach, sorted.length));
}

/** Returns the interval between consecutive `bounds` that holds `value`, or the nearest one. */
export function intervalAt(bounds: ArrayLike<number>, value: number): number {
  const next = lowerBound(bounds, value);
  const interval = bounds[next] === value ? next : next - 1;
  return Math.max(0, Math.min(interval, bounds.length - 2));
}

/** Returns the index of the row with these two keys in a table sorted by both, or -1. */
export function findRow(
  majorKeys: ArrayLike<number>,
  major: number,
  minorKeys: ArrayLike<number>,
  minor: number,
): number {
  const first = lowerBound(majorKeys, major);
  const past = lowerBound(majorKeys, major + 1);
  const row = lowerBound(minorKeys, minor, first, past);
  return row < past && minorKeys[row] === minor ? row : -1;
}

/** Returns the values at some indexes, in an array of this type. */
export function takeAt<T extends { [index: number]: number }>(
  ArrayType: new (length: number) => T,
  values: ArrayLike<number>,
  indexes: ArrayLike<number>,
): T {
  const taken = new ArrayType(indexes.length);
  for (let index = 0; index < indexes.length; index++) taken[index] = values[indexes[index]];
  return taken;
}

/** Returns the value that this share of the values lies below, or undefined if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number | undefined {
  const sorted = new Float64Array(values).sort();
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return sorted.length ? below + (place % 1) * (sorted[Math.ceil(place)] - below) : undefined;
}
