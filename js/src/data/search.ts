/** The first index whose value is at least `value`. */
export function firstFrom(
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

/** As `firstFrom`, and quicker when the answer is a little past `low`. */
export function firstNear(sorted: ArrayLike<number>, value: number, low: number): number {
  let reach = 256;
  while (low + reach < sorted.length && sorted[low + reach] < value) reach *= 4;
  return firstFrom(sorted, value, low, Math.min(low + reach, sorted.length));
}

/** The stretch between consecutive `bounds` that holds `value`, or the nearest one. */
export function stretchAt(bounds: ArrayLike<number>, value: number): number {
  const next = firstFrom(bounds, value);
  return Math.max(0, Math.min(bounds[next] === value ? next : next - 1, bounds.length - 2));
}
