import assert from "node:assert/strict";
import { test } from "node:test";
import { findPairs } from "./pairs";

const SOURCE = [2, 0, 1, 0, 1];
const TARGET = [0, 2, 1, 2, 0];

function pairsAsText(directed: boolean) {
  const { ofEvent, source, target } = findPairs(SOURCE, TARGET, 3, directed);
  const all = Array.from(source, (node, pair) => `${node}${target[pair]}`);
  return { all, ofEvent: Array.from(ofEvent, (pair) => all[pair]) };
}

test("with direction, a pair is next to its reverse", () => {
  const ofEvent = ["20", "02", "11", "02", "10"];
  assert.deepEqual(pairsAsText(true), { all: ["10", "02", "20", "11"], ofEvent });
});

test("without direction, a pair and its reverse are one", () => {
  const ofEvent = ["02", "02", "11", "02", "01"];
  assert.deepEqual(pairsAsText(false), { all: ["01", "02", "11"], ofEvent });
});
