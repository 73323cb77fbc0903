import { clearSelection, hasSelection } from "../data/selection";
import { button, element, labelled, menu } from "../dom";
import { percent } from "../format";
import type { Cell } from "../reactive";
import type { State } from "../state";
import type { Store } from "../store";
import { needingPython } from "./kernel";
import { downloadPicture } from "./screenshot";
import { slider } from "./slider";
import { traitMenu } from "./trait-menu";

export function toolbar(
  store: Store,
  root: HTMLElement,
  drawerOpen: Cell<boolean>,
  codeOpen: Cell<boolean>,
): HTMLElement {
  const clear = button("Clear", "Clear the selection (Esc)", () => clearSelection(store));
  const reset = button("Reset zoom", "Show everything (0, or a double click)", () =>
    store.commit({ time_zoom: null, row_zoom: null, _viewports: {} }),
  );
  store.scope.effect(() => {
    clear.disabled = !hasSelection(store);
    reset.disabled =
      !store.get("time_zoom") &&
      !store.get("row_zoom") &&
      Object.keys(store.get("_viewports")).length === 0;
  });
  const opener = (text: string, title: string, open: Cell<boolean>) => {
    const node = button(text, title, () => open.set(!open.get()));
    store.scope.effect(() => {
      node.ariaExpanded = String(open.get());
    });
    return node;
  };
  const actions = (...children: HTMLElement[]) => element("span", "actions", {}, ...children);
  return element(
    "div",
    "toolbar",
    { role: "toolbar", ariaLabel: "Explorer" },
    element(
      "div",
      "row",
      {},
      viewSwitches(store),
      actions(
        opener("Parameters", "The models and their parameters", drawerOpen),
        opener("Code", "The Python that rebuilds this state", codeOpen),
        button("PNG", "Save the open views as a picture", () => downloadPicture(root)),
      ),
    ),
    element(
      "div",
      "row",
      {},
      colorMenu(store),
      sampleSlider(store),
      nodeSlider(store),
      actions(...historyButtons(store, root), clear, reset),
    ),
  );
}

function historyButtons(store: Store, root: HTMLElement): HTMLElement[] {
  const nodes = (["undo", "redo"] as const).map((action, way) => {
    const node = button(way ? "Redo" : "Undo", way ? "Ctrl+Shift+Z" : "Ctrl+Z", () =>
      store.host.ask?.(action),
    );
    store.scope.effect(() => {
      node.disabled = !store.get("_history")?.[action];
    });
    return needingPython(store, node);
  });
  root.addEventListener("keydown", (event) => {
    const typing = (event.target as Element).matches(".dw-text");
    if (event.key.toLowerCase() !== "z" || !(event.ctrlKey || event.metaKey) || typing) return;
    event.preventDefault();
    nodes[event.shiftKey ? 1 : 0].click();
  });
  return nodes;
}

function viewSwitches(store: Store): HTMLElement {
  const switches = store.get("_controls").views.map(({ name, title }) => {
    const node = button(title, `Show or hide the ${name} view`, () => {
      const open = store.get("views");
      store.commit({
        views: open.includes(name) ? open.filter((other) => other !== name) : [...open, name],
      });
    });
    store.scope.effect(() => {
      node.ariaPressed = String(store.get("views").includes(name));
    });
    return store.get("views").includes(name) ? node : needingPython(store, node);
  });
  return element("span", "switches", { role: "group", ariaLabel: "Views" }, ...switches);
}

function colorMenu(store: Store): HTMLElement {
  const choice = menu<State["color"]>((color) => store.commit({ color }));
  const node = labelled(
    "Colour",
    "The node attribute that groups and colours the nodes",
    needingPython(store, choice.node),
  );
  store.scope.effect(() => {
    const chosen = store.get("color");
    const names = new Set([...store.get("_network").attributes, ...(chosen ? [chosen] : [])]);
    choice.show(
      [
        [null, "none"],
        ...[...names].map((name) => [name, name === true ? "(from Python)" : name] as const),
      ],
      chosen,
    );
    node.hidden = names.size === 0;
  });
  return node;
}

function sampleSlider(store: Store): HTMLElement {
  const reading = element("output");
  const input = slider(store.scope, {
    label: "Sample rate",
    value: () => store.get("sample_rate"),
    input: (sample_rate) => store.preview({ sample_rate }),
    change: (sample_rate) => store.commit({ sample_rate }),
  });
  const node = labelled("Events", "The share of events that is drawn", input, reading);
  store.scope.effect(() => {
    reading.textContent = percent(store.get("sample_rate"));
    node.hidden = !store.get("views").includes("msv");
  });
  return node;
}

function nodeSlider(store: Store): HTMLElement {
  const reading = element("output");
  const input = slider(store.scope, {
    label: "Node sample rate",
    value: () => store.get("node_sample_rate"),
    input: (node_sample_rate) => store.preview({ node_sample_rate }),
    change: (node_sample_rate) => store.commit({ node_sample_rate }),
  });
  const scope = traitMenu(
    { store, scope: store.scope },
    "node_sample_scope",
    "What the nodes are sampled from",
    () =>
      store.get("time_range") && store.get("node_sample_rate") < 1
        ? [
            ["all", "of all time"],
            ["brush", "of the brush"],
          ]
        : [],
  );
  const node = element(
    "span",
    "field",
    {},
    labelled("Nodes", "The share of nodes that is kept", needingPython(store, input), reading),
    scope,
  );
  store.scope.effect(() => {
    reading.textContent = percent(store.get("node_sample_rate"));
    node.hidden = store
      .get("views")
      .every((view) => ["flow", "patterns", "snapshots"].includes(view));
  });
  return node;
}
