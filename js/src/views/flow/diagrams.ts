/** The chosen slices as node-link diagrams side by side, with curves joining the selected nodes. */
import { nodeTip } from "../../data/describe";
import { chosenNodes, clickNodes } from "../../data/selection";
import { whole } from "../../format";
import type { Store } from "../../store";
import { groupColors, SMALL_FONT, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { circle, fitted } from "../paint";
import type { Points } from "../plane";
import { drawEdges } from "../plane/edges";
import { nodeGestures } from "../plane/nodes";
import { Raster } from "../raster";

const PITCH = 1.25;
export const NEGATIVE = "#d9531e";

export function sliceDiagrams(store: Store): Points {
  const raster = new Raster();
  /** All the diagrams as one list of points. */
  const joined = store.reactor.computed(() => {
    const { diagrams = [], bundles = [] } = store.get("_flow_diagrams") ?? {};
    let count = 0;
    const ends = diagrams.flatMap((diagram) => {
      const first = count;
      count += diagram.nodes.length;
      return Array.from(diagram.ends, (end) => first + end);
    });
    return {
      diagrams,
      bundles,
      nodes: diagrams.flatMap(({ nodes }) => [...nodes]),
      xy: diagrams.flatMap(({ xy }, at) =>
        Array.from(xy, (value, axis) => value + (axis % 2 ? 0 : at * PITCH)),
      ),
      ends: Uint32Array.from(ends),
      negative: diagrams.flatMap(({ negative }) => [...negative]),
    };
  });
  const nodeOf = (point: number | null) => (point === null ? null : joined().nodes[point]);
  const gestures = nodeGestures(store);
  return {
    xy: () => joined().xy,
    outline: () => [0, -0.06, joined().diagrams.length * PITCH - 0.25, 1],
    draw(context, scene) {
      const { diagrams, bundles, nodes, ends, negative } = joined();
      const [theme, chosen, bounds] = [
        themeOf(store),
        chosenNodes(store),
        store.get("_slices")?.bounds ?? [],
      ];
      const { camera, pixels } = scene;
      const opacity = Math.max(
        0.12,
        Math.min(10 / Math.sqrt(negative.length / diagrams.length + 1), 0.6),
      );
      for (const sign of [0, 1]) {
        context.setLineDash(sign ? [3, 2] : []);
        drawEdges(
          context,
          raster,
          scene,
          ends,
          Float32Array.from(negative, (own) => (own === sign ? opacity : 0)),
          sign ? NEGATIVE : theme.between,
        );
      }
      context.setLineDash([]);
      context.beginPath();
      diagrams.slice(1).forEach((right, at) => {
        const heights = new Map(
          bundles[at]?.map(([node, first, second]) => [node, [first, second]]),
        );
        diagrams[at].nodes.forEach((node, from) => {
          const to = chosen?.[node] ? right.nodes.indexOf(node) : -1;
          if (to < 0) return;
          const [start, stop] = [diagrams[at].xy.subarray(2 * from), right.xy.subarray(2 * to)];
          const [first, second] = (heights.get(node) ?? [start[1], stop[1]]).map((y) =>
            camera.y(y),
          );
          const x = (value: number) => camera.x(at * PITCH + value);
          context.moveTo(x(start[0]), camera.y(start[1]));
          context.bezierCurveTo(
            x(1),
            first,
            x(PITCH),
            second,
            x(PITCH + stop[0]),
            camera.y(stop[1]),
          );
        });
      });
      context.strokeStyle = `${theme.accent}a0`;
      context.stroke();
      const radius = Math.max(
        2,
        Math.min((0.22 * camera.scale) / Math.sqrt(nodes.length / diagrams.length + 1), 5),
      );
      nodes.forEach((node, point) => {
        context.globalAlpha = chosen && !chosen[node] ? 0.35 : 1;
        context.fillStyle = groupColors(store)[store.get("_groups").ofNode[node]];
        context.beginPath();
        circle(context, pixels[2 * point], pixels[2 * point + 1], radius + (chosen?.[node] ?? 0));
        context.fill();
      });
      context.globalAlpha = 1;
      context.font = SMALL_FONT;
      context.textAlign = "center";
      context.fillStyle = theme.muted;
      diagrams.forEach(({ slice, leftOut }, at) => {
        const lines = [
          clockOf(store).range([bounds[slice], bounds[slice + 1]]),
          leftOut ? `${whole(leftOut)} nodes left out` : "",
        ];
        lines.forEach((text, line) => {
          context.fillText(
            fitted(context, text, camera.scale * PITCH),
            camera.x(at * PITCH + 0.5),
            camera.y(0) + 13 + 11 * line,
          );
        });
      });
    },
    drawOver(context, { pixels }) {
      const hovered = store.hovered.get();
      context.beginPath();
      joined().nodes.forEach((node, point) => {
        if (hovered.includes(node)) circle(context, pixels[2 * point], pixels[2 * point + 1], 7);
      });
      context.strokeStyle = themeOf(store).ink;
      context.lineWidth = 2;
      context.stroke();
    },
    tip: (point) => nodeTip(store, joined().nodes[point]),
    hover: (point) => gestures.hover(nodeOf(point)),
    click: (point, adding) =>
      clickNodes(store, point === null ? [] : [joined().nodes[point]], adding),
    enclose: (points, adding) =>
      gestures.enclose([...new Set(points.map((point) => joined().nodes[point]))], adding),
  };
}
