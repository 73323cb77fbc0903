/** The groups' colours. An entry selects its nodes. */
import { chosenNodes, clickNodes, nodesWhere } from "../data/selection";
import { button, element } from "../dom";
import { counted } from "../format";
import { wantsAdding } from "../gestures/drag";
import type { Store } from "../store";
import { groupColors, themeOf } from "../theme";

export function swatch(color: string): HTMLElement {
  const node = element("span", "swatch");
  node.style.background = color;
  return node;
}

export function key(text: string, color: string): HTMLElement {
  return element("span", "key", {}, swatch(color), text);
}

export function legend(store: Store): HTMLElement {
  const entries = element("span", "entries");
  const keys = element("span", "entries");
  const node = element("div", "legend", { role: "group", ariaLabel: "Legend" }, entries, keys);
  const buttons = store.reactor.computed(() => {
    const { listed, names, ofNode } = store.get("_groups");
    return names.slice(0, listed).map((name, group) => {
      const members = nodesWhere(store, (node) => ofNode[node] === group);
      const hint = `${name}: ${counted(members.length, "node")}. Click to select, Shift-click to add.`;
      const entry = button(name, hint, (event) => clickNodes(store, members, wantsAdding(event)));
      entry.prepend(swatch(groupColors(store)[group]));
      return { entry, members };
    });
  });
  store.scope.effect(() => {
    const { listed, names } = store.get("_groups");
    const title = element("span", "muted", {}, store.get("_groups").title);
    entries.replaceChildren(
      ...(buttons().length ? [title] : []),
      ...buttons().map(({ entry }) => entry),
      ...(listed && listed < names.length
        ? [element("span", "muted", {}, `and ${names.length - listed} more`)]
        : []),
    );
  });
  store.scope.effect(() => {
    const chosen = chosenNodes(store);
    for (const { entry, members } of buttons())
      entry.ariaPressed = String(!!chosen && members.every((node) => chosen[node]));
  });
  store.scope.effect(() => {
    const { title, ends } = store.get("_groups");
    const { directed } = store.get("_network");
    const { between } = themeOf(store);
    const own = store.get("_event_groups")?.shown;
    const shown: HTMLElement[] = [];
    if (own)
      shown.push(
        element("span", "muted", {}, `lines: ${store.get("event_color")}`),
        ...own.names.map((name, at) => key(name, own.colors[at])),
      );
    else if (title) shown.push(key("between groups", between));
    if (directed && shown.length)
      shown.push(key("source to target", `linear-gradient(90deg, ${between}40, ${between})`));
    else if (directed) shown.push(key("source", ends[0]), key("target", ends[1]));
    keys.replaceChildren(...(store.get("views").includes("msv") ? shown : []));
    node.hidden = !title && !keys.hasChildNodes();
  });
  return node;
}
