/** A host whose events and nodes include those that a stream has sent since its last full state. */
import { firstFrom } from "./data/search";
import type { Events, Network, State, Update } from "./state";
import type { Host } from "./store";
import { unpack } from "./wire";

const GROWING = ["_network", "_events", "_groups", "_rows", "_ranking"] as const;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

type Grown = Pick<State, (typeof GROWING)[number]>;
type Numbers = Uint16Array | Uint32Array | Float64Array;

export function withUpdates(host: Host): { host: Host; stop: () => void } {
  const listeners = new Map<string, () => void>();
  const sent = () =>
    Object.fromEntries(GROWING.map((key) => [key, unpack(host.get(key))])) as Grown;
  let grown: Grown | null = null;
  let [applied, dropped, waiting] = [0, 0, false];

  const apply = () => {
    const update = unpack(host.get("_update")) as Update | null;
    if (
      !update ||
      update.base !== (host.get("_network") as Network).serial ||
      update.number <= applied
    )
      return;
    if (update.number > applied + 1) {
      if (!waiting) host.ask?.("restart");
      waiting = true;
      return;
    }
    const before = grown ?? sent();
    dropped += before._events.position.length + update.position.length - update.held;
    grown = extended(before, update, dropped);
    applied = update.number;
    for (const key of GROWING) if (grown[key] !== before[key]) listeners.get(key)?.();
  };
  const reset = () => {
    [grown, applied, dropped, waiting] = [null, 0, 0, false];
    for (const key of GROWING) listeners.get(key)?.();
  };
  const stops = [host.listen("_update", apply), host.listen("_network", reset)];
  apply();
  return {
    host: {
      ...host,
      get: (key) => (grown && key in grown ? grown[key as keyof Grown] : host.get(key)),
      listen(key, callback) {
        listeners.set(key, callback);
        return host.listen(key, callback);
      },
    },
    stop() {
      for (const stop of stops) stop();
    },
  };
}

function extended(before: Grown, update: Update, dropped: number): Grown {
  const { _network: network, _rows: rows } = before;
  const events = joined(before._events, update);
  const labels = update.labels.length ? [...network.labels, ...update.labels] : network.labels;
  const { position } = events;
  const clock = { ...network.clock, first: position[0], last: update.last, step: update.step };
  // Until the stream is paused there is no ranking, and the sample is spread evenly.
  const rank = new Int32Array(position.length);
  for (let event = 0; event < rank.length; event++)
    rank[event] = (((dropped + event) * GOLDEN) % 1) * rank.length;
  return {
    _network: { ...network, labels, clock, eventCount: update.held, nodeCount: labels.length },
    _events: events,
    _groups: update.groups ?? before._groups,
    _rows:
      rows && update.labels.length
        ? { ofNode: Int32Array.from(labels, (_, node) => rows.ofNode[node] ?? node) }
        : rows,
    _ranking: { rank, eligible: rank.length },
  };
}

/** The old events and the new ones in time order, less the oldest that the stream has let go. */
function joined(old: Events, update: Update): Events {
  const count = old.position.length;
  // Only from here on can a late event come between old ones.
  const settled = update.position.length ? firstFrom(old.position, update.position[0]) : count;
  const order: number[] = [];
  for (let [kept, fresh] = [settled, 0]; kept < count || fresh < update.position.length; ) {
    order.push(
      kept === count || update.position[fresh] < old.position[kept] ? count + fresh++ : kept++,
    );
  }
  const merge = <T extends Numbers>(into: T, earlier: Numbers, later: Numbers): T => {
    into.set(earlier.subarray(0, settled));
    order.forEach((from, at) => {
      into[settled + at] = from < count ? earlier[from] : later[from - count];
    });
    return into.subarray(into.length - update.held) as T;
  };
  const total = count + update.position.length;
  const floats = (earlier: Numbers, later: Numbers) =>
    merge(new Float64Array(total), earlier, later);
  const [weights] = old.columns;
  return {
    ...old,
    source: merge(new Uint32Array(total), old.source, update.source),
    target: merge(new Uint32Array(total), old.target, update.target),
    position: floats(old.position, update.position),
    end: old.end && update.end && floats(old.end, update.end),
    columns:
      update.weight && weights && "numbers" in weights
        ? [{ name: "weight", numbers: floats(weights.numbers, update.weight) }]
        : [],
    live: true,
  };
}
