import assert from "node:assert/strict";
import { test } from "node:test";
import { orderBy, sortedWindow } from "./window";

test("any window is what a full sort has there, with ties by row and missing keys last", () => {
  const keys = Float64Array.from({ length: 5000 }, (_, row) => {
    return row % 17 === 0 ? Number.NaN : (row * row) % 101;
  });
  const present = [...keys.keys()].filter((row) => !Number.isNaN(keys[row]));
  const missing = [...keys.keys()].filter((row) => Number.isNaN(keys[row]));
  for (const sign of [1, -1]) {
    const expected = [...present.toSorted((a, b) => sign * (keys[a] - keys[b])), ...missing];
    const rows = Uint32Array.from(keys.keys());
    for (const first of [0, 4990, 2500, 1, 4700]) {
      const window = sortedWindow(rows, orderBy(keys, sign === 1), first, first + 25);
      assert.deepEqual(window, expected.slice(first, first + 25));
    }
  }
});
