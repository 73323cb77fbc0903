/** Nodes as points: how they are drawn, named and selected. */
import { median } from "d3-array";
import { nodeTip } from "../../data/describe";
import { chosenNodes, clickNodes } from "../../data/selection";
import { clamp } from "../../format";
import type { Store } from "../../store";
import { BOLD_FONT, groupColors, themeOf } from "../../theme";
import { circle, fitted, haloText } from "../paint";
import type { Context } from "../surface";
import type { Points, Scene } from ".";

const MOST_NAMED = 60;
const MOST_OUTLINED = 3000;

export function nodeGestures(store: Store): Pick<Points, "tip" | "hover" | "click" | "enclose"> {
  return {
    tip: (node) => nodeTip(store, node),
    hover: (node) => store.hovered.set(node === null ? [] : [node]),
    click: (node, adding) => clickNodes(store, node === null ? [] : [node], adding),
    enclose: (nodes, adding) =>
      store.commit({
        selected_nodes: adding ? [...new Set([...store.get("selected_nodes"), ...nodes])] : nodes,
      }),
  };
}

export interface Sizes {
  /** From 0 to 1; a node with none of the amount has 0, and is drawn as a ring. */
  share: Float32Array;
  largestFirst: Uint32Array;
}

/** Sizes whose area follows `amount`. */
export function sizesBy(amount: ArrayLike<number>): Sizes {
  let most = 0;
  for (let node = 0; node < amount.length; node++) most = Math.max(most, amount[node]);
  const share = Float32Array.from(amount, (value) =>
    value > 0 ? Math.sqrt(0.1 + (0.9 * value) / most) : 0,
  );
  const nodes = Uint32Array.from(share, (_, node) => node);
  return {
    share,
    largestFirst: nodes.length > MOST_OUTLINED ? nodes : nodes.sort((a, b) => share[b] - share[a]),
  };
}

export function largestRadius({ camera, pixels }: Scene): number {
  const room = Math.sqrt((camera.box.width * camera.box.height) / Math.max(pixels.length / 2, 1));
  return clamp(0.22 * room * camera.view.zoom ** 0.5, 2, 10);
}

export function drawNodes(
  context: Context,
  store: Store,
  scene: Scene,
  sizes: Sizes,
  isShown?: (node: number) => boolean,
): void {
  const [chosen, colors, theme] = [chosenNodes(store), groupColors(store), themeOf(store)];
  const { ofNode } = store.get("_groups");
  const { pixels, camera } = scene;
  const largest = largestRadius(scene);
  const { width, height } = camera.box;
  context.lineWidth = 0.8;
  for (const selected of chosen ? [0, 1] : [1]) {
    context.globalAlpha = selected ? 1 : 0.2;
    for (const node of sizes.largestFirst) {
      const [x, y, share] = [pixels[2 * node], pixels[2 * node + 1], sizes.share[node]];
      if (
        (chosen && chosen[node] !== selected) ||
        x < -10 ||
        y < -10 ||
        x > width + 10 ||
        y > height + 10
      )
        continue;
      if (isShown && !isShown(node)) continue;
      context.beginPath();
      circle(context, x, y, largest * (share || 0.3));
      context.fillStyle = colors[ofNode[node]];
      context.strokeStyle = !share
        ? colors[ofNode[node]]
        : chosen && selected
          ? theme.ink
          : theme.paper;
      if (share) context.fill();
      context.stroke();
    }
  }
  context.globalAlpha = 1;
}

export function drawHoveredNodes(context: Context, store: Store, scene: Scene, sizes: Sizes): void {
  context.beginPath();
  for (const node of store.hovered.get()) {
    circle(
      context,
      scene.pixels[2 * node],
      scene.pixels[2 * node + 1],
      largestRadius(scene) * (sizes.share[node] || 0.3) + 3,
    );
  }
  context.lineWidth = 2;
  context.strokeStyle = themeOf(store).ink;
  context.stroke();
}

/** Names the nodes when few are in view, or else the groups that keep together. */
export function drawNames(
  context: Context,
  store: Store,
  scene: Scene,
  sizes: Sizes,
  isShown?: (node: number) => boolean,
): void {
  const { pixels, camera } = scene;
  const { width, height } = camera.box;
  const inView = sizes.largestFirst.filter(
    (node) =>
      pixels[2 * node] > 0 &&
      pixels[2 * node] < width &&
      pixels[2 * node + 1] > 0 &&
      pixels[2 * node + 1] < height &&
      (isShown?.(node) ?? true),
  );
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
  const radius = largestRadius(scene);
  if (inView.length <= MOST_NAMED) {
    const { labels } = store.get("_network");
    for (const node of inView)
      write(labels[node], pixels[2 * node], pixels[2 * node + 1] - radius * sizes.share[node] - 7);
    return;
  }
  const { title, names, ofNode } = store.get("_groups");
  // A thousand nodes tell where a group is as well as all of them do.
  const some = inView.filter((_, at) => at % Math.ceil(inView.length / 1000) === 0);
  context.font = BOLD_FONT;
  (title ? names : []).forEach((name, group) => {
    const members = some.filter((node) => ofNode[node] === group);
    const [x, y] = [0, 1].map((axis) => median(members, (node) => pixels[2 * node + axis]) ?? 0);
    const spread =
      median(members, (node) => Math.hypot(pixels[2 * node] - x, pixels[2 * node + 1] - y)) ?? 0;
    if (members.length > 2 && spread < 0.12 * Math.min(width, height) * camera.view.zoom)
      write(name, x, y - 1.5 * spread - radius - 6);
  });
}
