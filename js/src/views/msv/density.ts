/**
 * Many events as a picture of how much ink each pixel holds. Each line adds its ink at one end and
 * takes it away at the other, and a running sum down the column fills in the rest, so that the
 * cost does not depend on how long the lines are.
 */
import type { Sample } from "../../data/sample";
import { lowerBound, lowerBoundNear } from "../../numbers";
import { Bitmap, pixelRatio } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import type { Rows } from "../timeline/rows";
import type { Ink } from "./ink";
import { Painter } from "./painter";
import { applyOpacities } from "./shades";
import { SpanCache } from "./spans";
import { Tally } from "./tally";

const CELLS_PER_ROW = 3;
const MOST_CELLS = 900;

export class Density {
  private readonly bitmap = new Bitmap();
  private readonly spanCache = new SpanCache();

  draw(
    context: Context,
    frame: Frame,
    sample: Sample,
    rows: Rows,
    ink: Ink,
    eventsByEnd: Uint32Array,
  ): void {
    const { plot, x, y, warp } = frame;
    const { position, end } = sample.events;
    const ratio = pixelRatio(context);
    // A column is about one CSS pixel wide, and a whole number of the device's.
    const width = Math.ceil((plot.width * ratio) / Math.max(1, Math.round(ratio)));
    const rowsInView = y.high - y.low;
    const height = Math.ceil(Math.min(plot.height * ratio, rowsInView * CELLS_PER_ROW, MOST_CELLS));
    const cellsPerRow = height / rowsInView;

    const { isSpread } = ink;
    const columnSpan = (x.high - x.low) / width;
    // Lines fill their step of time while it is narrow, or the gaps between steps would shimmer.
    const step = isSpread ? 0 : warp.step;
    const lineSpan = step > 4 * columnSpan ? 2 * columnSpan : Math.max(columnSpan, step);
    const firstStart = x.low + (columnSpan - lineSpan) / 2;
    const tally = new Tally({
      sample,
      ink,
      levels: new Float64Array(rows).map((row) => (frame.levelOf(row + 0.5) - y.low) * cellsPerRow),
      height,
      eventsByEnd,
      firstEvent: end ? 0 : lowerBound(position, firstStart),
      pastEvent: lowerBound(position, firstStart + width * columnSpan + lineSpan),
      spanCache: this.spanCache,
    });

    const pixels = this.bitmap.clear(width, height);
    const painter = new Painter(pixels, width, tally);
    let first = 0;
    let past = 0;
    for (let column = 0; column < width; column++) {
      const start = firstStart + column * columnSpan;
      // Where lines are one column thick, each column starts where the last one stopped.
      const followsOn = column > 0 && lineSpan === columnSpan;
      first = followsOn ? past : lowerBound(position, start, first);
      past = lowerBoundNear(position, start + lineSpan, Math.max(first, past));
      if (tally.countColumn(first, past, start)) painter.paintColumn(column);
    }
    applyOpacities(pixels, width);
    this.bitmap.draw(context, plot);
  }
}
