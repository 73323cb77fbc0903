/** Where things are in a view of rows over time. */
import type { Span, State } from "../../state";
import { derived, type Store } from "../../store";
import type { Warp } from "../../time/warp";
import type { Box } from "../paint";
import type { Size } from "../surface";
import { Scale } from "./scale";

export const AXIS_HEIGHT = 32;
export const STRIP_HEIGHT = 16;
const RIGHT_MARGIN = 10;

export class Frame {
  readonly plot: Box;
  readonly x: Scale;
  readonly y: Scale;

  constructor(
    store: Store,
    size: Size,
    readonly warp: Warp,
    rowCount: number,
    /** The height of what stands above the plot. */
    readonly header: number,
    rowZoom: Span | null,
  ) {
    const left = gutterWidth(store);
    const footer = AXIS_HEIGHT + (warp.even ? 0 : STRIP_HEIGHT);
    const width = Math.max(1, size.width - left - RIGHT_MARGIN);
    this.plot = { left, top: header, width, height: Math.max(1, size.height - header - footer) };
    const zoom = store.get("time_zoom");
    const least = Math.max(
      store.get("_events").partial && !warp.bounds ? 0 : warp.step * 3,
      (warp.extent[1] - warp.extent[0]) * 1e-12,
    );
    this.x = new Scale(warp.extent, zoom && (zoom.map(warp.position) as Span), left, width, least);
    this.y = new Scale([0, Math.max(rowCount, 1)], rowZoom, header, this.plot.height, 3);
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

  timeZoom(view: Span | null): Partial<State> {
    return { time_zoom: view && (view.map(this.warp.time) as Span) };
  }
}

/** The same in every view of time, so that their axes line up. */
const gutterWidth = derived((store) => {
  const { title, names } = store.get("_groups");
  const lengths = store.get("_network").labels.map((label) => label.length);
  const usual = lengths.sort((a, b) => a - b)[Math.floor(lengths.length * 0.9)] ?? 0;
  const longest = Math.max(usual, ...(title ? names.map((name) => name.length * 1.1) : []));
  return Math.round(Math.min(Math.max(longest * 6 + 20, 62), 124));
});
