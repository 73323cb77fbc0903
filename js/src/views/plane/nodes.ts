/** Nodes as points: how they are drawn and selected. */
import { nodeTip } from "../../data/describe";
import { focusAndPartnerFlags } from "../../data/rows";
import { clickNodes, selectedNodeFlags, union } from "../../data/selection";
import { eventsPerNode, markedNodeFlags, partnerFlags } from "../../data/shown";
import { isTracing } from "../../data/trace";
import { UNSELECTED_OPACITY } from "../../generated/constants";
import type { Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import { drawNodeNotes, packColor } from "../paint";
import type { Raster } from "../raster";
import type { Context } from "../surface";
import { traceColoring } from "../trace-colors";
import type { Points } from ".";
import { addPointCircle, drawRings, pixelOfPoint, type Scene } from "./scene";
import { largestRadius, MOST_OUTLINED, nodeSizes, RING_SHARE } from "./sizes";

/** How the nodes outside the sample are drawn. */
export type DroppedStyle = "faint" | "hidden" | "alike";

type Layer = "dropped" | "unselected" | "front";
type DrawNode = (node: number, radius: number, layer: Layer) => void;

type NodeGestures = Required<Pick<Points, "tip" | "onHover" | "onClick" | "onLasso">>;

/** Returns what pointing does where each point is a node. */
export function nodeGestures(store: Store): NodeGestures {
  return {
    tip: (node) => nodeTip(store, node),
    onHover: (node) => store.hovered.set(node === null ? [] : [node]),
    onClick: (nodes, adding) => clickNodes(store, nodes, adding),
    onLasso(nodes, adding) {
      store.commit({ selected_nodes: union(adding ? store.get("selected_nodes") : [], nodes) });
    },
  };
}

/** Returns 1 for each node in the sample, or null if all nodes are drawn alike. */
export function keptNodeFlags(store: Store, dropped: DroppedStyle): Uint8Array | null {
  return dropped === "alike" ? null : (store.get("_node_sample")?.nodes ?? null);
}

/** Returns the colours of the nodes: those of a trace, or else those of the groups. */
export function nodeColoring(store: Store): { colors: string[]; ofNode: ArrayLike<number> } {
  return (
    traceColoring(store) ?? { colors: groupColors(store), ofNode: store.get("_groups").ofNode }
  );
}

/** Returns the nodes, largest first, that lie in view or within `margin` pixels of it. */
export function nodesInView(store: Store, { camera, pixels }: Scene, margin: number): Uint32Array {
  const nodes = nodeSizes(store).largestFirst;
  const right = camera.box.width + margin;
  const bottom = camera.box.height + margin;
  const inView = new Uint32Array(nodes.length);
  let count = 0;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const x = pixels[2 * node];
    const y = pixels[2 * node + 1];
    if (x > -margin && x < right && y > -margin && y < bottom) inView[count++] = node;
  }
  return inView.subarray(0, count);
}

export function drawNodes(
  context: Context,
  store: Store,
  scene: Scene,
  raster: Raster,
  dropped: DroppedStyle,
  fadesAbsent = false,
): void {
  const nodes = nodesInView(store, scene, 10);
  if (nodes.length > MOST_OUTLINED) {
    const drawDot = dotDrawer(store, scene, raster);
    raster.draw(context, scene.camera.box, () =>
      backToFront(store, scene, nodes, { dropped, fadesAbsent }, drawDot),
    );
    return;
  }
  context.lineWidth = 0.8;
  backToFront(store, scene, nodes, { dropped, fadesAbsent }, discDrawer(context, store, scene));
  context.globalAlpha = 1;
}

/** Draws the nodes that are dropped or not reached, then the unselected or absent, then the rest. */
function backToFront(
  store: Store,
  scene: Scene,
  nodes: Uint32Array,
  { dropped, fadesAbsent }: { dropped: DroppedStyle; fadesAbsent: boolean },
  draw: DrawNode,
): void {
  const traceColorOf = traceColoring(store)?.ofNode;
  const eventCounts = fadesAbsent ? eventsPerNode(store) : null;
  const isSelected = selectedNodeFlags(store);
  const isKept = keptNodeFlags(store, dropped);
  const isPartner = partnerFlags(store);
  const isInFocus = focusAndPartnerFlags(store);
  const { share, typical } = nodeSizes(store);
  const fullRadius = largestRadius(scene, typical);
  const droppedRadius = Math.max(fullRadius * RING_SHARE * typical, 0.8);
  const leastRadius = isKept || traceColorOf ? 1.5 : 0.8;

  function layerOf(node: number): Layer {
    if (traceColorOf) return traceColorOf[node] < 0 ? "dropped" : "front";
    if (isSelected?.[node]) return "front";
    if (isKept?.[node] === 0 || isInFocus?.[node] === 0) return "dropped";
    if (eventCounts?.[node] === 0) return "unselected";
    return isSelected && !isPartner?.[node] ? "unselected" : "front";
  }

  function drawLayer(layer: Layer): void {
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const isHidden = dropped === "hidden" && isKept && !isKept[node];
      if (isHidden || layerOf(node) !== layer) continue;
      const radius = Math.max(fullRadius * (share[node] || RING_SHARE), leastRadius);
      draw(node, layer === "dropped" ? droppedRadius : radius, layer);
    }
  }

  if (isKept || isInFocus || traceColorOf) drawLayer("dropped");
  if (isSelected || fadesAbsent) drawLayer("unselected");
  drawLayer("front");
}

/** Returns a function that adds a node to the raster. */
function dotDrawer(store: Store, { pixels }: Scene, raster: Raster): DrawNode {
  const coloring = nodeColoring(store);
  const colors = coloring.colors.map(packColor);
  const droppedColor = packColor(themeOf(store).faded);
  const { ofNode } = coloring;
  const { share } = nodeSizes(store);
  const marksAbsent = !isTracing(store);
  return (node, radius, layer) => {
    // Thousands of nodes without events would hide the few that have some.
    const isAbsent = marksAbsent && share[node] === 0 && layer !== "dropped";
    let opacity = layer === "unselected" ? 0.15 : 1;
    if (layer === "dropped" || isAbsent) opacity = isAbsent ? 0.3 : 0.5;
    raster.color = layer === "dropped" || isAbsent ? droppedColor : colors[ofNode[node]];
    raster.dot(pixels[2 * node], pixels[2 * node + 1], isAbsent ? 0.8 : radius, opacity);
  };
}

/** Returns a function that draws a node as an outlined disc, or as a ring if it has no events. */
function discDrawer(context: Context, store: Store, scene: Scene): DrawNode {
  const theme = themeOf(store);
  const { colors, ofNode } = nodeColoring(store);
  const isSelected = selectedNodeFlags(store);
  const { share } = nodeSizes(store);
  const marksAbsent = !isTracing(store);
  return (node, radius, layer) => {
    context.globalAlpha = layer === "unselected" ? UNSELECTED_OPACITY : 1;
    context.beginPath();
    addPointCircle(context, scene, node, layer === "dropped" ? Math.max(radius, 1.5) : radius);
    if (layer === "dropped") {
      context.fillStyle = theme.faded;
      context.fill();
    } else if (marksAbsent && share[node] === 0) {
      context.strokeStyle = colors[ofNode[node]];
      context.stroke();
    } else {
      context.fillStyle = colors[ofNode[node]];
      context.fill();
      context.strokeStyle = isSelected?.[node] ? theme.ink : theme.paper;
      if (radius > 2) context.stroke();
    }
  };
}

/** Rings the few selected nodes, the annotated ones and those under the pointer. */
export function drawNodeMarks(context: Context, store: Store, scene: Scene): void {
  const { share, typical } = nodeSizes(store);
  const fullRadius = largestRadius(scene, typical);
  const radiusOf = (node: number) => fullRadius * (share[node] || RING_SHARE) + 3;
  const marked = markedNodeFlags(store) ? store.get("selected_nodes") : [];
  drawRings(context, scene, marked, radiusOf, themeOf(store).accent);
  drawNodeNotes(context, store.get("annotations"), themeOf(store), (node) =>
    pixelOfPoint(scene, node),
  );
  drawRings(context, scene, store.hovered.get(), radiusOf, themeOf(store).ink);
}
