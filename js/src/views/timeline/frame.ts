/**
 * Where things are in a view of rows over time.
 *
 *     ┌────────┬──────────────────────┐
 *     │        │ header               │
 *     │ gutter ├──────────────────────┤
 *     │        │ plot                 │
 *     │        ├──────────────────────┤
 *     │        │ pace strip, and axis │
 *     └────────┴──────────────────────┘
 */
import { clamp, intervalAt } from "../../numbers";
import type { Span, State } from "../../state";
import { derived, type Store } from "../../store";
import type { Warp } from "../../time/warp";
import type { Box } from "../paint";
import type { Size } from "../surface";
import { Scale } from "./scale";

export const PACE_STRIP_HEIGHT = 16;
const AXIS_HEIGHT = 32;
const RIGHT_MARGIN = 10;
// A zoom stops at this many rows, or steps of time.
const LEAST_IN_VIEW = 3;

export interface FrameOptions {
  warp: Warp;
  rowCount: number;
  headerHeight: number;
  /** The rows in view, if not all. */
  rowZoom?: Span | null;
  /** The level at which each row begins and the last ends, if the rows differ in height. */
  rowEdges?: Float64Array | null;
}

export class Frame {
  readonly plot: Box;
  readonly warp: Warp;
  /** From the warp's positions to pixels. */
  readonly x: Scale;
  /** From levels to pixels. If all rows have one height, row r reaches from level r to r + 1. */
  readonly y: Scale;
  private readonly rowCount: number;
  private readonly rowEdges: Float64Array | null;

  constructor(store: Store, size: Size, options: FrameOptions) {
    const { warp, rowCount, headerHeight, rowZoom, rowEdges } = options;
    this.rowCount = rowCount;
    // A stream's new rows have no edges yet.
    this.rowEdges = rowEdges?.length === rowCount + 1 ? rowEdges : null;
    // On a phone, the marks need the room more than the labels do.
    const left = Math.min(gutterWidth(store), Math.max(62, Math.round(size.width / 4)));
    const footerHeight = AXIS_HEIGHT + (warp.even ? 0 : PACE_STRIP_HEIGHT);
    const width = Math.max(1, size.width - left - RIGHT_MARGIN);
    const height = Math.max(1, size.height - headerHeight - footerHeight);
    this.plot = { left, top: headerHeight, width, height };
    this.warp = warp;

    const zoom = store.get("time_zoom");
    const view: Span | null = zoom && [warp.position(zoom[0]), warp.position(zoom[1])];
    // An overview's step is not the data's: finer events come with the zoom.
    const hasFinerEvents = store.get("_events").partial && !warp.bounds;
    const finestPrecision = (warp.extent[1] - warp.extent[0]) * 1e-12;
    const leastSpan = Math.max(hasFinerEvents ? 0 : warp.step * LEAST_IN_VIEW, finestPrecision);
    this.x = new Scale(warp.extent, view, left, width, leastSpan);
    const allRows: Span = [0, Math.max(rowCount, 1)];
    const levels: Span | null = rowZoom
      ? [this.levelOf(rowZoom[0]), this.levelOf(rowZoom[1])]
      : null;
    this.y = new Scale(allRows, levels, headerHeight, height, LEAST_IN_VIEW);
  }

  get bottom(): number {
    return this.plot.top + this.plot.height;
  }

  get right(): number {
    return this.plot.left + this.plot.width;
  }

  pixelOf(time: number): number {
    return this.x.pixel(this.warp.position(time));
  }

  timeAt(pixel: number): number {
    return this.warp.time(this.x.value(pixel));
  }

  /** Returns the pixel at which a row, or a fraction of one, begins. */
  rowTop(row: number): number {
    return this.y.pixel(this.levelOf(row));
  }

  rowMiddle(row: number): number {
    return this.rowTop(row + 0.5);
  }

  /** Returns the row at a pixel, or the nearest one. */
  rowAt(pixel: number): number {
    const row = Math.floor(this.rowOfLevel(this.y.value(pixel)));
    return Math.max(Math.min(row, this.rowCount - 1), 0);
  }

  /** Returns how far down a row, or a fraction of one, begins. */
  levelOf(row: number): number {
    const edges = this.rowEdges;
    if (!edges || row < 0 || row >= this.rowCount) return row;
    const whole = Math.floor(row);
    return edges[whole] + (row - whole) * (edges[whole + 1] - edges[whole]);
  }

  private rowOfLevel(level: number): number {
    const edges = this.rowEdges;
    if (!edges) return level;
    const row = intervalAt(edges, level);
    return row + (level - edges[row]) / (edges[row + 1] - edges[row]);
  }

  /** Returns the change of traits that brings these levels into view. */
  rowZoom(view: Span | null): Partial<State> {
    return { row_zoom: view && [this.rowOfLevel(view[0]), this.rowOfLevel(view[1])] };
  }

  /** Returns the change of traits that brings these positions into view. */
  timeZoom(view: Span | null): Partial<State> {
    return { time_zoom: view && [this.warp.time(view[0]), this.warp.time(view[1])] };
  }
}

/** Room for most labels. It is the same in every view of time, so that their axes line up. */
const gutterWidth = derived((store) => {
  const groups = store.get("_groups");
  const lengths = store.get("_network").labels.map((label) => label.length);
  lengths.sort((a, b) => a - b);
  let letters = lengths[Math.floor(lengths.length * 0.9)] ?? 0;
  if (groups.title) {
    // The groups' names are bold.
    for (const name of groups.names.slice(0, groups.listed))
      letters = Math.max(letters, name.length * 1.1);
  }
  return Math.round(clamp(letters * 6 + 20, 62, 140));
});
