/** The cells where each line starts and stops. They outlast a change of sample, selection or colour. */
import type { Events } from "../../state";

export class Spans {
  /** For each event, its first cell in the low 16 bits, and the one past its last in the high 16. */
  private packed = new Uint32Array();
  private events: Events | null = null;
  private cell: Int32Array = new Int32Array();
  private first = 0;
  private past = 0;

  /** Right for at least the events from `first` up to `past`, given each node's `cell`. */
  of(events: Events, cell: Int32Array, first: number, past: number): Uint32Array {
    const same =
      events === this.events &&
      cell.length === this.cell.length &&
      cell.every((own, node) => own === this.cell[node]);
    if (same && first >= this.first && past <= this.past) return this.packed;
    const { source, target } = events;
    if (this.packed.length !== source.length) this.packed = new Uint32Array(source.length);
    const { packed } = this;
    for (let event = first; event < past; event++) {
      const from = cell[source[event]];
      const to = cell[target[event]];
      const swap = (to - from) & ((to - from) >> 31);
      packed[event] = (from + swap) | ((to - swap + 1) << 16);
    }
    [this.events, this.cell, this.first, this.past] = [events, cell, first, past];
    return packed;
  }
}
