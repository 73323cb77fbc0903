/** The adjacency matrix, of nodes or of groups. */
import { settingControl } from "../../controls/setting";
import { edgeColorKeys, rampKey } from "../../controls/swatch";
import {
  changeOf,
  differenceOf,
  formatAmount,
  formatDifference,
  ratesOf,
} from "../../data/baseline";
import { canChangeEventFilter } from "../../data/filters";
import { logOf, whyInexact } from "../../data/log";
import { nodeName } from "../../data/names";
import { afterClick, clearSelection, nodesWhere } from "../../data/selection";
import { shownBaseline, shownEvents } from "../../data/shown";
import { formatCell, formatInteger, type NamedValue, pluralize } from "../../format";
import { onPointer, type Point, wantsAdding } from "../../gestures/drag";
import { onKeys, onZoom, traitDrag } from "../../gestures/edit";
import { clamp, intervalAt } from "../../numbers";
import type { Span, State } from "../../state";
import { derived, type Store } from "../../store";
import { themeOf } from "../../theme";
import { HeatImage } from "../heat";
import { drawMessage } from "../paint";
import { type Context, Surface, type Tip } from "../surface";
import { type Panel, showCaption, type View } from "../view";
import { type Cells, cellsOf, drawCells } from "./cells";
import { drawLabels } from "./labels";
import { itemsOf, type Layout, type Lines, layoutOf } from "./lines";

const KEY_ZOOM_FACTOR = 1.5;
const MOST_HOVERED = 50;

/** A row and a column. Beside the plot, where the labels are, one of them is null. */
interface Place {
  row: number | null;
  column: number | null;
}

/** The two ends of the shades that were last drawn, as text for the legend. */
const shadeRange = derived((store) => store.reactor.cell(""));

export const matrix: View = {
  area: "plane",
  weight: 1.6,
  keyHelp:
    "Keys: the arrows visit cells, and Enter selects one; + and − zoom; 0 shows all; Esc clears the selection.",
  settings: ["follow_slice", "show_sign"],
  legendKeys(store) {
    const [least, full] = shadeRange(store).get().split(" ");
    const amount = store.get("baseline_range") ? `change${ratesOf(store).per}` : "events";
    const ramp = least ? [rampKey(store, least, `${full}+ ${amount} in a matrix cell`)] : [];
    return [...edgeColorKeys(store), ...ramp];
  },
  mount(panel) {
    const { store } = panel;
    const canGroup = () => store.get("_groups").title || store.get("matrix_rows") === "groups";
    const menu = settingControl(panel, "matrix_rows", {
      options: (declared) => declared.filter(([value]) => value !== "groups" || canGroup()),
    });
    panel.tools.append(menu);
    showCaption(panel, () => describeMatrix(store));
    mountMatrix(panel);
  },
};

function describeMatrix(store: Store): string {
  const parts = [store.get("baseline_range") ? `change in events${ratesOf(store).per}` : "events"];
  if (store.get("_network").directed) parts.push("rows send, columns receive");
  return [whyInexact(store), ...parts].filter(Boolean).join("; ");
}

function mountMatrix(panel: Panel): void {
  const { store } = panel;
  const surface = new Surface(panel);
  const image = new HeatImage();
  const layout = store.reactor.computed(() => layoutOf(store, surface.size.get()));
  const cells = store.reactor.computed(() => cellsOf(store, layout()));
  const pointed = store.reactor.cell<Place | null>(null);

  surface.addLayer((context) => {
    const range = drawCells(context, store, image, layout(), cells());
    shadeRange(store).set(range ? [range.least, range.full].map(formatAmount).join(" ") : "");
    if (!range) drawMessage(context, "No events", layout().plot, themeOf(store));
    drawLabels(context, store, layout());
  });
  surface.addLayer((context) => drawHover(context, store, layout(), pointed.get()));

  function placeAt({ x, y }: Point): Place | null {
    const { plot, rows, columns } = layout();
    if (x > plot.left + plot.width || y > plot.top + plot.height || rows.count === 0) return null;
    const row = y < plot.top ? null : intervalAt(rows.pixels, y);
    const column = x < plot.left ? null : intervalAt(columns.pixels, x);
    return row === null && column === null ? null : { row, column };
  }

  function hover(place: Place | null): void {
    const { plot, rows, columns } = layout();
    pointed.set(place);
    const isOfNodes = place && !itemsOf(store).areGroups;
    store.hovered.set(isOfNodes ? nodesAt(store, layout(), place).slice(0, MOST_HOVERED) : []);
    if (!place) {
      surface.hideTip();
      return;
    }
    const x = place.column === null ? plot.left : columns.pixels[place.column + 1];
    const y = place.row === null ? plot.top : rows.pixels[place.row + 1];
    surface.showTip(tipAt(store, layout(), cells(), place), { x: x - 8, y: y - 8 });
  }

  function select(place: Place | null, adding: boolean): void {
    const clicked = place ? nodesAt(store, layout(), place) : [];
    const nodes = afterClick(store.get("selected_nodes"), clicked, adding);
    const changes: Partial<State> = { selected_nodes: nodes };
    if (itemsOf(store).areGroups && !adding) {
      // Two groups' nodes have events within each group too, and the cell has none of those.
      const isCell = place !== null && place.row !== null && place.column !== null;
      const groupCount = new Set(nodes.map((node) => itemsOf(store).ofNode[node])).size;
      const filter = groupCount === 2 ? "between" : "all";
      if (canChangeEventFilter(store)) changes.event_filter = filter;
      changes.include_neighbors = !isCell && nodes.length > 0;
    }
    store.commit(changes);
  }

  /** Returns the change of traits that shows these parts of the two sides. */
  function withViews(across: Span | null, down: Span | null): Partial<State> {
    const { matrix: _, ...viewports } = store.get("_viewports");
    if (!across || !down) return { _viewports: viewports };
    const viewport = { zoom: 1 / (across[1] - across[0]), x: across[0], y: down[0] };
    return { _viewports: { ...viewports, matrix: viewport } };
  }

  function zoomed({ x, y }: Point, factor: number): Partial<State> {
    hover(null);
    return withViews(
      layout().columns.scale.zoomed(x, factor),
      layout().rows.scale.zoomed(y, factor),
    );
  }

  function zoomByKey(factor: number): void {
    const { rows, columns } = layout();
    const { row, column } = pointed.get() ?? {};
    const x = columns.pixels[column ?? columns.count >> 1];
    store.commit(zoomed({ x, y: rows.pixels[row ?? rows.count >> 1] }, factor));
  }

  function moveByKey(across: number, down: number): void {
    const { rows, columns } = layout();
    const { row, column } = pointed.get() ?? {};
    hover({
      row: clamp((row ?? -down) + down, 0, rows.count - 1),
      column: clamp((column ?? -across) + across, 0, columns.count - 1),
    });
  }

  const showAll = () => store.commit(withViews(null, null));
  onPointer(surface.node, {
    start(from) {
      const { rows, columns } = layout();
      return traitDrag(store, ({ x, y }) => {
        return withViews(columns.scale.panned(x - from.x), rows.scale.panned(y - from.y));
      });
    },
    click: (point, event) => select(placeAt(point), wantsAdding(event)),
    hover: (point) => hover(point && placeAt(point)),
  });
  onZoom(surface.node, store, zoomed);
  onKeys(surface.node, {
    ArrowLeft: () => moveByKey(-1, 0),
    ArrowRight: () => moveByKey(1, 0),
    ArrowUp: () => moveByKey(0, -1),
    ArrowDown: () => moveByKey(0, 1),
    "+": () => zoomByKey(KEY_ZOOM_FACTOR),
    "-": () => zoomByKey(1 / KEY_ZOOM_FACTOR),
    0: showAll,
    Enter: () => select(pointed.get(), false),
    Escape: () => clearSelection(store),
  });
  surface.node.addEventListener("dblclick", showAll);
  surface.node.addEventListener("blur", () => hover(null));
}

/** Returns the nodes of a place. Of the nodes that share a cell, they are those with events in it. */
function nodesAt(store: Store, { rows, columns }: Layout, { row, column }: Place): number[] {
  const isInRow = (node: number) => rows.ofNode[node] === row;
  const isInColumn = (node: number) => columns.ofNode[node] === column;
  const nodes = nodesWhere(store, (node) => isInRow(node) || isInColumn(node));
  if (itemsOf(store).areGroups || row === null || column === null || nodes.length <= 2)
    return nodes;
  const { source, target } = logOf(store);
  const isSymmetric = !store.get("_network").directed;
  const active = new Set<number>();
  for (const events of [shownEvents(store), shownBaseline(store) ?? []]) {
    for (let index = 0; index < events.length; index++) {
      const from = source[events[index]];
      const to = target[events[index]];
      const isMirrored = isSymmetric && isInRow(to) && isInColumn(from);
      if ((isInRow(from) && isInColumn(to)) || isMirrored) active.add(from).add(to);
    }
  }
  return [...active];
}

function nameOfLine(store: Store, lines: Lines, line: number): string {
  const { areGroups, names } = itemsOf(store);
  const itemCount = lines.items[line + 1] - lines.items[line];
  const first = names[lines.items[line]];
  if (itemCount > 1) return `${first} and ${pluralize(itemCount - 1, "other")}`;
  return areGroups ? first : nodeName(store, lines.ofNode.indexOf(line));
}

function tipAt(store: Store, { rows, columns }: Layout, cells: Cells, { row, column }: Place): Tip {
  const names = [row, column].map((line, side) => {
    return line === null ? "" : nameOfLine(store, side === 0 ? rows : columns, line);
  });
  if (row === null || column === null) return { title: names.join(""), lines: [] };
  const cell = row * cells.stride + column;
  const now = cells.now[cell];
  const isOfSelection = cells.selected?.[cell] && !itemsOf(store).areGroups;
  const lines: NamedValue[] = [[isOfSelection ? "selected events" : "events", formatInteger(now)]];
  if (cells.weight) lines.push(["weight", formatCell(cells.weight[cell])]);
  if (cells.before) {
    const rates = ratesOf(store);
    const before = cells.before[cell];
    const difference = formatDifference(differenceOf(rates, now, before)) + rates.per;
    lines.push(
      ["in the baseline", formatInteger(before)],
      [changeOf(rates, now, before), difference],
    );
  }
  return { title: names.join(store.get("_network").directed ? " → " : " – "), lines };
}

/** Marks the place under the pointer or, if that is in another panel, the lines of its nodes. */
function drawHover(context: Context, store: Store, layout: Layout, pointed: Place | null): void {
  const { plot, rows, columns } = layout;
  const ofHovered = store.hovered.get().map((node): Place => {
    return { row: rows.ofNode[node], column: columns.ofNode[node] };
  });
  context.beginPath();
  for (const { row, column } of pointed ? [pointed] : ofHovered) {
    if (row !== null && row < rows.count) {
      context.rect(
        plot.left,
        rows.pixels[row],
        plot.width,
        rows.pixels[row + 1] - rows.pixels[row],
      );
    }
    if (column !== null && column < columns.count) {
      const width = columns.pixels[column + 1] - columns.pixels[column];
      context.rect(columns.pixels[column], plot.top, width, plot.height);
    }
  }
  context.fillStyle = `${themeOf(store).accent}28`;
  context.fill();
}
