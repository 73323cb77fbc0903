/** Labels among points. */
import { median } from "d3-array";
import { clamp } from "../../format";
import type { Store } from "../../store";
import { BOLD_FONT, themeOf } from "../../theme";
import { fitted, haloText } from "../paint";
import type { Context } from "../surface";
import type { Scene } from ".";
import { type Dropped, keptNodes, largestRadius, nodeSizes, nodesInView } from "./nodes";

const MOST_NAMED = 60;

/** Names the nodes when few are in view, or else the groups that keep together. */
export function drawNames(context: Context, store: Store, scene: Scene, dropped: Dropped): void {
  const [sizes, kept] = [nodeSizes(store), keptNodes(store, dropped)];
  const { pixels, camera } = scene;
  const { width, height } = camera.box;
  const all = nodesInView(store, scene, 0);
  const inView = kept ? all.filter((node) => kept[node]) : all;
  const taken: number[][] = [];
  const write = (name: string, x: number, y: number) => {
    const text = fitted(context, name, 130);
    const half = context.measureText(text).width / 2 + 2;
    const [left, top] = [clamp(x, half, width - half), Math.max(y, 7)];
    if (taken.some(([a, b, reach]) => Math.abs(a - left) < reach + half && Math.abs(b - top) < 12))
      return;
    taken.push([left, top, half]);
    haloText(context, text, left, top, themeOf(store));
  };
  context.textAlign = "center";
  const radius = largestRadius(scene, sizes.typical);
  if (inView.length <= MOST_NAMED) {
    const { labels } = store.get("_network");
    for (const node of inView)
      write(labels[node], pixels[2 * node], pixels[2 * node + 1] - radius * sizes.share[node] - 7);
    return;
  }
  const { listed, names, ofNode } = store.get("_groups");
  // A thousand nodes tell where a group is as well as all of them do.
  const stride = Math.ceil(inView.length / 1000);
  const some = Array.from({ length: inView.length / stride }, (_, at) => inView[at * stride]);
  context.font = BOLD_FONT;
  names.slice(0, listed).forEach((name, group) => {
    const members = some.filter((node) => ofNode[node] === group);
    const [x, y] = [0, 1].map((axis) => median(members, (node) => pixels[2 * node + axis]) ?? 0);
    const spread =
      median(members, (node) => Math.hypot(pixels[2 * node] - x, pixels[2 * node + 1] - y)) ?? 0;
    if (members.length > 2 && spread < 0.12 * Math.min(width, height) * camera.view.zoom)
      write(name, x, y - 1.5 * spread - radius - 6);
  });
}
