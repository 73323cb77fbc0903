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
import { clamp } from "../../numbers";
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
}

export class Frame {
  readonly plot: Box;
  readonly warp: Warp;
  /** From the warp's positions to pixels. */
  readonly x: Scale;
  /** From rows to pixels. Row r reaches from r to r + 1. */
  readonly y: Scale;

  constructor(store: Store, size: Size, { warp, rowCount, headerHeight, rowZoom }: FrameOptions) {
    const left = gutterWidth(store);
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
    this.y = new Scale(allRows, rowZoom ?? null, headerHeight, height, LEAST_IN_VIEW);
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
    for (const name of groups.names) letters = Math.max(letters, name.length * 1.1);
  }
  return Math.round(clamp(letters * 6 + 20, 62, 124));
});
