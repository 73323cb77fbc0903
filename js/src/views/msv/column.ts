/** How the ink changes down one column of the density picture. */
import type { Drawn } from "../../data/overlap";
import { BETWEEN, colorOf, FADED, FIRST_GROUP, type Ink, weighted } from "./ink";
import { countLines, mixInk } from "./loops";

const BATCH = 1024;

export class Column {
  /** Four numbers for each cell, from the selected events in the colours of groups: see `weighted`. */
  readonly mixed: Int32Array;
  /** From the two greys. They can touch any cell, so mixing them in would be slow. */
  readonly between: Int32Array;
  readonly faded: Int32Array;
  /** The four numbers of each colour, first for the halves at a source. */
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
  private readonly reach: Int32Array[];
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
    this.inks = Int32Array.from(ink.halves.flatMap(weighted));
    this.colors = ink.halves[0].colors.length;
    this.cell = new Int32Array(level.map((place) => this.cellAt(place)));
    this.spans = ink.halves.length > 1 ? null : spansAt(this.cell);
    this.stride = height + 3;
    this.mixed = new Int32Array(4 * this.stride);
    this.tally = new Int32Array((this.stride * this.inks.length) / 4);
    this.lasting = this.tally.slice();
    [this.faded, this.between] = [FADED, BETWEEN].map((color) => this.rowOf(color));
    const everywhere = new Int32Array(this.stride).map((_, cell) => cell);
    const touched = ink.halves[0].colors.map(() => new Uint8Array(this.stride));
    ink.groupOf?.forEach((group, node) => {
      touched[FIRST_GROUP + group].fill(1, this.cell[node], this.cell[node] + 2);
    });
    this.reach = touched.map((own) => {
      if (!ink.groupOf) return everywhere;
      // Two halves meet between their nodes' cells.
      return this.spans
        ? everywhere.filter((cell) => own[cell])
        : everywhere.subarray(own.indexOf(1), own.lastIndexOf(1) + 1);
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
    if (end) this.tally.set(this.lasting);
    else this.tally.fill(0);
    this.count(this.tally, first, past, 1);
    this.mixInks();
    return true;
  }

  private count(tally: Int32Array, first: number, past: number, sign: number): void {
    const { places, spans } = this;
    if (spans) {
      const { drawn, ink, stride } = this;
      countLines(
        tally,
        stride,
        spans,
        drawn.rank,
        drawn.kept,
        ink.unfaded,
        ink.marks,
        first,
        past,
        sign,
      );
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

  private mixInks(): void {
    const { tally, mixed, inks, stride, colors } = this;
    mixed.fill(0);
    for (let ink = 0; 4 * ink < inks.length; ink++) {
      if (ink % colors >= FIRST_GROUP)
        mixInk(mixed, tally, ink * stride, this.reach[ink % colors], inks, 4 * ink);
    }
    if (!this.spans) for (const color of [FADED, BETWEEN]) this.joinHalves(color);
  }

  private joinHalves(color: number): void {
    const [first, second] = [color, color + this.colors].map((ink) => this.rowOf(ink));
    const [one, other] = this.ink.halves.map(({ weights }) => weights[color]);
    for (let cell = 0; cell < first.length; cell++)
      first[cell] = Math.imul(first[cell], one) + Math.imul(second[cell], other);
  }

  /** What one unit of `between` or `faded` weighs. */
  unitOf(color: number): number {
    return this.spans ? this.ink.halves[0].weights[color] : 1;
  }

  private rowOf(ink: number): Int32Array {
    return this.tally.subarray(ink * this.stride, (ink + 1) * this.stride);
  }

  private cellAt(place: number): number {
    return Math.max(0, Math.min(Math.floor(place) + 1, this.height + 1));
  }
}
