/**
 * Many events as a picture of how much ink each pixel holds. Each line adds its ink at one end and
 * takes it away at the other, and a running sum down the column fills in the rest, so that the
 * cost does not depend on how long the lines are.
 */
import type { Drawn } from "../../data/overlap";
import { firstFrom, firstNear } from "../../data/search";
import { Bitmap } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { Column } from "./column";
import type { Ink } from "./ink";
import { Painter } from "./painter";
import { Spans } from "./spans";

const CELLS_PER_ROW = 3;
const MOST_CELLS = 900;

export class Density {
  private readonly bitmap = new Bitmap();
  private readonly spans = new Spans();
  private readonly painter: Painter;

  constructor(code: WebAssembly.Module) {
    this.painter = new Painter(code);
  }

  draw(
    context: Context,
    frame: Frame,
    drawn: Drawn,
    rows: ArrayLike<number>,
    ink: Ink,
    byEnd: Uint32Array,
  ): void {
    const { plot, x, y, warp } = frame;
    const ratio = context.getTransform().a;
    const width = Math.ceil((plot.width * ratio) / Math.max(1, Math.round(ratio)));
    const height = Math.ceil(
      Math.min(plot.height * ratio, (y.high - y.low) * CELLS_PER_ROW, MOST_CELLS),
    );
    const cellsPerRow = height / (y.high - y.low);
    const unit = (x.high - x.low) / width;
    // Lines fill their step of time while it is narrow, or the gaps between steps would shimmer.
    const thickness = warp.step > 4 * unit ? 2 * unit : Math.max(unit, warp.step);
    const { position, sliced } = drawn.events;
    const start = x.low + (unit - thickness) / 2 - (sliced ? 0.5 : 0);
    const earliest = drawn.events.end ? 0 : firstFrom(position, start);
    const latest = firstFrom(position, start + width * unit + thickness);
    const column = new Column(
      drawn,
      ink,
      new Float64Array(rows).map((row) => (row + 0.5 - y.low) * cellsPerRow),
      height,
      byEnd,
      (cell) => this.spans.of(drawn.events, cell, earliest, latest),
    );
    const { painter } = this;
    painter.begin(width, height, column.plan);
    let [first, past] = [0, 0];
    for (let at = 0; at < width; at++) {
      // Where lines are one column thick, each column starts where the last one stopped.
      first = at && thickness === unit ? past : firstFrom(position, start + at * unit, first);
      past = firstNear(position, start + at * unit + thickness, Math.max(first, past));
      if (column.fill(painter.tally, first, past, start + at * unit)) painter.paint(at);
    }
    this.bitmap.blank(width, height).set(painter.finish());
    this.bitmap.draw(context, plot);
  }
}
