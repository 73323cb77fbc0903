/** The rows of controls above the views. */
import { clearSelection, hasSelection } from "../data/selection";
import { button, element, labelled, type MenuOption, menu } from "../dom";
import { formatPercent } from "../format";
import type { Cell } from "../reactive";
import type { State } from "../state";
import type { Store } from "../store";
import { brushBoxes } from "./brush-boxes";
import { chipRow } from "./chips";
import { csvButton } from "./export";
import { findBox } from "./find";
import { needsPython } from "./needs-python";
import { noteControls } from "./notes";
import { downloadPicture } from "./screenshot";
import { settingControl } from "./setting";
import { slider } from "./slider";

const VIEWS_OF_ALL_NODES = ["flow", "patterns", "snapshots", "table"];

/** Whether each of the parts that a button opens is open. */
type OpenParts = Record<"parameters" | "filters" | "code", Cell<boolean>>;

export function toolbar(store: Store, root: HTMLElement, isOpen: OpenParts): HTMLElement {
  const { parameters, filters, code } = isOpen;
  const outputs = element("span", "actions");
  outputs.append(
    disclosureButton(store, "Parameters", "The models and their parameters", parameters, filters),
    disclosureButton(store, "Code", "The Python that rebuilds this state", code),
    csvButton(store),
    button("PNG", "Save the open views as a picture", () => downloadPicture(root)),
    fullScreenButton(root),
  );
  const notes = noteControls(store);
  const resets = element("span", "actions");
  resets.append(
    notes.starter,
    ...historyButtons(store, root),
    clearButton(store),
    resetZoomButton(store),
  );
  const firstRow = element("div", "row", {}, viewSwitches(store), outputs);
  const secondRow = element("div", "row");
  secondRow.append(colorMenu(store), eventSlider(store), nodeSlider(store), resets);
  const thirdRow = element("div", "row restrictions", { role: "group", ariaLabel: "Restrictions" });
  thirdRow.append(
    findBox(store),
    disclosureButton(store, "Filters", "Keep only some of the events", filters, parameters),
    brushBoxes(store),
    chipRow(store),
  );
  const rows = [firstRow, secondRow, thirdRow, notes.row];
  return element("div", "toolbar", { role: "toolbar", ariaLabel: "Explorer" }, ...rows);
}

/** Returns the button that opens a part, and closes any other that needs the same room. */
function disclosureButton(
  store: Store,
  text: string,
  title: string,
  isOpen: Cell<boolean>,
  isRivalOpen?: Cell<boolean>,
): HTMLElement {
  const node = button(text, title, () => {
    isOpen.set(!isOpen.get());
    isRivalOpen?.set(false);
  });
  store.scope.effect(() => {
    node.ariaExpanded = String(isOpen.get());
  });
  return node;
}

function fullScreenButton(root: HTMLElement): HTMLElement {
  const node = button("Full screen", "Fill the screen (Esc to leave)", () => {
    if (root.matches(":fullscreen")) void document.exitFullscreen();
    else void root.requestFullscreen();
  });
  root.addEventListener("fullscreenchange", () => {
    node.ariaPressed = String(root.matches(":fullscreen"));
  });
  // Some phones, and some frames, do not allow it.
  node.hidden = !document.fullscreenEnabled;
  return node;
}

function clearButton(store: Store): HTMLElement {
  const node = button("Clear", "Clear the selection (Esc)", () => clearSelection(store));
  store.scope.effect(() => {
    node.disabled = !hasSelection(store);
  });
  return node;
}

function resetZoomButton(store: Store): HTMLElement {
  const node = button("Reset zoom", "Show everything (0, or a double click)", () => {
    store.commit({ time_zoom: null, row_zoom: null, _viewports: {} });
  });
  store.scope.effect(() => {
    const planeIsZoomed = Object.keys(store.get("_viewports")).length > 0;
    node.disabled = !store.get("time_zoom") && !store.get("row_zoom") && !planeIsZoomed;
  });
  return node;
}

/** Returns Undo and Redo, and gives them their keys. */
function historyButtons(store: Store, root: HTMLElement): HTMLElement[] {
  function historyButton(action: "undo" | "redo", text: string, keys: string) {
    const node = button(text, keys, () => store.host.ask?.(action));
    store.scope.effect(() => {
      node.disabled = !store.get("_history")?.[action];
    });
    return needsPython(store, node);
  }
  const undoButton = historyButton("undo", "Undo", "Ctrl+Z");
  const redoButton = historyButton("redo", "Redo", "Ctrl+Shift+Z");
  root.addEventListener("keydown", (event) => {
    const isShortcut = event.key.toLowerCase() === "z" && (event.ctrlKey || event.metaKey);
    const isTyping = (event.target as Element).matches(".dw-text");
    if (!isShortcut || isTyping) return;
    event.preventDefault();
    if (event.shiftKey) redoButton.click();
    else undoButton.click();
  });
  return [undoButton, redoButton];
}

function viewSwitches(store: Store): HTMLElement {
  const isOpen = (name: string) => store.get("views").includes(name);
  const switches = store.get("_controls").views.map(({ name, title, needs }) => {
    const node = button(title, `Show or hide the ${name} view`, () => {
      const others = store.get("views").filter((other) => other !== name);
      store.commit({ views: isOpen(name) ? others : [...others, name] });
    });
    store.scope.effect(() => {
      node.ariaPressed = String(isOpen(name));
    });
    // An exported page can open only the views that need no data besides what it holds.
    const hasItsData = needs.every((payload) => store.host.get(payload));
    return isOpen(name) || hasItsData ? node : needsPython(store, node);
  });
  return element("span", "switches", { role: "group", ariaLabel: "Views" }, ...switches);
}

function colorMenu(store: Store): HTMLElement {
  const choice = menu<State["color"]>((color) => store.commit({ color }));
  const hint = "The node attribute that groups and colours the nodes";
  const node = labelled("Colour", hint, needsPython(store, choice.node));
  store.scope.effect(() => {
    const color = store.get("color");
    const names = new Set<string | true>(store.get("_network").attributes);
    if (color) names.add(color);
    const options: MenuOption<State["color"]>[] = [[null, "none"]];
    // `true` stands for a mapping or a function, which only Python has.
    for (const name of names) options.push([name, name === true ? "(from Python)" : name]);
    choice.show(options, color);
    node.hidden = names.size === 0;
  });
  return node;
}

/** Returns a slider for a rate, and the text that shows it as a percentage. */
function rateSlider(store: Store, trait: "sample_rate" | "node_sample_rate", label: string) {
  const input = slider(store.scope, {
    label,
    value: () => store.get(trait),
    onMove: (rate) => store.preview({ [trait]: rate }),
    onRelease: (rate) => store.commit({ [trait]: rate }),
  });
  const reading = element("output");
  store.scope.effect(() => {
    reading.textContent = formatPercent(store.get(trait));
  });
  return { input, reading };
}

function eventSlider(store: Store): HTMLElement {
  const { input, reading } = rateSlider(store, "sample_rate", "Sample rate");
  const node = labelled("Events", "The share of events that is drawn", input, reading);
  store.scope.effect(() => {
    node.hidden = !store.get("views").includes("msv");
  });
  return node;
}

function nodeSlider(store: Store): HTMLElement {
  const { input, reading } = rateSlider(store, "node_sample_rate", "Node sample rate");
  needsPython(store, input);
  const scopeMatters = () => store.get("time_range") && store.get("node_sample_rate") < 1;
  const scopeMenu = settingControl({ store, scope: store.scope }, "node_sample_scope", {
    options: (declared) => (scopeMatters() ? declared : []),
  });
  const field = labelled("Nodes", "The share of nodes that is kept", input, reading);
  const node = element("span", "field", {}, field, scopeMenu);
  store.scope.effect(() => {
    node.hidden = store.get("views").every((view) => VIEWS_OF_ALL_NODES.includes(view));
  });
  return node;
}
