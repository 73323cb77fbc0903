/** Above the flow: the selected nodes' own values, and the energy curves. */
import { extent, max } from "d3-array";
import { selectedNodeFlags } from "../../data/selection";
import { formatNumber } from "../../format";
import type { Flow } from "../../state";
import { derived, type Store } from "../../store";
import { groupColors, SMALL_FONT, themeOf } from "../../theme";
import { truncate, withClip } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { addSliceCurve, sliceMiddles } from "./axis";

export const VALUES_HEIGHT = 52;
export const ENERGY_HEIGHT = 50;
const MOST_VALUE_CURVES = 60;

/** The columns of the flow's tables that hold selected nodes. */
export const selectedColumns = derived((store) => {
  const nodes = store.get("_flow")?.nodes ?? new Int32Array();
  const flags = selectedNodeFlags(store);
  return flags ? [...nodes.keys()].filter((column) => flags[nodes[column]]) : [];
});

/** Returns the index in `ranks` and `values` of one node's tile in one slice. */
export function tileOf(flow: Flow, slice: number, column: number): number {
  return slice * flow.nodes.length + column;
}

function drawSideLabel(context: Context, { plot }: Frame, text: string, y: number): void {
  context.font = SMALL_FONT;
  context.textAlign = "right";
  context.fillText(truncate(context, text, plot.left - 5), plot.left - 4, y);
}

/** Draws a curve of the metric for each selected node. */
export function drawValues(context: Context, store: Store, frame: Frame, flow: Flow): void {
  const theme = themeOf(store);
  const allColumns = selectedColumns(store);
  const columns = allColumns.slice(0, MOST_VALUE_CURVES);
  const curves = columns.map((column) => {
    return Array.from(sliceMiddles(store), (_, slice) => flow.values[tileOf(flow, slice, column)]);
  });
  const [low = 0, high = 0] = extent(curves.flat());
  const top = 6;
  const baseline = VALUES_HEIGHT - 5;
  const middle = (top + baseline) / 2;
  const heightOf = (value: number) =>
    baseline - ((value - low) / (high - low || 1)) * (baseline - top);

  context.fillStyle = theme.rule;
  context.fillRect(frame.plot.left, baseline + 1, frame.plot.width, 1);
  context.fillStyle = theme.muted;
  drawSideLabel(context, frame, flow.metric, middle);
  if (columns.length === 0) {
    context.textAlign = "left";
    context.fillText("Select nodes to see their values", frame.plot.left + 6, middle);
    return;
  }
  drawSideLabel(context, frame, formatNumber(high, 3), top);
  drawSideLabel(context, frame, formatNumber(low, 3), baseline);
  if (allColumns.length > columns.length) {
    context.textAlign = "left";
    context.fillText(
      `the first ${columns.length} of ${allColumns.length}`,
      frame.plot.left + 6,
      top,
    );
  }
  withClip(context, { ...frame.plot, top: 0, height: VALUES_HEIGHT }, () => {
    context.lineWidth = columns.length > 4 ? 0.7 : 1.4;
    columns.forEach((column, index) => {
      context.beginPath();
      addSliceCurve(context, store, frame, (slice) => heightOf(curves[index][slice]));
      context.strokeStyle = groupColors(store)[store.get("_groups").ofNode[flow.nodes[column]]];
      context.stroke();
    });
  });
}

/** Draws each kind of energy, the one in use in ink, and a triangle over its critical slices. */
export function drawEnergies(context: Context, store: Store, frame: Frame, flow: Flow): void {
  const theme = themeOf(store);
  const kindInUse = store.get("flow_energy");
  const top = VALUES_HEIGHT + 11;
  const baseline = frame.plot.top - 4;
  Object.entries(flow.energies).forEach(([kind, { values }], index) => {
    const peak = max(values) || 1;
    const heightOf = (slice: number) => baseline - (values[slice] / peak) * (baseline - top);
    const paleColor = `${kind === "entropy" ? theme.accent : theme.muted}90`;
    const color = kind === kindInUse ? theme.ink : paleColor;
    context.fillStyle = color;
    drawSideLabel(context, frame, kind, top + 2 + index * 13);
    withClip(context, { ...frame.plot, top: VALUES_HEIGHT, height: ENERGY_HEIGHT }, () => {
      context.beginPath();
      addSliceCurve(context, store, frame, heightOf);
      context.strokeStyle = color;
      context.lineWidth = kind === kindInUse ? 1.4 : 0.8;
      context.stroke();
    });
  });
  context.beginPath();
  for (const slice of flow.energies[kindInUse].critical) {
    const x = frame.x.pixel(sliceMiddles(store)[slice]);
    if (!frame.x.coversPixel(x)) continue;
    context.moveTo(x, top - 2);
    context.lineTo(x - 4, top - 8);
    context.lineTo(x + 4, top - 8);
  }
  context.fillStyle = theme.ink;
  context.fill();
}

export function drawRankLabels(context: Context, store: Store, frame: Frame, flow: Flow): void {
  context.fillStyle = themeOf(store).muted;
  drawSideLabel(context, frame, "rank 1", frame.plot.top + 6);
  drawSideLabel(context, frame, String(flow.drawnRanks), frame.bottom - 6);
}
