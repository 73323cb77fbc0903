/** The views by name. */
import type { Store } from "../store";
import * as allViews from ".";
import type { View } from "./view";

export const VIEWS: Record<string, View> = { ...allViews };

/** Returns the names of the open views that this bundle can draw. */
export function openViewNames(store: Store): string[] {
  return store.get("views").filter((name) => name in VIEWS);
}
