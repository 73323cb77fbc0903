import { menu } from "../dom";
import type { Scope } from "../reactive";
import type { State } from "../state";
import type { Store } from "../store";
import { needingPython } from "./kernel";

const IN_THE_BROWSER: (keyof State)[] = ["graph_mode", "flow_energy"];

/** A menu bound to one trait. `chosen` says which option its value amounts to. */
export function traitMenu<K extends keyof State>(
  { store, scope }: { store: Store; scope: Scope },
  trait: K,
  label: string,
  options: () => (readonly [State[K], string])[],
  chosen = () => store.get(trait),
): HTMLElement {
  const choice = menu<State[K]>((value) => store.commit({ [trait]: value }));
  choice.node.ariaLabel = choice.node.title = label;
  scope.effect(() => {
    choice.show(options(), chosen());
    // With nothing to choose between, a menu is clutter.
    choice.node.classList.toggle("dw-idle", options().length < 2);
  });
  return IN_THE_BROWSER.includes(trait) ? choice.node : needingPython(store, choice.node);
}
