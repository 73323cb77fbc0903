import { element } from "../dom";
import type { Scope } from "../reactive";
import type { Store } from "../store";

/** A labelled checkbox bound to one trait. */
export function traitCheckbox(
  { store, scope }: { store: Store; scope: Scope },
  trait: "include_neighbors" | "show_disks",
  label: string,
  title: string,
): HTMLElement {
  const box = element("input", "", {
    type: "checkbox",
    onchange: () => store.commit({ [trait]: box.checked }),
  });
  scope.effect(() => {
    box.checked = store.get(trait);
  });
  return element("label", "field", { title }, box, label);
}
