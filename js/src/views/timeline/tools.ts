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
