import type { Store } from "../store";

/** On an exported page, turns off a control that only Python can act on, and says so. */
export function needingPython<T extends HTMLElement & { disabled: boolean }>(
  store: Store,
  control: T,
): T {
  if (store.host.ask) return control;
  return Object.assign(control, {
    disabled: true,
    title: "Needs Python: open this in a notebook to change it",
  });
}
