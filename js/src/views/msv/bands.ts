/** The bands of a scan's other nodes. Each holds far more than a row, so it is a chart of its own. */
import { rowsOf } from "../../data/rows";
import { formatInteger } from "../../format";
import type { Store } from "../../store";
import { SMALL_FONT, themeOf } from "../../theme";
import { drawHaloText } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { nodesByRow } from "../timeline/rows";
import type { Column } from "./columns";
import type { Ends } from "./ends";
import { addUpEnds } from "./heat-grid";

/** Draws each band's traffic as bars under its name. Returns whether any has events in view. */
export function drawBands(
  context: Context,
  store: Store,
  frame: Frame,
  ends: Ends,
  columns: Column[],
) {
  const names = rowsOf(store)?.bands ?? [];
  if (names.length === 0) return false;
  const theme = themeOf(store);
  const nodeCount = store.get("_network").labels.length;
  // Line 0 gathers the nodes, and each band has a line after it.
  const lineOfKey = new Int32Array(nodeCount + names.length).map((_, key) =>
    Math.max(key - nodeCount + 1, 0),
  );
  const { amounts, stride } = addUpEnds(ends, columns, lineOfKey, names.length + 1);
  let hasEvents = false;
  context.font = SMALL_FONT;
  context.textAlign = "left";
  names.forEach((name, band) => {
    const row = nodesByRow(store).length + band;
    const bottom = Math.round(frame.rowTop(row + 1));
    const room = bottom - frame.rowTop(row) - 2;
    const counts = columns.map((_, column) => amounts[column * stride + band + 1]);
    const peak = Math.max(0, ...counts);
    hasEvents ||= peak > 0;
    context.beginPath();
    columns.forEach(({ start, stop }, column) => {
      const height = counts[column] && Math.max((room * counts[column]) / peak, 1);
      const left = Math.round(frame.x.pixel(start));
      context.rect(left, bottom - height, Math.round(frame.x.pixel(stop)) - left, height);
    });
    context.fillStyle = theme.faded;
    context.fill();
    const text = `${name}; up to ${formatInteger(peak)} in a bar`;
    drawHaloText(context, text, frame.plot.left + 4, frame.rowMiddle(row), theme);
  });
  return hasEvents;
}
