/** Controls that an exported page cannot offer. */
import type { Store } from "../store";

/** Returns the control. On an exported page it is turned off, and says why. */
export function needsPython<T extends HTMLElement & { disabled: boolean }>(
  store: Store,
  control: T,
): T {
  if (!store.host.ask) {
    control.disabled = true;
    control.title = "Needs Python: open this in a notebook to change it";
  }
  return control;
}
