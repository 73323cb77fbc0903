/** The flow's picture with its charts, and what pointing at them does. */
import { nodeName } from "../../data/names";
import { afterClick, clickNodes } from "../../data/selection";
import { formatInteger, formatNumber, type NamedValue } from "../../format";
import { FLOW } from "../../generated/constants";
import { onPointer, type Point, wantsAdding } from "../../gestures/drag";
import { onKeys } from "../../gestures/edit";
import { intervalAt } from "../../numbers";
import type { Flow } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { clockOf, sliceRange } from "../../time/clock";
import { drawMessage, withClip } from "../paint";
import { type Context, Surface, type Tip } from "../surface";
import { drawAxis } from "../timeline/axis";
import { drawSelectedTime } from "../timeline/brush";
import { Frame } from "../timeline/frame";
import { Navigation } from "../timeline/navigate";
import type { Panel } from "../view";
import { addSliceCurve, flowBounds, flowWarp, sliceMiddles } from "./axis";
import {
  drawEnergies,
  drawRankLabels,
  drawValues,
  ENERGY_HEIGHT,
  selectedColumns,
  tileOf,
  VALUES_HEIGHT,
} from "./charts";
import { drawPicture } from "./picture";

const MARKER_REACH = 6;

export function mountStreams(panel: Panel): void {
  const { store } = panel;
  const surface = new Surface(panel);
  const frame = store.reactor.computed(() => {
    return new Frame(store, surface.size.get(), {
      warp: flowWarp(store),
      rowCount: store.get("_flow")?.drawnRanks ?? 1,
      headerHeight: VALUES_HEIGHT + ENERGY_HEIGHT,
    });
  });
  const navigation = new Navigation(surface, frame, { hasRows: false });

  surface.addLayer((context) => {
    const flow = store.get("_flow");
    drawAxis(context, store, frame());
    if (!flow || store.get("_network").eventCount === 0) {
      if (flow) drawMessage(context, "No events", frame().plot, themeOf(store));
      return;
    }
    withClip(context, frame().plot, () => drawPicture(context, store, frame()));
    drawValues(context, store, frame(), flow);
    drawEnergies(context, store, frame(), flow);
    drawRankLabels(context, store, frame(), flow);
  });
  surface.addLayer((context) => {
    const flow = store.get("_flow");
    const columns = store.hovered.get().map((node) => flow?.nodes.indexOf(node) ?? -1);
    const hoveredColumns = columns.filter((column) => column >= 0);
    withClip(context, frame().plot, () => {
      drawRankPaths(context, store, frame(), selectedColumns(store), 1.3);
      drawRankPaths(context, store, frame(), hoveredColumns, 0.8);
    });
    drawSelectedTime(context, store, frame());
  });

  function criticalSlices(): number[] {
    return store.get("_flow")?.energies[store.get("flow_energy")].critical ?? [];
  }

  /** Selects slices. A brush elsewhere would leave nothing of them, so it goes. */
  function openSlices(slices: number[]): void {
    const bounds = flowBounds(store);
    const range = store.get("time_range");
    const isBrushed = (slice: number) =>
      range && bounds[slice] >= range[0] && bounds[slice + 1] <= range[1];
    store.commit({ selected_slices: slices, time_range: slices.every(isBrushed) ? range : null });
  }

  function sliceAt({ x }: Point): number {
    return intervalAt(flowBounds(store), frame().timeAt(x));
  }

  /** Returns the critical slice whose marker is near a point, or else the slice under it. */
  function markedSliceAt(point: Point): number {
    const isNear = (slice: number) =>
      Math.abs(frame().x.pixel(sliceMiddles(store)[slice]) - point.x) < MARKER_REACH;
    return criticalSlices().find(isNear) ?? sliceAt(point);
  }

  /** Returns the column of the node on the tile at a point, or -1. */
  function columnAt(flow: Flow, point: Point): number {
    if (point.x < frame().plot.left) return -1;
    const slice = sliceAt(point);
    const ranks = flow.ranks.subarray(tileOf(flow, slice, 0), tileOf(flow, slice + 1, 0));
    return ranks.indexOf(Math.floor(frame().y.value(point.y)));
  }

  function nodesAt(point: Point | null): number[] {
    const flow = store.get("_flow");
    const column = flow && point ? columnAt(flow, point) : -1;
    return flow && column >= 0 ? [flow.nodes[column]] : [];
  }

  onPointer(surface.node, {
    start: (from, event) => navigation.drag(from, event),
    click(point, event) {
      if (point.y >= frame().plot.top) {
        clickNodes(store, nodesAt(point), wantsAdding(event));
        return;
      }
      const slices = afterClick(store.get("selected_slices"), [markedSliceAt(point)], true);
      openSlices(slices);
    },
    hover(point) {
      navigation.showCursor(point);
      store.hovered.set(nodesAt(point));
      const flow = store.get("_flow");
      if (!flow || !point || point.x < frame().plot.left || point.y > frame().bottom) {
        surface.hideTip();
        return;
      }
      const column = columnAt(flow, point);
      if (column < 0) surface.showTip(energyTip(store, flow, markedSliceAt(point)), point);
      else surface.showTip(tileTip(store, flow, sliceAt(point), column), point);
    },
  });
  onKeys(surface.node, { Enter: () => openSlices(criticalSlices()) });
}

/** Draws the rank of some nodes through time, unless they are so many as to hide the flow. */
function drawRankPaths(
  context: Context,
  store: Store,
  frame: Frame,
  columns: number[],
  width: number,
): void {
  const flow = store.get("_flow");
  const theme = themeOf(store);
  if (!flow || columns.length > FLOW.MOST_PATHS) return;
  context.beginPath();
  for (const column of columns) {
    addSliceCurve(context, store, frame, (slice) => {
      const tile = tileOf(flow, slice, column);
      const isAbsent = Number.isNaN(flow.values[tile]);
      return isAbsent ? Number.NaN : frame.y.pixel(flow.ranks[tile] + 0.5);
    });
  }
  context.lineJoin = "round";
  context.strokeStyle = `${theme.paper}b0`;
  context.lineWidth = width + 2;
  context.stroke();
  context.strokeStyle = theme.ink;
  context.lineWidth = width;
  context.stroke();
}

function sliceLines(store: Store, slice: number): NamedValue[] {
  return [
    ["time", sliceRange(clockOf(store), flowBounds(store), slice)],
    ["slice", formatInteger(slice)],
  ];
}

function energyTip(store: Store, flow: Flow, slice: number): Tip {
  const lines = sliceLines(store, slice);
  for (const [kind, { values }] of Object.entries(flow.energies)) {
    lines.push([kind, formatNumber(values[slice], 4)]);
  }
  return { title: "Click to open or close this slice", lines };
}

function tileTip(store: Store, flow: Flow, slice: number, column: number): Tip {
  const tile = tileOf(flow, slice, column);
  const value = flow.values[tile];
  const lines = sliceLines(store, slice);
  lines.push(["rank", formatInteger(flow.ranks[tile] + 1)]);
  lines.push([flow.metric, Number.isNaN(value) ? "absent" : formatNumber(value, 4)]);
  return { title: nodeName(store, flow.nodes[column]), lines };
}
