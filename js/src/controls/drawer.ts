/** The models and their parameters. Every control follows from a field that Python declared. */
import { element, menu } from "../dom";
import { type Cell, Scope } from "../reactive";
import type { Family, FamilyInfo, Param } from "../state";
import type { Store } from "../store";
import { field } from "./field";
import { needingPython } from "./kernel";

export function drawer(store: Store, open: Cell<boolean>): HTMLElement {
  const sections = store.get("_controls").families.map(({ trait }) => section(store, trait));
  const notes = element("p", "notes");
  const node = needingPython(store, element("fieldset", "drawer", {}, ...sections, notes));
  store.scope.effect(() => {
    node.hidden = !open.get();
    notes.textContent = [store.host.ask ? "" : `${node.title}.`, ...store.get("_network").notes]
      .join(" ")
      .trim();
    notes.hidden = !notes.textContent;
  });
  return node;
}

function section(store: Store, trait: Family): HTMLElement {
  const info = () =>
    store.get("_controls").families.find((family) => family.trait === trait) as FamilyInfo;
  const choice = menu<string | null>((name) =>
    store.commit({ [trait]: name && { name, params: {} } }),
  );
  choice.node.ariaLabel = info().title;
  const [help, fields] = [element("p", "muted"), element("div", "fields")];
  const node = element(
    "section",
    "",
    {},
    element("label", "field", {}, element("strong", "", {}, info().title), choice.node),
    help,
    fields,
  );
  node.dataset.model = trait;
  const model = () => info().models.find(({ name }) => name === store.get(trait)?.name);
  store.scope.effect(() => {
    const names = info().models.map(({ name }) => [name, name] as const);
    choice.show(
      trait === "slicing" ? [[null, "none"], ...names] : names,
      store.get(trait)?.name ?? null,
    );
    help.textContent = model()?.help ?? "";
    const open = store
      .get("_controls")
      .views.filter(({ name }) => store.get("views").includes(name));
    node.hidden = !open.some(({ models }) => models.includes(trait));
  });

  // Controls are rebuilt only for another model, so that one in use keeps the keyboard's focus.
  const shape = store.reactor.computed(() => JSON.stringify(model() ?? null));
  const scope = new Scope(store.reactor);
  store.scope.effect(() => {
    shape();
    scope.dispose();
    const controls = store.reactor.untracked(() => model()?.fields ?? []);
    const rows = controls.map((control) => {
      const change = (value: Param) => {
        const current = store.get(trait);
        if (current)
          store.commit({
            [trait]: { name: current.name, params: { ...current.params, [control.name]: value } },
          });
      };
      return store.reactor.untracked(() =>
        field(scope, control, () => store.get(trait)?.params[control.name] ?? null, change),
      );
    });
    fields.replaceChildren(...rows);
  });
  return node;
}
