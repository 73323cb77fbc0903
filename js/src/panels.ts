/** Lays out the chosen views, each in a frame with its title and help. */
import { button, element } from "./dom";
import { Scope } from "./reactive";
import type { ViewInfo } from "./state";
import type { Store } from "./store";
import { VIEWS } from "./views";
import type { Panel } from "./views/view";

export function panels(store: Store): HTMLElement {
  const areas = {
    time: element("div", "times"),
    plane: element("div", "planes"),
    wide: element("div", "wides"),
  };
  const empty = element("p", "empty", {}, "No view is open. Choose one above.");
  const root = element("div", "panels", {}, areas.time, areas.plane, areas.wide, empty);
  const open = new Map<string, { node: HTMLElement; scope: Scope }>();
  store.scope.defer(() => {
    for (const { scope } of open.values()) scope.dispose();
  });
  store.scope.effect(() => {
    const names = store.get("views").filter((name) => name in VIEWS);
    for (const [name, { node, scope }] of open) {
      if (names.includes(name)) continue;
      scope.dispose();
      node.remove();
      open.delete(name);
    }
    for (const name of names) {
      const shown = open.get(name) ?? store.reactor.untracked(() => openPanel(store, name));
      open.set(name, shown);
      areas[VIEWS[name].area].append(shown.node);
    }
    empty.hidden = names.length > 0;
  });
  store.scope.effect(() => root.style.setProperty("--dw-height", `${store.get("height")}px`));
  return root;
}

function openPanel(store: Store, name: string) {
  const info = store.get("_controls").views.find((view) => view.name === name) as ViewInfo;
  const panel: Panel = {
    name,
    store,
    scope: new Scope(store.reactor),
    body: element("div", "body"),
    tools: element("span", "tools"),
    caption: element("span", "caption"),
    description: `${info.title}. ${info.help}`,
  };
  const help = element(
    "p",
    "help",
    { hidden: true },
    info.help,
    element("span", "", {}, VIEWS[name].keys),
  );
  const ask = button("?", "How to read this", () => {
    help.hidden = !help.hidden;
    ask.ariaExpanded = String(!help.hidden);
  });
  Object.assign(ask, { ariaLabel: "How to read this", ariaExpanded: "false" });
  const title = element("strong", "", {}, info.title);
  const head = element("div", "head", {}, title, panel.caption, panel.tools, ask);
  const node = element("section", "panel", { ariaLabel: info.title }, head, panel.body, help);
  node.dataset.view = name;
  VIEWS[name].mount(panel);
  return { node, scope: panel.scope };
}
