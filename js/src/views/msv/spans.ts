/** The cells where each line starts and stops. They outlast a change of sample, selection or colour. */
import type { Events } from "../../state";

export class SpanCache {
  private spans = new Uint32Array();
  private events: Events | null = null;
  private cellOfNode: Int32Array = new Int32Array();
  private first = 0;
  private past = 0;

  /**
   * Returns each event's first cell in the low 16 bits, and the one past its last in the high 16.
   *
   * They are right for at least the events from `first` up to `past`.
   */
  get(events: Events, cellOfNode: Int32Array, first: number, past: number): Uint32Array {
    const hasSameCells =
      cellOfNode.length === this.cellOfNode.length &&
      cellOfNode.every((cell, node) => cell === this.cellOfNode[node]);
    const isCovered = first >= this.first && past <= this.past;
    if (events === this.events && hasSameCells && isCovered) return this.spans;
    const { source, target } = events;
    if (this.spans.length !== source.length) this.spans = new Uint32Array(source.length);
    const { spans } = this;
    for (let event = first; event < past; event++) {
      const sourceCell = cellOfNode[source[event]];
      const targetCell = cellOfNode[target[event]];
      // Negative if the line runs up, and otherwise 0. It puts the ends in order without a branch.
      const rise = (targetCell - sourceCell) & ((targetCell - sourceCell) >> 31);
      spans[event] = (sourceCell + rise) | ((targetCell - rise + 1) << 16);
    }
    this.events = events;
    this.cellOfNode = cellOfNode;
    this.first = first;
    this.past = past;
    return spans;
  }
}
