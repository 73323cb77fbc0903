/** The line that says what is drawn, what is hidden and what is selected. */

import { isFiltering, passingDrawable } from "../data/filters";
import { currentPeriod, whyInexact } from "../data/log";
import { hiddenShare, linesBetween, trendError } from "../data/overlap";
import { lineSample } from "../data/placement";
import { rowsOf } from "../data/rows";
import { countBelow, type Sample, sampleOf } from "../data/sample";
import { hasSelection } from "../data/selection";
import { filteredEventCount, selectedEventCount } from "../data/shown";
import { isTracing } from "../data/trace";
import { describeTrace } from "../data/trace-words";
import { element } from "../dom";
import { formatInteger, formatPercent, pluralize } from "../format";
import type { Store } from "../store";
import { clockOf } from "../time/clock";
import { positionsInView } from "../time/warp";
import { showsHeat } from "../views/msv/mode";
import { progressNotice } from "./progress";
import { settingControl } from "./setting";

// Larger samples are measured only once the slider has rested.
const MOST_MEASURED_AT_ONCE = 5000;
const REST_MS = 80;
const MEASURES_HELP =
  "Covered: lines in view that are more than half hidden by others. " +
  "Trend error: how far the sample's traffic strays from the data's.";

interface Measures {
  /** Null while the marks are heat, which covers nothing. */
  covered: number | null;
  trend: number;
  /** The share of the events that run between groups, and that of the sample. */
  between: [all: number, sampled: number];
}

export function statusLine(store: Store): HTMLElement {
  const summary = element("span", "summary", { title: MEASURES_HELP });
  const measures = measureInBackground(store);
  // A one-line call never prints the network, and with it the reader's hint on Unix times.
  const hints = store.get("_network").notes.filter((note) => note.includes("time_unit="));
  store.scope.effect(() => {
    summary.textContent = [...summaryParts(store, measures()), ...hints].join("; ");
  });
  const children = [summary, progressNotice(store, store.scope), selectionSummary(store)];
  return element("div", "status", { role: "status" }, ...children);
}

/** Counts the drawable events that pass the filters, that the node sample leaves, and that are drawn. */
function drawnCounts(store: Store): { passing: number; eligible: number; kept: number } {
  const sample = sampleOf(store);
  const flags = passingDrawable(store);
  let passing = store.get("_events").position.length;
  for (let event = 0; flags && event < flags.length; event++) passing -= 1 - flags[event];
  if (!sample) return { passing, eligible: passing, kept: passing };
  const among = (limit: number) => {
    if (limit >= sample.rank.length) return passing;
    return flags ? countBelow(sample.rank, limit) : limit;
  };
  return {
    passing,
    eligible: among(store.get("_ranking")?.eligible ?? 0),
    kept: among(sample.kept),
  };
}

function summaryParts(store: Store, measures: Measures | null): string[] {
  const network = store.get("_network");
  const events = store.get("_events");
  const sample = sampleOf(store);
  const { passing, eligible, kept } = drawnCounts(store);
  const nodes = describeNodes(store);
  const allEvents = pluralize(network.eventCount, network.static ? "edge" : "event");
  const removals = describeRemovals(store, passing, eligible, kept);
  if (!sample) return [nodes, allEvents, ...removals];
  const bands = rowsOf(store)?.bands.length;
  if (bands && showsHeat(store)) {
    const others = formatInteger(network.nodeCount - network.labels.length);
    return [`${nodes} on rows and ${others} in ${pluralize(bands, "band")}`, `all ${allEvents}`];
  }
  if (events.partial && showsHeat(store)) {
    return [nodes, allEvents, ...removals, events.note.replace("a line", "a drawn event")];
  }
  if (events.partial) {
    return [nodes, allEvents, `${pluralize(kept, "line")} drawn`, ...removals, events.note];
  }
  const parts = [`${formatInteger(kept)} of ${allEvents}`, ...removals];
  if (store.get("_node_sample")) parts.unshift(nodes);
  if (events.live) return kept < eligible ? [...parts, "spread evenly until paused"] : parts;
  const covered = measures?.covered ?? null;
  if (!showsHeat(store)) parts.push(`${covered === null ? "…" : formatPercent(covered)} covered`);
  if (kept < passing) parts.push(`trend error ${measures?.trend.toFixed(3) ?? "…"}`);
  if (kept < eligible && measures && store.get("_groups").title) {
    const [all, sampled] = measures.between.map(formatPercent);
    parts.push(`between groups ${all}, in the sample ${sampled}`);
  }
  return parts;
}

/** Returns the share of the events that run between groups: before the sample, and in it. */
function sharesBetweenGroups(
  sample: Sample,
  eligible: number,
  groupOf: Int32Array,
): Measures["between"] {
  const { source, target } = sample.events;
  let all = 0;
  let sampled = 0;
  for (let event = 0; event < source.length; event++) {
    const group = groupOf[source[event]];
    if (group >= 0 && group === groupOf[target[event]]) continue;
    if (sample.rank[event] < eligible) all++;
    if (sample.rank[event] < sample.kept) sampled++;
  }
  return [all / Math.max(eligible, 1), sampled / Math.max(sample.kept, 1)];
}

function describeNodes(store: Store): string {
  const { nodeCount, labels } = store.get("_network");
  const drawnCount = store.get("_node_sample")?.count ?? labels.length;
  const all = pluralize(nodeCount, "node");
  return drawnCount < nodeCount ? `${formatInteger(drawnCount)} of ${all}` : all;
}

/** Returns a phrase for each step that changed the number of events. */
function describeRemovals(store: Store, passing: number, eligible: number, kept: number): string[] {
  const { position, merged, filtered } = store.get("_events");
  const counts = {
    "merged by slicing": merged,
    "filtered out": filtered + position.length - passing,
    "on dropped nodes": passing - eligible,
    "sampled out": eligible - kept,
    "repeated in later slices": -merged,
  };
  return Object.entries(counts)
    .filter(([, count]) => count > 0)
    .map(([how, count]) => `${formatInteger(count)} ${how}`);
}

/** Works the measures out a little at a time, so that dragging stays smooth. They are null meanwhile. */
function measureInBackground(store: Store): () => Measures | null {
  const measures = store.reactor.cell<Measures | null>(null);
  let timer = 0;
  store.scope.defer(() => clearTimeout(timer));
  store.scope.effect(() => {
    const sample = sampleOf(store);
    clearTimeout(timer);
    measures.set(null);
    if (!sample || sample.events.partial || sample.events.live) return;
    const lines = showsHeat(store) ? null : lineSample(store);
    const view = lines && { positions: positionsInView(store), rows: store.get("row_zoom") };
    const eligible = store.get("_ranking")?.eligible ?? 0;
    const groupOf = store.get("_groups").value;
    // What the sample costs is measured before the filters.
    const unfiltered = { ...sample, rank: store.get("_ranking")?.rank ?? sample.rank };
    function* measure(all: Sample): Generator<void, Measures> {
      const covered = lines && view && (yield* hiddenShare(linesBetween(lines, view)));
      return {
        covered,
        trend: trendError(all),
        between: sharesBetweenGroups(all, eligible, groupOf),
      };
    }
    const work = measure(unfiltered);
    const advance = () => {
      const { done, value } = work.next();
      if (done) measures.set(value);
      else timer = window.setTimeout(advance);
    };
    if (sample.kept < MOST_MEASURED_AT_ONCE) advance();
    else timer = window.setTimeout(advance, REST_MS);
  });
  return measures.get;
}

function selectionSummary(store: Store): HTMLElement {
  const text = element("span");
  const neighborsBox = settingControl({ store, scope: store.scope }, "include_neighbors");
  store.scope.effect(() => {
    text.textContent = describeSelection(store);
    text.title = whyInexact(store);
    // A path or a trace is an answer, even where the selected nodes have no events together.
    const showsPath =
      store.get("selected_nodes").length === 2 && store.get("views").includes("graph");
    const isEmpty =
      text.textContent !== "" &&
      filteredEventCount(store) === 0 &&
      !(showsPath || isTracing(store)) &&
      store.get("current_slice") === null;
    text.classList.toggle("dw-mistake", isEmpty);
    if (isEmpty) text.append(". Nothing is left: remove one of the chips above.");
    neighborsBox.hidden = store.get("selected_nodes").length < 2;
  });
  return element("span", "selection", {}, text, neighborsBox);
}

function describeSelection(store: Store): string {
  const nodeCount = store.get("selected_nodes").length;
  const sliceCount = store.get("selected_slices").length;
  const range = store.get("time_range");
  const parts: string[] = [];
  if (nodeCount) parts.push(pluralize(nodeCount, "node"));
  if (sliceCount) parts.push(pluralize(sliceCount, "slice"));
  if (range) parts.push(clockOf(store).range(range));
  const narrowings = [];
  if (isFiltering(store)) narrowings.push("after filters");
  if (currentPeriod(store)) narrowings.push("in this slice");
  if (parts.length + narrowings.length === 0) return "";
  const about = whyInexact(store) ? "about " : "";
  const left = `${about}${formatInteger(filteredEventCount(store))} ${narrowings.join(" ")}`;
  const all = about + pluralize(selectedEventCount(store), "event");
  const network = store.get("_network");
  const drawnCount = network.labels.length;
  const among = drawnCount < network.nodeCount ? ` among the ${drawnCount} drawn nodes` : "";
  parts.push(narrowings.length ? `${all}${among}, ${left}` : all + among);
  if (isTracing(store)) parts.push(describeTrace(store));
  return `${hasSelection(store) ? "Selected: " : ""}${parts.join("; ")}`;
}
