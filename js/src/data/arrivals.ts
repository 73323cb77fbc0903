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

/** An event that has carried. Its `moment` is when it did, and its `end` is a moment too. */
export interface Step {
  giver: number;
  taker: number;
  moment: number;
  end?: number;
}

export interface Arrivals extends ArrivalsInfo {
  /** Under a longest wait: returns the event that lets a node pass on, if its first arrival is too early. */
  bridge?(node: number, moment: number): Step | undefined;
}

/** What is known of each node during a pass. */
class Sweep {
  readonly time: Float64Array;
  readonly via: Int32Array;
  readonly hops: Int32Array;
  /** A node passes on after this moment, until the wait has run from `heldUntil`. */
  private readonly ableSince: Float64Array;
  private readonly heldUntil: Float64Array;
  /** A moment has one wave of the events that begin then, and further waves through running ones. */
  private readonly waveOf: Int32Array;
  private wave = 0;
  /** For each node, the takers and the ends of its running events that have not yet carried. */
  private readonly waiting = new Map<number, [taker: number, end: number][]>();
  private enabled: number[] = [];

  /** @param carried Gets every event that carries, if it is given. */
  constructor(
    private readonly question: Question,
    private readonly carried?: Step[],
  ) {
    const filled = (value: number) => new Float64Array(question.nodeCount).fill(value);
    this.time = filled(question.start);
    this.ableSince = filled(Infinity);
    this.heldUntil = filled(-Infinity);
    this.via = new Int32Array(filled(NONE));
    this.hops = this.via.slice();
    this.waveOf = this.via.slice();
    for (const seed of question.seeds) {
      this.hops[seed] = 0;
      this.ableSince[seed] = -Infinity;
      this.heldUntil[seed] = Infinity;
    }
  }

  run(log: Contacts, events: Uint32Array): void {
    const { sign, wait, directed } = this.question;
    const { ableSince, heldUntil, carried } = this;
    const givers = sign > 0 ? log.source : log.target;
    const takers = sign > 0 ? log.target : log.source;
    const begins = sign > 0 ? log.position : (log.end ?? log.position);
    const ends = sign > 0 ? (log.end ?? log.position) : log.position;
    const start = sign * this.question.start;
    let now = start;
    for (let index = 0; index < events.length; index++) {
      const event = events[index];
      const giver = givers[event];
      const taker = takers[event];
      // Most events are between two nodes that are both reached, and can only renew their waits.
      const areBothReached = ableSince[giver] < now && ableSince[taker] < now;
      if (areBothReached && wait === Infinity) continue;
      const begin = sign * begins[event];
      const end = sign * ends[event];
      if (begin > now) {
        if (this.enabled.length > 0) this.finishMoment(now);
        this.wave++;
        now = begin;
      } else if (begin < start && end <= start) {
        continue;
      }
      const giverUntil = heldUntil[giver];
      const takerUntil = heldUntil[taker];
      if (areBothReached && now - giverUntil < wait && now - takerUntil < wait && !carried) {
        if (end > takerUntil) heldUntil[taker] = end;
        if (end > giverUntil && !directed) heldUntil[giver] = end;
        continue;
      }
      this.offer(giver, taker, now, end);
      if (!directed) this.offer(taker, giver, now, end);
    }
    this.finishMoment(now);
  }

  /** Lets an event carry if its giver can pass on, and otherwise keeps it for as long as it runs. */
  private offer(giver: number, taker: number, now: number, end: number): void {
    if (this.ableSince[giver] < now && now - this.heldUntil[giver] <= this.question.wait) {
      this.carry(giver, taker, now, end);
    } else if (end > now) {
      if (!this.waiting.has(giver)) this.waiting.set(giver, []);
      this.waiting.get(giver)?.push([taker, end]);
    }
  }

  private carry(giver: number, taker: number, now: number, end: number): void {
    const { hops, via, heldUntil, wave } = this;
    const { sign, wait } = this.question;
    this.carried?.push({ giver, taker, moment: now, end });
    const isFirst = hops[taker] === NONE;
    // Ties go to the fewest hops and then to the first node, so that the order of rows never matters.
    const isBetter = (hops[giver] + 1 - hops[taker] || giver - via[taker]) < 0;
    if (isFirst || (isBetter && this.waveOf[taker] === wave)) {
      hops[taker] = hops[giver] + 1;
      via[taker] = giver;
      this.time[taker] = sign * now;
      this.waveOf[taker] = wave;
    }
    const idle = now - heldUntil[taker];
    if (isFirst || idle > wait) this.ableSince[taker] = now;
    heldUntil[taker] = Math.max(heldUntil[taker], end);
    if (idle >= wait && now - heldUntil[taker] < wait) this.enabled.push(taker);
  }

  /** Lets the nodes that a moment has enabled pass on through their running events. */
  private finishMoment(now: number): void {
    while (this.enabled.length > 0) {
      this.wave++;
      const givers = this.enabled;
      this.enabled = [];
      for (const giver of givers) {
        for (const [taker, end] of this.waiting.get(giver) ?? []) {
          if (end > now) this.carry(giver, taker, now, end);
        }
        this.waiting.delete(giver);
      }
    }
  }
}

/** Traces through some events, which come in the order of the moments at which they begin. */
export function firstArrivals(log: Contacts, events: Uint32Array, question: Question): Arrivals {
  const { sign, wait } = question;
  const sweep = new Sweep(question);
  sweep.run(log, events);
  const { time, via, hops } = sweep;
  const moments = time.filter((_, node) => hops[node] !== NONE).map((each) => sign * each);
  const carried: Step[] = [];

  function bridge(node: number, moment: number): Step | undefined {
    if (moment - sign * time[node] < wait) return undefined;
    // Recording every step would slow a drag, so the pass is repeated when one is first asked for.
    if (carried.length === 0) new Sweep(question, carried).run(log, events);
    return carried.find((step) => {
      const gap = moment - Number(step.end);
      return step.taker === node && (gap < wait || (gap === wait && step.moment < moment));
    });
  }

  return { time, via, hops, moments: moments.sort(), bridge };
}

/** Returns the steps from a seed to a node. There are none if it is a seed, or not reached. */
export function chainTo(arrivals: Arrivals, goal: number, sign: 1 | -1): Step[] {
  const { time, via, hops, bridge } = arrivals;
  const steps: Step[] = [];
  let node = goal;
  while (hops[node] > 0) {
    const first = { giver: via[node], taker: node, moment: sign * time[node] };
    steps.unshift((steps[0] && bridge?.(node, steps[0].moment)) ?? first);
    node = steps[0].giver;
  }
  // A scan may not draw the node that a chain comes from.
  return steps.filter(({ giver }) => giver !== NONE);
}

/** Returns the nodes that some steps pass, in order. */
export function nodesOf(steps: Step[]): number[] {
  return steps.length ? [steps[0].giver, ...steps.map(({ taker }) => taker)] : [];
}
