/** The Temporal Activity Map: a cell for each node in each slice where it has events. */
import { nodeName } from "../../data/names";
import { element } from "../../dom";
import { formatInteger } from "../../format";
import type { Point } from "../../gestures/drag";
import { findRow, intervalAt } from "../../numbers";
import type { Activity } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { clockOf, sliceRange } from "../../time/clock";
import { HeatImage } from "../heat";
import { drawMessage } from "../paint";
import { type Hit, type Marks, mountTimeline, ROW_KEY_HELP } from "../timeline";
import type { Frame } from "../timeline/frame";
import { nodesByRow } from "../timeline/rows";
import { eventFilterMenu, timeAxisMenu } from "../timeline/tools";
import { showCaption, type View } from "../view";
import { drawCells } from "./cells";
import { activityOf } from "./counts";

export const activity: View = {
  area: "time",
  keyHelp: ROW_KEY_HELP,
  settings: ["row_height", "fold_gaps", "labels"],
  mount(panel) {
    const { store } = panel;
    mountTimeline(panel, activityMarks(store));
    const menus = element("span", "tools", {}, eventFilterMenu(panel), timeAxisMenu(panel));
    panel.tools.append(menus);
    panel.scope.effect(() => {
      // The sequence view has the same menus.
      menus.hidden = store.get("views").includes("msv");
    });
    showCaption(panel, () => describeCells(activityOf(store)));
  },
};

function describeCells(cells: Activity | null): string {
  if (!cells) return "";
  const scale = `darkest from ${formatInteger(cells.full)} events in a slice`;
  if (cells.leftOut === 0) return scale;
  return `${scale}; ${formatInteger(cells.leftOut)} quieter nodes left out`;
}

function activityMarks(store: Store): Marks {
  const image = new HeatImage();
  return {
    headerHeight: () => 4,
    draw(context, frame, rows) {
      const cells = activityOf(store);
      const bounds = store.get("_slices")?.bounds;
      if (cells && bounds && cells.node.length > 0) {
        drawCells(context, store, image, { frame, rows, cells, bounds });
      } else if (cells) {
        drawMessage(context, "No events", frame.plot, themeOf(store));
      }
    },
    hitAt: (frame, point) => pickCell(store, frame, point),
  };
}

function pickCell(store: Store, frame: Frame, point: Point): Hit | null {
  const cells = activityOf(store);
  const bounds = store.get("_slices")?.bounds;
  const row = frame.rowAt(point.y);
  const node = nodesByRow(store)[row];
  if (!cells || !bounds || node === undefined) return null;
  const slice = intervalAt(bounds, frame.timeAt(point.x));
  const cell = findRow(cells.slice, slice, cells.node, node);
  return {
    tip: {
      title: nodeName(store, node),
      lines: [
        ["time", sliceRange(clockOf(store), bounds, slice)],
        ["slice", formatInteger(slice)],
        ["events", formatInteger(cell < 0 ? 0 : cells.count[cell])],
      ],
    },
    nodes: [node],
    highlight(context) {
      const left = frame.pixelOf(bounds[slice]);
      const width = frame.pixelOf(bounds[slice + 1]) - left;
      context.strokeStyle = themeOf(store).ink;
      const top = frame.rowTop(row);
      context.strokeRect(left - 1, top - 1, width + 2, frame.rowTop(row + 1) - top + 2);
    },
  };
}
