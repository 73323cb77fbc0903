import assert from "node:assert/strict";
import { test } from "node:test";
import type { Ends } from "./ends";
import { addUpEnds } from "./heat-grid";

const COLUMNS = [
  { start: 0, stop: 10, first: 0, past: 3 },
  { start: 10, stop: 20, first: 3, past: 4 },
  { start: 20, stop: 30, first: 4, past: 4 },
];

/** Adds up the events 0–1, 0–1, 1–1 and 0–1 on one line for each node. */
function gridOf(changes: Partial<Ends>) {
  const ends = {
    position: Float64Array.of(0, 2, 5, 10),
    key: Uint16Array.of(0, 0, 1, 0),
    otherKey: Uint16Array.of(1, 1, 1, 1),
    ...{ until: null, slot: 1, amount: null, rank: null, kept: 0, group: null },
  };
  return addUpEnds({ ...ends, ...changes }, COLUMNS, Int32Array.of(0, 1), 2);
}

test("both ends count, and a loop counts once", () => {
  assert.deepEqual([...gridOf({}).amounts], [2, 3, 1, 1, 0, 0]);
});

test("only the sample counts, each event with its amount", () => {
  const sample = { rank: Int32Array.of(3, 0, 1, 2), kept: 2, amount: Float32Array.of(1, 2, 4, 8) };
  assert.deepEqual([...gridOf(sample).amounts], [2, 6, 0, 0, 0, 0]);
});

test("an event counts once in each column that it lasts into, and not where it ends", () => {
  const until = Float64Array.of(25, 10, 5, 20);
  assert.deepEqual([...gridOf({ until }).amounts], [2, 3, 2, 2, 1, 1]);
});

test("a cell takes the colour that most of its amount has", () => {
  const group = Uint16Array.of(1, 2, 2, 1);
  const { groups } = gridOf({ group, amount: Float32Array.of(3, 2, 2, 1) });
  assert.deepEqual([...(groups ?? [])].slice(0, 4), [1, 2, 1, 1]);
});
