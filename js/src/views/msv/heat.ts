/** The events' ends as heat on their rows. */

import { countedEnds, shadesByWeight } from "../../data/amounts";
import { nodeName } from "../../data/names";
import { rowsOf } from "../../data/rows";
import { selectedNodeFlags } from "../../data/selection";
import { formatNumber } from "../../format";
import { UNSELECTED_OPACITY } from "../../generated/constants";
import type { Point } from "../../gestures/drag";
import type { Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { HeatImage } from "../heat";
import { packColor } from "../paint";
import type { Context } from "../surface";
import type { Hit } from "../timeline";
import type { Frame } from "../timeline/frame";
import { nodesByRow, type Rows } from "../timeline/rows";
import { drawBands } from "./bands";
import { type Column, columnsInView, LEAST_CELL_WIDTH } from "./columns";
import { type Ends, endsOf, endTotals } from "./ends";
import { addUpEnds } from "./heat-grid";
import { alphaTable, amountRange, type Lines, paintHeat, placeColumns } from "./heat-paint";
import type { HeatScale } from "./mode";

// Rows this many pixels from the pointer can be the one that is meant.
const PICK_REACH = 2;

function heatColumns(store: Store, frame: Frame, ends: Ends): Column[] {
  const options = { slot: ends.slot, leastPixels: LEAST_CELL_WIDTH, withEmpty: !!ends.until };
  return columnsInView(frame, ends.position, { ...options, clock: clockOf(store) });
}

/** Returns a function that draws the heat and gives its scale, or null if nothing is in view. */
export function heatDrawer(store: Store) {
  const image = new HeatImage();
  return (context: Context, frame: Frame, rows: Rows): HeatScale | null => {
    const ends = endsOf(store);
    if (!ends) return null;
    const { plot } = frame;
    const height = Math.ceil(plot.height);
    const lines = linesOf(store, frame, rows, height);
    const columns = heatColumns(store, frame, ends);
    const grid = addUpEnds(ends, columns, lines.lineOfKey, height + 1);
    const { amounts, stride } = grid;
    // The last line of each column gathers the rows that are out of view.
    for (let cell = height; cell < amounts.length; cell += stride) amounts[cell] = 0;
    const hasBands = drawBands(context, store, frame, ends, columns);
    const range = amountRange(amounts) ?? (hasBands ? { least: 1, full: 2 } : null);
    if (!range) return null;

    const eventColors = store.get("_event_groups")?.groups?.colors.map(packColor) ?? [];
    const { box, columnOfPixel } = placeColumns(frame, columns);
    paintHeat(image, grid, lines, columnOfPixel, alphaTable(range.least, range.full), eventColors);
    image.draw(context, { ...box, height });
    return { ...range, cellLength: columns[0].stop - columns[0].start };
  };
}

function linesOf(store: Store, frame: Frame, rows: Rows, height: number): Lines {
  const { ofNode } = store.get("_groups");
  const colors = groupColors(store).map(packColor);
  const flags = selectedNodeFlags(store);
  // On a dark page, the same opacity leaves less to see.
  const fadedOpacity = UNSELECTED_OPACITY * (store.dark.get() ? 2 : 1);
  // The bands' keys come after the nodes', and are drawn apart.
  const keyCount = rows.length + (rowsOf(store)?.bands.length ?? 0);
  const lines = {
    lineOfKey: new Int32Array(keyCount).fill(height),
    bottom: new Int32Array(height),
    color: new Int32Array(height),
    opacity: new Float32Array(height).fill(flags ? fadedOpacity : 1),
  };
  const strongestClaims = new Float64Array(height);
  for (let key = 0; key < rows.length; key++) {
    const row = rows[key];
    const top = frame.rowTop(row) - frame.plot.top;
    const bottom = frame.rowTop(row + 1) - frame.plot.top;
    if (row < 0 || bottom <= 0 || top >= height) continue;
    const line = Math.max(Math.floor(top + 1e-6), 0);
    lines.lineOfKey[key] = line;
    lines.bottom[line] = Math.max(lines.bottom[line], Math.floor(bottom + 1e-6), line + 1);
    // A line has the colour of a selected node, or else of its tallest row, which fills it most.
    const claim = flags?.[key] ? Infinity : bottom - top;
    if (claim <= strongestClaims[line]) continue;
    strongestClaims[line] = claim;
    lines.color[line] = colors[ofNode[key]];
    if (flags?.[key]) lines.opacity[line] = 1;
  }
  return lines;
}

/** Returns the cell under the pointer. Among rows thinner than it, that is the one with most in it. */
export function pickCell(store: Store, frame: Frame, point: Point): Hit | null {
  const ends = endsOf(store);
  const position = frame.x.value(point.x);
  const columns = ends ? heatColumns(store, frame, ends) : [];
  const column = columns.find(({ start, stop }) => position >= start && position < stop);
  if (!ends || !column) return null;
  const nodes = nodesByRow(store);
  const bands = rowsOf(store)?.bands ?? [];
  const nodeCount = store.get("_network").labels.length;
  const keyOfRow = (row: number) =>
    row < nodes.length ? nodes[row] : nodeCount + row - nodes.length;
  // With each key on a line of its own, the grid of one column has the exact amounts.
  const keys = new Int32Array(nodeCount + bands.length).map((_, key) => key);
  const { amounts } = addUpEnds(ends, [column], keys, keys.length);

  let row = frame.rowAt(point.y);
  if (frame.rowTop(row + 1) - frame.rowTop(row) < 2 * PICK_REACH) {
    const last = frame.rowAt(point.y + PICK_REACH);
    for (let other = frame.rowAt(point.y - PICK_REACH); other <= last; other++) {
      if (amounts[keyOfRow(other)] > amounts[keyOfRow(row)]) row = other;
    }
  }
  const key = keyOfRow(row);
  const isNode = row < nodes.length;
  const { warp } = frame;
  return {
    tip: {
      title: isNode ? nodeName(store, key) : bands[row - nodes.length],
      lines: [
        ["time", clockOf(store).range([warp.time(column.start), warp.time(column.stop)])],
        [describeAmount(store), formatNumber(amounts[key] ?? 0)],
      ],
    },
    nodes: isNode ? [key] : [],
    selectsOnClick: true,
    highlight(context) {
      const left = frame.x.pixel(column.start);
      const top = frame.rowTop(row);
      context.strokeStyle = themeOf(store).ink;
      context.lineWidth = 1;
      const width = frame.x.pixel(column.stop) - left;
      context.strokeRect(left - 1, top - 1, width + 2, frame.rowTop(row + 1) - top + 2);
    },
  };
}

/** Returns what a cell adds up, such as "events sent". */
export function describeAmount(store: Store): string {
  const amount = shadesByWeight(store) ? "weight" : "events";
  const isEstimate = store.get("_events").partial && !endTotals(store);
  const text = countedEnds(store) === "both" ? amount : `${amount} ${countedEnds(store)}`;
  return isEstimate ? `${text} (estimated)` : text;
}
