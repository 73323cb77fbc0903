import assert from "node:assert/strict";
import { test } from "node:test";
import { withStreamUpdates } from "./live";
import type { Events, Network, Rows } from "./state";
import { eventsOf, FakeHost, networkOf } from "./testing";

type Row = [number, number, number];

function stream() {
  const python = new FakeHost({
    _network: networkOf(["a", "b"]),
    _events: eventsOf([
      [0, 1, 10],
      [1, 0, 20],
    ]),
    _rows: { ofNode: Int32Array.of(1, 0) },
  });
  const { host } = withStreamUpdates(python);
  const update = (number: number, rows: Row[], held: number, changes = {}) => {
    const rest = { base: 1, labels: [], groups: null, weight: null, last: 30, step: 1 };
    python.send({ _update: { ...eventsOf(rows), ...rest, number, held, ...changes } });
  };
  const times = () => [...(host.get("_events") as Events).position];
  return { python, host, update, times };
}

test("new events follow the old, and a late one goes in its place with its ends", () => {
  const { host, update, times } = stream();
  update(1, [[1, 1, 30]], 3);
  update(2, [[0, 0, 15]], 4);
  assert.deepEqual(times(), [10, 15, 20, 30]);
  assert.deepEqual([...(host.get("_events") as Events).target], [1, 0, 0, 1]);
});

test("an event at a time that is already held comes after the older one", () => {
  const { host, update } = stream();
  update(1, [[0, 0, 20]], 3);
  assert.deepEqual([...(host.get("_events") as Events).source], [0, 1, 0]);
});

test("the oldest events go when the stream lets them go", () => {
  const { host, update, times } = stream();
  update(1, [[0, 1, 30]], 2);
  assert.deepEqual(times(), [20, 30]);
  assert.equal((host.get("_network") as Network).clock.first, 20);
});

test("new nodes get the rows below the others", () => {
  const { host, update } = stream();
  update(1, [[0, 2, 30]], 3, { labels: ["c"] });
  assert.deepEqual((host.get("_network") as Network).labels, ["a", "b", "c"]);
  assert.deepEqual([...(host.get("_rows") as Rows).ofNode], [1, 0, 2]);
});

test("an update is applied once, and only to the state that it extends", () => {
  const { update, times } = stream();
  update(1, [[0, 1, 30]], 3);
  update(1, [[0, 1, 30]], 4);
  update(2, [[0, 1, 40]], 4, { base: 0 });
  assert.deepEqual(times(), [10, 20, 30]);
});

test("after a missed update the full state is asked for once, and replaces all", () => {
  const { python, update, times } = stream();
  update(1, [[0, 1, 30]], 3);
  update(3, [[0, 1, 50]], 5);
  update(4, [[0, 1, 60]], 6);
  assert.deepEqual(python.requests, ["restart"]);
  python.send({ _network: networkOf(["a", "b"], { serial: 2 }), _events: eventsOf([[0, 1, 60]]) });
  assert.deepEqual(times(), [60]);
});
