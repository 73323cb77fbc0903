/** Where lines start and stop down one column of the density picture. */
import type { Drawn } from "../../data/overlap";
import { colorOf, FIRST_GROUP, type Ink, weighted } from "./ink";
import type { Plan } from "./painter";

const BATCH = 1024;

export class Column {
  readonly plan: Plan;
  private readonly colors: number;
  /** The cell of each node, counted from one above the view. */
  private readonly cell: Int32Array;
  /** The tally of the events that last into this column from earlier ones. */
  private readonly lasting: Int32Array;
  private begun = 0;
  private ended = 0;
  private readonly stride: number;
  /** Null where lines are drawn as two halves. */
  private readonly spans: Uint32Array | null;
  private readonly places = new Int32Array(4 * BATCH);

  constructor(
    private readonly drawn: Drawn,
    private readonly ink: Ink,
    private readonly level: Float64Array,
    private readonly height: number,
    private readonly byEnd: Uint32Array,
    spansAt: (cell: Int32Array) => Uint32Array,
  ) {
    this.colors = ink.halves[0].colors.length;
    this.cell = new Int32Array(level.map((place) => this.cellAt(place)));
    this.spans = ink.halves.length > 1 ? null : spansAt(this.cell);
    this.stride = height + 3;
    const everywhere = new Int32Array(this.stride).map((_, cell) => cell);
    const touched = ink.halves[0].colors.map(() => new Uint8Array(this.stride));
    ink.groupOf?.forEach((group, node) => {
      touched[FIRST_GROUP + group].fill(1, this.cell[node], this.cell[node] + 2);
    });
    const reaches = touched.map((own, color) => {
      if (color < FIRST_GROUP || !ink.groupOf) return everywhere;
      // Two halves meet between their nodes' cells.
      return this.spans
        ? everywhere.filter((cell) => own[cell])
        : everywhere.subarray(own.indexOf(1), own.lastIndexOf(1) + 1);
    });
    const inks = ink.halves.flatMap((half) =>
      reaches.map((reach, color) => ({ color, reach, amounts: weighted(half, color) })),
    );
    this.plan = { stride: this.stride, inks };
    this.lasting = new Int32Array(drawn.events.end ? this.stride * inks.length : 0);
  }

  /**
   * Tallies the events from `first` up to `past`, and those that began before `time` and last beyond
   * it. Columns come from left to right. Returns whether there is anything in this one.
   */
  fill(tally: Int32Array, first: number, past: number, time: number): boolean {
    const { end } = this.drawn.events;
    if (end) {
      const lasts = (event: number) => end[event] > this.drawn.events.position[event];
      const { byEnd } = this;
      for (; this.begun < first; this.begun++)
        if (lasts(this.begun)) this.count(this.lasting, this.begun, this.begun + 1, 1);
      for (; end[byEnd[this.ended]] <= time; this.ended++) {
        if (lasts(byEnd[this.ended]))
          this.count(this.lasting, byEnd[this.ended], byEnd[this.ended] + 1, -1);
      }
      tally.set(this.lasting);
    } else if (first === past) return false;
    this.count(tally, first, past, 1);
    return true;
  }

  private count(tally: Int32Array, first: number, past: number, sign: number): void {
    const { places, spans } = this;
    if (spans) {
      countLines(tally, this.stride, spans, this.drawn, this.ink, first, past, sign);
      return;
    }
    // Finding the places first and counting afterwards lets the processor overlap the work.
    for (let start = first; start < past; start += BATCH) {
      const stop = Math.min(start + BATCH, past);
      const found = this.placeHalves(start, stop);
      for (let at = 0; at < found; at += 2) {
        tally[places[at]] += sign;
        tally[places[at + 1]] -= sign;
      }
    }
  }

  private placeHalves(first: number, past: number): number {
    const { rank, kept } = this.drawn;
    const { source, target } = this.drawn.events;
    const { cell, level, places, stride, colors } = this;
    let found = 0;
    for (let event = first; event < past; event++) {
      const from = cell[source[event]];
      const to = cell[target[event]];
      const middle = this.cellAt((level[source[event]] + level[target[event]]) / 2) + 1;
      const down = (from - to) >>> 31;
      const swap = (to - from) & ((to - from) >> 31);
      const color = colorOf(this.ink, event);
      const upper = (color + (1 - down) * colors) * stride;
      const lower = (color + down * colors) * stride;
      places[found] = upper + from + swap;
      places[found + 1] = upper + middle;
      places[found + 2] = lower + middle;
      places[found + 3] = lower + to - swap + 1;
      found += ((rank[event] - kept) >>> 31) << 2;
    }
    return found;
  }

  private cellAt(place: number): number {
    return Math.max(0, Math.min(Math.floor(place) + 1, this.height + 1));
  }
}

/** No branches: on mixed data the processor would guess wrong half of the time. */
function countLines(
  tally: Int32Array,
  stride: number,
  spans: Uint32Array,
  { rank, kept }: Drawn,
  { unfaded, marks }: Ink,
  first: number,
  past: number,
  sign: number,
): void {
  for (let event = first; event < past; event++) {
    const amount = ((rank[event] - kept) >> 31) & sign;
    const base = Math.imul(unfaded[event] & marks[event], stride);
    const span = spans[event];
    tally[(base + (span & 0xffff)) | 0] += amount;
    tally[(base + (span >>> 16)) | 0] -= amount;
  }
}
