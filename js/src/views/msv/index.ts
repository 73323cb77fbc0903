/** The Massive Sequence View: a line between two rows for each event. */
import { type Sample, sampleOf } from "../../data/sample";
import { lowerBound } from "../../numbers";
import { derived, type Store } from "../../store";
import { themeOf } from "../../theme";
import { drawMessage, withClip } from "../paint";
import { type Marks, mountTimeline, ROW_KEY_HELP } from "../timeline";
import type { Frame } from "../timeline/frame";
import { eventColorMenu, eventFilterMenu, timeAxisMenu } from "../timeline/tools";
import { drawTraffic, TRAFFIC_HEIGHT } from "../timeline/traffic";
import { showCaption, type View } from "../view";
import { Density } from "./density";
import { inkOf } from "./ink";
import { pickEvent } from "./pick";
import { drawStrokes } from "./strokes";

// With more lines than this for each pixel of width, the view draws their density.
const MOST_STROKES_PER_PIXEL = 2;

export const msv: View = {
  area: "time",
  keyHelp: ROW_KEY_HELP,
  mount(panel) {
    mountTimeline(panel, sequenceMarks(panel.store));
    panel.tools.append(eventColorMenu(panel), eventFilterMenu(panel), timeAxisMenu(panel));
    showCaption(panel, () => `rows by ${panel.store.get("ordering")?.name}`);
  },
};

const eventsByEnd = derived((store) => {
  const end = store.get("_events").end ?? new Float64Array();
  return Uint32Array.from(end.keys()).sort((a, b) => end[a] - end[b]);
});

function sequenceMarks(store: Store): Marks {
  const density = new Density();
  return {
    headerHeight: TRAFFIC_HEIGHT,
    draw(context, frame, rows) {
      const sample = sampleOf(store);
      const theme = themeOf(store);
      if (!sample) return;
      drawTraffic(context, frame, sample, theme);
      const fewEvents = eventsInView(frame, sample, frame.plot.width * MOST_STROKES_PER_PIXEL);
      withClip(context, frame.plot, () => {
        if (fewEvents === null) {
          density.draw(context, frame, sample, rows, inkOf(store), eventsByEnd(store));
        } else if (fewEvents.length > 0) {
          drawStrokes(context, frame, sample.events, fewEvents, rows, inkOf(store));
        } else {
          const text = store.get("_network").eventCount ? "No events in view" : "No events";
          drawMessage(context, text, frame.plot, theme);
        }
      });
    },
    hitAt(frame, point) {
      const sample = sampleOf(store);
      return sample && pickEvent(store, frame, sample, point);
    },
  };
}

/** Returns the drawn events that cross the view, or null if there are more than `limit`. */
function eventsInView({ x, y }: Frame, sample: Sample, limit: number): number[] | null {
  const { rows, rank, kept } = sample;
  const { source, target, position, end, sliced } = sample.events;
  // A line is in the middle of its slice.
  const shift = sliced ? 0.5 : 0;
  const first = end ? 0 : lowerBound(position, x.low - shift);
  const inView: number[] = [];
  for (let event = first; position[event] + shift <= x.high; event++) {
    if (rank[event] >= kept || (end && end[event] < x.low)) continue;
    const top = Math.min(rows[source[event]], rows[target[event]]);
    const bottom = Math.max(rows[source[event]], rows[target[event]]) + 1;
    if (bottom <= y.low || top >= y.high) continue;
    inView.push(event);
    if (inView.length > limit) return null;
  }
  return inView;
}
