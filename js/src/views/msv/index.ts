/** The Massive Sequence View: a line between two rows for each event, or its two ends as heat. */

import { settingControl } from "../../controls/setting";
import { countedEnds, weightsOf } from "../../data/amounts";
import { lineOrder, lineSample } from "../../data/placement";
import { rowsOf } from "../../data/rows";
import { type Sample, sampleOf } from "../../data/sample";
import { selectedNodeFlags } from "../../data/selection";
import { isTracing } from "../../data/trace";
import { MSV } from "../../generated/constants";
import { derived, type Store } from "../../store";
import { themeOf } from "../../theme";
import { drawMessage, withClip } from "../paint";
import type { Context } from "../surface";
import { type Marks, mountTimeline, ROW_KEY_HELP } from "../timeline";
import type { Frame } from "../timeline/frame";
import type { Rows } from "../timeline/rows";
import { eventColorMenu, eventFilterMenu, timeAxisMenu } from "../timeline/tools";
import { traceKeys } from "../trace-colors";
import { type Panel, showCaption, type View } from "../view";
import { Density } from "./density";
import { endTotals } from "./ends";
import { heatDrawer, pickCell } from "./heat";
import { hoverInk, type Ink, inkOf, unfadedInk } from "./ink";
import { markKeys } from "./keys";
import { linesInView, publishHeatScale, showsHeat } from "./mode";
import { pickEvent } from "./pick";
import { shadeSlots } from "./slots";
import { drawStrokes } from "./strokes";
import { drawChain, drawTrace, pickTraced } from "./trace";
import { TRACE_STRIP_HEIGHT, traceStrip } from "./trace-strip";
import { drawTraffic, trafficHeight, trafficTip } from "./traffic";

// With more lines than this for each pixel of width, the view draws their density.
const MOST_STROKES_PER_PIXEL = 2;

export const msv: View = {
  area: "time",
  keyHelp: ROW_KEY_HELP,
  settings: ["row_height", "fold_gaps", "labels", "spread_ties", "show_sign", "mark_selection"],
  legendKeys: (store) => (isTracing(store) ? traceKeys(store) : markKeys(store)),
  mount(panel) {
    mountTimeline(panel, sequenceMarks(panel.store));
    const menus = [eventColorMenu(panel), eventFilterMenu(panel), timeAxisMenu(panel)];
    const orderBox = settingControl(panel, "rows_by_arrival");
    const ofMarks = markMenus(panel);
    panel.tools.append(orderBox, ...ofMarks, ...menus);
    panel.scope.effect(() => {
      orderBox.hidden = !isTracing(panel.store);
      // Under a trace the marks are only its background, and the heading needs the room.
      for (const menu of ofMarks) menu.hidden = !orderBox.hidden;
    });
    showCaption(panel, () => describeMarks(panel.store));
  },
};

function markMenus(panel: Panel): HTMLElement[] {
  const { store } = panel;
  const nameOfAuto = () => `${showsHeat(store) ? "heat" : "lines"} (auto)`;
  const canBeHeat = () => store.get("marks") !== "lines";
  return [
    settingControl(panel, "marks", {
      options(declared) {
        const isAuto = store.get("marks") === "auto";
        return isAuto ? declared.with(0, ["auto", nameOfAuto()]) : declared;
      },
    }),
    settingControl(panel, "ends", {
      options: (declared) => (store.get("_network").directed && canBeHeat() ? declared : []),
    }),
    settingControl(panel, "shade", { options: (declared) => (weightsOf(store) ? declared : []) }),
  ];
}

function describeMarks(store: Store): string {
  const order = rowsOf(store)?.order ?? "";
  if (isTracing(store)) return order;
  const followsActivity = !store.get("_end_totals") && store.get("focus").length === 0;
  const heights = rowsOf(store)?.edges && followsActivity ? ", taller if busy" : "";
  if (!showsHeat(store)) return `${order}${heights}`;
  const tooMany = linesOverHeat(store) === null ? "too many selected lines to draw; " : "";
  return `${tooMany}ends as heat; ${order}${heights}`;
}

const eventsByEnd = derived((store) => {
  const end = store.get("_events").end ?? new Float64Array();
  return Uint32Array.from(end.keys()).sort((a, b) => end[a] - end[b]);
});

/** Returns the lines in view that have a counted end on a flagged node, or null if they are too many. */
function linesOfNodes(store: Store, sample: Sample, flags: Uint8Array, masks?: Int8Array) {
  const { source, target } = sample.events;
  const firstEnd = countedEnds(store) === "received" ? target : source;
  const secondEnd = countedEnds(store) === "sent" ? source : target;
  return linesInView(store, sample, MSV.MOST_LINES_OVER_HEAT, (line) => {
    return (flags[firstEnd[line]] | flags[secondEnd[line]]) === 1 && masks?.[line] !== 0;
  });
}

/**
 * The lines that go over the heat, or null if the selected ones are too many.
 *
 * A scan keeps its heat at any zoom, since lines cannot reach its bands, and adds the few in view.
 */
const linesOverHeat = derived((store) => {
  const flags = selectedNodeFlags(store);
  const isZoomedScan = endTotals(store) && store.get("time_zoom") && store.get("marks") === "auto";
  const sample = flags || isZoomedScan ? lineSample(store) : null;
  if (!sample) return [];
  if (flags) return linesOfNodes(store, sample, flags, inkOf(store).masks);
  return linesInView(store, sample, MSV.MOST_CLEAR_LINES) ?? [];
});

function sequenceMarks(store: Store): Marks {
  const density = new Density();
  const drawHeat = heatDrawer(store);
  const strip = traceStrip(store);

  /** Draws the lines, and returns whether any is in view. */
  function drawLines(context: Context, frame: Frame, sample: Sample, rows: Rows): boolean {
    if (lineOrder(store)) shadeSlots(context, store, frame);
    const lines = linesInView(store, sample, frame.plot.width * MOST_STROKES_PER_PIXEL);
    if (lines) drawStrokes(context, frame, sample.events, lines, rows, inkOf(store));
    else density.draw(context, frame, sample, rows, inkOf(store), eventsByEnd(store));
    return lines === null || lines.length > 0;
  }

  function drawOverHeat(
    context: Context,
    frame: Frame,
    rows: Rows,
    lines: number[] | null,
    ink: Ink,
  ): void {
    const events = lines?.length ? lineSample(store)?.events : null;
    if (!events || !lines) return;
    const opacity = Math.min(Math.sqrt(MSV.OPAQUE_LINES / lines.length), 1);
    drawStrokes(context, frame, events, lines, rows, ink, opacity);
  }

  return {
    headerHeight: () => (isTracing(store) ? TRACE_STRIP_HEIGHT : trafficHeight(store)),
    hasBands: () => showsHeat(store),
    draw(context, frame, rows) {
      if (!sampleOf(store)) return;
      if (isTracing(store)) strip.draw(context, frame);
      else drawTraffic(context, store, frame);
      withClip(context, frame.plot, () => {
        const scale = showsHeat(store) ? drawHeat(context, frame, rows) : null;
        publishHeatScale(store, scale);
        if (scale && !isTracing(store))
          drawOverHeat(context, frame, rows, linesOverHeat(store), unfadedInk(store));
        const hasMarks = showsHeat(store)
          ? scale !== null
          : drawLines(context, frame, lineSample(store) as Sample, rows);
        const text = store.get("_network").eventCount ? "No events in view" : "No events";
        if (!hasMarks) drawMessage(context, text, frame.plot, themeOf(store));
        if (isTracing(store)) drawTrace(context, store, frame, rows);
      });
    },
    drawOverlay(context, frame, rows) {
      if (isTracing(store)) return drawChain(context, store, frame, rows);
      const hovered = store.hovered.get();
      const sample = hovered.length > 0 && showsHeat(store) ? lineSample(store) : null;
      if (!sample) return;
      const flags = new Uint8Array(sample.rows.length);
      for (const node of hovered) flags[node] = 1;
      drawOverHeat(context, frame, rows, linesOfNodes(store, sample, flags), hoverInk(store));
    },
    drawOverBrush(context, frame) {
      if (isTracing(store)) strip.writeSentence(context, frame);
    },
    headerTip(frame, point) {
      return isTracing(store) ? strip.tip(frame, point) : trafficTip(store, frame, point);
    },
    hitAt(frame, point, rows) {
      if (isTracing(store)) return pickTraced(store, frame, rows, point);
      if (showsHeat(store)) return pickCell(store, frame, point);
      const sample = lineSample(store);
      return sample && pickEvent(store, frame, sample, point);
    },
  };
}
