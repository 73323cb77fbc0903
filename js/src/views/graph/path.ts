/** The path between two selected nodes: the shortest, or the earliest chain of events. */
import { settingControl } from "../../controls/setting";
import { chainTo, nodesOf } from "../../data/arrivals";
import { arrivalsFrom, hasAllEvents } from "../../data/trace";
import { chainLines } from "../../data/trace-words";
import { pluralize } from "../../format";
import { derived, type Store } from "../../store";
import { SMALL_FONT, themeOf } from "../../theme";
import { drawHaloText } from "../paint";
import type { Context } from "../surface";
import type { Panel } from "../view";
import { shortestPath, type WalkOptions } from "./topology";

const LINE_HEIGHT = 12;

const canHaveChain = derived((store) => {
  return store.get("selected_nodes").length === 2 && !store.get("_network").static;
});

/** The earliest chain, as nodes and as a line of text for each event. Null unless it is asked for. */
export const earliestChain = derived((store) => {
  const kind = store.get("graph_path");
  if (kind === "shortest" || !canHaveChain(store)) return null;
  const selected = store.get("selected_nodes");
  const [from, to] = kind === "earliest" ? selected : selected.toReversed();
  if (!hasAllEvents(store)) return { path: [], lines: [] };
  const steps = chainTo(arrivalsFrom(store, [from], 1), to, 1);
  return { path: nodesOf(steps), lines: chainLines(store, steps, 1) };
});

/** Returns the path's nodes: null unless two are selected, and none if there is no path. */
export function selectedPath(store: Store, options: WalkOptions): number[] | null {
  return earliestChain(store)?.path ?? shortestPath(store, options);
}

/** Returns what the path is, or nothing unless two nodes are selected. */
export function describePath(store: Store): string {
  const path = selectedPath(store, { inSample: true });
  if (!path) return "";
  const steps = pluralize(path.length - 1, "step");
  const chain = earliestChain(store);
  if (!chain) return path.length ? `shortest path: ${steps}` : "no path";
  if (!hasAllEvents(store)) return "the earliest path needs all events here: use Trace forward";
  return path.length
    ? `could have reached it by ${chain.lines.at(-1)?.[0]}, in ${steps}`
    : "no chain of events";
}

/** Lists the events of the earliest chain in the corner. */
export function listSteps(context: Context, store: Store): void {
  const theme = themeOf(store);
  context.font = SMALL_FONT;
  context.textAlign = "left";
  const chain = earliestChain(store);
  // A narrow panel cuts its caption short.
  const lines = chain ? [describePath(store), ...chain.lines.map((line) => line.join("   "))] : [];
  lines.forEach((line, index) => {
    drawHaloText(context, line, 6, (index + 1) * LINE_HEIGHT, theme, theme.accent);
  });
}

/** Returns the menu of the paths, which names the two nodes. It shows only when there is a choice. */
export function pathMenu(panel: Panel): HTMLElement {
  const { store } = panel;
  return settingControl(panel, "graph_path", {
    options([shortest]) {
      if (!canHaveChain(store)) return [];
      const [first, second] = store
        .get("selected_nodes")
        .map((node) => store.get("_network").labels[node]);
      return [
        shortest,
        ["earliest", `earliest, ${first} → ${second}`],
        ["return", `earliest, ${second} → ${first}`],
      ];
    },
  });
}
