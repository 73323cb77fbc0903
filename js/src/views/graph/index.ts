/** The node-link diagram. */
import { settingControl } from "../../controls/setting";
import { edgeColorKeys } from "../../controls/swatch";
import { isTracing } from "../../data/trace";
import { formatInteger, pluralize } from "../../format";
import type { Store } from "../../store";
import { mountPlane, PLANE_KEY_HELP } from "../plane";
import { traceKeys } from "../trace-colors";
import { showCaption, type View } from "../view";
import { diagram, isSideBySide } from "./diagram";
import { describePath, pathMenu } from "./path";
import { eventsPerEdge } from "./topology";

export const graph: View = {
  area: "plane",
  keyHelp: PLANE_KEY_HELP,
  settings: ["follow_slice", "mark_selection", "show_direction", "show_sign"],
  legendKeys: (store) => (isTracing(store) ? traceKeys(store) : edgeColorKeys(store)),
  mount(panel) {
    const { store } = panel;
    const original = diagram(store, () => "alike");
    const sample = diagram(store, () =>
      store.get("graph_mode") === "overlay" ? "faint" : "hidden",
    );
    const originalSurface = mountPlane(panel, original);
    mountPlane(panel, sample);
    const modeMenu = settingControl(panel, "graph_mode");
    panel.tools.append(pathMenu(panel), settingControl(panel, "node_size"), modeMenu);
    showCaption(panel, () => describeGraph(store));
    panel.scope.effect(() => {
      modeMenu.hidden = !store.get("_node_sample");
    });
    panel.scope.effect(() => {
      // Kept out of the page when unused, so that it is not drawn.
      if (isSideBySide(store)) panel.body.prepend(originalSurface.node);
      else originalSurface.node.remove();
      panel.body.classList.toggle("dw-double", isSideBySide(store));
    });
  },
};

function describeGraph(store: Store): string {
  const path = describePath(store);
  if (path) return path;
  const isKept = store.get("_node_sample")?.edges;
  const counts = eventsPerEdge(store);
  let drawnCount = 0;
  for (let edge = 0; edge < counts.length; edge++) {
    drawnCount += Number(counts[edge] > 0) & (isKept ? isKept[edge] : 1);
  }
  let text = pluralize(drawnCount, "edge");
  const leftOut = store.get("_graph")?.leftOut;
  if (leftOut) text += `, without ${formatInteger(leftOut)} quieter ones`;
  if (store.get("_node_sizes")?.name.startsWith("estimated")) text += "; betweenness estimated";
  return text;
}
