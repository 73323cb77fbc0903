import assert from "node:assert/strict";
import { test } from "node:test";
import { encloses, outlineOf } from "./lasso";

function points(...pairs: [number, number][]) {
  return pairs.map(([x, y]) => ({ x, y }));
}

test("an outline with a bay does not enclose the bay", () => {
  const outline = points([0, 0], [10, 0], [10, 10], [5, 2], [0, 10]);
  assert.equal(encloses(outline, 1, 5), true);
  assert.equal(encloses(outline, 5, 5), false);
});

test("a straight drag stands for its box", () => {
  const outline = outlineOf(points([0, 0], [5, 5.1], [10, 10]));
  assert.equal(encloses(outline, 9, 1), true);
  assert.equal(encloses(outline, 11, 5), false);
});
