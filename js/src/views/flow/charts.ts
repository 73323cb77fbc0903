/** Above the flow: the selected nodes' own values, and the energy curves. */
import { extent, max } from "d3-array";
import { chosenNodes } from "../../data/selection";
import { number } from "../../format";
import type { Flow } from "../../state";
import { derived, type Store } from "../../store";
import { groupColors, SMALL_FONT, themeOf } from "../../theme";
import { clipped, fitted } from "../paint";
import type { Context } from "../surface";
import type { Frame } from "../timeline/frame";
import { flowMiddles } from "./axis";
import { traceSlices } from "./picture";

export const VALUES_HEIGHT = 52;
export const ENERGY_HEIGHT = 50;
const MOST_LINES = 60;

/** The columns of the flow that hold selected nodes. */
export const chosenColumns = derived((store) => {
  const [nodes, chosen] = [store.get("_flow")?.nodes ?? new Int32Array(), chosenNodes(store)];
  return chosen ? [...nodes.keys()].filter((column) => chosen[nodes[column]]) : [];
});

function sideLabel(context: Context, frame: Frame, text: string, y: number): void {
  context.textAlign = "right";
  context.fillText(fitted(context, text, frame.plot.left - 5), frame.plot.left - 4, y);
}

export function drawValues(context: Context, store: Store, frame: Frame, flow: Flow): void {
  const [theme, chosen, slices] = [themeOf(store), chosenColumns(store), flowMiddles(store)];
  const columns = chosen.slice(0, MOST_LINES);
  const value = (slice: number, column: number) => flow.values[slice * flow.nodes.length + column];
  const [low = 0, high = 0] = extent(
    columns.flatMap((column) => Array.from(slices, (_, slice) => value(slice, column))),
  );
  const [top, base] = [6, VALUES_HEIGHT - 5];
  context.font = SMALL_FONT;
  context.fillStyle = theme.rule;
  context.fillRect(frame.plot.left, base + 1, frame.plot.width, 1);
  context.fillStyle = theme.muted;
  sideLabel(context, frame, flow.metric, (top + base) / 2);
  if (columns.length)
    for (const [text, y] of [
      [high, top],
      [low, base],
    ])
      sideLabel(context, frame, number(text, 3), y);
  context.textAlign = "left";
  if (columns.length === 0)
    context.fillText("Select nodes to see their values", frame.plot.left + 6, (top + base) / 2);
  if (chosen.length > MOST_LINES)
    context.fillText(`the first ${MOST_LINES} of ${chosen.length}`, frame.plot.left + 6, top);
  clipped(context, { ...frame.plot, top: 0, height: VALUES_HEIGHT }, () => {
    for (const column of columns) {
      context.beginPath();
      traceSlices(
        context,
        store,
        frame,
        (slice) => base - ((value(slice, column) - low) / (high - low || 1)) * (base - top),
      );
      context.strokeStyle = groupColors(store)[store.get("_groups").ofNode[flow.nodes[column]]];
      context.lineWidth = columns.length > 4 ? 0.7 : 1.4;
      context.stroke();
    }
  });
}

export function drawEnergies(context: Context, store: Store, frame: Frame, flow: Flow): void {
  const [theme, chosen] = [themeOf(store), store.get("flow_energy")];
  const [top, base] = [VALUES_HEIGHT + 11, frame.plot.top - 4];
  context.font = SMALL_FONT;
  Object.entries(flow.energies).forEach(([kind, { values }], at) => {
    const peak = max(values) || 1;
    const color = kind === chosen ? theme.ink : at === 1 ? `${theme.accent}90` : `${theme.muted}90`;
    context.fillStyle = context.strokeStyle = color;
    sideLabel(context, frame, kind, top + 2 + at * 13);
    clipped(context, { ...frame.plot, top: VALUES_HEIGHT, height: ENERGY_HEIGHT }, () => {
      context.beginPath();
      traceSlices(context, store, frame, (slice) => base - (values[slice] / peak) * (base - top));
      context.lineWidth = kind === chosen ? 1.4 : 0.8;
      context.stroke();
    });
  });
  context.fillStyle = theme.ink;
  context.beginPath();
  for (const slice of flow.energies[chosen].critical) {
    const x = frame.x.pixel(flowMiddles(store)[slice]);
    if (x !== frame.x.within(x)) continue;
    context.moveTo(x, top - 2);
    context.lineTo(x - 4, top - 8);
    context.lineTo(x + 4, top - 8);
  }
  context.fill();
  context.fillStyle = theme.muted;
  sideLabel(context, frame, "rank 1", frame.plot.top + 6);
  sideLabel(context, frame, String(flow.nodes.length), frame.bottom - 6);
}
