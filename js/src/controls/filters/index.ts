/** The filters, each with a small histogram of the selected events. */
import { type Field, fieldOf } from "../../data/fields";
import { logOf, whyInexact } from "../../data/log";
import { element } from "../../dom";
import { type Cell, Scope } from "../../reactive";
import { derived, type Store } from "../../store";
import { pairControls, rangeControls, valueControls } from "./sections";

// Controls that were rebuilt for every batch could not be used.
const isFlowing = derived((store) => store.get("_stream") !== null && !store.get("paused"));

export function filterDrawer(store: Store, isOpen: Cell<boolean>): HTMLElement {
  const sections = element("div", "entries");
  const remark = element("p", "notes");
  const properties = { role: "group", ariaLabel: "Filters" };
  const node = element("div", "drawer filters", properties, sections, remark);
  const scope = new Scope(store.reactor);
  store.scope.defer(() => scope.dispose());
  store.scope.effect(() => {
    node.hidden = !isOpen.get();
    // While it is closed, nothing is counted for it.
    scope.dispose();
    if (node.hidden) return;
    if (isFlowing(store)) {
      sections.replaceChildren();
      remark.textContent = "Pause the stream to set filters. They stay on when it resumes.";
      return;
    }
    const fields = fieldsToOffer(store);
    store.reactor.untracked(() => {
      sections.replaceChildren(
        ...fields.map((field) => sectionOf(store, scope, field)),
        section("events of a pair", pairControls(store, scope)),
      );
      scope.effect(() => {
        remark.textContent = remarksOf(store).join(" ");
      });
    });
  });
  return node;
}

/** Returns the fields that have a section. Nodes are chosen with Find. */
function fieldsToOffer(store: Store): Field[] {
  const fields = store.get("_network").filterColumns.map((name) => fieldOf(store, name));
  return fields.filter((field) => field !== null).filter(({ type }) => type !== "node");
}

function section(title: string, controls: HTMLElement[]): HTMLElement {
  return element(
    "section",
    "",
    { ariaLabel: title },
    element("strong", "", {}, title),
    ...controls,
  );
}

function sectionOf(store: Store, scope: Scope, field: Field): HTMLElement {
  const controls = (field.texts ? valueControls : rangeControls)(store, scope, field);
  const isInSeconds = field.type === "duration" && store.get("_network").clock.millisPerUnit;
  return section(isInSeconds ? `${field.name}, in seconds` : field.name, controls);
}

function remarksOf(store: Store): string[] {
  const remarks = ["Bars count the selected events that pass the other filters."];
  const { columnsLeftOut } = logOf(store);
  if (whyInexact(store)) remarks.push(`${whyInexact(store)}.`);
  if (columnsLeftOut.length > 0) remarks.push(`Too large to list: ${columnsLeftOut.join(", ")}.`);
  return remarks;
}
