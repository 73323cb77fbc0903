/** The models and their parameters. Every control follows from a field that Python declared. */
import { element, labelled, type MenuOption, menu } from "../dom";
import { type Cell, Scope } from "../reactive";
import type { Control, Family, FamilyInfo, Param } from "../state";
import type { Store } from "../store";
import { openViewNames, VIEWS } from "../views/registry";
import { parameterField } from "./field";
import { needsPython } from "./needs-python";
import { declarationOf, settingControl } from "./setting";

export function drawer(store: Store, isOpen: Cell<boolean>): HTMLElement {
  const sections = store.get("_controls").families.map(({ trait }) => modelSection(store, trait));
  const notes = element("p", "notes");
  const models = needsPython(store, element("fieldset", "models", {}, ...sections));
  const display = displaySection(store);
  const node = element("div", "drawer", {}, display, models, notes);
  const tracing = sections.find((section) => section.dataset.model === "spreading") as HTMLElement;
  store.scope.effect(() => {
    // A trace's model is what the user has come for, so it goes first.
    const isTracing = store.get("spreading") !== null;
    tracing.style.order = isTracing ? "-1" : "";
    display.style.order = isTracing ? "1" : "";
  });
  store.scope.effect(() => {
    node.hidden = !isOpen.get();
    const whyDisabled = store.host.ask ? [] : [`${models.title}.`];
    notes.textContent = [...whyDisabled, ...store.get("_network").notes].join(" ");
    notes.hidden = !notes.textContent;
  });
  return node;
}

/** Returns the controls of the settings that the open views offer here. */
function displaySection(store: Store): HTMLElement {
  const fields = element("div", "fields");
  const node = element("section", "", {}, element("strong", "", {}, "Display"), fields);
  const owner = { store, scope: store.scope };
  const allNames = new Set(Object.values(VIEWS).flatMap((view) => view.settings ?? []));
  for (const name of allNames) {
    const { control, label, tooltip } = declarationOf(store, name);
    const input = settingControl(owner, name);
    const field = control === "menu" ? labelled(label, tooltip, input) : input;
    fields.append(field);
    store.scope.effect(() => {
      field.hidden = !openViewNames(store).some((view) => VIEWS[view].settings?.includes(name));
    });
  }
  store.scope.effect(() => {
    node.hidden = !openViewNames(store).some((view) => VIEWS[view].settings);
  });
  return node;
}

/** Returns a menu of one setting's models, with the parameters of the model in use. */
function modelSection(store: Store, trait: Family): HTMLElement {
  const family = () =>
    store.get("_controls").families.find((candidate) => candidate.trait === trait) as FamilyInfo;
  const currentModel = () => family().models.find(({ name }) => name === store.get(trait)?.name);
  const modelMenu = menu<string | null>((name) => {
    store.commit({ [trait]: name === null ? null : { name, params: {} } });
  });
  modelMenu.node.ariaLabel = family().title;
  const title = element("strong", "", {}, family().title);
  const heading = element("label", "field", {}, title, modelMenu.node);
  const help = element("p", "muted");
  const fields = element("div", "fields");
  const node = element("section", "", {}, heading, help, fields);
  node.dataset.model = trait;
  store.scope.effect(() => {
    const options = family().models.map(({ name }): MenuOption<string | null> => [name, name]);
    if (trait === "slicing" || trait === "spreading") options.unshift([null, "none"]);
    modelMenu.show(options, store.get(trait)?.name ?? null);
    help.textContent = currentModel()?.help ?? "";
    node.hidden = !shapesAnOpenView(store, trait);
  });

  // Controls are rebuilt only for another model, so that one in use keeps the keyboard's focus.
  const modelAsJson = store.reactor.computed(() => JSON.stringify(currentModel() ?? null));
  const fieldScope = new Scope(store.reactor);
  store.scope.effect(() => {
    modelAsJson();
    fieldScope.dispose();
    store.reactor.untracked(() => {
      const controls = currentModel()?.fields ?? [];
      fields.replaceChildren(
        ...controls.map((control) => boundField(store, fieldScope, trait, control)),
      );
    });
  });
  return node;
}

function shapesAnOpenView(store: Store, trait: Family): boolean {
  if (trait === "spreading" && store.get("_network").static) return false;
  const openViews = store.get("views");
  const { views } = store.get("_controls");
  return views.some(({ name, models }) => openViews.includes(name) && models.includes(trait));
}

/** Returns the control that shows and changes one parameter of a setting's model. */
function boundField(store: Store, scope: Scope, trait: Family, control: Control): HTMLElement {
  const getValue = () => store.get(trait)?.params[control.name] ?? null;
  const setValue = (value: Param) => {
    const model = store.get(trait);
    if (!model) return;
    const params = { ...model.params, [control.name]: value };
    store.commit({ [trait]: { name: model.name, params } });
  };
  return parameterField(scope, control, { getValue, setValue });
}
