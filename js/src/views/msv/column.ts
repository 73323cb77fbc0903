/** How the ink changes down one column of the density picture. */
import type { Drawn } from "../../data/overlap";
import { FADED, type Ink, weighted } from "./ink";

/** A cell's numbers: red, green, blue and weight of the selected events, then the count of the others. */
export const LANES = 5;

export class Column {
  readonly changes: Float64Array;
  private readonly halves: Float64Array[];
  /** The cell of each node: -1 above the view, and `height` below it. */
  private readonly cell: Int32Array;

  constructor(
    private readonly drawn: Drawn,
    private readonly ink: Ink,
    private readonly level: Float64Array,
    private readonly height: number,
  ) {
    this.halves = ink.halves.map(weighted);
    this.cell = Int32Array.from(level, (place) => this.cellAt(place));
    this.changes = new Float64Array((height + 2) * LANES);
  }

  /** Takes the events from `first` up to `past`. Returns whether there were any. */
  fill(first: number, past: number): boolean {
    if (first === past) return false;
    this.changes.fill(0);
    const { rank, kept } = this.drawn;
    for (let event = first; event < past; event++) if (rank[event] < kept) this.add(event, 1);
    return true;
  }

  private add(event: number, sign: number): void {
    const { source, target } = this.drawn.events;
    const from = this.cell[source[event]];
    const to = this.cell[target[event]];
    const color = this.ink.ofEvent[event];
    const { halves } = this;
    if (halves.length === 1 || from === to) {
      // The lesser and the greater of the two, without a branch.
      const swap = (to - from) & ((to - from) >> 31);
      this.span(from + swap, to - swap + 1, halves[halves.length - 1], color, sign);
      return;
    }
    const middle = this.cellAt((this.level[source[event]] + this.level[target[event]]) / 2) + 1;
    const down = from < to;
    this.span(down ? from : to, middle, halves[down ? 0 : 1], color, sign);
    this.span(middle, (down ? to : from) + 1, halves[down ? 1 : 0], color, sign);
  }

  private span(top: number, past: number, inks: Float64Array, color: number, sign: number): void {
    const { changes } = this;
    const start = (top & ~(top >> 31)) * LANES;
    const stop = past * LANES;
    if (color === FADED) {
      changes[start + 4] += sign;
      changes[stop + 4] -= sign;
      return;
    }
    for (let lane = 0; lane < 4; lane++) {
      const amount = inks[4 * color + lane] * sign;
      changes[start + lane] += amount;
      changes[stop + lane] -= amount;
    }
  }

  private cellAt(place: number): number {
    return Math.max(-1, Math.min(Math.floor(place), this.height));
  }
}
