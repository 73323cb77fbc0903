/** The event under the pointer, and what the tooltip says of it. */
import { nodeName } from "../../data/describe";
import { type Drawn, overlapDegree } from "../../data/overlap";
import { firstFrom } from "../../data/search";
import { chosenEvents } from "../../data/selection";
import { cellsOf } from "../../format";
import type { Point } from "../../gestures/drag";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import type { Tip } from "../surface";
import type { Hit } from "../timeline";
import type { Frame } from "../timeline/frame";
import { addHalf, dotRadius, lineOf } from "./strokes";

const REACH = 5;

export function pickEvent(store: Store, frame: Frame, drawn: Drawn, at: Point): Hit | null {
  const { events, rows, rank, kept } = drawn;
  const { marks } = chosenEvents(store);
  const shift = events.sliced ? 0.5 : 0;
  const [first, past] = [-REACH, REACH].map((side) =>
    firstFrom(events.position, frame.x.value(at.x + side) - shift),
  );
  let [best, least] = [-1, Infinity];
  for (let event = events.end ? 0 : first; event < past; event++) {
    if (rank[event] >= kept) continue;
    const { x, until, from, to } = lineOf(frame, events, rows, event);
    const beyond = Math.max(Math.min(from, to) - at.y, at.y - Math.max(from, to), 0);
    // Among lines that lie on each other, prefer a selected one, then one that ends nearby.
    const toEnd = Math.min(Math.abs(from - at.y), Math.abs(to - at.y));
    const aside = Math.max(x - at.x, at.x - (until ?? x), 0);
    const cost = Math.hypot(aside, beyond) + toEnd / 20 + (marks[event] ? 0 : 1000);
    if (beyond <= REACH && aside <= REACH && cost < least) [best, least] = [event, cost];
  }
  if (best < 0) return null;
  return {
    tip: eventTip(store, frame, drawn, best),
    nodes: [...new Set([events.source[best], events.target[best]])],
    draw(context) {
      const [path, marks] = [new Path2D(), new Path2D()];
      const { directed } = store.get("_network");
      for (const half of [0, 1])
        addHalf(
          path,
          marks,
          lineOf(frame, events, rows, best),
          half,
          dotRadius(frame) + 1,
          directed,
        );
      context.strokeStyle = context.fillStyle = themeOf(store).ink;
      context.lineWidth = 2;
      context.stroke(path);
      context.fill(marks);
    },
  };
}

function eventTip(store: Store, { warp }: Frame, drawn: Drawn, event: number): Tip {
  const { source, target, position, end, columns } = drawn.events;
  const [network, clock] = [store.get("_network"), clockOf(store)];
  const start = position[event];
  const lines = cellsOf(columns, event);
  if (warp.bounds)
    lines.unshift(["time", clock.range([warp.bounds[start], warp.bounds[start + 1]])]);
  else if (end && end[event] > start) lines.unshift(["time", clock.range([start, end[event]])]);
  else if (!network.static) lines.unshift(["time", clock.moment(start)]);
  if (!drawn.events.partial) lines.push(["EOD", overlapDegree(drawn, event).toFixed(2)]);
  const ends = [source, target].map((column) => nodeName(store, column[event]));
  return { title: ends.join(network.directed ? " → " : " – "), lines };
}
