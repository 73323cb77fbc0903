import assert from "node:assert/strict";
import { test } from "node:test";
import { Store } from "../store";
import { eventsOf, FakeHost, manualFrames, networkOf } from "../testing";
import { runsInSelectedTime } from "./log";
import { afterClick } from "./selection";
import { eventsPerNode, filteredEventCount, selectedEventCount } from "./shown";

manualFrames();

const ROWS: [number, number, number][] = [
  [0, 1, 0],
  [1, 2, 10],
  [2, 2, 10],
  [0, 3, 20],
  [0, 1, 30],
];

function storeWith(changes: Record<string, unknown>) {
  const selection = { time_range: null, selected_nodes: [], selected_slices: [] };
  const filters = { filters: [], focus: [], min_pair_events: 1, event_filter: "all" };
  const data = { _network: networkOf(["a", "b", "c", "d"]), _events: eventsOf(ROWS) };
  return new Store(new FakeHost({ ...data, ...selection, ...filters, ...changes }));
}

function eventsInSelectedTime(changes: Record<string, unknown>) {
  const runs = runsInSelectedTime(storeWith(changes));
  return ROWS.map((_, event) => event).filter((event) => {
    return runs.some(([first, past]) => event >= first && event < past);
  });
}

test("the brush holds its start and not its stop", () => {
  assert.deepEqual(eventsInSelectedTime({ time_range: [10, 30] }), [1, 2, 3]);
  assert.deepEqual(eventsInSelectedTime({ time_range: [10, 10] }), []);
});

test("an event that lasts into the brush is in it, and one that ends at its start is not", () => {
  const _events = eventsOf(ROWS, { end: Float64Array.of(25, 20, 10, 20, 30) });
  assert.deepEqual(eventsInSelectedTime({ _events, time_range: [20, 30] }), [0, 3]);
});

test("selected slices narrow the brush", () => {
  const slices = { _slices: { bounds: Float64Array.of(0, 10, 20, 40) }, selected_slices: [0, 2] };
  assert.deepEqual(eventsInSelectedTime(slices), [0, 3, 4]);
  assert.deepEqual(eventsInSelectedTime({ ...slices, time_range: [5, 25] }), [3]);
});

test("on a sliced axis the counts are those of the log", () => {
  const _events = eventsOf([[0, 1, 0]], { sliced: true });
  const _log = { events: eventsOf(ROWS) };
  assert.deepEqual(eventsInSelectedTime({ _events, _log, time_range: [15, 21] }), [3]);
});

test("filters and the current slice narrow what is counted, and not the selection", () => {
  const slices = { _slices: { bounds: Float64Array.of(0, 20, 40) }, follow_slice: true };
  const store = storeWith({ ...slices, min_pair_events: 2, current_slice: null });
  assert.deepEqual([selectedEventCount(store), filteredEventCount(store)], [5, 2]);
  store.preview({ current_slice: 1 });
  assert.deepEqual([selectedEventCount(store), filteredEventCount(store)], [5, 1]);
});

test("one node takes in all its events, and several take those among them", () => {
  assert.equal(selectedEventCount(storeWith({ selected_nodes: [1] })), 3);
  assert.equal(selectedEventCount(storeWith({ selected_nodes: [0, 1] })), 2);
  assert.equal(
    selectedEventCount(storeWith({ selected_nodes: [0, 1], include_neighbors: true })),
    4,
  );
});

test("counts follow a change of selection", () => {
  const store = storeWith({ selected_nodes: [0] });
  assert.equal(selectedEventCount(store), 3);
  store.preview({ selected_nodes: [2], time_range: [0, 20] });
  assert.equal(selectedEventCount(store), 2);
});

test("a loop counts once for its node, and an event that stands for several counts as those", () => {
  assert.deepEqual([...eventsPerNode(storeWith({}))], [3, 3, 2, 1]);
  const _events = eventsOf(ROWS, { count: Uint32Array.of(5, 1, 1, 1, 1) });
  assert.deepEqual([...eventsPerNode(storeWith({ _events }))], [7, 7, 2, 1]);
  assert.equal(selectedEventCount(storeWith({ _events })), 9);
});

test("a click replaces, adds or lets go", () => {
  assert.deepEqual(afterClick([1, 2], [3], false), [3]);
  assert.deepEqual(afterClick([1, 2], [2], false), [2]);
  assert.deepEqual(afterClick([2], [2], false), []);
  assert.deepEqual(afterClick([1, 2], [2, 3], true), [1, 2, 3]);
  assert.deepEqual(afterClick([1, 2], [2], true), [1]);
});
