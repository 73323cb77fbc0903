/** The carved axis. It follows the slider at once, while Python draws the picture again. */
import { intervalAt } from "../../numbers";
import { derived, type Store } from "../../store";
import { slicedWarp } from "../../time/warp";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";

export const flowBounds = derived((store) => store.get("_slices")?.bounds ?? Float64Array.of(0, 1));

/** The position at which each slice begins, and at which the last ends. */
const slicePlaces = derived((store) => {
  const carvedWidths = store.get("_flow")?.energies[store.get("flow_energy")].widths;
  const carving = store.get("carving");
  const places = new Float64Array(flowBounds(store).length);
  for (let slice = 0; slice < places.length - 1; slice++) {
    const width = 1 - carving + carving * (carvedWidths?.[slice] ?? 1);
    places[slice + 1] = places[slice] + width;
  }
  return places;
});

export const flowWarp = derived((store) => slicedWarp(flowBounds(store), slicePlaces(store)));

/** The position of the middle of each slice. */
export const sliceMiddles = derived((store) => {
  const places = slicePlaces(store);
  return places.subarray(1).map((end, slice) => (places[slice] + end) / 2);
});

/** Adds a line through one height for each slice in view to the path. It breaks where that is NaN. */
export function addSliceCurve(
  context: Context,
  store: Store,
  frame: Frame,
  heightOf: (slice: number) => number,
): void {
  const middles = sliceMiddles(store);
  const first = intervalAt(middles, frame.x.low);
  const last = Math.min(intervalAt(middles, frame.x.high) + 1, middles.length - 1);
  let isPenDown = false;
  for (let slice = first; slice <= last; slice++) {
    const x = frame.x.pixel(middles[slice]);
    const y = heightOf(slice);
    if (Number.isNaN(y)) {
      isPenDown = false;
      continue;
    }
    // Starting a pixel early gives a value between two gaps a short dash.
    if (!isPenDown) context.moveTo(x - 1, y);
    context.lineTo(x, y);
    isPenDown = true;
  }
}
