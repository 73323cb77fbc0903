/** A chip for every restriction that is on, with a button that removes it. */
import { fieldOf } from "../data/fields";
import { canChangeEventFilter, isOpen, withCondition } from "../data/filters";
import { currentPeriod, selectedPeriods } from "../data/log";
import { focusAndPartners } from "../data/rows";
import { button, element } from "../dom";
import { formatInteger, formatPercent, pluralize } from "../format";
import type { FilterValue, State } from "../state";
import { derived, type Store } from "../store";
import { clockOf } from "../time/clock";
import { needsPython } from "./needs-python";
import { stopPlayingAt } from "./slice-slider";
import { traceActions, traceChips } from "./trace-chips";

const MOST_NAMED = 3;

/** A button of a chip: its text, its tooltip and what it does. */
export type Action = Parameters<typeof button>;

export interface Chip {
  text: string;
  remove(): void;
  /** Whether an exported page cannot remove it. */
  needsPython?: boolean;
  actions?: Action[];
}

/** The foci that the user has come through, for the way back. */
const earlierFoci = derived((store) => store.reactor.cell<number[][]>([]));

export function chipRow(store: Store): HTMLElement {
  const node = element("span", "entries");
  const chips = store.reactor.computed(() => [
    ...selectionChips(store),
    ...traceChips(store),
    ...focusChips(store),
    ...filterChips(store),
    ...otherChips(store),
  ]);
  // Rebuilding chips that look the same would take the keyboard's focus from their buttons.
  const looks = store.reactor.computed(() => JSON.stringify(chips()));
  store.scope.effect(() => {
    looks();
    const nodes = store.reactor.untracked(() => chips().map((chip) => chipNode(store, chip)));
    node.replaceChildren(...nodes);
  });
  return node;
}

function chipNode(store: Store, chip: Chip): HTMLElement {
  const remover = removeButton(chip.text, chip.remove);
  const text = element("span", "", { title: chip.text }, chip.text);
  const actions = chip.actions?.map((action) => button(...action)) ?? [];
  if (chip.needsPython) needsPython(store, remover);
  return element("span", "chip", {}, text, ...actions, remover);
}

export function removeButton(what: string, remove: () => void): HTMLButtonElement {
  const node = button("×", "Remove", remove);
  node.ariaLabel = `Remove ${what}`;
  return node;
}

function chipOf(store: Store, text: string, removal: Partial<State>): Chip {
  return { text, remove: () => store.commit(removal) };
}

/** Returns a few nodes' labels, the name of the group that they make up, or else their number. */
function describeNodes(store: Store, nodes: number[]): string {
  const { labels } = store.get("_network");
  if (nodes.length <= MOST_NAMED) return nodes.map((node) => labels[node]).join(", ");
  const { title, names, ofNode } = store.get("_groups");
  const groups = [...new Set(nodes.map((node) => ofNode[node]))].sort((a, b) => a - b);
  const count = pluralize(nodes.length, "node");
  if (!title || groups.length > 2) return count;
  const areWhole = ofNode.filter((group) => groups.includes(group)).length === nodes.length;
  return areWhole ? `${groups.map((group) => names[group]).join(" and ")} (${count})` : count;
}

function selectionChips(store: Store): Chip[] {
  const chips: Chip[] = [];
  const nodes = store.get("selected_nodes");
  if (nodes.length > 0) {
    const hint = "Show only these nodes' events, on their rows and their partners'";
    const focus = () => moveFocus(store, store.get("selected_nodes"));
    const text = `selected: ${describeNodes(store, nodes)}`;
    chips.push({
      ...chipOf(store, text, { selected_nodes: [] }),
      actions: [["Focus", hint, focus], ...(store.get("spreading") ? [] : traceActions(store))],
    });
  }
  const periods = selectedPeriods(store);
  if (periods.length > 0) {
    const only = `slice ${clockOf(store).range(periods[0])}`;
    const text = periods.length === 1 ? only : pluralize(periods.length, "slice");
    chips.push(chipOf(store, text, { selected_slices: [] }));
  }
  // The slider says which it is. Here, a text that changed would move the buttons during Play.
  if (currentPeriod(store)) {
    chips.push({ text: "the current slice", remove: () => stopPlayingAt(store, null) });
  }
  return chips;
}

function moveFocus(store: Store, nodes: number[]): void {
  const earlier = earlierFoci(store);
  const current = store.get("focus");
  earlier.set(current.length ? [...earlier.get(), current] : []);
  store.commit({ focus: nodes, selected_nodes: [], row_zoom: null });
}

function focusChips(store: Store): Chip[] {
  const focus = store.get("focus");
  if (focus.length === 0) return [];
  const earlier = earlierFoci(store);

  function goBack(): void {
    store.commit({ focus: earlier.get().at(-1), row_zoom: null });
    earlier.set(earlier.get().slice(0, -1));
  }

  function leave(): void {
    earlier.set([]);
    store.commit({ focus: [], row_zoom: null });
  }

  const stepOut = () => moveFocus(store, focusAndPartners(store));
  const actions: Action[] = [["Step out", "Bring their partners into focus too", stepOut]];
  if (earlier.get().length > 0) actions.push(["Back", "Return to the focus before", goBack]);
  return [{ text: `focus: ${describeNodes(store, focus)}`, remove: leave, actions }];
}

function describeFilter(store: Store, { column, isRange, items }: FilterValue): string {
  const field = fieldOf(store, column);
  const texts = items.map((item) => {
    if (typeof item !== "number") return item ?? (isRange ? "" : "missing");
    return field?.texts?.[item] ?? field?.format(item) ?? String(item);
  });
  if (!isRange) {
    const areFew = texts.length > 0 && texts.length <= 2 * MOST_NAMED;
    return `${column}: ${areFew ? texts.join(", ") : pluralize(texts.length, "value")}`;
  }
  const [low, high] = texts;
  if (low && high) return `${column} from ${low} until ${high}`;
  return low ? `${column} ≥ ${low}` : `${column} < ${high}`;
}

function filterChips(store: Store): Chip[] {
  const filters = store.get("filters").filter((filter) => !isOpen(filter));
  const chips = filters.map((filter): Chip => {
    const remove = () => store.commit(withCondition(store, filter.column));
    return { text: describeFilter(store, filter), remove };
  });
  const least = store.get("min_pair_events");
  if (least > 1) {
    chips.push(chipOf(store, `pairs of ≥ ${formatInteger(least)} events`, { min_pair_events: 1 }));
  }
  if (store.get("event_filter") !== "all") {
    const chip = chipOf(store, `${store.get("event_filter")} groups`, { event_filter: "all" });
    chips.push({ ...chip, needsPython: !canChangeEventFilter(store) });
  }
  return chips;
}

function otherChips(store: Store): Chip[] {
  const chips: Chip[] = [];
  const baseline = store.get("baseline_range");
  if (baseline) {
    const text = `baseline: ${baseline.map((time) => clockOf(store).typed(time)).join(" – ")}`;
    chips.push(chipOf(store, text, { baseline_range: null }));
  }
  const eventRate = store.get("sample_rate");
  if (eventRate < 1) {
    chips.push(chipOf(store, `${formatPercent(eventRate)} of events drawn`, { sample_rate: 1 }));
  }
  const nodeRate = store.get("node_sample_rate");
  if (nodeRate < 1) {
    const text = `${formatPercent(nodeRate)} of nodes drawn`;
    chips.push({ ...chipOf(store, text, { node_sample_rate: 1 }), needsPython: true });
  }
  return chips;
}
