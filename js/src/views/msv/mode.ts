/** Whether the sequence view shows lines or heat. */
import { countedEnds, shadesByWeight } from "../../data/amounts";
import { centredSample, lineSample } from "../../data/placement";
import type { Sample } from "../../data/sample";
import { MSV } from "../../generated/constants";
import { lowerBound } from "../../numbers";
import type { Span } from "../../state";
import { derived, type Store } from "../../store";
import { positionsInView } from "../../time/warp";
import { endTotals } from "./ends";

/** The amounts of the palest and the darkest cells, and the length of axis that a cell covers. */
export interface HeatScale {
  least: number;
  full: number;
  cellLength: number;
}

/** The scale of the heat that was last drawn, for the legend. */
export const heatScale = derived((store) => store.reactor.cell<HeatScale | null>(null));

/** Tells the legend of a scale, unless it is the same: a pan draws many alike. */
export function publishHeatScale(store: Store, scale: HeatScale | null): void {
  const before = store.reactor.untracked(heatScale(store).get);
  if (JSON.stringify(before) !== JSON.stringify(scale)) heatScale(store).set(scale);
}

/** Whether the marks are heat. A figure decides in the same way. */
export const showsHeat = derived((store) => {
  const marks = store.get("marks");
  if (marks !== "auto") return marks === "ends";
  // Lines can show neither the bands, nor one end alone, nor an amount.
  if (endTotals(store) || countedEnds(store) !== "both" || shadesByWeight(store)) return true;
  const centred = centredSample(store);
  if (!centred || store.get("_lines")?.readWell !== false) return false;
  // Far too many are told without the work of spreading them.
  if (linesInView(store, centred, 4 * MSV.MOST_CLEAR_LINES) === null) return true;
  return linesInView(store, lineSample(store) ?? centred, MSV.MOST_CLEAR_LINES) === null;
});

/** Returns the drawn lines that cross the view and pass a test, or null if there are over `limit`. */
export function linesInView(
  store: Store,
  { events, rows, rank, kept }: Sample,
  limit: number,
  test: (line: number) => boolean = () => true,
): number[] | null {
  const { source, target, position, end } = events;
  const [low, high] = positionsInView(store);
  const [topRow, bottomRow]: Span = store.get("row_zoom") ?? [0, Infinity];
  const inView: number[] = [];
  const past = lowerBound(position, high);
  for (let line = end ? 0 : lowerBound(position, low); line < past; line++) {
    if (!test(line) || rank[line] >= kept || (end && end[line] < low)) continue;
    const top = Math.min(rows[source[line]], rows[target[line]]);
    const bottom = Math.max(rows[source[line]], rows[target[line]]) + 1;
    if (bottom <= topRow || top >= bottomRow) continue;
    inView.push(line);
    if (inView.length > limit) return null;
  }
  return inView;
}
