/** Lays out the open views, each in a frame with its title and help. */
import { progressNotice } from "./controls/progress";
import { button, element } from "./dom";
import { fitsScreen, flatViews, layoutColumns } from "./layout";
import { Scope } from "./reactive";
import type { State, ViewInfo } from "./state";
import type { Store } from "./store";
import { openViewNames, VIEWS } from "./views/registry";
import type { Panel } from "./views/view";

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
  const root = element("div", "panels", {});
  const openPanels = new Map<string, OpenPanel>();
  store.scope.defer(() => {
    for (const { scope } of openPanels.values()) scope.dispose();
  });
  store.scope.effect(() => {
    const names = openViewNames(store);
    for (const [name, { node, scope }] of openPanels) {
      if (names.includes(name)) continue;
      scope.dispose();
      node.remove();
      openPanels.delete(name);
    }
    for (const name of names) {
      const panel = openPanels.get(name) ?? store.reactor.untracked(() => openPanel(store, name));
      openPanels.set(name, panel);
    }
    const nodeOf = (name: string) => (openPanels.get(name) as OpenPanel).node;
    if (fitsScreen(store)) {
      const flat = flatViews(names, VIEWS);
      const upright = names.filter((name) => !flat.includes(name));
      const columns = layoutColumns(upright, VIEWS).map((column) => {
        const node = element("div", "column", {}, ...column.names.map(nodeOf));
        node.style.flexGrow = String(column.weight);
        return node;
      });
      root.replaceChildren(
        element("div", "columns", {}, ...columns),
        ...flat.map(nodeOf),
        emptyHint,
      );
    } else {
      for (const name of names) areas[VIEWS[name].area].append(nodeOf(name));
      root.replaceChildren(areas.time, areas.plane, areas.wide, emptyHint);
    }
    emptyHint.hidden = names.length > 0;
  });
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
  node.append(progressNotice(store, panel.scope, name));
  panel.scope.effect(() => {
    const isBlank = !store.get((info.needs[0] ?? "_events") as keyof State);
    node.classList.toggle("dw-blank", isBlank);
  });
  node.dataset.view = name;
  VIEWS[name].mount(panel);
  return { node, scope: panel.scope };
}
