/** The selected slices as node-link diagrams side by side, with curves joining the selected nodes. */
import { selectedNodeFlags, union } from "../../data/selection";
import { formatInteger } from "../../format";
import { FLOW, NEGATIVE_COLOR } from "../../generated/constants";
import { clamp } from "../../numbers";
import { derived, type Store } from "../../store";
import { groupColors, SMALL_FONT, themeOf } from "../../theme";
import { clockOf, sliceRange } from "../../time/clock";
import { truncate } from "../paint";
import type { Points } from "../plane";
import type { Camera } from "../plane/camera";
import { drawEdges } from "../plane/edges";
import { nodeGestures } from "../plane/nodes";
import { addPointCircle, drawRings, type Scene } from "../plane/scene";
import { Raster } from "../raster";
import type { Context } from "../surface";
import { flowBounds } from "./axis";

const PITCH = FLOW.DIAGRAM_PITCH;
// Below the diagrams, which are 1 high.
const LABEL_ROOM = 0.06;

/** All the diagrams as one list of points and one of edges. */
const joinedDiagrams = derived((store) => {
  const diagrams = store.get("_flow_diagrams")?.diagrams ?? [];
  const nodes: number[] = [];
  const xy: number[] = [];
  const ends: number[] = [];
  const isNegative: number[] = [];
  diagrams.forEach((diagram, index) => {
    for (const end of diagram.ends) ends.push(nodes.length + end);
    for (const flag of diagram.negative) isNegative.push(flag);
    diagram.nodes.forEach((node, point) => {
      nodes.push(node);
      xy.push(diagram.xy[2 * point] + index * PITCH, diagram.xy[2 * point + 1]);
    });
  });
  return { diagrams, nodes, xy, ends: Uint32Array.from(ends), isNegative };
});

export function sliceDiagrams(store: Store): Points {
  const raster = new Raster();
  const gestures = nodeGestures(store);
  const nodeOf = (point: number) => joinedDiagrams(store).nodes[point];
  return {
    xy: () => joinedDiagrams(store).xy,
    corners: () => [0, -LABEL_ROOM, (joinedDiagrams(store).diagrams.length - 1) * PITCH + 1, 1],
    draw(context, scene) {
      drawSignedEdges(context, store, scene, raster);
      drawJoiningCurves(context, store, scene.camera);
      drawDiagramNodes(context, store, scene);
      drawTitles(context, store, scene.camera);
    },
    drawOverlay(context, scene) {
      const hovered = store.hovered.get();
      const allPoints = [...joinedDiagrams(store).nodes.keys()];
      const points = allPoints.filter((point) => hovered.includes(nodeOf(point)));
      drawRings(context, scene, points, () => 7, themeOf(store).ink);
    },
    tip: (point) => gestures.tip(nodeOf(point)),
    onHover: (point) => gestures.onHover(point === null ? null : nodeOf(point)),
    onClick: (points, adding) => gestures.onClick(points.map(nodeOf), adding),
    onLasso: (points, adding) => gestures.onLasso(union(points.map(nodeOf), []), adding),
  };
}

function drawSignedEdges(context: Context, store: Store, scene: Scene, raster: Raster): void {
  const { diagrams, ends, isNegative } = joinedDiagrams(store);
  const edgesPerDiagram = isNegative.length / diagrams.length;
  const opacity = clamp(10 / Math.sqrt(edgesPerDiagram + 1), 0.12, 0.6);
  const positives = Float32Array.from(isNegative, (flag) => (flag ? 0 : opacity));
  const negatives = Float32Array.from(isNegative, (flag) => (flag ? opacity : 0));
  drawEdges(context, raster, scene, { ends, opacity: positives, color: themeOf(store).between });
  context.setLineDash([3, 2]);
  drawEdges(context, raster, scene, { ends, opacity: negatives, color: NEGATIVE_COLOR });
  context.setLineDash([]);
}

/** Joins each selected node to itself in the next diagram, through the heights of its bundle. */
function drawJoiningCurves(context: Context, store: Store, camera: Camera): void {
  const { diagrams = [], bundles = [] } = store.get("_flow_diagrams") ?? {};
  const flags = selectedNodeFlags(store);
  context.beginPath();
  for (let index = 0; index < diagrams.length - 1; index++) {
    const left = diagrams[index];
    const right = diagrams[index + 1];
    const heightsOfNode = new Map(bundles[index]?.map(([node, ...heights]) => [node, heights]));
    const pixelX = (x: number) => camera.x(index * PITCH + x);
    left.nodes.forEach((node, leftPoint) => {
      const rightPoint = flags?.[node] ? right.nodes.indexOf(node) : -1;
      if (rightPoint < 0) return;
      const [startX, startY] = left.xy.subarray(2 * leftPoint);
      const [stopX, stopY] = right.xy.subarray(2 * rightPoint);
      const [leavingY, enteringY] = heightsOfNode.get(node) ?? [startY, stopY];
      context.moveTo(pixelX(startX), camera.y(startY));
      context.bezierCurveTo(
        pixelX(1),
        camera.y(leavingY),
        pixelX(PITCH),
        camera.y(enteringY),
        pixelX(PITCH + stopX),
        camera.y(stopY),
      );
    });
  }
  context.strokeStyle = `${themeOf(store).accent}a0`;
  context.stroke();
}

function drawDiagramNodes(context: Context, store: Store, scene: Scene): void {
  const { diagrams, nodes } = joinedDiagrams(store);
  const flags = selectedNodeFlags(store);
  const nodesPerDiagram = nodes.length / diagrams.length;
  const radius = clamp((0.22 * scene.camera.scale) / Math.sqrt(nodesPerDiagram + 1), 2, 5);
  nodes.forEach((node, point) => {
    context.globalAlpha = flags && !flags[node] ? 0.35 : 1;
    context.fillStyle = groupColors(store)[store.get("_groups").ofNode[node]];
    context.beginPath();
    addPointCircle(context, scene, point, flags?.[node] ? radius + 1 : radius);
    context.fill();
  });
  context.globalAlpha = 1;
}

function drawTitles(context: Context, store: Store, camera: Camera): void {
  context.font = SMALL_FONT;
  context.textAlign = "center";
  context.fillStyle = themeOf(store).muted;
  joinedDiagrams(store).diagrams.forEach(({ slice, leftOut }, index) => {
    const lines = [sliceRange(clockOf(store), flowBounds(store), slice)];
    if (leftOut) lines.push(`${formatInteger(leftOut)} nodes left out`);
    const x = camera.x(index * PITCH + 0.5);
    lines.forEach((text, line) => {
      const y = camera.y(0) + 13 + 11 * line;
      context.fillText(truncate(context, text, camera.scale * PITCH), x, y);
    });
  });
}
