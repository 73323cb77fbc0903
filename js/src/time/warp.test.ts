import assert from "node:assert/strict";
import { test } from "node:test";
import { Store } from "../store";
import { eventsOf, FakeHost, networkOf } from "../testing";
import { foldedTime, slicedWarp, warpOf } from "./warp";

const BOUNDS = Float64Array.of(0, 10, 20, 100);

test("every slice is one position wide, and time runs evenly inside it", () => {
  const warp = slicedWarp(BOUNDS);
  assert.deepEqual([0, 5, 20, 60, 100].map(warp.position), [0, 0.5, 2, 2.5, 3]);
  assert.deepEqual(warp.extent, [0, 3]);
});

test("time undoes position, also with slices of unequal width", () => {
  const warp = slicedWarp(BOUNDS, Float64Array.of(0, 0.25, 2, 3));
  for (let time = 0; time <= 100; time += 2.5) {
    assert.ok(Math.abs(warp.time(warp.position(time)) - time) < 1e-9);
  }
});

test("what lies outside the slices goes to the nearest end", () => {
  const warp = slicedWarp(BOUNDS);
  assert.deepEqual([-Infinity, -5, 101, Infinity].map(warp.position), [0, 0, 3, 3]);
  assert.deepEqual([-1, 4].map(warp.time), [0, 100]);
});

test("a warp is even only if its slices hold about as much time for their width", () => {
  assert.equal(slicedWarp(BOUNDS).even, false);
  assert.equal(slicedWarp(Float64Array.of(0, 31, 59, 90)).even, true);
  assert.equal(slicedWarp(BOUNDS, Float64Array.of(0, 1, 2, 10)).even, true);
});

test("continuous time has half a step of room at each end, or reaches the slices' ends", () => {
  const traits = { _network: networkOf([]), _events: eventsOf([]) };
  assert.deepEqual(warpOf(new Store(new FakeHost(traits))).extent, [-0.5, 100.5]);
  const _slices = { bounds: Float64Array.of(0, 60, 120) };
  assert.deepEqual(warpOf(new Store(new FakeHost({ ...traits, _slices }))).extent, [-0.5, 120]);
});

test("folded time keeps its pace outside the folds, and can be undone", () => {
  const { position, time } = foldedTime([
    { start: 10, stop: 50, width: 2, isGap: true },
    { start: 60, stop: 90, width: 3, isGap: true },
  ]);
  assert.deepEqual([-5, 10, 30, 50, 55, 90, 200].map(position), [-5, 10, 11, 12, 17, 25, 135]);
  for (let moment = -10; moment <= 110; moment += 2.5) {
    assert.ok(Math.abs(time(position(moment)) - moment) < 1e-9);
  }
});
