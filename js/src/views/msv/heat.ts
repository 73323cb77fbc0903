/** The events' ends as heat on their rows. */
import { countedEnds, shadesByWeight } from "../../data/amounts";
import { nodeName } from "../../data/describe";
import { selectedNodeFlags } from "../../data/selection";
import { formatNumber } from "../../format";
import { MSV, UNSELECTED_OPACITY } from "../../generated/constants";
import type { Point } from "../../gestures/drag";
import type { Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { HeatImage, heatOpacity } from "../heat";
import { packColor } from "../paint";
import type { Context } from "../surface";
import type { Hit } from "../timeline";
import type { Frame } from "../timeline/frame";
import { nodesByRow, type Rows } from "../timeline/rows";
import { drawBands } from "./bands";
import { type Column, columnsInView } from "./columns";
import { type Ends, endsOf } from "./ends";
import { addUpEnds } from "./heat-grid";
import type { HeatScale } from "./mode";

const LEAST_CELL_WIDTH = 2;
// So many cells tell how the amounts are spread.
const ENOUGH_CELLS = 8000;
// Rows this many pixels from the pointer can be the one that is meant.
const PICK_REACH = 2;

/** The image's lines, each one CSS pixel high. Rows that start on the same line share its cells. */
interface Lines {
  /** The line on which each key's row starts, or the one past the last if it is out of view. */
  lineOfKey: Int32Array;
  /** For each line on which rows start: the line past their end, their colour and their opacity. */
  bottom: Int32Array;
  color: Int32Array;
  opacity: Float32Array;
}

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
    const { plot, x } = frame;
    const height = Math.ceil(plot.height);
    const lines = linesOf(store, frame, rows, height);
    const columns = heatColumns(store, frame, ends);
    const { amounts, groups, stride } = addUpEnds(ends, columns, lines.lineOfKey, height + 1);
    // The last line of each column gathers the rows that are out of view.
    for (let cell = height; cell < amounts.length; cell += stride) amounts[cell] = 0;
    const hasBands = drawBands(context, store, frame, ends, columns);
    const range = amountRange(amounts) ?? (hasBands ? { least: 1, full: 2 } : null);
    if (!range) return null;

    const eventColors = store.get("_event_groups")?.groups?.colors.map(packColor) ?? [];
    image.clear(Math.ceil(plot.width), height);
    columns.forEach(({ start, stop }, column) => {
      const left = Math.round(x.pixel(start) - plot.left);
      const right = Math.max(Math.round(x.pixel(stop) - plot.left), left + 1);
      for (let line = 0; line < height; line++) {
        const cell = column * stride + line;
        if (amounts[cell] === 0) continue;
        const color = groups ? eventColors[groups[cell]] : lines.color[line];
        const opacity = lines.opacity[line] * heatOpacity(amounts[cell], range.least, range.full);
        image.fill(left, right, line, lines.bottom[line], color, opacity);
      }
    });
    image.draw(context, plot);
    return { ...range, cellLength: columns[0].stop - columns[0].start };
  };
}

function linesOf(store: Store, frame: Frame, rows: Rows, height: number): Lines {
  const { ofNode } = store.get("_groups");
  const colors = groupColors(store).map(packColor);
  const flags = selectedNodeFlags(store);
  // The bands' keys come after the nodes', and are drawn apart.
  const keyCount = rows.length + (store.get("_rows")?.bands.length ?? 0);
  const lines = {
    lineOfKey: new Int32Array(keyCount).fill(height),
    bottom: new Int32Array(height),
    color: new Int32Array(height),
    opacity: new Float32Array(height).fill(flags ? UNSELECTED_OPACITY : 1),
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

/** Returns the least amount above 0, and the one that only the darkest few cells exceed. */
function amountRange(amounts: Float32Array): { least: number; full: number } | null {
  let least = Infinity;
  let count = 0;
  for (let cell = 0; cell < amounts.length; cell++) {
    if (amounts[cell] === 0) continue;
    least = Math.min(least, amounts[cell]);
    count++;
  }
  if (count === 0) return null;
  const stride = Math.ceil(count / ENOUGH_CELLS);
  const some = new Float32Array(Math.ceil(count / stride));
  let seen = 0;
  for (let cell = 0; cell < amounts.length; cell++) {
    if (amounts[cell] === 0) continue;
    if (seen % stride === 0) some[seen / stride] = amounts[cell];
    seen++;
  }
  const full = some.sort()[Math.floor((1 - MSV.FULL_SHARE) * (some.length - 1))];
  return { least, full: Math.max(full, 2 * least) };
}

/** Returns the cell under the pointer. Among rows thinner than it, that is the one with most in it. */
export function pickCell(store: Store, frame: Frame, point: Point): Hit | null {
  const ends = endsOf(store);
  const position = frame.x.value(point.x);
  const columns = ends ? heatColumns(store, frame, ends) : [];
  const column = columns.find(({ start, stop }) => position >= start && position < stop);
  if (!ends || !column) return null;
  const nodes = nodesByRow(store);
  const bands = store.get("_rows")?.bands ?? [];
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
  const isEstimate = store.get("_events").partial && !store.get("_end_totals");
  const text = countedEnds(store) === "both" ? amount : `${amount} ${countedEnds(store)}`;
  return isEstimate ? `${text} (estimated)` : text;
}
