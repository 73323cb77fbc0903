import { focusAndPartners } from "../../data/rows";
import { isTracing } from "../../data/trace";
import { derived, type Store } from "../../store";
import { BOLD_FONT, themeOf } from "../../theme";
import { drawHaloText, drawMessage } from "../paint";
import type { Points } from "../plane";
import { countVisible, drawEdges } from "../plane/edges";
import { drawNames } from "../plane/names";
import { type DroppedStyle, drawNodeMarks, drawNodes, nodeGestures } from "../plane/nodes";
import type { Scene } from "../plane/scene";
import { drawHoveredChain, drawPath, drawTree, drawWalks } from "../plane/walks";
import { Raster } from "../raster";
import { drawArrows, edgeLayers } from "./edges";
import { earliestChain, listSteps, selectedPath } from "./path";
import { neighborsOf } from "./topology";

// More edges than this are sketched by a few of them, until the picture has rested.
const MOST_EDGES_AT_ONCE = 30_000;
const SKETCHED_EDGES = 12_000;
const REST_MS = 250;

export const isSideBySide = derived(
  (store) => store.get("graph_mode") === "side by side" && store.get("_node_sample") !== null,
);

export function diagram(store: Store, dropped: () => DroppedStyle): Points {
  const raster = new Raster();
  const sample = () => (dropped() === "alike" ? null : store.get("_node_sample"));
  const path = store.reactor.computed(() => selectedPath(store, { inSample: sample() !== null }));
  const layers = store.reactor.computed(() => edgeLayers(store, sample()?.edges, dropped()));
  const rested = store.reactor.cell<{ scene: Scene; layers: unknown } | null>(null);
  let restTimer = 0;
  return {
    ...nodeGestures(store),
    xy: () => store.get("_graph")?.xy ?? [],
    corners() {
      const xy = store.get("_graph")?.xy ?? [];
      const nodes = focusAndPartners(store);
      return nodes.length > 1 && xy.length
        ? nodes.flatMap((node) => [xy[2 * node], xy[2 * node + 1]])
        : xy;
    },
    isVisible: (node) => dropped() !== "hidden" || sample()?.nodes[node] !== 0,
    draw(context, scene) {
      const graph = store.get("_graph");
      const theme = themeOf(store);
      if (!graph?.xy.length) {
        if (graph) drawMessage(context, "No nodes", scene.camera.box, theme);
        return;
      }
      const isFinal = rested.get()?.scene === scene && rested.get()?.layers === layers();
      for (const edges of layers()) {
        const count = countVisible(edges.opacity);
        const isSketch = count > MOST_EDGES_AT_ONCE && !isFinal;
        drawEdges(context, raster, scene, edges, isSketch ? Math.ceil(count / SKETCHED_EDGES) : 1);
        if (!isSketch) continue;
        clearTimeout(restTimer);
        restTimer = window.setTimeout(() => rested.set({ scene, layers: layers() }), REST_MS);
      }
      if (isTracing(store)) drawTree(context, store, scene);
      else if (!earliestChain(store)) drawArrows(context, store, scene, layers());
      drawNodes(context, store, scene, raster, dropped());
      drawNames(context, store, scene, dropped());
      context.font = BOLD_FONT;
      context.textAlign = "left";
      if (isSideBySide(store))
        drawHaloText(context, sample() ? "Sample" : "Original", 8, 10, theme);
    },
    drawOverlay(context, scene) {
      if (scene.pixels.length === 0) return;
      const theme = themeOf(store);
      const hovered = store.hovered.get();
      if (hovered.length === 1 && !isTracing(store)) {
        const neighbors = neighborsOf(store, hovered[0], { inSample: sample() !== null });
        const spokes = neighbors.map((neighbor) => [hovered[0], neighbor]);
        drawWalks(context, scene, spokes, `${theme.ink}a0`, 0.8);
      }
      drawPath(context, store, scene, path() ?? [], theme.accent);
      listSteps(context, store);
      drawHoveredChain(context, store, scene);
      drawNodeMarks(context, store, scene);
    },
  };
}
