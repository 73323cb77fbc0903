/** The controls that the views of rows over time share. */

import { needsPython } from "../../controls/needs-python";
import { settingControl } from "../../controls/setting";
import { hasNegativeWeights } from "../../data/amounts";
import { canChangeEventFilter } from "../../data/filters";
import type { Panel } from "../view";

export function timeAxisMenu(panel: Panel): HTMLElement {
  const { store } = panel;
  return settingControl(panel, "time_axis", {
    options(declared) {
      return store.get("_network").static ? [] : declared.filter(([value]) => value !== "auto");
    },
    selected() {
      if (store.get("time_axis") !== "auto") return store.get("time_axis");
      return store.get("slicing") ? "slices" : "continuous";
    },
  });
}

export function eventFilterMenu(panel: Panel): HTMLElement {
  const { store } = panel;
  const isOfUse = () => store.get("color") || store.get("event_filter") !== "all";
  const node = settingControl(panel, "event_filter", {
    options: (declared) => (isOfUse() ? declared : []),
  });
  return canChangeEventFilter(store) ? node : needsPython(store, node as HTMLSelectElement);
}

export function eventColorMenu(panel: Panel): HTMLElement {
  return settingControl(panel, "event_color", {
    options() {
      const columns = panel.store.get("_event_groups")?.choices ?? [];
      const isSign = (name: string) => name === "weight" && hasNegativeWeights(panel.store);
      const nameOf = (name: string) => (isSign(name) ? "sign" : name);
      const byColumn = columns.map((name) => [name, `colour by ${nameOf(name)}`] as const);
      return [[null, "colour by group"], ...byColumn];
    },
  });
}
