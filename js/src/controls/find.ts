/** Finding nodes by id, label or attribute. */
import { rowsOf } from "../data/rows";
import { nodesWhere, union } from "../data/selection";
import { button, element, mutedText } from "../dom";
import { cellText, plainLetters, pluralize } from "../format";
import { wantsAdding } from "../gestures/drag";
import type { Network } from "../state";
import type { Store } from "../store";

const MOST_LISTED = 8;
const MOST_MARKED = 50;

/** A node, or the nodes that share the value of an attribute. */
export interface Match {
  text: string;
  detail: string;
  nodes: number[];
}

/** Returns the matches of a text or, without any, the nodes of a list such as "3, 17, 25". */
export function findMatches(network: Network, query: string): Match[] {
  const matches = matchesOf(network, query.trim());
  if (matches.length > 0 || !query.includes(",")) return matches;
  const listed = query.split(",").flatMap((part) => matchesOf(network, part.trim()).slice(0, 1));
  const nodes = union(
    [],
    listed.flatMap((match) => match.nodes),
  );
  const text = listed.map((match) => match.text).join(", ");
  return text ? [{ text, detail: pluralize(nodes.length, "node"), nodes }] : [];
}

/** Returns what has just this text, then what differs in case or accents, and then what holds it. */
function matchesOf({ labels, ids, columns }: Network, query: string): Match[] {
  const wanted = plainLetters(query);
  if (!wanted) return [];
  const exact: Match[] = [];
  const alike: Match[] = [];
  const partial: Match[] = [];

  /** Adds a match to the list that the best of its texts earns. */
  function consider(texts: string[], match: Match): void {
    const plain = texts.map(plainLetters);
    if (texts.includes(query)) exact.push(match);
    else if (plain.includes(wanted)) alike.push(match);
    else if (plain.some((text) => text.includes(wanted))) partial.push(match);
  }

  labels.forEach((label, node) => {
    const id = (ids && cellText(ids, node)) || label;
    consider([label, id], { text: label, detail: id === label ? "" : `id ${id}`, nodes: [node] });
  });
  for (const column of columns) {
    const nodesOfValue = new Map<string, number[]>();
    for (const node of labels.keys()) {
      const value = cellText(column, node);
      if (!nodesOfValue.has(value)) nodesOfValue.set(value, []);
      nodesOfValue.get(value)?.push(node);
    }
    for (const [value, nodes] of nodesOfValue) {
      // The column that the labels come from has been searched already.
      if (value === labels[nodes[0]]) continue;
      const detail = nodes.length === 1 ? labels[nodes[0]] : pluralize(nodes.length, "node");
      const text = `${column.name}: ${value}`;
      consider(wanted.includes(":") ? [value, text] : [value], { text, detail, nodes });
    }
  }
  return [...exact, ...alike, ...partial];
}

/** Returns a box that lists its matches while typing, and marks the first in every view. */
export function findBox(store: Store): HTMLElement {
  const list = element("div", "matches", { hidden: true });
  let matches: Match[] = [];

  function mark(match: Match | undefined): void {
    store.hovered.set(match?.nodes.slice(0, MOST_MARKED) ?? []);
  }

  function close(): void {
    list.hidden = true;
    mark(undefined);
  }

  function choose({ nodes }: Match, adding: boolean): void {
    const selected = union(adding ? store.get("selected_nodes") : [], nodes);
    // What was found must be in view.
    const rows = rowsOf(store)?.ofNode;
    const [top, bottom] = store.get("row_zoom") ?? [0, Infinity];
    const isInView = nodes.some((node) => rows && rows[node] + 1 > top && rows[node] < bottom);
    store.commit({ selected_nodes: selected, ...(isInView ? {} : { row_zoom: null }) });
    box.focus();
    close();
  }

  function entryOf(match: Match): HTMLElement {
    const hint = "Click to select, Shift-click to add";
    const entry = button(match.text, hint, (event) => choose(match, wantsAdding(event)));
    entry.append(mutedText(match.detail));
    entry.onpointerenter = () => mark(match);
    // The box keeps the focus, or the list would close before the click.
    entry.onmousedown = (event) => event.preventDefault();
    return entry;
  }

  function search(): void {
    matches = findMatches(store.get("_network"), box.value);
    const entries = matches.slice(0, MOST_LISTED).map(entryOf);
    if (matches.length > 1) {
      const found = new Set(matches.flatMap(({ nodes }) => nodes));
      const nodes = nodesWhere(store, (node) => found.has(node));
      const text = `All ${pluralize(matches.length, "match", "matches")}`;
      entries.push(entryOf({ text, detail: pluralize(nodes.length, "node"), nodes }));
    }
    const { labels, nodeCount } = store.get("_network");
    const where = labels.length < nodeCount ? " among the drawn nodes" : "";
    list.replaceChildren(...(entries.length ? entries : [mutedText(`No match${where}`)]));
    list.hidden = box.value.trim() === "";
    mark(matches[0]);
  }

  const box = element("input", "text", {
    type: "search",
    placeholder: "Find",
    ariaLabel: "Find nodes",
    title: "Find nodes by id, label or attribute. Enter selects the first match",
    oninput: search,
    onclick: search,
    onkeydown(event) {
      const isPlainEnter = event.key === "Enter" && !wantsAdding(event);
      if (isPlainEnter && matches.length > 0) choose(matches[0], false);
    },
  });
  const node = element("span", "find", {}, box, list);
  node.addEventListener("focusout", (event) => {
    if (!node.contains(event.relatedTarget as Node)) close();
  });
  return node;
}
