/** The controls that the views of rows over time share. */
import { traitMenu } from "../../controls/trait-menu";
import type { Panel } from "../view";

export function timeAxisMenu(panel: Panel): HTMLElement {
  const { store } = panel;
  const meant = () => {
    const chosen = store.get("time_axis");
    return chosen === "auto" ? (store.get("slicing") ? "slices" : "continuous") : chosen;
  };
  const options = [
    ["continuous", "continuous time"],
    ["slices", "slices"],
  ] as const;
  return traitMenu(
    panel,
    "time_axis",
    "Time axis",
    () => (store.get("_network").static ? [] : [...options]),
    meant,
  );
}

export function filterMenu(panel: Panel): HTMLElement {
  const { store } = panel;
  const options = [
    ["all", "all events"],
    ["within", "within groups"],
    ["between", "between groups"],
  ] as const;
  return traitMenu(panel, "event_filter", "Event filter", () =>
    store.get("color") || store.get("event_filter") !== "all" ? [...options] : [],
  );
}

export function eventColorMenu(panel: Panel): HTMLElement {
  return traitMenu(panel, "event_color", "Colour of the events", () => [
    [null, "lines by group"],
    ...(panel.store.get("_event_groups")?.choices ?? []).map(
      (name) => [name, `lines by ${name}`] as const,
    ),
  ]);
}
