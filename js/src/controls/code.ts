/** The Python that rebuilds what is on show. */
import { button, element, mutedText } from "../dom";
import type { Cell } from "../reactive";
import type { Store } from "../store";

export function codePanel(store: Store, isOpen: Cell<boolean>): HTMLElement {
  const code = element("pre", "", { tabIndex: 0, ariaLabel: "Python code" });
  const copyButton = button("Copy", "Copy the code", () => {
    getSelection()?.selectAllChildren(code);
    // A page without the right to the clipboard still leaves the code selected.
    navigator.clipboard?.writeText(code.textContent ?? "").catch(() => {});
  });
  const remark = store.host.ask
    ? null
    : mutedText("As exported; later changes on this page are not in it.");
  const node = element("div", "code", {}, code, remark, copyButton);
  store.scope.effect(() => {
    node.hidden = !isOpen.get();
    code.textContent = store.get("_code");
  });
  store.scope.effect(() => {
    // `_history` counts the changes of state, so this runs again after each.
    if (isOpen.get() && store.get("_history")) store.host.ask?.("code");
  });
  return node;
}
