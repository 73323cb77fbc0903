import assert from "node:assert/strict";
import { test } from "node:test";
import { formatNumber, formatPercent, parseNumber, parseSeconds, pluralize } from "./format";

test("a percentage never rounds some to none, or most to all", () => {
  const texts = [0, 0.001, 0.5, 0.999, 1].map(formatPercent);
  assert.deepEqual(texts, ["0%", "<1%", "50%", ">99%", "100%"]);
});

test("numbers keep their sign and their whole part, and years get no comma", () => {
  const texts = [-0.25, 2014, 1234567.8, 1e-9].map((value) => formatNumber(value));
  assert.deepEqual(texts, ["-0.25", "2014", "1,234,568", "1.000e-9"]);
});

test("only one is singular", () => {
  const texts = [0, 1, 1200].map((count) => pluralize(count, "node"));
  assert.deepEqual(texts, ["0 nodes", "1 node", "1,200 nodes"]);
});

test("a typed comma only groups thousands", () => {
  assert.deepEqual(["1,500.5", "-2", "1,5", "0,500"].map(parseNumber), [1500.5, -2, NaN, NaN]);
});

test("a typed duration may have a unit", () => {
  const texts = ["90", "90,000 s", "5min", "2h", "1 day", "500ms", "3 weeks"];
  assert.deepEqual(texts.map(parseSeconds), [90, 90_000, 300, 7200, 86_400, 0.5, NaN]);
});
