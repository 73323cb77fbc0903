/** One pass over the events, which finds every first arrival. Python's `spreading/_sweep.py` is its twin. */
import type { ArrivalsInfo, Events } from "../state";

const NONE = -1;

export type Contacts = Pick<Events, "source" | "target" | "position" | "end">;

export interface Question {
  nodeCount: number;
  directed: boolean;
  seeds: number[];
  /** 1 to go forward from `start`, and -1 to go backward. A moment is a time multiplied by this. */
  sign: 1 | -1;
  start: number;
  /** The longest gap between two events of a chain. */
  wait: number;
}

/** Traces through some events, which come in the order of the moments at which they begin. */
export function firstArrivals(
  log: Contacts,
  events: Uint32Array,
  question: Question,
): ArrivalsInfo {
  const { nodeCount, seeds, sign, wait } = question;
  const [givers, takers] = sign > 0 ? [log.source, log.target] : [log.target, log.source];
  const finishes = log.end ?? log.position;
  const [begins, ends] = sign > 0 ? [log.position, finishes] : [finishes, log.position];
  const start = sign * question.start;
  const sideCount = question.directed ? 1 : 2;
  const time = new Float64Array(nodeCount).fill(question.start);
  const via = new Int32Array(nodeCount).fill(NONE);
  const hops = via.slice();
  // A moment has one wave of the events that begin then, and further waves through running ones.
  const waveOf = via.slice();
  // A node passes on after `ableSince`, until the wait has run from `heldUntil`.
  const ableSince = new Float64Array(nodeCount).fill(Infinity);
  const heldUntil = new Float64Array(nodeCount).fill(-Infinity);
  // For each node, the takers and the ends of its running events that have not yet carried.
  const waiting = new Map<number, [taker: number, end: number][]>();
  let enabled: number[] = [];
  let wave = 0;
  for (const seed of seeds) {
    hops[seed] = 0;
    ableSince[seed] = -Infinity;
    heldUntil[seed] = Infinity;
  }

  function carry(giver: number, taker: number, now: number, end: number): void {
    const isFirst = hops[taker] === NONE;
    // Ties go to the fewest hops and then to the first node, so that the order of rows never matters.
    if (
      isFirst ||
      (waveOf[taker] === wave && (hops[giver] + 1 - hops[taker] || giver - via[taker]) < 0)
    ) {
      hops[taker] = hops[giver] + 1;
      time[taker] = sign * now;
      via[taker] = giver;
      waveOf[taker] = wave;
    }
    const idle = now - heldUntil[taker];
    if (isFirst || idle > wait) ableSince[taker] = now;
    heldUntil[taker] = Math.max(heldUntil[taker], end);
    if (idle >= wait && now - heldUntil[taker] < wait) enabled.push(taker);
  }

  /** Lets the nodes that a moment has enabled pass on through their running events. */
  function finishMoment(now: number): void {
    while (enabled.length > 0) {
      wave++;
      const giversOfWave = enabled;
      enabled = [];
      for (const giver of giversOfWave) {
        for (const [taker, end] of waiting.get(giver) ?? []) {
          if (end > now) carry(giver, taker, now, end);
        }
        waiting.delete(giver);
      }
    }
    wave++;
  }

  let now = start;
  for (let index = 0; index < events.length; index++) {
    const event = events[index];
    const begin = sign * begins[event];
    const end = sign * ends[event];
    if (begin < start && end <= start) continue;
    if (begin > now) {
      finishMoment(now);
      now = begin;
    }
    for (let side = 0; side < sideCount; side++) {
      const giver = side ? takers[event] : givers[event];
      const taker = side ? givers[event] : takers[event];
      if (wait === Infinity && ableSince[taker] < now) continue;
      if (ableSince[giver] < now && now - heldUntil[giver] <= wait) {
        carry(giver, taker, now, end);
      } else if (end > now) {
        if (!waiting.has(giver)) waiting.set(giver, []);
        waiting.get(giver)?.push([taker, end]);
      }
    }
  }
  finishMoment(now);
  const moments = time.filter((_, node) => hops[node] !== NONE).map((each) => sign * each);
  return { time, via, hops, moments: moments.sort() };
}

/** Returns the nodes from a seed to a node, or none if that is not reached. */
export function pathTo({ via, hops }: ArrivalsInfo, node: number): number[] {
  const path: number[] = [];
  for (let step = node; hops[step] >= 0; step = via[step]) path.push(step);
  return path.reverse();
}
