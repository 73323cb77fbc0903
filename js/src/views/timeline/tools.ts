/** The controls that the views of rows over time share. */
import { menu } from "../../dom";
import type { State } from "../../state";
import type { Panel } from "../view";

export function timeAxisMenu({ store, scope }: Panel): HTMLElement {
  const choice = menu<State["time_axis"]>((time_axis) => store.commit({ time_axis }));
  choice.node.ariaLabel = choice.node.title = "Time axis";
  scope.effect(() => {
    const chosen = store.get("time_axis");
    const meant = chosen === "auto" ? (store.get("slicing") ? "slices" : "continuous") : chosen;
    choice.show(
      [
        ["continuous", "continuous time"],
        ["slices", "slices"],
      ],
      meant,
    );
    choice.node.hidden = store.get("_network").static;
  });
  return choice.node;
}

export function filterMenu({ store, scope }: Panel): HTMLElement {
  const choice = menu<State["event_filter"]>((event_filter) => store.commit({ event_filter }));
  choice.node.ariaLabel = choice.node.title = "Event filter";
  scope.effect(() => {
    const chosen = store.get("event_filter");
    choice.show(
      [
        ["all", "all events"],
        ["within", "within groups"],
        ["between", "between groups"],
      ],
      chosen,
    );
    choice.node.hidden = !store.get("color") && chosen === "all";
  });
  return choice.node;
}

export function eventColorMenu({ store, scope }: Panel): HTMLElement {
  const choice = menu<string | null>((event_color) => store.commit({ event_color }));
  choice.node.ariaLabel = choice.node.title = "Colour of the events";
  scope.effect(() => {
    const names = store.get("_event_groups")?.choices ?? [];
    choice.show(
      [[null, "lines by group"], ...names.map((name) => [name, `lines by ${name}`] as const)],
      store.get("event_color"),
    );
    choice.node.hidden = names.length === 0;
  });
  return choice.node;
}
