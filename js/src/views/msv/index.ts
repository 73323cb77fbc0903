/** The Massive Sequence View. */
import type { Drawn } from "../../data/overlap";
import { drawnEvents } from "../../data/sample";
import { firstFrom } from "../../data/search";
import { derived, type Store } from "../../store";
import { themeOf } from "../../theme";
import { clipped, message } from "../paint";
import { type Marks, mountTimeline, ROW_KEYS } from "../timeline";
import type { Frame } from "../timeline/frame";
import { eventColorMenu, filterMenu, timeAxisMenu } from "../timeline/tools";
import { drawTraffic, TRAFFIC_HEIGHT } from "../timeline/traffic";
import type { View } from "../view";
import { Density } from "./density";
import { inkOf } from "./ink";
import { paintingCode } from "./painter";
import { pickEvent } from "./pick";
import { drawStrokes } from "./strokes";

const STROKES_PER_PIXEL = 2;

const orderOfEnds = derived((store) => {
  const end = store.get("_events").end ?? new Float64Array();
  return Uint32Array.from(end, (_, event) => event).sort((a, b) => end[a] - end[b]);
});

export const msv: View = {
  area: "time",
  keys: ROW_KEYS,
  mount(panel) {
    mountTimeline(panel, sequenceMarks(panel.store));
    panel.tools.append(eventColorMenu(panel), filterMenu(panel), timeAxisMenu(panel));
    panel.scope.effect(() => {
      panel.caption.textContent = `rows by ${panel.store.get("ordering")?.name}`;
    });
  },
};

export function sequenceMarks(store: Store): Marks {
  const code = paintingCode();
  const density = code && new Density(code);
  return {
    header: TRAFFIC_HEIGHT,
    draw(context, frame, rows) {
      const [drawn, theme] = [drawnEvents(store), themeOf(store)];
      if (!drawn) return;
      drawTraffic(context, frame, drawn, theme);
      const few = fewInView(
        frame,
        drawn,
        density ? frame.plot.width * STROKES_PER_PIXEL : Infinity,
      );
      clipped(context, frame.plot, () => {
        if (!few) density?.draw(context, frame, drawn, rows, inkOf(store), orderOfEnds(store));
        else if (few.length) drawStrokes(context, frame, drawn.events, few, rows, inkOf(store));
        else
          message(
            context,
            store.get("_network").eventCount ? "No events in view" : "No events",
            frame.plot,
            theme,
          );
      });
    },
    hit(frame, at) {
      const drawn = drawnEvents(store);
      return drawn && pickEvent(store, frame, drawn, at);
    },
  };
}

/** The drawn events that cross the view, or null if there are more than `most`. */
function fewInView(
  { x, y }: Frame,
  { events, rows, rank, kept }: Drawn,
  most: number,
): number[] | null {
  const { source, target, position, end, sliced } = events;
  const found: number[] = [];
  const shift = sliced ? 0.5 : 0;
  for (
    let event = end ? 0 : firstFrom(position, x.low - shift);
    position[event] + shift <= x.high;
    event++
  ) {
    if (rank[event] >= kept || (end && end[event] < x.low)) continue;
    const from = rows[source[event]];
    const to = rows[target[event]];
    if (Math.max(from, to) + 1 > y.low && Math.min(from, to) < y.high && found.push(event) > most)
      return null;
  }
  return found;
}
