/** Lays out the open views, each in a frame with its title and help. */
import { button, element } from "./dom";
import { Scope } from "./reactive";
import type { ViewInfo } from "./state";
import type { Store } from "./store";
import * as allViews from "./views";
import type { Panel, View } from "./views/view";

const VIEWS: Record<string, View> = { ...allViews };

interface OpenPanel {
  node: HTMLElement;
  scope: Scope;
}

export function panels(store: Store): HTMLElement {
  const areas = {
    time: element("div", "times"),
    plane: element("div", "planes"),
    wide: element("div", "wides"),
  };
  const emptyHint = element("p", "empty", {}, "No view is open. Choose one above.");
  const root = element("div", "panels", {}, areas.time, areas.plane, areas.wide, emptyHint);
  const openPanels = new Map<string, OpenPanel>();
  store.scope.defer(() => {
    for (const { scope } of openPanels.values()) scope.dispose();
  });
  store.scope.effect(() => {
    const names = store.get("views").filter((name) => name in VIEWS);
    for (const [name, { node, scope }] of openPanels) {
      if (names.includes(name)) continue;
      scope.dispose();
      node.remove();
      openPanels.delete(name);
    }
    for (const name of names) {
      const panel = openPanels.get(name) ?? store.reactor.untracked(() => openPanel(store, name));
      openPanels.set(name, panel);
      areas[VIEWS[name].area].append(panel.node);
    }
    emptyHint.hidden = names.length > 0;
  });
  store.scope.effect(() => root.style.setProperty("--dw-height", `${store.get("height")}px`));
  return root;
}

function openPanel(store: Store, name: string): OpenPanel {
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
  const keyHelp = element("span", "", {}, VIEWS[name].keyHelp);
  const help = element("p", "help", { hidden: true }, info.help, keyHelp);
  const helpButton = button("?", "How to read this", () => {
    help.hidden = !help.hidden;
    helpButton.ariaExpanded = String(!help.hidden);
  });
  helpButton.ariaLabel = "How to read this";
  helpButton.ariaExpanded = "false";
  const title = element("strong", "", {}, info.title);
  const head = element("div", "head", {}, title, panel.caption, panel.tools, helpButton);
  const node = element("section", "panel", { ariaLabel: info.title }, head, panel.body, help);
  node.dataset.view = name;
  VIEWS[name].mount(panel);
  return { node, scope: panel.scope };
}
