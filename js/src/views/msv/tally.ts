/**
 * Where lines start and stop down one column of the density picture.
 *
 * The column is cut into cells. For each ink, which is a colour on one half of a line, the tally
 * holds how many lines start in each cell, less how many stopped in the cell above:
 *
 *     cell   0  1  2  3  4  5  6
 *     line      ●────────●
 *     tally  0 +1  0  0  0 -1  0
 *
 * Cell 0 stands for all that is above the view, and the last two for all that is below it.
 */
import type { Sample } from "../../data/sample";
import { clamp } from "../../numbers";
import { parseColor } from "../../theme";
import { FADED, FIRST_GROUP, type Ink } from "./ink";
import type { SpanCache } from "./spans";

const BATCH_SIZE = 1024;

/** What one row of a tally counts. */
export interface InkRow {
  color: string;
  /** Red, green and blue times the ink's weight, and the weight. */
  channels: number[];
  /** The only cells in which its count can be other than 0. */
  cells: Int32Array;
}

export interface TallyOptions {
  sample: Sample;
  ink: Ink;
  /** The middle of each node's row, in cells from the top of the view. */
  levels: Float64Array;
  /** The number of cells in view. */
  height: number;
  /** The events in the order of their ends, if they have any. */
  eventsByEnd: Uint32Array;
  /** The events that can be in view are those from `firstEvent` up to `pastEvent`. */
  firstEvent: number;
  pastEvent: number;
  spanCache: SpanCache;
}

export class Tally {
  /** A row of `stride` cells for each ink. Whoever paints a column sets them to 0 again. */
  readonly counts: Int32Array;
  readonly stride: number;
  readonly inkRows: InkRow[];
  private readonly cellOfNode: Int32Array;
  /** Null where lines are drawn as two halves. */
  private readonly spans: Uint32Array | null = null;
  /** The counts of the events that last into this column from earlier ones. */
  private readonly lastingCounts: Int32Array;
  private nextToBegin = 0;
  private nextToEnd = 0;
  private readonly batchIndexes = new Int32Array(4 * BATCH_SIZE);

  constructor(private readonly options: TallyOptions) {
    const { sample, ink, levels, height, spanCache, firstEvent, pastEvent } = options;
    this.stride = height + 3;
    this.cellOfNode = new Int32Array(levels.map((level) => this.cellAt(level)));
    if (ink.halves.length === 1) {
      this.spans = spanCache.get(sample.events, this.cellOfNode, firstEvent, pastEvent);
    }
    const cellsOfColor = this.reachableCells();
    this.inkRows = ink.halves.flatMap(({ colors, weights }) =>
      colors.map((color, index) => ({
        color,
        channels: [...parseColor(color), 1].map((channel) => channel * weights[index]),
        cells: cellsOfColor[index],
      })),
    );
    this.counts = new Int32Array(this.stride * this.inkRows.length);
    this.lastingCounts = new Int32Array(sample.events.end ? this.counts.length : 0);
  }

  /**
   * Counts the events from `first` up to `past`, and those that began before `time` and last beyond it.
   *
   * Columns must come from left to right. Returns whether there may be anything in this one.
   */
  countColumn(first: number, past: number, time: number): boolean {
    const { end } = this.options.sample.events;
    if (!end && first === past) return false;
    if (end) {
      this.updateLasting(end, first, time);
      this.counts.set(this.lastingCounts);
    }
    this.add(this.counts, first, past, 1);
    return true;
  }

  private updateLasting(end: Float64Array, firstInColumn: number, time: number): void {
    const { sample, eventsByEnd } = this.options;
    const change = (event: number, sign: number) => {
      const lasts = end[event] > sample.events.position[event];
      if (lasts) this.add(this.lastingCounts, event, event + 1, sign);
    };
    while (this.nextToBegin < firstInColumn) change(this.nextToBegin++, 1);
    while (end[eventsByEnd[this.nextToEnd]] <= time) change(eventsByEnd[this.nextToEnd++], -1);
  }

  /** Returns, for each colour, the cells whose count can change. A group's are near its own rows. */
  private reachableCells(): Int32Array[] {
    const { halves, groupOfNode } = this.options.ink;
    const allCells = new Int32Array(this.stride).map((_, cell) => cell);
    const isReached = halves[0].colors.map(() => new Uint8Array(this.stride));
    groupOfNode?.forEach((group, node) => {
      isReached[FIRST_GROUP + group].fill(1, this.cellOfNode[node], this.cellOfNode[node] + 2);
    });
    return isReached.map((flags, color) => {
      // The painter reads the faded lines itself.
      if (color === FADED) return new Int32Array();
      if (color < FIRST_GROUP || !groupOfNode) return allCells;
      if (this.spans) return allCells.filter((cell) => flags[cell]);
      // Two halves meet anywhere between their nodes' cells.
      return allCells.subarray(flags.indexOf(1), flags.lastIndexOf(1) + 1);
    });
  }

  private add(counts: Int32Array, first: number, past: number, sign: number): void {
    if (this.spans) this.addWholeLines(counts, this.spans, first, past, sign);
    else this.addHalves(counts, first, past, sign);
  }

  // The loops below run over every event in every frame. They use sign bits in place of branches,
  // which the processor would mispredict half of the time on mixed data.

  private addWholeLines(
    counts: Int32Array,
    spans: Uint32Array,
    first: number,
    past: number,
    sign: number,
  ): void {
    const { rank, kept } = this.options.sample;
    const { unfadedColors, masks } = this.options.ink;
    const { stride } = this;
    for (let event = first; event < past; event++) {
      const signIfKept = ((rank[event] - kept) >> 31) & sign;
      const inkRow = Math.imul(unfadedColors[event] & masks[event], stride);
      const span = spans[event];
      counts[(inkRow + (span & 0xffff)) | 0] += signIfKept;
      counts[(inkRow + (span >>> 16)) | 0] -= signIfKept;
    }
  }

  private addHalves(counts: Int32Array, first: number, past: number, sign: number): void {
    const indexes = this.batchIndexes;
    // Finding a batch's places first and counting afterwards lets the processor overlap the work.
    for (let start = first; start < past; start += BATCH_SIZE) {
      const length = this.locateHalves(start, Math.min(start + BATCH_SIZE, past));
      for (let index = 0; index < length; index += 2) {
        counts[indexes[index]] += sign;
        counts[indexes[index + 1]] -= sign;
      }
    }
  }

  /** Writes where each half starts and stops into `batchIndexes`. Returns how many it wrote. */
  private locateHalves(first: number, past: number): number {
    const { sample, ink, levels } = this.options;
    const { rank, kept } = sample;
    const { source, target } = sample.events;
    const { cellOfNode, batchIndexes, stride } = this;
    const { unfadedColors, masks } = ink;
    const colorCount = ink.halves[0].colors.length;
    let length = 0;
    for (let event = first; event < past; event++) {
      const sourceCell = cellOfNode[source[event]];
      const targetCell = cellOfNode[target[event]];
      const middleCell = this.cellAt((levels[source[event]] + levels[target[event]]) / 2) + 1;
      const runsDown = (sourceCell - targetCell) >>> 31;
      // Negative if the line runs up, and otherwise 0.
      const rise = (targetCell - sourceCell) & ((targetCell - sourceCell) >> 31);
      const color = unfadedColors[event];
      // Both halves of a faded line go to row 0.
      const upperInkRow = ((color + (1 - runsDown) * colorCount) & masks[event]) * stride;
      const lowerInkRow = ((color + runsDown * colorCount) & masks[event]) * stride;
      batchIndexes[length] = upperInkRow + sourceCell + rise;
      batchIndexes[length + 1] = upperInkRow + middleCell;
      batchIndexes[length + 2] = lowerInkRow + middleCell;
      batchIndexes[length + 3] = lowerInkRow + targetCell - rise + 1;
      // The next event overwrites one that is not kept.
      length += 4 * ((rank[event] - kept) >>> 31);
    }
    return length;
  }

  private cellAt(level: number): number {
    return clamp(Math.floor(level) + 1, 0, this.options.height + 1);
  }
}
