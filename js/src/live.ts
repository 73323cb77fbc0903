/** Adds the events and nodes that a stream sends piece by piece to its last full state. */
import { lowerBound } from "./numbers";
import type { Events, Network, State, Update } from "./state";
import type { Host } from "./store";
import { unpack } from "./wire";

const GROWING_TRAITS = ["_network", "_events", "_groups", "_rows", "_ranking"] as const;
const GOLDEN_FRACTION = (Math.sqrt(5) - 1) / 2;

type GrowingState = Pick<State, (typeof GROWING_TRAITS)[number]>;
type NumberArray = Uint16Array | Uint32Array | Float64Array;

/** Returns a host whose traits include the updates, and a function that stops following them. */
export function withStreamUpdates(host: Host): { host: Host; stop: () => void } {
  const listeners = new Map<string, () => void>();
  // Null until the first update after a full state.
  let updated: GrowingState | null = null;
  let serial = (host.get("_network") as Network).serial;
  let lastApplied = 0;
  let droppedEvents = 0;
  let askedForFullState = false;

  function fullState(): GrowingState {
    const entries = GROWING_TRAITS.map((key) => [key, unpack(host.get(key))]);
    return Object.fromEntries(entries) as GrowingState;
  }

  function applyUpdate(): void {
    const update = unpack(host.get("_update")) as Update | null;
    if (!update || update.base !== serial || update.number <= lastApplied) return;
    if (update.number > lastApplied + 1) {
      // An update went missing, as it does for a display that was opened late.
      if (!askedForFullState) host.ask?.("restart");
      askedForFullState = true;
      return;
    }
    const before = updated ?? fullState();
    droppedEvents += before._events.position.length + update.position.length - update.held;
    updated = withUpdate(before, update, droppedEvents);
    lastApplied = update.number;
    for (const key of GROWING_TRAITS) {
      if (updated[key] !== before[key]) listeners.get(key)?.();
    }
  }

  function startAfresh(): void {
    serial = (host.get("_network") as Network).serial;
    updated = null;
    lastApplied = 0;
    droppedEvents = 0;
    askedForFullState = false;
    for (const key of GROWING_TRAITS) listeners.get(key)?.();
  }

  const stopUpdates = host.listen("_update", applyUpdate);
  const stopFullStates = host.listen("_network", startAfresh);
  applyUpdate();
  return {
    host: {
      ...host,
      get: (key) =>
        updated && key in updated ? updated[key as keyof GrowingState] : host.get(key),
      listen(key, callback) {
        listeners.set(key, callback);
        return host.listen(key, callback);
      },
    },
    stop() {
      stopUpdates();
      stopFullStates();
    },
  };
}

function withUpdate(before: GrowingState, update: Update, droppedEvents: number): GrowingState {
  const { _network: network, _rows: oldRows } = before;
  const events = mergeEvents(before._events, update);
  const hasNewNodes = update.labels.length > 0;
  const labels = hasNewNodes ? [...network.labels, ...update.labels] : network.labels;
  const first = events.position[0];
  const clock = { ...network.clock, first, last: update.last, step: update.step };
  let rows = oldRows;
  if (oldRows && hasNewNodes) {
    // New nodes go below the others, in the order of their arrival.
    rows = {
      ...oldRows,
      ofNode: Int32Array.from(labels, (_, node) => oldRows.ofNode[node] ?? node),
    };
  }
  return {
    _network: { ...network, labels, clock, eventCount: update.held, nodeCount: labels.length },
    _events: events,
    _groups: update.groups ?? before._groups,
    _rows: rows,
    _ranking: { rank: evenRanks(update.held, droppedEvents), eligible: update.held },
  };
}

/**
 * Returns ranks that spread any sample evenly, for use until the stream is paused and ranked.
 *
 * They follow from an event's number in the whole stream, so a drawn event stays drawn.
 */
function evenRanks(count: number, droppedEvents: number): Int32Array {
  const rank = new Int32Array(count);
  for (let event = 0; event < count; event++) {
    rank[event] = (((droppedEvents + event) * GOLDEN_FRACTION) % 1) * count;
  }
  return rank;
}

/** Returns the old events and the new in time order, less the oldest that the stream has let go. */
function mergeEvents(old: Events, update: Update): Events {
  const oldCount = old.position.length;
  const newCount = update.position.length;
  // The old events before this one keep their places. A late event may come between the others.
  const firstMoved = newCount ? lowerBound(old.position, update.position[0]) : oldCount;
  // For each later place, an old event's index, or `oldCount` plus a new event's.
  const origins: number[] = [];
  let nextOld = firstMoved;
  let nextNew = 0;
  while (nextOld < oldCount || nextNew < newCount) {
    const newIsFirst = nextOld === oldCount || update.position[nextNew] < old.position[nextOld];
    origins.push(newIsFirst ? oldCount + nextNew++ : nextOld++);
  }

  function mergeColumn<T extends NumberArray>(
    ArrayType: new (length: number) => T,
    oldValues: NumberArray,
    newValues: NumberArray,
  ): T {
    const merged = new ArrayType(oldCount + newCount);
    merged.set(oldValues.subarray(0, firstMoved));
    origins.forEach((origin, index) => {
      const value = origin < oldCount ? oldValues[origin] : newValues[origin - oldCount];
      merged[firstMoved + index] = value;
    });
    return merged.subarray(merged.length - update.held) as T;
  }

  const columns: Events["columns"] = [];
  const oldWeights = old.columns[0];
  if (update.weight && oldWeights && "numbers" in oldWeights) {
    const numbers = mergeColumn(Float64Array, oldWeights.numbers, update.weight);
    columns.push({ name: "weight", numbers });
  }
  const lostColumns = old.columns.slice(columns.length);
  return {
    ...old,
    source: mergeColumn(Uint32Array, old.source, update.source),
    target: mergeColumn(Uint32Array, old.target, update.target),
    position: mergeColumn(Float64Array, old.position, update.position),
    end: old.end && update.end && mergeColumn(Float64Array, old.end, update.end),
    columns,
    columnsLeftOut: [...old.columnsLeftOut, ...lostColumns.map(({ name }) => name)],
    live: true,
  };
}
