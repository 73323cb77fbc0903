/** The baseline and the annotations, on a view of time. */
import { NOTE_COLOR } from "../../generated/constants";
import type { Store } from "../../store";
import { FONT, themeOf } from "../../theme";
import { drawHaloText, drawNodeNotes, truncate, withClip } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "./frame";
import type { Rows } from "./rows";

const LINE_HEIGHT = 13;
const MOST_TEXT_WIDTH = 420;

/** Shades the time of each, and writes its text on the first line at the top that has room. */
export function drawNotedTimes(context: Context, store: Store, frame: Frame): void {
  const theme = themeOf(store);
  const { plot, x } = frame;
  const notes = store.get("annotations").map((note) => ({ ...note, color: NOTE_COLOR }));
  const baseline = { text: "baseline", range: store.get("baseline_range"), color: theme.muted };
  const spans = [baseline, ...notes].flatMap(({ text, range, color }) => {
    const [start, stop] = range?.map((time) => frame.pixelOf(time)) ?? [];
    if (!(stop >= plot.left && start <= frame.right)) return [];
    return [{ text, color, left: x.clampPixel(start), right: x.clampPixel(stop) }];
  });
  // Where each line of text is free from.
  const freeFrom: number[] = [];
  withClip(context, plot, () => {
    context.font = FONT;
    context.textAlign = "left";
    for (const { text, color, left, right } of spans.sort((a, b) => a.left - b.left)) {
      context.fillStyle = `${color}1c`;
      context.fillRect(left, plot.top, right - left, plot.height);
      context.strokeStyle = color;
      context.lineWidth = 1;
      context.setLineDash([4, 3]);
      context.strokeRect(Math.round(left) + 0.5, 0, Math.round(right - left), frame.bottom + 1);
      context.setLineDash([]);
      const shortened = truncate(context, text, MOST_TEXT_WIDTH);
      const { width } = context.measureText(shortened);
      const textLeft = Math.min(left + 4, frame.right - width - 2);
      const line = [...freeFrom, -Infinity].findIndex((from) => from <= textLeft);
      freeFrom[line] = textLeft + width + 6;
      drawHaloText(context, shortened, textLeft, plot.top + 8 + line * LINE_HEIGHT, theme, color);
    }
  });
}

/** Marks the rows of the annotated nodes. */
export function drawNotedRows(context: Context, store: Store, frame: Frame, rows: Rows): void {
  // The text of a note that has a time is already at the top.
  const notes = store.get("annotations").map((note) => (note.range ? { ...note, text: "" } : note));
  drawNodeNotes(context, notes, themeOf(store), (node) => {
    const y = frame.rowMiddle(rows[node]);
    return rows[node] >= 0 && frame.y.coversPixel(y) ? { x: frame.plot.left + 5, y } : null;
  });
}
