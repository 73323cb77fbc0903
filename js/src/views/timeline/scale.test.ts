import assert from "node:assert/strict";
import { test } from "node:test";
import type { Span } from "../../state";
import { Scale } from "./scale";

/** Values from 0 to 100 on the pixels from 50 to 250. */
function scaleOf(view: Span | null) {
  return new Scale([0, 100], view, 50, 200, 5);
}

test("zooming keeps the value under the pointer where it is", () => {
  const zoomed = scaleOf(scaleOf(null).zoomed(100, 2));
  assert.deepEqual([zoomed.low, zoomed.high, zoomed.value(100)], [12.5, 62.5, 25]);
});

test("zooming stops at the least span, and zooming out ends with everything", () => {
  assert.deepEqual(scaleOf(null).zoomed(150, 1000), [47.5, 52.5]);
  assert.equal(scaleOf([40, 60]).zoomed(150, 0.1), null);
});

test("panning stops at the ends, and a view outside the data shows all of it", () => {
  assert.deepEqual(scaleOf([40, 60]).panned(1000), [0, 20]);
  assert.deepEqual([scaleOf([200, 300]).low, scaleOf([200, 300]).high], [0, 100]);
});
