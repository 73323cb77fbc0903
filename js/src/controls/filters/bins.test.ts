import assert from "node:assert/strict";
import { test } from "node:test";
import type { Field } from "../../data/fields";
import { binsOf } from "./bins";

const CASES = [
  [5],
  [0.25],
  [-10, 10, 3],
  [0.1, 0.30000000000000004, Number.NaN],
  [0, 1e6, ...Array(50).fill(3)],
  [1e-20, 1e20, ...Array(50).fill(1)],
  [-1e9, 17.5],
];

test("every value lies in its bin, and the bins are few", () => {
  for (const values of CASES) {
    const { edges, ofEvent } = binsOf({ type: "number", values } as unknown as Field);
    assert.ok(edges.length >= 2 && edges.length <= 32, String(edges));
    values.forEach((value, event) => {
      const bin = ofEvent[event];
      if (Number.isNaN(value)) assert.ok(bin >= edges.length - 1);
      else assert.ok(edges[bin] <= value && value < edges[bin + 1], `${value} in ${edges}`);
    });
  }
});
