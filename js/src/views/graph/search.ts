/** Finding nodes by label. */
import { nodesWhere } from "../../data/selection";
import { element } from "../../dom";
import { counted } from "../../format";
import type { Store } from "../../store";

const MOST_MARKED = 50;

/** Matches are marked in every view while typing, and Enter selects them. */
export function searchBox(store: Store): HTMLElement {
  const tally = element("span", "muted");
  const matches = () => {
    const wanted = box.value.trim().toLowerCase();
    const labels = store.get("_network").labels.map((label) => label.toLowerCase());
    const exact = nodesWhere(store, (node) => labels[node] === wanted);
    const found = !wanted
      ? []
      : exact.length
        ? exact
        : nodesWhere(store, (node) => labels[node].includes(wanted));
    tally.textContent = wanted && counted(found.length, "match", "matches");
    return found;
  };
  const box = element("input", "text", {
    type: "search",
    placeholder: "Find",
    ariaLabel: "Find nodes by label",
    title: "Enter selects the matches, and Shift-Enter adds them",
    oninput: () => store.hovered.set(matches().slice(0, MOST_MARKED)),
    onblur: () => store.hovered.set([]),
    onkeydown(event) {
      if (event.key !== "Enter") return;
      const earlier = event.shiftKey ? store.get("selected_nodes") : [];
      store.commit({ selected_nodes: [...new Set([...earlier, ...matches()])] });
    },
  });
  return element("span", "field", {}, box, tally);
}
