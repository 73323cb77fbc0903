/** The key to the colours. A group's entry selects its nodes. */
import { clickNodes, nodesWhere, selectedNodeFlags } from "../data/selection";
import { button, element, mutedText } from "../dom";
import { pluralize } from "../format";
import { wantsAdding } from "../gestures/drag";
import type { Store } from "../store";
import { groupColors } from "../theme";
import { openViewNames, VIEWS } from "../views/registry";
import { swatch } from "./swatch";

export function legend(store: Store): HTMLElement {
  const groupEntries = element("span", "entries");
  const viewEntries = element("span", "entries");
  const properties = { role: "group", ariaLabel: "Legend" };
  const node = element("div", "legend", properties, groupEntries, viewEntries);
  const groups = store.reactor.computed(() => listedGroups(store));
  store.scope.effect(() => {
    const { title, remark, listed, names } = store.get("_groups");
    groupEntries.replaceChildren(...groups().map(({ entry }) => entry));
    if (listed === 0) return;
    groupEntries.prepend(mutedText(remark ? `${title} (${remark})` : title));
    if (listed < names.length) groupEntries.append(mutedText(`and ${names.length - listed} more`));
  });
  store.scope.effect(() => {
    const flags = selectedNodeFlags(store);
    for (const { entry, members } of groups()) {
      entry.ariaPressed = String(flags !== null && members.every((member) => flags[member]));
    }
  });
  store.scope.effect(() => {
    const keys = openViewNames(store).flatMap((name) => VIEWS[name].legendKeys?.(store) ?? []);
    // Several views can ask for the same key.
    viewEntries.replaceChildren(...new Map(keys.map((key) => [key.textContent, key])).values());
    node.hidden = !store.get("_groups").title && !viewEntries.hasChildNodes();
  });
  return node;
}

/** Returns a button for each group that the legend lists, with the group's nodes. */
function listedGroups(store: Store): { entry: HTMLElement; members: number[] }[] {
  const { listed, names, ofNode } = store.get("_groups");
  return names.slice(0, listed).map((name, group) => {
    const members = nodesWhere(store, (node) => ofNode[node] === group);
    const size = pluralize(members.length, "node");
    const hint = `${name}: ${size}. Click to select, Shift-click to add.`;
    const entry = button(name, hint, (event) => clickNodes(store, members, wantsAdding(event)));
    entry.prepend(swatch(groupColors(store)[group]));
    return { entry, members };
  });
}
