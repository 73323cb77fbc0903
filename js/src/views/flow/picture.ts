/** The image that Python drew, stretched onto whatever the axis is now. */
import { element } from "../../dom";
import { derived, type Store } from "../../store";
import { slicedWarp } from "../../time/warp";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";

const STRIP_WIDTH = 4;
// Shares of the width at which to check that the image lies evenly. They follow no rhythm.
const PROBES = [0.13, 0.37, 0.5, 0.81];

/** The image as a canvas, and the column of it at which each time lies. */
const pictureOf = derived((store) => {
  const image = store.get("_flow_image");
  const bounds = store.get("_slices")?.bounds;
  if (!image || !bounds) return null;
  const { pixels, width, places, span } = image;
  const imageData = new ImageData(new Uint8ClampedArray(pixels), width);
  const canvas = element("canvas", "", { width, height: imageData.height });
  canvas.getContext("2d")?.putImageData(imageData, 0, 0);
  const warp = slicedWarp(bounds, places);
  const [spanStart, spanStop] = span;
  function columnOf(time: number): number {
    const share = warp.position(time) / warp.extent[1];
    return ((share - spanStart) / (spanStop - spanStart)) * width;
  }
  return { canvas, columnOf };
});

/** Draws the image in one piece or, if the axis has since been carved otherwise, in narrow strips. */
export function drawPicture(context: Context, store: Store, frame: Frame): void {
  const picture = pictureOf(store);
  if (!picture) return;
  const { canvas } = picture;
  const { left, top, width, height } = frame.plot;
  const columnAt = (offset: number) => picture.columnOf(frame.timeAt(left + offset));
  const liesEvenly = PROBES.every((share) => {
    const expected = columnAt(0) + share * (columnAt(width) - columnAt(0));
    return Math.abs(columnAt(share * width) - expected) < 0.5;
  });
  const stride = liesEvenly ? width : STRIP_WIDTH;
  for (let offset = 0; offset < width; offset += stride) {
    const column = columnAt(offset);
    const columns = Math.max(columnAt(offset + stride) - column, 0.01);
    context.drawImage(
      canvas,
      column,
      0,
      columns,
      canvas.height,
      left + offset,
      top,
      stride,
      height,
    );
  }
}
