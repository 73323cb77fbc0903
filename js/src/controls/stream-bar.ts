/** Pausing a stream, and what it has taken so far. */
import { button, element, mutedText } from "../dom";
import { formatInteger } from "../format";
import type { Stream } from "../state";
import type { Store } from "../store";
import { themeOf } from "../theme";
import { clockOf } from "../time/clock";
import type { Context } from "../views/surface";

const WHAT_BECAME_OF_LATE_EVENTS = { insert: "inserted", drop: "dropped", raise: "refused" };
const CHART_SIZE = { width: 256, height: 36 };

export function streamBar(store: Store): HTMLElement {
  const pauseButton = button("", "Stop or resume following the stream", () => {
    store.commit({ paused: !store.get("paused") });
  });
  const reorderButton = button("Reorder", "Put the rows in order again", () => {
    store.host.ask?.("reorder");
  });
  const counts = mutedText();
  const olderCount = mutedText();
  const olderChart = element("canvas", "older", { ...CHART_SIZE, role: "img" });
  const node = element("div", "stream");
  node.append(pauseButton, reorderButton, counts, olderCount, olderChart);
  store.scope.effect(() => {
    const stream = store.get("_stream");
    node.hidden = !stream;
    if (!stream) return;
    const older = stream.total - stream.held;
    pauseButton.textContent = store.get("paused") ? "Resume" : "Pause";
    counts.textContent = describeStream(stream, store.get("paused"));
    olderCount.textContent = older ? `${formatInteger(older)} older, summarised:` : "";
    olderChart.hidden = older === 0;
    olderChart.title = `Events no longer held, from ${clockOf(store).moment(stream.olderFrom)}`;
    olderChart.ariaLabel = olderChart.title;
    drawBars(olderChart.getContext("2d") as Context, stream.older, themeOf(store).muted);
  });
  return node;
}

function describeStream({ total, late, policy, paused }: Stream, wantsPause: boolean): string {
  const live = wantsPause ? "Pausing once the kernel is free:" : "Live:";
  const text = `${paused ? "Paused at" : live} ${formatInteger(total)} events`;
  if (late === 0) return text;
  return `${text}; ${formatInteger(late)} late, ${WHAT_BECAME_OF_LATE_EVENTS[policy]}`;
}

function drawBars(context: Context, counts: Float32Array, color: string): void {
  const { width, height } = CHART_SIZE;
  const peak = Math.max(...counts, 1);
  const barWidth = width / counts.length;
  context.clearRect(0, 0, width, height);
  context.fillStyle = color;
  counts.forEach((count, bar) => {
    context.fillRect(bar * barWidth, height, Math.max(barWidth, 1), (-height * count) / peak);
  });
}
