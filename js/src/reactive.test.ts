import assert from "node:assert/strict";
import { test } from "node:test";
import { Reactor, Scope } from "./reactive";
import { manualFrames } from "./testing";

const nextFrame = manualFrames();

function strictReactor() {
  return new Reactor((error) => assert.fail(String(error)));
}

test("an effect runs at once, and once a frame however often its input changes", () => {
  const reactor = strictReactor();
  const cell = reactor.cell(1);
  const seen: number[] = [];
  reactor.effect(() => void seen.push(cell.get()));
  cell.set(2);
  cell.set(3);
  assert.deepEqual(seen, [1]);
  nextFrame();
  assert.deepEqual(seen, [1, 3]);
});

test("a computed value is worked out only when asked for after a change", () => {
  const reactor = strictReactor();
  const cell = reactor.cell(2);
  let runs = 0;
  const square = reactor.computed(() => {
    runs++;
    return cell.get() ** 2;
  });
  assert.equal(runs, 0);
  assert.deepEqual([square(), square(), runs], [4, 4, 1]);
  cell.set(3);
  assert.deepEqual([square(), runs], [9, 2]);
});

test("an effect rests while the computed value that it reads stays the same", () => {
  const reactor = strictReactor();
  const cell = reactor.cell(1);
  const isPositive = reactor.computed(() => cell.get() > 0);
  const seen: boolean[] = [];
  reactor.effect(() => void seen.push(isPositive()));
  for (const value of [5, -5]) {
    cell.set(value);
    nextFrame();
  }
  assert.deepEqual(seen, [true, false]);
});

test("an effect depends only on what it read last, and not on what it read untracked", () => {
  const reactor = strictReactor();
  const isOpen = reactor.cell(true);
  const inside = reactor.cell(0);
  const ignored = reactor.cell(0);
  let runs = 0;
  reactor.effect(() => {
    runs++;
    reactor.untracked(ignored.get);
    if (isOpen.get()) inside.get();
  });
  isOpen.set(false);
  nextFrame();
  inside.set(1);
  ignored.set(1);
  nextFrame();
  assert.equal(runs, 2);
});

test("an effect that throws is reported, spares the others, and runs again after a change", () => {
  const errors: unknown[] = [];
  const reactor = new Reactor((error) => errors.push(error));
  const cell = reactor.cell(0);
  const seen: string[] = [];
  reactor.effect(() => {
    if (cell.get() === 1) throw "broken";
    seen.push(`first ${cell.get()}`);
  });
  reactor.effect(() => void seen.push(`second ${cell.get()}`));
  for (const value of [1, 2]) {
    cell.set(value);
    nextFrame();
  }
  assert.deepEqual(errors, ["broken"]);
  assert.deepEqual(seen, ["first 0", "second 0", "second 1", "first 2", "second 2"]);
});

test("a scope stops its effects, and cleans up in reverse order", () => {
  const reactor = strictReactor();
  const scope = new Scope(reactor);
  const cell = reactor.cell(0);
  const seen: unknown[] = [];
  scope.effect(() => void seen.push(cell.get()));
  scope.defer(() => seen.push("outer"));
  scope.defer(() => seen.push("inner"));
  scope.dispose();
  cell.set(1);
  nextFrame();
  assert.deepEqual(seen, [0, "inner", "outer"]);
});
