/** Errors from Python, where the user who caused them is looking. */
import { button, element } from "../dom";
import type { Store } from "../store";

export function notices(store: Store): HTMLElement {
  const text = element("span");
  const dismissButton = button("Dismiss", "", () => store.commit({ _error: "" }));
  const node = element("div", "error", { role: "alert" }, text, dismissButton);
  store.scope.effect(() => {
    text.textContent = store.get("_error");
    node.hidden = !store.get("_error");
  });
  return node;
}
