/** A view of rows over time. The sequence and activity views differ only in their marks. */

import { nodeTip } from "../../data/describe";
import { rowsOf } from "../../data/rows";
import { clickNodes, union } from "../../data/selection";
import { type Drag, onPointer, type Point, wantsAdding } from "../../gestures/drag";
import { onKeys, traitDrag } from "../../gestures/edit";
import { clamp } from "../../numbers";
import { warpOf } from "../../time/warp";
import { withClip } from "../paint";
import { type Context, Surface, type Tip } from "../surface";
import type { Panel } from "../view";
import { drawAxis } from "./axis";
import { drawSelectedTime } from "./brush";
import { Frame } from "./frame";
import { drawGutter, drawHoveredRows } from "./gutter";
import { Navigation, TIME_KEY_HELP } from "./navigate";
import { drawNotedRows } from "./notes";
import { glidingRows, nodesByRow, type Rows } from "./rows";

export const ROW_KEY_HELP = `${TIME_KEY_HELP} Up and down visit rows, and Enter selects one; Alt with + or − zooms the rows.`;

/** The mark under the pointer. */
export interface Hit {
  tip: Tip;
  nodes: number[];
  /** Where a thin mark is, so that a zoom can hold on to it. */
  x?: number;
  /** Whether a click selects the nodes, when there is no brush for it to clear. */
  selectsOnClick?: boolean;
  highlight(context: Context): void;
}

export interface Marks {
  /** The room that `draw` uses above the plot. */
  headerHeight(): number;
  /** Whether it draws a scan's bands, which then get rows below the nodes'. */
  hasBands?(): boolean;
  draw(context: Context, frame: Frame, rows: Rows): void;
  /** Drawn on a canvas of its own, for what changes with every move of the pointer. */
  drawOverlay?(context: Context, frame: Frame, rows: Rows): void;
  /** Draws what the veil round the brush must not cover. */
  drawOverBrush?(context: Context, frame: Frame): void;
  hitAt(frame: Frame, point: Point, rows: Rows): Hit | null;
  /** The tooltip for a point above the plot. */
  headerTip?(frame: Frame, point: Point): Tip | null;
}

export function mountTimeline(panel: Panel, marks: Marks): void {
  const { store } = panel;
  const surface = new Surface(panel);
  const rows = glidingRows(panel);
  const bandCount = () => (marks.hasBands?.() ? (rowsOf(store)?.bands.length ?? 0) : 0);
  const rowEdges = store.reactor.computed(() => {
    // Without the bands, the nodes' rows take the whole height.
    const rowCount = nodesByRow(store).length + bandCount();
    const edges = rowsOf(store)?.edges;
    if (!edges || edges.length <= rowCount) return null;
    return edges.subarray(0, rowCount + 1).map((edge) => (edge * rowCount) / edges[rowCount]);
  });
  const frame = store.reactor.computed(() => {
    return new Frame(store, surface.size.get(), {
      warp: warpOf(store),
      rowCount: nodesByRow(store).length + bandCount(),
      rowEdges: rowEdges(),
      headerHeight: marks.headerHeight(),
      rowZoom: store.get("row_zoom"),
    });
  });
  const navigation = new Navigation(surface, frame, {
    hasRows: true,
    anchorAt: (point) =>
      (frame().y.coversPixel(point.y) && marks.hitAt(frame(), point, rows())?.x) || point.x,
  });
  // A hit is good only for the frame in which it was made.
  const pointed = store.reactor.cell<{ hit: Hit; frame: Frame } | null>(null);

  surface.addLayer((context) => {
    drawAxis(context, store, frame());
    drawGutter(context, store, frame(), rows());
    marks.draw(context, frame(), rows());
  });
  surface.addLayer((context) => {
    withClip(context, frame().plot, () => marks.drawOverlay?.(context, frame(), rows()));
    drawSelectedTime(context, store, frame());
    marks.drawOverBrush?.(context, frame());
    drawNotedRows(context, store, frame(), rows());
    drawHoveredRows(context, store, frame(), rows());
    const current = pointed.get();
    if (current?.frame === frame()) {
      withClip(context, frame().plot, () => current.hit.highlight(context));
    }
  });
  panel.scope.effect(() => {
    // After a zoom or a fetch, another event is under the pointer.
    store.get("time_zoom");
    store.get("_events");
    surface.hideTip();
  });

  function clampRow(row: number): number {
    return clamp(row, 0, nodesByRow(store).length - 1);
  }

  function nearestRow(pixel: number): number {
    return clampRow(frame().rowAt(frame().y.clampPixel(pixel)));
  }

  function nodeAt(point: Point): number | undefined {
    return frame().y.coversPixel(point.y) ? nodesByRow(store)[frame().rowAt(point.y)] : undefined;
  }

  function isInGutter(point: Point): boolean {
    return point.x < frame().plot.left;
  }

  function hoverNothing(): void {
    store.hovered.set([]);
    surface.hideTip();
  }

  function hoverNode(node: number, point: Point): void {
    store.hovered.set([node]);
    surface.showTip(nodeTip(store, node), point);
  }

  function hoverHeader(point: Point): void {
    hoverNothing();
    const tip = isInGutter(point) ? null : marks.headerTip?.(frame(), point);
    if (tip) surface.showTip(tip, point);
  }

  function hoverMark(point: Point): void {
    const hit = marks.hitAt(frame(), point, rows());
    if (!hit) {
      hoverNothing();
      return;
    }
    pointed.set({ hit, frame: frame() });
    store.hovered.set(hit.nodes);
    surface.showTip(hit.tip, point);
  }

  /** Returns the drag along the gutter that selects the rows that it passes. */
  function rowDrag(from: Point, adding: boolean): Drag {
    const earlier = adding ? store.get("selected_nodes") : [];
    return traitDrag(store, (point) => {
      const top = nearestRow(Math.min(from.y, point.y));
      const bottom = nearestRow(Math.max(from.y, point.y));
      return { selected_nodes: union(earlier, nodesByRow(store).subarray(top, bottom + 1)) };
    });
  }

  /** Hovers over the row above or below the hovered one, and pans to it if it is out of view. */
  function stepRow(direction: 1 | -1): void {
    const { y, plot } = frame();
    const node = store.hovered.get().at(0);
    const wanted =
      node === undefined ? frame().rowAt(plot.top) : Math.round(rows()[node]) + direction;
    const row = clampRow(wanted);
    if (row < 0) return;
    const middle = frame().rowMiddle(row);
    const nearestInView = y.clampPixel(middle);
    if (middle !== nearestInView) {
      const pixels = nearestInView - middle - direction * y.pixelsPerUnit;
      store.commit(frame().rowZoom(y.panned(pixels)));
    }
    hoverNode(nodesByRow(store)[row], { x: plot.left, y: nearestInView });
  }

  onPointer(surface.node, {
    start(from, event) {
      return isInGutter(from) ? rowDrag(from, wantsAdding(event)) : navigation.drag(from, event);
    },
    click(point, event) {
      const node = nodeAt(point);
      if (isInGutter(point)) {
        clickNodes(store, node === undefined ? [] : [node], wantsAdding(event));
        return;
      }
      const hit = frame().y.coversPixel(point.y) ? marks.hitAt(frame(), point, rows()) : null;
      const selects = hit?.selectsOnClick && !store.get("time_range");
      if (selects) clickNodes(store, hit.nodes, wantsAdding(event));
      // A tap asks for a tooltip, and must not cost the brush.
      else if (event.pointerType !== "touch") store.commit({ time_range: null });
    },
    hover(point) {
      navigation.showCursor(point);
      pointed.set(null);
      const node = point ? nodeAt(point) : undefined;
      if (point && point.y < frame().plot.top) hoverHeader(point);
      else if (!point || !frame().y.coversPixel(point.y)) hoverNothing();
      else if (!isInGutter(point)) hoverMark(point);
      else if (node === undefined) hoverNothing();
      else hoverNode(node, point);
    },
  });
  onKeys(surface.node, {
    ArrowUp: () => stepRow(-1),
    ArrowDown: () => stepRow(1),
    Enter: () => clickNodes(store, [...store.hovered.get()], true),
  });
  surface.node.addEventListener("blur", hoverNothing);
}
