import assert from "node:assert/strict";
import { test } from "node:test";
import { askForNews, type Model } from "./kernel";

type Listener = Parameters<Model["on"]>[1];

function fakeModel() {
  const listeners = new Map<Listener, string[]>();
  const tickets: number[] = [];
  const model = {
    on: (event, listener) =>
      void listeners.set(listener, [...(listeners.get(listener) ?? []), event]),
    off: (_, listener) => void listeners.delete(listener),
    send: (request) => void tickets.push((request as { ticket: number }).ticket),
  } as Model;
  function fire(event: string, answer = {}): void {
    for (const [listener, events] of [...listeners]) {
      if (events.includes(event)) listener({ ticket: tickets.at(-1) ?? 0, ...answer }, []);
    }
  }
  return { model, tickets, fire };
}

test("it asks while news is pending, and again when work starts", ({ mock }) => {
  mock.timers.enable({ apis: ["setTimeout"] });
  const { model, tickets, fire } = fakeModel();
  const stop = askForNews(model);
  mock.timers.tick(100);
  fire("msg:custom", { isPending: true, isBusy: true });
  mock.timers.tick(100);
  fire("msg:custom", { isPending: false });
  mock.timers.tick(60_000);
  assert.equal(tickets.length, 2);
  fire("change:_progress");
  mock.timers.tick(100);
  assert.equal(tickets.length, 3);
  stop();
  mock.timers.tick(60_000);
  assert.equal(tickets.length, 3);
});

test("it waits for its own answer, but not for ever", ({ mock }) => {
  mock.timers.enable({ apis: ["setTimeout"] });
  const { model, tickets, fire } = fakeModel();
  askForNews(model);
  mock.timers.tick(100);
  fire("change:_progress");
  fire("msg:custom", { ticket: -1, isPending: false });
  mock.timers.tick(1000);
  assert.equal(tickets.length, 1);
  mock.timers.tick(5000);
  assert.equal(tickets.length, 2);
});
