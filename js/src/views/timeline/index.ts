/** A view of rows over time. The sequence and activity views differ only in their marks. */
import { nodeTip } from "../../data/describe";
import { chosenNodes, clickNodes } from "../../data/selection";
import { clamp } from "../../format";
import { onPointer, type Point, wantsAdding } from "../../gestures/drag";
import { editing, onKeys } from "../../gestures/edit";
import { BOLD_FONT, themeOf } from "../../theme";
import { warpOf } from "../../time/warp";
import { clipped, fitted } from "../paint";
import { type Context, Surface, type Tip } from "../surface";
import type { Panel } from "../view";
import { drawAxis } from "./axis";
import { drawBrush } from "./brush";
import { Frame } from "./frame";
import { Navigation, TIME_KEYS } from "./navigate";
import { drawGutter, glidingRows, nodesByRow } from "./rows";

export const ROW_KEYS = `${TIME_KEYS} Up and down visit rows, and Enter selects one; Alt with + or − zooms the rows.`;

export interface Hit {
  tip: Tip;
  nodes: number[];
  draw(context: Context): void;
}

export interface Marks {
  header: number;
  draw(context: Context, frame: Frame, rows: ArrayLike<number>): void;
  hit(frame: Frame, at: Point): Hit | null;
}

export function mountTimeline(panel: Panel, marks: Marks): void {
  const { store } = panel;
  const surface = new Surface(panel);
  const rows = glidingRows(panel);
  const frame = store.reactor.computed(
    () =>
      new Frame(
        store,
        surface.size.get(),
        warpOf(store),
        nodesByRow(store).length,
        marks.header,
        store.get("row_zoom"),
      ),
  );
  const navigation = new Navigation(surface, frame, true);
  const hit = store.reactor.cell<{ found: Hit; frame: Frame } | null>(null);
  const rowAt = (pixel: number) =>
    clamp(Math.floor(frame().y.value(frame().y.within(pixel))), 0, nodesByRow(store).length - 1);
  const nodeAt = (at: Point): number | undefined =>
    at.y >= frame().plot.top && at.y <= frame().bottom ? nodesByRow(store)[rowAt(at.y)] : undefined;

  surface.layer((context) => {
    drawAxis(context, store, frame());
    drawGutter(context, store, frame(), rows());
    marks.draw(context, frame(), rows());
  });
  surface.layer((context) => {
    drawBrush(context, store, frame());
    drawHovered(context, panel, frame(), rows());
    const under = hit.get();
    if (under?.frame === frame()) clipped(context, frame().plot, () => under.found.draw(context));
  });

  // After a zoom or a fetch, another event is under the pointer.
  panel.scope.effect(() => {
    store.get("time_zoom");
    store.get("_events");
    surface.showTip(null);
  });

  const visit = (node: number | undefined, at: Point) => {
    store.hovered.set(node === undefined ? [] : [node]);
    surface.showTip(node === undefined ? null : nodeTip(store, node), at);
  };
  onPointer(surface.node, {
    start(from, event) {
      if (from.x >= frame().plot.left) return navigation.drag(from, event);
      const earlier = wantsAdding(event) ? store.get("selected_nodes") : [];
      return editing(store, (at) => {
        const [top, bottom] = [from.y, at.y].map(rowAt).sort((a, b) => a - b);
        return {
          selected_nodes: [
            ...new Set([...earlier, ...nodesByRow(store).subarray(top, bottom + 1)]),
          ],
        };
      });
    },
    click(at, event) {
      const node = nodeAt(at);
      if (at.x >= frame().plot.left) store.commit({ time_range: null });
      else clickNodes(store, node === undefined ? [] : [node], wantsAdding(event));
    },
    hover(at) {
      navigation.showCursor(at);
      hit.set(null);
      if (!at || at.x < frame().plot.left)
        return visit(at ? nodeAt(at) : undefined, at ?? { x: 0, y: 0 });
      const found = nodeAt(at) === undefined ? null : marks.hit(frame(), at);
      hit.set(found && { found, frame: frame() });
      store.hovered.set(found?.nodes ?? []);
      surface.showTip(found?.tip ?? null, at);
    },
  });

  const stepRow = (way: number) => () => {
    const { y, plot } = frame();
    const [node] = store.hovered.get();
    const row = clamp(
      node === undefined ? Math.floor(y.low) : Math.round(rows()[node]) + way,
      0,
      nodesByRow(store).length - 1,
    );
    const pixel = y.pixel(row + 0.5);
    if (pixel !== y.within(pixel))
      store.commit({ row_zoom: y.panned(y.within(pixel) - pixel - way * y.pixelsPerUnit) });
    visit(nodesByRow(store)[row], { x: plot.left, y: y.within(pixel) });
  };
  onKeys(surface.node, {
    ArrowUp: stepRow(-1),
    ArrowDown: stepRow(1),
    Enter: () => clickNodes(store, [...store.hovered.get()], true),
  });
  surface.node.addEventListener("blur", () => visit(undefined, { x: 0, y: 0 }));
}

/** Marks the rows of the nodes that the pointer is on, in this panel or another. */
function drawHovered(
  context: Context,
  { store }: Panel,
  frame: Frame,
  rows: ArrayLike<number>,
): void {
  const theme = themeOf(store);
  const { plot, y } = frame;
  const height = Math.max(y.pixelsPerUnit, 1.5);
  let free = -Infinity;
  for (const node of store.hovered.get().toSorted((a, b) => rows[a] - rows[b])) {
    const middle = y.pixel(rows[node] + 0.5);
    if (!(rows[node] >= 0) || middle !== y.within(middle)) continue;
    context.fillStyle = `${theme.ink}1c`;
    context.fillRect(plot.left, middle - height / 2, plot.width, height);
    const line = Math.max(middle, free);
    free = line + 13;
    context.fillStyle = theme.paper;
    context.fillRect(0, line - 7, plot.left - 11, 14);
    context.font = BOLD_FONT;
    context.textAlign = "right";
    context.fillStyle = chosenNodes(store)?.[node] ? theme.accent : theme.ink;
    context.fillText(
      fitted(context, store.get("_network").labels[node], plot.left - 15),
      plot.left - 14,
      line,
    );
  }
}
