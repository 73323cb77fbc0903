/** Stand-ins for the notebook and the browser, for the tests beside the modules. */
import type { ClockInfo, Events, Network } from "./state";
import type { Host } from "./store";

/** Replaces the browser's animation frames. Returns a function that runs the next one. */
export function manualFrames(): () => void {
  const callbacks = new Map<number, FrameRequestCallback>();
  let lastHandle = 0;
  globalThis.requestAnimationFrame = (callback) => {
    callbacks.set(++lastHandle, callback);
    return lastHandle;
  };
  globalThis.cancelAnimationFrame = (handle) => void callbacks.delete(handle);
  return () => {
    const due = [...callbacks.values()];
    callbacks.clear();
    for (const callback of due) callback(0);
  };
}

/** A host that keeps its traits in an object, and records what it is asked. */
export class FakeHost implements Host {
  readonly requests: string[] = [];
  private readonly listeners = new Set<[key: string, callback: () => void]>();

  constructor(readonly traits: Record<string, unknown>) {}

  get = (key: string) => this.traits[key];
  set = (changes: Record<string, unknown>) => void Object.assign(this.traits, changes);
  ask = (action: string) => void this.requests.push(action);

  listen = (key: string, callback: () => void) => {
    const listener: [string, () => void] = [key, callback];
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  /** Changes traits as Python would. */
  send(changes: Record<string, unknown>): void {
    this.set(changes);
    for (const [key, callback] of this.listeners) {
      if (key in changes) callback();
    }
  }
}

/** Returns the clock of whole numbers from 0 to 100, with some changes. */
export function clockInfo(changes: Partial<ClockInfo> = {}): ClockInfo {
  const numbers = { origin: "0", whole: true, first: 0, last: 100, step: 1 };
  return { ...numbers, millisPerUnit: null, zone: null, shifts: [[0, 0]], ...changes };
}

export function networkOf(labels: string[], changes: Partial<Network> = {}): Network {
  const counts = { serial: 1, nodeCount: labels.length, eventCount: 0 };
  const lists = { labels, attributes: [], columns: [], notes: [], filterColumns: [], ids: null };
  return { ...counts, ...lists, directed: false, static: false, clock: clockInfo(), ...changes };
}

export function eventsOf(
  rows: [source: number, target: number, position: number][],
  changes: Partial<Events> = {},
): Partial<Events> {
  return {
    source: Uint16Array.from(rows, (row) => row[0]),
    target: Uint16Array.from(rows, (row) => row[1]),
    position: Float64Array.from(rows, (row) => row[2]),
    end: null,
    count: null,
    columns: [],
    columnsLeftOut: [],
    sliced: false,
    partial: false,
    step: null,
    ...changes,
  };
}
