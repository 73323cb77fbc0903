/** Nodes as points: how they are drawn and selected. */
import { nodeTip } from "../../data/describe";
import { activity, chosenNodes, clickNodes } from "../../data/selection";
import { clamp } from "../../format";
import { derived, type Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import { circle, pixelOf } from "../paint";
import type { Raster } from "../raster";
import type { Context } from "../surface";
import type { Points, Scene } from ".";

const MOST_OUTLINED = 1500;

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
export function sizesBy(amount: ArrayLike<number>, rings = true): Sizes {
  let most = 0;
  for (let node = 0; node < amount.length; node++) most = Math.max(most, amount[node]);
  const least = amount.length > MOST_OUTLINED ? 0.02 : 0.1;
  const share = new Float32Array(amount).map((value) =>
    value > 0 || !rings ? Math.sqrt(least + ((1 - least) * value) / (most || 1)) : 0,
  );
  const nodes = new Uint32Array(share.length).map((_, node) => node);
  return {
    share,
    largestFirst: nodes.length > MOST_OUTLINED ? nodes : nodes.sort((a, b) => share[b] - share[a]),
  };
}

export const nodeSizes = derived((store) => {
  const values = store.get("_node_sizes")?.values;
  const sizes = values ? sizesBy(values, false) : sizesBy(activity(store));
  return {
    ...sizes,
    typical: sizes.share.reduce((sum, share) => sum + share, 0) / sizes.share.length || 1,
  };
});

/** The radius of a share of 1, such that points of the `typical` share leave room between them. */
export function largestRadius({ camera, pixels }: Scene, typical = 0.65): number {
  const room = Math.sqrt((camera.box.width * camera.box.height) / Math.max(pixels.length / 2, 1));
  return clamp((0.14 * room * camera.view.zoom ** 0.5) / Math.max(typical, 0.12), 1.5, 10);
}

/** How the nodes outside the sample are drawn. */
export type Dropped = "faint" | "hidden" | "alike";

export function keptNodes(store: Store, dropped: Dropped): Uint8Array | null {
  return dropped === "alike" ? null : (store.get("_node_sample")?.nodes ?? null);
}

/** The nodes, largest first, that lie in view or within `margin` pixels of it. */
export function nodesInView(store: Store, { camera, pixels }: Scene, margin: number): Uint32Array {
  const nodes = nodeSizes(store).largestFirst;
  const [right, bottom] = [camera.box.width + margin, camera.box.height + margin];
  const found = new Uint32Array(nodes.length);
  let count = 0;
  for (let at = 0; at < nodes.length; at++) {
    const x = pixels[2 * nodes[at]];
    const y = pixels[2 * nodes[at] + 1];
    if (x > -margin && x < right && y > -margin && y < bottom) found[count++] = nodes[at];
  }
  return found.subarray(0, count);
}

export function drawNodes(
  context: Context,
  store: Store,
  scene: Scene,
  raster: Raster,
  dropped: Dropped,
): void {
  const [chosen, colors, theme, kept] = [
    chosenNodes(store),
    groupColors(store),
    themeOf(store),
    keptNodes(store, dropped),
  ];
  const [{ ofNode }, sizes] = [store.get("_groups"), nodeSizes(store)];
  const { pixels, camera } = scene;
  const largest = largestRadius(scene, sizes.typical);
  const inView = nodesInView(store, scene, 10);
  // From the back: dropped nodes, then those that are not selected, then the rest.
  const layerOf = (node: number) => (chosen?.[node] ? 2 : kept && !kept[node] ? 0 : chosen ? 1 : 2);
  const each = (draw: (node: number, radius: number, layer: number) => void) => {
    for (const layer of [0, 1, 2]) {
      if ((layer === 0 && !kept) || (layer === 1 && !chosen)) continue;
      for (let at = 0; at < inView.length; at++) {
        const node = inView[at];
        if (layerOf(node) !== layer || (dropped === "hidden" && kept && !kept[node])) continue;
        draw(
          node,
          Math.max(
            largest * (layer ? sizes.share[node] || 0.3 : 0.3 * sizes.typical),
            layer && kept ? 1.5 : 0.8,
          ),
          layer,
        );
      }
    }
  };
  if (inView.length > MOST_OUTLINED) {
    const [inks, faded] = [colors.map(pixelOf), pixelOf(theme.faded)];
    raster.draw(context, camera.box, () =>
      each((node, radius, layer) => {
        raster.setColor(layer ? inks[ofNode[node]] : faded);
        raster.dot(
          pixels[2 * node],
          pixels[2 * node + 1],
          radius,
          layer === 0 ? 0.5 : layer === 1 || !sizes.share[node] ? 0.15 : 1,
        );
      }),
    );
    return;
  }
  context.lineWidth = 0.8;
  each((node, radius, layer) => {
    const filled = layer === 0 || sizes.share[node] > 0;
    context.globalAlpha = layer === 1 ? 0.2 : 1;
    context.beginPath();
    circle(context, pixels[2 * node], pixels[2 * node + 1], layer ? radius : Math.max(radius, 1.5));
    context.fillStyle = layer ? colors[ofNode[node]] : theme.faded;
    context.strokeStyle = !filled ? colors[ofNode[node]] : chosen?.[node] ? theme.ink : theme.paper;
    if (filled) context.fill();
    if (layer && (radius > 2 || !filled)) context.stroke();
  });
  context.globalAlpha = 1;
}

export function drawHoveredNodes(context: Context, store: Store, scene: Scene): void {
  const { share, typical } = nodeSizes(store);
  context.beginPath();
  for (const node of store.hovered.get()) {
    circle(
      context,
      scene.pixels[2 * node],
      scene.pixels[2 * node + 1],
      largestRadius(scene, typical) * (share[node] || 0.3) + 3,
    );
  }
  context.lineWidth = 2;
  context.strokeStyle = themeOf(store).ink;
  context.stroke();
}
