/** The Temporal Activity Map: a cell for each node in each slice where it has events. */
import { nodeName } from "../../data/describe";
import { firstFrom, stretchAt } from "../../data/search";
import { chosenNodes } from "../../data/selection";
import { element } from "../../dom";
import { whole } from "../../format";
import type { Activity } from "../../state";
import type { Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { Bitmap, clipped, message, pixelOf } from "../paint";
import { type Marks, mountTimeline, ROW_KEYS } from "../timeline";
import type { Frame } from "../timeline/frame";
import { nodesByRow } from "../timeline/rows";
import { filterMenu, timeAxisMenu } from "../timeline/tools";
import type { View } from "../view";

export const activity: View = {
  area: "time",
  keys: ROW_KEYS,
  mount(panel) {
    mountTimeline(panel, activityMarks(panel.store));
    const tools = element("span", "tools", {}, filterMenu(panel), timeAxisMenu(panel));
    panel.tools.append(tools);
    panel.scope.effect(() => {
      tools.hidden = panel.store.get("views").includes("msv");
    });
    panel.scope.effect(() => {
      const cells = panel.store.get("_activity");
      panel.caption.textContent =
        cells &&
        `darkest from ${whole(cells.full)} events in a slice${cells.leftOut ? `; ${whole(cells.leftOut)} quieter nodes left out` : ""}`;
    });
  },
};

function activityMarks(store: Store): Marks {
  const bitmap = new Bitmap();
  return {
    header: 4,
    draw(context, frame, rows) {
      const [cells, slices] = [store.get("_activity"), store.get("_slices")];
      if (!cells || !slices || cells.node.length === 0) {
        return message(context, cells ? "No events" : "Computing…", frame.plot, themeOf(store));
      }
      paintCells(store, bitmap, frame, cells, slices.bounds, rows, context.getTransform().a);
      clipped(context, frame.plot, () => bitmap.draw(context, frame.plot));
    },
    hit(frame, at) {
      const [cells, bounds] = [store.get("_activity"), store.get("_slices")?.bounds];
      const row = Math.floor(frame.y.value(at.y));
      const node = nodesByRow(store)[row];
      if (!cells || !bounds || node === undefined) return null;
      const slice = stretchAt(bounds, frame.timeAt(at.x));
      const past = firstFrom(cells.slice, slice + 1);
      const cell = firstFrom(cells.node, node, firstFrom(cells.slice, slice), past);
      const count = cell < past && cells.node[cell] === node ? cells.count[cell] : 0;
      const lines: [string, string][] = [
        ["time", clockOf(store).range([bounds[slice], bounds[slice + 1]])],
        ["slice", whole(slice)],
        ["events", whole(count)],
      ];
      return {
        tip: { title: nodeName(store, node), lines },
        nodes: [node],
        draw(context) {
          const [left, right] = [bounds[slice], bounds[slice + 1]].map((time) =>
            frame.pixelOf(time),
          );
          context.strokeStyle = themeOf(store).ink;
          context.strokeRect(
            left - 1,
            frame.y.pixel(row) - 1,
            right - left + 2,
            frame.y.pixelsPerUnit + 2,
          );
        },
      };
    },
  };
}

function paintCells(
  store: Store,
  bitmap: Bitmap,
  frame: Frame,
  cells: Activity,
  bounds: Float64Array,
  rows: ArrayLike<number>,
  ratio: number,
): void {
  const { plot, x, y } = frame;
  const [width, height] = [plot.width, plot.height].map((side) => Math.ceil(side * ratio));
  const pixels = bitmap.blank(width, height);
  const [chosen, colors, { ofNode }] = [
    chosenNodes(store),
    groupColors(store).map(pixelOf),
    store.get("_groups"),
  ];
  const perRow = height / (y.high - y.low);
  const columnOf = (time: number) => Math.round((frame.pixelOf(time) - plot.left) * ratio);
  const [first, last] = [x.low, x.high].map((position) =>
    stretchAt(bounds, frame.warp.time(position)),
  );
  const logFull = Math.log(cells.full);
  let [slice, left, right] = [-1, 0, 0];
  for (let cell = firstFrom(cells.slice, first); cells.slice[cell] <= last; cell++) {
    if (cells.slice[cell] !== slice) {
      slice = cells.slice[cell];
      left = Math.max(0, Math.min(columnOf(bounds[slice]), width - 1));
      right = Math.min(width, Math.max(columnOf(bounds[slice + 1]), left + 1));
      // Large cells get a gap, so that they can be counted.
      if (right - left > 9 * ratio) right--;
    }
    const node = cells.node[cell];
    const strength =
      (0.3 + 0.7 * Math.min(Math.log(cells.count[cell]) / logFull, 1)) *
      (chosen && !chosen[node] ? 0.2 : 1);
    const color = (colors[ofNode[node]] | ((strength * 255) << 24)) >>> 0;
    const top = Math.round((rows[node] - y.low) * perRow);
    const bottom = Math.max(
      Math.round((rows[node] + 1 - y.low) * perRow) - (perRow > 9 * ratio ? 1 : 0),
      top + 1,
    );
    for (let line = Math.max(top, 0); line < Math.min(bottom, height); line++) {
      // Where cells share a pixel, the busiest shows.
      for (let at = line * width + left; at < line * width + right; at++)
        if (color > pixels[at]) pixels[at] = color;
    }
  }
}
