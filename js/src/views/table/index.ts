/** The table of nodes, pairs or events. Only the rows on screen are in the page. */
import { settingControl } from "../../controls/setting";
import { changeKeys, swatch } from "../../controls/swatch";
import { logOf, whyInexact } from "../../data/log";
import { clickNodes, selectedNodeFlags, union } from "../../data/selection";
import { outbreaksOf, traceSign } from "../../data/trace";
import { describeTrace } from "../../data/trace-words";
import { button, element } from "../../dom";
import { pluralize } from "../../format";
import { wantsAdding } from "../../gestures/drag";
import { derived, type Store } from "../../store";
import { type Panel, showCaption, type View } from "../view";
import type { TableColumn } from "./columns";
import { listsTrace, type Table, tableOf } from "./tables";
import { timelinesOf } from "./timelines";
import { orderBy, sortedWindow } from "./window";

// In pixels, as the style sheet has it.
const ROW_HEIGHT = 20;
const CELL_PADDING = 6;
const ARROW_ROOM = 32;
// Browsers refuse much taller elements. Beyond this, a pixel of scrolling is more than one of rows.
const MOST_HEIGHT = 8_000_000;
const LONGEST_TEXT = 200;

interface ListedRow {
  node: HTMLElement;
  nodes: number[];
}

export const table: View = {
  area: "plane",
  weight: 1.9,
  keyHelp:
    "Keys: the arrows, Page Up and Page Down scroll; Tab visits the rows, and Enter selects one.",
  settings: ["follow_slice"],
  legendKeys: changeKeys,
  mount(panel) {
    panel.tools.append(settingControl(panel, "table_rows"));
    showCaption(panel, () => describeTable(panel.store));
    mountRows(panel);
  },
};

function describeTable(store: Store): string {
  if (listsTrace(store)) return describeTrace(store);
  const noun = store.get("table_rows").slice(0, -1);
  const parts = [pluralize(tableOf(store).rows.length, noun), whyInexact(store)];
  const { columnsLeftOut } = logOf(store);
  if (noun === "event" && columnsLeftOut.length) parts.push(`without ${columnsLeftOut.join(", ")}`);
  return parts.filter(Boolean).join(". ");
}

/** The column that the table is sorted by. Events of a static network keep the log's order. */
const sortingOf = derived((store) => {
  const { columns } = tableOf(store);
  const named = (name: string | null) => columns.findLast((column) => column.name === name);
  const chosen = named(store.get("table_sort"));
  if (chosen) return { column: chosen, isAscending: store.get("table_ascending") };
  if (listsTrace(store)) {
    const isOfRisks = outbreaksOf(store) !== null;
    return {
      column: named(isOfRisks ? "risk" : "time"),
      isAscending: !isOfRisks && traceSign(store) > 0,
    };
  }
  const isOfEvents = store.get("table_rows") === "events";
  return { column: named(isOfEvents ? "time" : "events"), isAscending: isOfEvents };
});

const orderOf = derived((store) => {
  const { column, isAscending } = sortingOf(store);
  return orderBy(column?.keys() ?? logOf(store).position, isAscending);
});

function mountRows({ store, scope, body, description }: Panel): void {
  const grid = element("table", "grid", { ariaLabel: description });
  // The grid sticks to the top of a tall box, whose height gives the scroll bar its length.
  const tallBox = element("div", "", {}, grid);
  const scroller = element("div", "scroller", { tabIndex: 0 }, tallBox);
  const scrollTop = store.reactor.cell(0);
  const viewHeight = store.reactor.cell(0);
  const listed = store.reactor.cell<ListedRow[]>([]);
  body.append(element("div", "table", {}, scroller));
  scroller.onscroll = () => {
    scrollTop.set(scroller.scrollTop);
    blurCutColumns(grid, scroller);
  };
  scroller.onpointerleave = () => store.hovered.set([]);
  const observer = new ResizeObserver(() => {
    viewHeight.set(scroller.clientHeight);
    blurCutColumns(grid, scroller);
  });
  selectByDragging(store, grid, () => listed.get());
  observer.observe(scroller);
  scope.defer(() => observer.disconnect());

  const listing = store.reactor.computed(() => {
    const traits = ["table_rows", "table_sort", "table_ascending", "selected_nodes"] as const;
    return JSON.stringify(traits.map((trait) => store.get(trait)));
  });
  scope.effect(() => {
    listing();
    scroller.scrollTop = 0;
    scrollTop.set(0);
  });
  scope.effect(() => {
    const content = tableOf(store);
    const rowCount = content.rows.length;
    const fitting = Math.max(Math.floor(viewHeight.get() / ROW_HEIGHT) - 1, 1);
    const lastFirst = Math.max(rowCount - fitting, 0);
    const travel = Math.min(lastFirst * ROW_HEIGHT, MOST_HEIGHT);
    const first = Math.round(Math.min(scrollTop.get() / (travel || 1), 1) * lastFirst);
    const rows = sortedWindow(content.rows, orderOf(store), first, first + fitting);
    for (const column of content.columns) column.prepare?.(rows);
    const rowsOfEvent = store.get("_network").static ? null : content.rowsOfEvent;
    const timelines = rowsOfEvent && timelinesOf(store, rows, rowsOfEvent);
    const rowNodes = rows.map((row, place) => rowNode(store, content, row, timelines?.[place]));
    const focusedPlace = buttonsOf(grid).findIndex((node) => node.matches(":focus"));
    tallBox.style.height = travel ? `${viewHeight.get() + travel}px` : "";
    grid.ariaRowCount = String(rowCount + 1);
    grid.replaceChildren(headingRow(store, content, timelines !== null), ...rowNodes);
    if (rowCount === 0) grid.append(element("caption", "empty", {}, "No events"));
    buttonsOf(grid)[focusedPlace]?.focus({ preventScroll: true });
    blurCutColumns(grid, scroller);
    listed.set(rowNodes.map((node, place) => ({ node, nodes: content.nodesOf(rows[place]) })));
  });
  scope.effect(() => {
    const hovered = store.hovered.get();
    const isSelected = selectedNodeFlags(store);
    for (const { node, nodes } of listed.get()) {
      const [fewer, more] = nodes.length < hovered.length ? [nodes, hovered] : [hovered, nodes];
      const isHovered = fewer.length > 0 && fewer.every((each) => more.includes(each));
      node.classList.toggle("dw-hovered", isHovered);
      node.classList.toggle(
        "dw-selected",
        nodes.every((each) => isSelected?.[each]),
      );
    }
  });
}

/** Blurs the numbers that a side of the panel cuts through, where -337 would read as -33. */
function blurCutColumns(grid: HTMLTableElement, scroller: HTMLElement): void {
  const start = scroller.getBoundingClientRect().left;
  const isCut = Array.from(grid.rows[0]?.cells ?? [], (heading) => {
    const { left, right } = heading.getBoundingClientRect();
    return left + CELL_PADDING < start || right - CELL_PADDING > start + scroller.clientWidth;
  });
  for (const cell of grid.querySelectorAll("td")) {
    cell.classList.toggle("dw-cut", isCut[cell.cellIndex]);
  }
}

/** Lets a drag from one row to another select the nodes of all the rows that it passes. */
function selectByDragging(store: Store, grid: HTMLElement, listed: () => ListedRow[]): void {
  const placeOf = ({ target }: Event) =>
    listed().findIndex(({ node }) => node.contains(target as Node));
  let from = -1;
  grid.onmousedown = (event) => {
    from = placeOf(event);
  };
  grid.onmouseup = (event) => {
    const [first, last] = [from, placeOf(event)].sort((a, b) => a - b);
    from = -1;
    if (first < 0 || first === last) return;
    const nodes = listed()
      .slice(first, last + 1)
      .flatMap((row) => row.nodes);
    getSelection()?.empty();
    store.commit({
      selected_nodes: union(wantsAdding(event) ? store.get("selected_nodes") : [], nodes),
    });
  };
}

function buttonsOf(grid: HTMLElement): HTMLElement[] {
  return [...grid.querySelectorAll("button")];
}

function headingRow(store: Store, { columns, nameCount }: Table, hasTimelines: boolean) {
  const sorting = sortingOf(store);
  const headings = columns.map((column) => {
    const isSorted = column === sorting.column;
    const arrow = sorting.isAscending ? " ↑" : " ↓";
    const text = (column.title ?? column.name) + (isSorted ? arrow : "");
    const sorter = button(text, "Sort by this", () => {
      // Amounts start with the largest, and names and times with the first.
      const startsAscending = !column.isNumber && column.name !== "change";
      const isSame = column.name === sorting.column?.name;
      const isAscending = isSame ? !sorting.isAscending : startsAscending;
      // The column that is sorted by must be readable, with its arrow.
      const scroller = heading.closest(".dw-scroller") as HTMLElement;
      const overhang =
        heading.getBoundingClientRect().right - scroller.getBoundingClientRect().right;
      scroller.scrollLeft += Math.max(overhang + ARROW_ROOM, 0);
      store.commit({ table_sort: column.name, table_ascending: isAscending });
    });
    const heading = element("th", column.isNumber ? "number" : "", { scope: "col" }, sorter);
    if (isSorted) heading.ariaSort = sorting.isAscending ? "ascending" : "descending";
    return heading;
  });
  if (hasTimelines) headings.splice(nameCount, 0, element("th", "muted", {}, "over time"));
  return element("tr", "", {}, ...headings);
}

function cellNode(column: TableColumn, row: number): HTMLElement {
  const text = column.text(row).slice(0, LONGEST_TEXT);
  const color = column.color?.(row);
  const classNames = column.isNumber ? "number" : "";
  return element("td", classNames, { title: text }, color ? swatch(color) : null, text);
}

function rowNode(store: Store, content: Table, row: number, timeline?: HTMLElement): HTMLElement {
  const cells = content.columns.map((column) => cellNode(column, row));
  // The button is for the keyboard. Its click, like any other in the row, reaches the row.
  cells[0].append(element("button", "button", { type: "button" }, ...cells[0].childNodes));
  if (timeline) cells.splice(content.nameCount, 0, element("td", "", {}, timeline));
  const node = element("tr", "", {}, ...cells);
  node.onclick = (event) => clickNodes(store, content.nodesOf(row), wantsAdding(event));
  node.onpointerenter = () => store.hovered.set(content.nodesOf(row));
  // Left to the notebook, Shift would select cells.
  node.onmousedown = (event) => {
    if (event.shiftKey) event.preventDefault();
  };
  return node;
}
