/** How the ink changes down one column of the density picture. */
import type { Drawn } from "../../data/overlap";
import { FADED, FIRST_GROUP, type Ink, weighted } from "./ink";

/** A cell's numbers: red, green, blue and weight of the selected events, then the weight of the others. */
export const LANES = 5;
const BATCH = 1024;

export class Column {
  readonly changes: Int32Array;
  /** Red, green, blue and weight of each colour, first for the halves at a source. */
  private readonly inks: Int32Array;
  private readonly colors: number;
  /** The cell of each node, counted from one above the view. */
  private readonly cell: Int32Array;
  /** For each ink and cell, how many lines start there, less how many have ended. */
  private readonly tally: Int32Array;
  /** The same, for the events that last into this column from earlier ones. */
  private readonly lasting: Int32Array;
  private begun = 0;
  private ended = 0;
  private readonly stride: number;
  /** For each ink, the cells that any of its lines can touch. */
  private readonly reach: [number, number][];
  private readonly places = new Int32Array(4 * BATCH);

  constructor(
    private readonly drawn: Drawn,
    private readonly ink: Ink,
    private readonly level: Float64Array,
    private readonly height: number,
    private readonly byEnd: Uint32Array,
  ) {
    this.inks = Int32Array.from(ink.halves.flatMap(weighted));
    this.colors = ink.halves[0].colors.length;
    this.cell = new Int32Array(level.map((place) => this.cellAt(place)));
    this.stride = height + 3;
    this.changes = new Int32Array(this.stride * LANES);
    this.tally = new Int32Array((this.stride * this.inks.length) / 4);
    this.lasting = this.tally.slice();
    this.reach = ink.halves[0].colors.map((_, color) =>
      color < FIRST_GROUP || !ink.groupOf ? [0, height + 2] : [height + 2, 0],
    );
    ink.groupOf?.forEach((group, node) => {
      const [span, cell] = [this.reach[FIRST_GROUP + group], this.cell[node]];
      span[0] = Math.min(span[0], cell);
      span[1] = Math.max(span[1], cell + 1);
    });
  }

  /**
   * Takes the events from `first` up to `past`, and those that began before `time` and last beyond
   * it. Columns come from left to right. Returns whether there is anything in this one.
   */
  fill(first: number, past: number, time: number): boolean {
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
    } else if (first === past) return false;
    this.tally.set(this.lasting);
    this.count(this.tally, first, past, 1);
    this.mixInks();
    return true;
  }

  private count(tally: Int32Array, first: number, past: number, sign: number): void {
    const { places } = this;
    // Finding the places first and counting afterwards lets the processor overlap the work.
    for (let start = first; start < past; start += BATCH) {
      const stop = Math.min(start + BATCH, past);
      const found =
        this.ink.halves.length > 1 ? this.placeHalves(start, stop) : this.placeLines(start, stop);
      for (let at = 0; at < found; at += 2) {
        tally[places[at]] += sign;
        tally[places[at + 1]] -= sign;
      }
    }
  }

  /** No branches: on mixed data the processor would guess wrong half of the time. */
  private placeLines(first: number, past: number): number {
    const { rank, kept } = this.drawn;
    const { source, target } = this.drawn.events;
    const { cell, places, stride } = this;
    const { ofEvent } = this.ink;
    let found = 0;
    for (let event = first; event < past; event++) {
      const from = cell[source[event]];
      const to = cell[target[event]];
      const swap = (to - from) & ((to - from) >> 31);
      const base = ofEvent[event] * stride;
      places[found] = base + from + swap;
      places[found + 1] = base + to - swap + 1;
      found += ((rank[event] - kept) >>> 31) << 1;
    }
    return found;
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
      const upper = (this.ink.ofEvent[event] + (1 - down) * colors) * stride;
      const lower = (this.ink.ofEvent[event] + down * colors) * stride;
      places[found] = upper + from + swap;
      places[found + 1] = upper + middle;
      places[found + 2] = lower + middle;
      places[found + 3] = lower + to - swap + 1;
      found += ((rank[event] - kept) >>> 31) << 2;
    }
    return found;
  }

  private mixInks(): void {
    const { tally, changes, inks, stride, colors } = this;
    changes.fill(0);
    for (let ink = 0; 4 * ink < inks.length; ink++) {
      const [first, last] = this.reach[ink % colors];
      const base = ink * stride;
      const red = inks[4 * ink];
      const green = inks[4 * ink + 1];
      const blue = inks[4 * ink + 2];
      const weight = inks[4 * ink + 3];
      if (ink % colors === FADED) {
        for (let cell = first; cell <= last; cell++)
          changes[cell * LANES + 4] += tally[base + cell] * weight;
        continue;
      }
      for (let cell = first; cell <= last; cell++) {
        const lines = tally[base + cell];
        if (lines === 0) continue;
        changes[cell * LANES] += Math.imul(lines, red);
        changes[cell * LANES + 1] += Math.imul(lines, green);
        changes[cell * LANES + 2] += Math.imul(lines, blue);
        changes[cell * LANES + 3] += lines * weight;
      }
    }
  }

  private cellAt(place: number): number {
    return Math.max(0, Math.min(Math.floor(place) + 1, this.height + 1));
  }
}
