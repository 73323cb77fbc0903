/** One drawing of the graph: the whole of it, or its sample. */
import { quantile } from "d3-array";
import { clamp } from "../../numbers";
import { derived, type Store } from "../../store";
import { BOLD_FONT, themeOf } from "../../theme";
import { drawHaloText, drawMessage, truncate } from "../paint";
import type { Points } from "../plane";
import { drawEdges } from "../plane/edges";
import { drawNames } from "../plane/names";
import { type DroppedStyle, drawHoveredNodes, drawNodes, nodeGestures } from "../plane/nodes";
import { addPointCircle, addPolyline, pixelOfPoint, type Scene } from "../plane/scene";
import { Raster } from "../raster";
import type { Context } from "../surface";
import { eventsPerEdge, neighborsOf, selectedPath } from "./topology";

// Of a longer path, only the two ends are named.
const MOST_NAMED_STEPS = 12;
// This many edges tell what a busy one is as well as all of them do.
const ENOUGH_EDGES = 5000;

export const isSideBySide = derived(
  (store) => store.get("graph_mode") === "side by side" && store.get("_node_sample") !== null,
);

export function diagram(store: Store, dropped: () => DroppedStyle): Points {
  const raster = new Raster();
  const sample = () => (dropped() === "alike" ? null : store.get("_node_sample"));
  const path = store.reactor.computed(() => selectedPath(store, { inSample: sample() !== null }));
  const opacities = store.reactor.computed(() => {
    return edgeOpacities(eventsPerEdge(store), sample()?.edges, dropped());
  });
  return {
    ...nodeGestures(store),
    xy: () => store.get("_graph")?.xy ?? [],
    isVisible: (node) => dropped() !== "hidden" || sample()?.nodes[node] !== 0,
    draw(context, scene) {
      const graph = store.get("_graph");
      const theme = themeOf(store);
      if (!graph?.xy.length) {
        drawMessage(context, graph ? "No nodes" : "Computing…", scene.camera.box, theme);
        return;
      }
      const edges = { ends: graph.ends, opacity: opacities(), color: theme.between };
      drawEdges(context, raster, scene, edges);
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
      const steps = path() ?? [];
      drawWalks(context, scene, [steps], theme.accent, 2.5);
      if (hovered.length === 1) {
        const neighbors = neighborsOf(store, hovered[0], { inSample: sample() !== null });
        const spokes = neighbors.map((neighbor) => [hovered[0], neighbor]);
        drawWalks(context, scene, spokes, `${theme.ink}a0`, 0.8);
      }
      nameSteps(context, store, scene, steps);
      drawHoveredNodes(context, store, scene);
    },
  };
}

/** Returns opacities that rise with each edge's events, and fall as the picture fills. */
function edgeOpacities(
  counts: Float32Array,
  isKept: Uint8Array | undefined,
  dropped: DroppedStyle,
) {
  // A few very busy pairs should not make all the others vanish.
  const stride = Math.ceil(counts.length / ENOUGH_EDGES);
  const someCounts = counts.filter((count, edge) => count > 0 && edge % stride === 0);
  const busyCount = quantile(someCounts, 0.97) ?? 1;
  const strengths = counts.map((count) => Math.min(count / busyCount, 1));
  const isInSample = (edge: number) => !isKept || isKept[edge] === 1;
  const totalInk = strengths.reduce((sum, value, edge) => sum + (isInSample(edge) ? value : 0), 1);
  const fullOpacity = clamp(25 / Math.sqrt(totalInk), 0.22, 0.7);
  return strengths.map((strength, edge) => {
    if (strength === 0) return 0;
    const opacity = Math.max(fullOpacity * strength ** 0.8, 0.012);
    if (isInSample(edge)) return opacity;
    return dropped === "faint" ? 0.2 * Math.min(opacity, 0.3) : 0;
  });
}

/** Draws lines through lists of nodes, with a dot on each node. */
function drawWalks(
  context: Context,
  scene: Scene,
  walks: number[][],
  color: string,
  width: number,
) {
  context.beginPath();
  for (const walk of walks) addPolyline(context, scene, walk);
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
  context.beginPath();
  for (const node of walks.flat()) addPointCircle(context, scene, node, width + 1.2);
  context.fillStyle = color;
  context.fill();
}

function nameSteps(context: Context, store: Store, scene: Scene, steps: number[]): void {
  const named = steps.length > MOST_NAMED_STEPS ? [steps[0], steps[steps.length - 1]] : steps;
  context.textAlign = "center";
  for (const node of named) {
    const label = truncate(context, store.get("_network").labels[node], 130);
    const { x, y } = pixelOfPoint(scene, node);
    drawHaloText(context, label, x, y - 12, themeOf(store));
  }
}
