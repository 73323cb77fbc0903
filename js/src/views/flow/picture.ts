/** The image that Python drew, stretched onto whatever the axis is now. */
import { stretchAt } from "../../data/search";
import { derived, type Store } from "../../store";
import { slicedWarp } from "../../time/warp";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { flowMiddles } from "./axis";

const STRIP_PIXELS = 4;

const picture = derived((store) => {
  const [image, bounds] = [store.get("_flow_image"), store.get("_slices")?.bounds];
  if (!image || !bounds) return null;
  const { pixels, width, places, span } = image;
  const canvas = Object.assign(document.createElement("canvas"), {
    width,
    height: pixels.length / 4 / width,
  });
  canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width), 0, 0);
  const { position } = slicedWarp(bounds, places);
  const columnOf = (time: number) =>
    ((position(time) / places[places.length - 1] - span[0]) / (span[1] - span[0])) * width;
  return { canvas, columnOf };
});

export function drawPicture(context: Context, store: Store, frame: Frame): void {
  const found = picture(store);
  if (!found) return;
  const { left, top, width, height } = frame.plot;
  const column = (pixel: number) => found.columnOf(frame.timeAt(left + pixel));
  const even = [0.13, 0.37, 0.5, 0.81].every(
    (share) =>
      Math.abs(column(share * width) - column(0) - share * (column(width) - column(0))) < 0.5,
  );
  const stride = even ? width : STRIP_PIXELS;
  for (let pixel = 0; pixel < width; pixel += stride) {
    const [from, to] = [column(pixel), column(pixel + stride)];
    context.drawImage(
      found.canvas,
      from,
      0,
      Math.max(to - from, 0.01),
      found.canvas.height,
      left + pixel,
      top,
      stride,
      height,
    );
  }
}

/** Adds a line through one value for each slice to the path. It breaks where the value is NaN. */
export function traceSlices(
  context: Context,
  store: Store,
  frame: Frame,
  heightOf: (slice: number) => number,
): void {
  const middles = flowMiddles(store);
  const [first, last] = [frame.x.low, frame.x.high].map((position) => stretchAt(middles, position));
  let joined = false;
  for (let slice = first; slice <= Math.min(last + 1, middles.length - 1); slice++) {
    const [x, y] = [frame.x.pixel(middles[slice]), heightOf(slice)];
    // A value between two gaps still gets a short dash.
    if (!joined && !Number.isNaN(y)) context.moveTo(x - 1, y);
    joined = !Number.isNaN(y);
    if (joined) context.lineTo(x, y);
  }
}
