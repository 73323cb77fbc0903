/** The Python that rebuilds what is on show. */
import { button, element } from "../dom";
import type { Cell } from "../reactive";
import type { Store } from "../store";

export function codePanel(store: Store, open: Cell<boolean>): HTMLElement {
  const text = element("pre", "", { tabIndex: 0, ariaLabel: "Python code" });
  const copy = button("Copy", "Copy the code", () => {
    getSelection()?.selectAllChildren(text);
    // A page without the right to the clipboard still leaves the code selected.
    navigator.clipboard?.writeText(text.textContent ?? "").catch(() => {});
  });
  const remark = store.host.ask
    ? null
    : element("span", "muted", {}, "As exported; later changes on this page are not in it.");
  const node = element("div", "code", {}, text, remark, copy);
  store.scope.effect(() => {
    node.hidden = !open.get();
    text.textContent = store.get("_code");
  });
  store.scope.effect(() => {
    // Python counts the changes of state, so that this runs again after each.
    if (open.get() && store.get("_history")) store.host.ask?.("code");
  });
  return node;
}
