/** How large points are. */
import { eventsPerNode } from "../../data/shown";
import { clamp } from "../../numbers";
import { derived } from "../../store";
import type { Scene } from "./scene";

/** More points than this are written straight into pixels, without outlines and in any order. */
export const MOST_OUTLINED = 1500;
/** The radius of the ring that stands for an amount of 0, as a share of the largest. */
export const RING_SHARE = 0.3;

export interface Sizes {
  /** Each point's radius as a share of the largest, or 0 if it is drawn as a ring. */
  share: Float32Array;
  largest: number;
  shareOf(amount: number): number;
  /** The mean share. */
  typical: number;
  /** The points in the order to draw them, so that small ones are not hidden. */
  largestFirst: Uint32Array;
}

/** Returns sizes whose area follows the amounts. */
export function sizesByArea(amounts: ArrayLike<number>, { zeroAsRing = true } = {}): Sizes {
  const areMany = amounts.length > MOST_OUTLINED;
  const values = new Float32Array(amounts);
  const largest = values.reduce((most, value) => Math.max(most, value), 0);
  const leastArea = areMany ? 0.02 : 0.1;
  function shareOf(value: number): number {
    if (zeroAsRing && !(value > 0)) return 0;
    return Math.sqrt(leastArea + ((1 - leastArea) * value) / (largest || 1));
  }
  const share = values.map(shareOf);
  const points = new Uint32Array(share.length).map((_, point) => point);
  if (!areMany) points.sort((a, b) => share[b] - share[a]);
  const typical = share.reduce((sum, value) => sum + value, 0) / share.length || 1;
  return { share, largest, shareOf, typical, largestFirst: points };
}

export const nodeSizes = derived((store) => {
  const values = store.get("_node_sizes")?.values;
  return values ? sizesByArea(values, { zeroAsRing: false }) : sizesByArea(eventsPerNode(store));
});

/** Returns the radius of a share of 1, such that points of the typical share leave room between them. */
export function largestRadius({ camera, pixels }: Scene, typicalShare = 0.65): number {
  const pointCount = Math.max(pixels.length / 2, 1);
  const spacing = Math.sqrt((camera.box.width * camera.box.height) / pointCount);
  const typicalRadius = 0.14 * spacing * Math.sqrt(camera.viewport.zoom);
  return clamp(typicalRadius / Math.max(typicalShare, 0.12), 1.5, 10);
}
