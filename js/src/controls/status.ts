/** The line that says what is drawn, what is hidden and what is selected. */
import { hiddenShare, trendError } from "../data/overlap";
import { drawnEvents } from "../data/sample";
import { selectedEventCount } from "../data/selection";
import { element } from "../dom";
import { counted, percent, whole } from "../format";
import type { Store } from "../store";
import { clockOf } from "../time/clock";
import { traitCheckbox } from "./trait-checkbox";

const MEASURED_AT_ONCE = 5000;

interface Measures {
  covered: number;
  trend: number;
}

export function status(store: Store): HTMLElement {
  const summary = element("span", "summary", {
    title:
      "Covered: events whose line is more than half hidden by others. Trend error: how far the sample's traffic strays from the data's.",
  });
  const measures = measuresOf(store);
  store.scope.effect(() => {
    summary.textContent = summaryOf(store, measures());
  });
  return element("div", "status", { role: "status" }, summary, progress(store), selection(store));
}

function summaryOf(store: Store, measures: Measures | null): string {
  const { eventCount, nodeCount, labels } = store.get("_network");
  const { position, merged, filtered, partial, note, live } = store.get("_events");
  const drawn = drawnEvents(store);
  const kept = drawn?.kept ?? position.length;
  const [sample, eligible] = [
    store.get("_node_sample"),
    store.get("_ranking")?.eligible ?? position.length,
  ];
  const shownNodes = sample?.count ?? labels.length;
  const nodes = `${shownNodes < nodeCount ? `${whole(shownNodes)} of ` : ""}${counted(nodeCount, "node")}`;
  const removed = {
    "merged by slicing": merged,
    "filtered out": filtered,
    "on dropped nodes": position.length - eligible,
    "sampled out": eligible - kept,
  };
  const noun = store.get("_network").static ? "edge" : "event";
  const parts = [`${whole(kept)} of ${counted(eventCount, noun)}`];
  for (const [how, count] of Object.entries(removed))
    if (count > 0) parts.push(`${whole(count)} ${how}`);
  if (merged < 0) parts.push(`${whole(-merged)} repeated in later slices`);
  if (!drawn) return [nodes, counted(eventCount, noun), ...parts.slice(1)].join("; ");
  if (partial)
    return [
      nodes,
      counted(eventCount, noun),
      `${counted(kept, "line")} drawn`,
      ...parts.slice(1),
      note,
    ].join("; ");
  if (sample) parts.unshift(nodes);
  if (live)
    return [...parts, ...(kept < eligible ? ["spread evenly until paused"] : [])].join("; ");
  parts.push(`${measures ? percent(measures.covered) : "…"} covered`);
  if (kept < position.length) parts.push(`trend error ${measures?.trend.toFixed(3) ?? "…"}`);
  return parts.join("; ");
}

/** Null while it is being worked out, a little at a time so that dragging stays smooth. */
function measuresOf(store: Store): () => Measures | null {
  const measures = store.reactor.cell<Measures | null>(null);
  let timer = 0;
  store.scope.defer(() => clearTimeout(timer));
  store.scope.effect(() => {
    const drawn = drawnEvents(store);
    clearTimeout(timer);
    measures.set(null);
    if (!drawn || drawn.events.partial || drawn.events.live) return;
    const work = hiddenShare(drawn);
    const advance = () => {
      const { done, value } = work.next();
      if (done) measures.set({ covered: value, trend: trendError(drawn) });
      else timer = setTimeout(advance);
    };
    if (drawn.kept < MEASURED_AT_ONCE) advance();
    else timer = setTimeout(advance, 80);
  });
  return measures.get;
}

function progress(store: Store): HTMLElement {
  const [bar, task] = [element("progress"), element("span")];
  const node = element("span", "progress", {}, bar, task);
  store.scope.effect(() => {
    const work = store.get("_progress");
    node.hidden = !work;
    task.textContent = bar.ariaLabel = work ? `${work.task}…` : "";
    if (typeof work?.fraction === "number") bar.value = work.fraction;
    else bar.removeAttribute("value");
  });
  return node;
}

function selection(store: Store): HTMLElement {
  const text = element("span");
  const option = traitCheckbox(
    { store, scope: store.scope },
    "include_neighbors",
    "with neighbours",
    "Also select the events that leave these nodes",
  );
  store.scope.effect(() => {
    const [range, nodes] = [store.get("time_range"), store.get("selected_nodes").length];
    const slices = store.get("selected_slices").length;
    const parts = [
      nodes && counted(nodes, "node"),
      slices && counted(slices, "slice"),
      range && clockOf(store).range(range),
    ].filter(Boolean);
    text.textContent = parts.length
      ? `Selected: ${parts.join("; ")}; ${store.get("_events").partial ? "about " : ""}${counted(selectedEventCount(store), "event")}`
      : "";
    option.hidden = nodes < 2;
  });
  return element("span", "selection", {}, text, option);
}
