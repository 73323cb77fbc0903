/** The slots across which simultaneous events are spread. */
import { centredSample } from "../../data/placement";
import { MSV } from "../../generated/constants";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { columnsInView } from "./columns";

/** Puts a pale box behind each time's lines, where the slots are wide enough to be told apart. */
export function shadeSlots(context: Context, store: Store, frame: Frame): void {
  const { x, plot, warp } = frame;
  const positions = centredSample(store)?.events.position;
  if (!positions || x.high - x.low > MSV.MOST_SHADED_SLOTS * warp.slot) return;
  const columns = columnsInView(frame, positions, { slot: warp.slot, leastPixels: 1 });
  const gap = MSV.SLOT_GAP * warp.slot;
  context.fillStyle = `${themeOf(store).grid}90`;
  for (const { start, stop, first, past } of columns) {
    const left = x.pixel(start + gap);
    if (past > first) context.fillRect(left, plot.top, x.pixel(stop - gap) - left, plot.height);
  }
}
