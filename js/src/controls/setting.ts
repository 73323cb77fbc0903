/** The control for a setting. Its kind, label and choices are those that Python declared. */
import { element, labelled, type MenuOption, menu } from "../dom";
import type { SettingName } from "../generated/settings";
import type { Scope } from "../reactive";
import type { SettingInfo, State } from "../state";
import type { Store } from "../store";
import { needsPython } from "./needs-python";
import { slider } from "./slider";

/** A panel, or anything else whose controls end with a scope. */
interface Owner {
  store: Store;
  scope: Scope;
}

/** For a menu that depends on the data or on other settings. */
interface MenuOverrides<Value> {
  /** What to offer now, given the declared choices. A menu of fewer than two is hidden. */
  options?(declared: MenuOption<Value>[]): MenuOption<Value>[];
  /** The option that the setting's value amounts to. */
  selected?(): Value;
}

/** Returns what Python declared of a setting. That never changes, so no effect need follow it. */
export function declarationOf(store: Store, name: SettingName): SettingInfo {
  return store.reactor.untracked(() => store.get("_controls").settings[name]);
}

/** Returns a menu, a checkbox or a slider that shows and changes a setting. */
export function settingControl<Name extends SettingName>(
  owner: Owner,
  name: Name,
  overrides: MenuOverrides<State[Name]> = {},
): HTMLElement {
  const { control, label, tooltip } = declarationOf(owner.store, name);
  if (control === "checkbox") {
    return element("label", "field", { title: tooltip }, settingCheckbox(owner, name), label);
  }
  if (control === "slider") return labelled(label, tooltip, settingSlider(owner, name));
  return settingMenu(owner, name, overrides);
}

function enabledIfPossible<T extends HTMLInputElement | HTMLSelectElement>(
  store: Store,
  name: SettingName,
  input: T,
): T {
  return declarationOf(store, name).inBrowser ? input : needsPython(store, input);
}

function settingCheckbox({ store, scope }: Owner, name: SettingName): HTMLElement {
  const box = element("input", "", {
    type: "checkbox",
    onchange: () => store.commit({ [name]: box.checked }),
  });
  scope.effect(() => {
    box.checked = store.get(name) === true;
  });
  return enabledIfPossible(store, name, box);
}

function settingSlider({ store, scope }: Owner, name: SettingName): HTMLElement {
  const input = slider(scope, {
    label: declarationOf(store, name).label,
    value: () => Number(store.get(name)),
    onMove: (value) => store.preview({ [name]: value }),
    onRelease: (value) => store.commit({ [name]: value }),
  });
  return enabledIfPossible(store, name, input);
}

function settingMenu<Name extends SettingName>(
  { store, scope }: Owner,
  name: Name,
  overrides: MenuOverrides<State[Name]>,
): HTMLElement {
  const { label, tooltip, choices } = declarationOf(store, name);
  const declared = choices as unknown as MenuOption<State[Name]>[];
  const choice = menu<State[Name]>((value) => store.commit({ [name]: value }));
  choice.node.ariaLabel = label;
  choice.node.title = tooltip;
  scope.effect(() => {
    const options = overrides.options?.(declared) ?? declared;
    choice.show(options, overrides.selected ? overrides.selected() : store.get(name));
    choice.node.classList.toggle("dw-idle", options.length < 2);
  });
  return enabledIfPossible(store, name, choice.node);
}
