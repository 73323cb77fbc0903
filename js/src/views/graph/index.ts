/** The node-link diagram. */
import { quantile } from "d3-array";
import { traitMenu } from "../../controls/trait-menu";
import { counted, whole } from "../../format";
import { derived, type Store } from "../../store";
import { BOLD_FONT, themeOf } from "../../theme";
import { circle, fitted, haloText, message } from "../paint";
import { mountPlane, PLANE_KEYS, type Points } from "../plane";
import { drawEdges, trace } from "../plane/edges";
import { drawNames } from "../plane/names";
import { type Dropped, drawHoveredNodes, drawNodes, nodeGestures } from "../plane/nodes";
import { Raster } from "../raster";
import type { View } from "../view";
import { searchBox } from "./search";
import { chosenPath, edgeCounts, neighborsOf } from "./topology";

const MOST_NAMED_STEPS = 12;

const isSideBySide = derived(
  (store) => store.get("graph_mode") === "side by side" && !!store.get("_node_sample"),
);

export const graph: View = {
  area: "plane",
  keys: PLANE_KEYS,
  mount(panel) {
    const { store } = panel;
    const original = mountPlane(
      panel,
      diagram(store, () => "alike"),
    );
    mountPlane(
      panel,
      diagram(store, () => (store.get("graph_mode") === "overlay" ? "faint" : "hidden")),
    );
    const modes = traitMenu(panel, "graph_mode", "Sample and original", () => [
      ["overlay", "overlaid"],
      ["side by side", "side by side"],
      ["sample", "sample alone"],
    ]);
    const sizes = traitMenu(panel, "node_size", "Node size", () =>
      (["events", "degree", "betweenness"] as const).map((name) => [name, `size by ${name}`]),
    );
    panel.tools.append(searchBox(store), sizes, modes);
    panel.scope.effect(() => {
      const sample = store.get("_node_sample");
      const path = chosenPath(store, true);
      const edges = edgeCounts(store).reduce(
        (sum, count, edge) => sum + (count && (!sample || sample.edges[edge]) ? 1 : 0),
        0,
      );
      const leftOut = store.get("_graph")?.leftOut;
      const estimated = store.get("_node_sizes")?.name.startsWith("estimated")
        ? "; betweenness estimated"
        : "";
      panel.caption.textContent = panel.caption.title = path
        ? path.length
          ? `shortest path: ${counted(path.length - 1, "step")}`
          : "no path"
        : `${counted(edges, "edge")}${leftOut ? `, without ${whole(leftOut)} quieter ones` : ""}${estimated}`;
      modes.hidden = !sample;
    });
    panel.scope.effect(() => {
      // Kept out of the page when unused, so that it is not drawn.
      if (isSideBySide(store)) panel.body.prepend(original.node);
      else original.node.remove();
      panel.body.classList.toggle("dw-double", isSideBySide(store));
    });
  },
};

function diagram(store: Store, dropped: () => Dropped): Points {
  const raster = new Raster();
  const sample = () => (dropped() === "alike" ? null : store.get("_node_sample"));
  const path = store.reactor.computed(() => chosenPath(store, !!sample()));
  const opacities = store.reactor.computed(() => {
    const [counts, kept, faint] = [edgeCounts(store), sample()?.edges, dropped() === "faint"];
    // A few very busy pairs should not make all the others vanish.
    const most =
      quantile(
        counts.filter((count, edge) => count && edge % Math.ceil(counts.length / 5000) === 0),
        0.97,
      ) ?? 1;
    const total = counts.reduce(
      (sum, count, edge) => sum + (!kept || kept[edge] ? Math.min(count / most, 1) : 0),
      1,
    );
    const full = Math.max(0.22, Math.min(25 / Math.sqrt(total), 0.7));
    return counts.map((count, edge) => {
      const own = count && Math.max(full * Math.min(count / most, 1) ** 0.8, 0.012);
      return !kept || kept[edge] ? own : faint ? Math.min(own, 0.3) * 0.2 : 0;
    });
  });
  return {
    ...nodeGestures(store),
    xy: () => store.get("_graph")?.xy ?? [],
    isShown: (node) => dropped() !== "hidden" || (sample()?.nodes[node] ?? 1) === 1,
    draw(context, scene) {
      const [found, theme] = [store.get("_graph"), themeOf(store)];
      if (!found?.xy.length)
        return message(context, found ? "No nodes" : "Computing…", scene.camera.box, theme);
      drawEdges(context, raster, scene, found.ends, opacities(), theme.between);
      drawNodes(context, store, scene, raster, dropped());
      drawNames(context, store, scene, dropped());
      context.font = BOLD_FONT;
      context.textAlign = "left";
      if (isSideBySide(store)) haloText(context, sample() ? "Sample" : "Original", 8, 10, theme);
    },
    drawOver(context, scene) {
      const [theme, hovered, steps] = [themeOf(store), store.hovered.get(), path() ?? []];
      const { pixels } = scene;
      if (pixels.length === 0) return;
      const mark = (lines: number[][], color: string, width: number) => {
        context.beginPath();
        for (const line of lines) trace(context, scene, line);
        context.strokeStyle = context.fillStyle = color;
        context.lineWidth = width;
        context.stroke();
        context.beginPath();
        for (const node of lines.flat())
          circle(context, pixels[2 * node], pixels[2 * node + 1], width + 1.2);
        context.fill();
      };
      mark([steps], theme.accent, 2.5);
      if (hovered.length === 1)
        mark(
          neighborsOf(store, hovered[0], !!sample()).map((node) => [hovered[0], node]),
          `${theme.ink}a0`,
          0.8,
        );
      context.textAlign = "center";
      for (const node of steps.length > MOST_NAMED_STEPS
        ? [steps[0], steps[steps.length - 1]]
        : steps) {
        haloText(
          context,
          fitted(context, store.get("_network").labels[node], 130),
          pixels[2 * node],
          pixels[2 * node + 1] - 12,
          theme,
        );
      }
      drawHoveredNodes(context, store, scene);
    },
  };
}
