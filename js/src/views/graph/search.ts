/** Finding nodes by label. */
import { nodesWhere, union } from "../../data/selection";
import { element, mutedText } from "../../dom";
import { pluralize } from "../../format";
import type { Store } from "../../store";

const MOST_MARKED = 50;

/** Returns the nodes with just this label or, failing that, those whose label holds it. Case is ignored. */
function matchingNodes(store: Store, query: string): number[] {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return [];
  const labels = store.get("_network").labels.map((label) => label.toLowerCase());
  const exact = nodesWhere(store, (node) => labels[node] === wanted);
  return exact.length ? exact : nodesWhere(store, (node) => labels[node].includes(wanted));
}

/** Returns a box whose matches are marked in every view while typing. Enter selects them. */
export function searchBox(store: Store): HTMLElement {
  const matchCount = mutedText();
  const box = element("input", "text", {
    type: "search",
    placeholder: "Find",
    ariaLabel: "Find nodes by label",
    title: "Enter selects the matches, and Shift-Enter adds them",
    oninput() {
      const matches = matchingNodes(store, box.value);
      matchCount.textContent = box.value.trim() && pluralize(matches.length, "match", "matches");
      store.hovered.set(matches.slice(0, MOST_MARKED));
    },
    onblur: () => store.hovered.set([]),
    onkeydown(event) {
      if (event.key !== "Enter") return;
      const earlier = event.shiftKey ? store.get("selected_nodes") : [];
      store.commit({ selected_nodes: union(earlier, matchingNodes(store, box.value)) });
    },
  });
  return element("span", "field", {}, box, matchCount);
}
