/** The key to the colours. A group's entry selects its nodes. */
import { clickNodes, nodesWhere, selectedNodeFlags } from "../data/selection";
import { button, element, mutedText } from "../dom";
import { pluralize } from "../format";
import { SOURCE_COLOR, TARGET_COLOR } from "../generated/constants";
import { wantsAdding } from "../gestures/drag";
import type { Store } from "../store";
import { groupColors, themeOf } from "../theme";

/** Returns a small square of a colour, or of any CSS background. */
export function swatch(background: string): HTMLElement {
  const node = element("span", "swatch");
  node.style.background = background;
  return node;
}

export function colorKey(text: string, background: string): HTMLElement {
  return element("span", "key", {}, swatch(background), text);
}

export function legend(store: Store): HTMLElement {
  const groupEntries = element("span", "entries");
  const lineEntries = element("span", "entries");
  const properties = { role: "group", ariaLabel: "Legend" };
  const node = element("div", "legend", properties, groupEntries, lineEntries);
  const groups = store.reactor.computed(() => listedGroups(store));
  store.scope.effect(() => {
    const { title, listed, names } = store.get("_groups");
    groupEntries.replaceChildren(...groups().map(({ entry }) => entry));
    if (listed === 0) return;
    groupEntries.prepend(mutedText(title));
    if (listed < names.length) groupEntries.append(mutedText(`and ${names.length - listed} more`));
  });
  store.scope.effect(() => {
    const flags = selectedNodeFlags(store);
    for (const { entry, members } of groups()) {
      entry.ariaPressed = String(flags !== null && members.every((member) => flags[member]));
    }
  });
  store.scope.effect(() => {
    lineEntries.replaceChildren(...(store.get("views").includes("msv") ? lineKeys(store) : []));
    node.hidden = !store.get("_groups").title && !lineEntries.hasChildNodes();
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

/** Returns the keys to the colours that only the sequence view's lines have. */
function lineKeys(store: Store): HTMLElement[] {
  const { between } = themeOf(store);
  const eventGroups = store.get("_event_groups")?.groups;
  const keys: HTMLElement[] = [];
  if (eventGroups) {
    keys.push(mutedText(`lines: ${store.get("event_color")}`));
    keys.push(...eventGroups.names.map((name, group) => colorKey(name, eventGroups.colors[group])));
  } else if (store.get("_groups").title) {
    keys.push(colorKey("between groups", between));
  }
  if (!store.get("_network").directed) return keys;
  if (keys.length === 0)
    return [colorKey("source", SOURCE_COLOR), colorKey("target", TARGET_COLOR)];
  const paleToFull = `linear-gradient(90deg, ${between}40, ${between})`;
  return [...keys, colorKey("source to target", paleToFull)];
}
