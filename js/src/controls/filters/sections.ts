/** The controls of one filter: on a range of numbers, on values, or on the pairs. */
import type { Field } from "../../data/fields";
import { flagsBesides, inAll, pairWeights, testOf, withCondition } from "../../data/filters";
import { eventsIn, logOf, runsInShownTime } from "../../data/log";
import { sumByKey } from "../../data/pairs";
import { afterClick } from "../../data/selection";
import { flagsOfSelectedNodes } from "../../data/shown";
import { button, element, labelled, mutedText, textBox } from "../../dom";
import { formatInteger, parseNumber, plainLetters, pluralize } from "../../format";
import { intervalAt } from "../../numbers";
import type { Scope } from "../../reactive";
import type { FilterValue } from "../../state";
import { derived, type Store } from "../../store";
import { type OpenRange, rangeBoxes } from "../range-boxes";
import { binsOf, logarithmicEdges } from "./bins";
import { histogram } from "./histogram";

const MOST_LISTED = 8;

function filterOn(store: Store, { name }: Field): FilterValue | undefined {
  return store.get("filters").find(({ column }) => column === name);
}

function eventsBesides(store: Store, column: string | null): Uint32Array {
  const flags = inAll([flagsBesides(store, column), flagsOfSelectedNodes(store)]);
  return eventsIn(runsInShownTime(store), flags);
}

const eventsBesidesPairs = derived((store) => eventsBesides(store, null));

/** Counts, by a key, the selected events that pass the filters on all other fields. */
function countsBy(store: Store, field: Field, keyOfEvent: ArrayLike<number>, size: number) {
  const isFiltered = filterOn(store, field) !== undefined;
  const events = isFiltered ? eventsBesides(store, field.name) : eventsBesidesPairs(store);
  return sumByKey(events, keyOfEvent, size, logOf(store).count);
}

/** Returns a histogram of a field's numbers, and boxes for the ends of a range. */
export function rangeControls(store: Store, scope: Scope, field: Field): HTMLElement[] {
  const { edges, ofEvent } = binsOf(field);
  const binCount = edges.length - 1;

  function currentRange(): OpenRange {
    const filter = filterOn(store, field);
    return filter?.isRange ? (filter.items as OpenRange) : [null, null];
  }

  function withRange(range: OpenRange) {
    const isOpen = range.every((end) => end === null);
    return withCondition(store, field.name, isOpen ? undefined : { isRange: true, items: range });
  }

  const chart = histogram(scope, {
    bars() {
      const filter = filterOn(store, field);
      const test = filter ? testOf(field, filter) : () => true;
      return Array.from(countsBy(store, field, ofEvent, binCount), (count, bin) => {
        const span = `${field.format(edges[bin])} until ${field.format(edges[bin + 1])}`;
        return { count, title: `${span}: ${pluralize(count, "event")}`, passes: test(edges[bin]) };
      });
    },
    ends: () => [field.format(edges[0]), field.format(edges[binCount])],
    onPick(first, last, isFinal) {
      // A range that reaches a side of the histogram is open there.
      const low = first > 0 ? edges[first] : null;
      const changes = withRange([low, last < binCount - 1 ? edges[last + 1] : null]);
      if (isFinal) store.commit(changes);
      else store.preview(changes);
    },
    onCancel: () => store.revert("filters"),
  });
  const isHour = field.type === "hour";
  const boxes = rangeBoxes(scope, {
    name: field.name,
    example: () => field.format(edges[binCount >> 1]),
    canWrap: isHour,
    value: currentRange,
    format: field.format,
    parse(text) {
      const value = field.parse(text);
      const isAllowed = isHour ? edges.includes(value) : Number.isFinite(value);
      return isAllowed ? value : Number.NaN;
    },
    onChange: (range) => store.commit(withRange(range)),
  });
  return [chart, boxes];
}

/** Returns a bar for each of a field's commonest values, which a click adds or takes away. */
export function valueControls(store: Store, scope: Scope, field: Field): HTMLElement[] {
  const texts = field.texts ?? [];
  const isText = field.type === "text";
  const query = store.reactor.cell("");
  const list = element("div", "values", { role: "group", ariaLabel: field.name });
  const itemOf = (code: number) => (isText ? (code === 0 ? null : texts[code]) : code);

  function chosenCodes(): number[] {
    const filter = filterOn(store, field);
    return filter ? [...texts.keys()].filter(testOf(field, filter)) : [];
  }

  function keep(codes: number[]): void {
    const condition = { isRange: false, items: codes.toSorted((a, b) => a - b).map(itemOf) };
    store.commit(withCondition(store, field.name, codes.length ? condition : undefined));
  }

  function toggle(code: number): void {
    keep(afterClick(chosenCodes(), [code], true));
  }

  // The order is that of the whole log, so that the bars stay in place while the counts change.
  const allEvents = eventsIn([[0, field.values.length]], null);
  const totals = sumByKey(allEvents, field.values, texts.length, null);
  const allCodes = [...texts.keys()].filter((code) => totals[code] > 0);
  if (isText) allCodes.sort((a, b) => totals[b] - totals[a]);
  const matching = store.reactor.computed(() => {
    const wanted = plainLetters(query.get().trim());
    return wanted
      ? allCodes.filter((code) => plainLetters(texts[code]).includes(wanted))
      : allCodes;
  });
  const chosen = store.reactor.computed(chosenCodes);

  scope.effect(() => {
    const counts = countsBy(store, field, field.values, texts.length);
    // In a long list, values that have no events left give way to those that have.
    const isLong = matching().length > MOST_LISTED;
    const offered = isLong ? matching().filter((code) => counts[code] > 0) : matching();
    const codes = [...new Set([...offered.slice(0, MOST_LISTED), ...chosen()])];
    const listed = codes.slice(0, 3 * MOST_LISTED);
    const peak = Math.max(...listed.map((code) => counts[code]), 1);
    const focusedPlace = [...list.children].findIndex((child) => child.matches(":focus"));
    const entries = listed.map((code) => {
      const text = itemOf(code) === null ? "(missing)" : texts[code];
      const entry = button("", `${text}\nClick to keep or to drop it`, () => toggle(code));
      entry.append(element("span", "", {}, text), mutedText(formatInteger(counts[code])));
      entry.ariaPressed = String(chosen().includes(code));
      entry.style.setProperty("--dw-share", `${(100 * counts[code]) / peak}%`);
      return entry;
    });
    list.replaceChildren(...entries);
    entries[focusedPlace]?.focus();
  });
  if (allCodes.length <= MOST_LISTED) return [list];
  const placeholder = `Search ${pluralize(allCodes.length, "value")}`;
  const search = element("input", "text", { type: "search", placeholder, ariaLabel: placeholder });
  search.title = "Enter keeps all that match";
  search.oninput = () => query.set(search.value);
  search.onkeydown = ({ key }) => {
    if (key === "Enter" && search.value) keep(matching());
  };
  return [list, search];
}

/** Returns a histogram of the pairs by their number of events, and a box for the least to keep. */
export function pairControls(store: Store, scope: Scope): HTMLElement[] {
  const bins = store.reactor.computed(() => {
    const totals = pairWeights(store);
    // The number of pairs that have each number of events.
    const pairCounts: number[] = [];
    for (let pair = 0; pair < totals.length; pair++) {
      pairCounts[totals[pair]] = (pairCounts[totals[pair]] ?? 0) + 1;
    }
    const edges = logarithmicEdges(1, Math.max(pairCounts.length - 1, 1));
    const counts = edges.slice(1).map(() => 0);
    pairCounts.forEach((count, events) => {
      if (events > 0) counts[intervalAt(edges, events)] += count;
    });
    return { edges, counts };
  });
  const chart = histogram(scope, {
    bars() {
      const { edges, counts } = bins();
      return counts.map((count, bin) => {
        const title = `${edges[bin]} until ${edges[bin + 1]} events: ${pluralize(count, "pair")}`;
        return { count, title, passes: edges[bin + 1] > store.get("min_pair_events") };
      });
    },
    ends: () => ["1", formatInteger(bins().edges.at(-1) ?? 1)],
    onPick(first, _, isFinal) {
      if (isFinal) store.commit({ min_pair_events: bins().edges[first] });
    },
    onCancel() {},
  });
  const message = element("span", "mistake", { role: "alert" });
  const box = textBox({ ariaLabel: "Least events of a pair" }, () => {
    const least = parseNumber(box.value);
    const isCount = Number.isSafeInteger(least) && least >= 0;
    message.textContent = isCount ? "" : "Write a whole number.";
    if (isCount) store.commit({ min_pair_events: Math.max(least, 1) });
  });
  scope.effect(() => {
    box.value = String(store.get("min_pair_events"));
    message.textContent = "";
  });
  return [chart, labelled("at least", "Counted in the selected time", box, message)];
}
