/** Labels among points. */
import { focusAndPartnerFlags } from "../../data/rows";
import { selectedNodeFlags } from "../../data/selection";
import { partnerFlags } from "../../data/shown";
import {
  LEAST_CLUSTER_PURITY,
  MOST_NAMED_POINTS,
  MOST_NAMED_SELECTED,
  NAMED_HUBS,
} from "../../generated/constants";
import { distance, type Point } from "../../gestures/drag";
import { clamp, quantile } from "../../numbers";
import type { Store } from "../../store";
import { BOLD_FONT, FONT, type Theme, themeOf } from "../../theme";
import { type Box, drawHaloText, truncate } from "../paint";
import type { Context } from "../surface";
import { traceColoring } from "../trace-colors";
import { type DroppedStyle, keptNodeFlags, nodesInView } from "./nodes";
import { pixelOfPoint, type Scene } from "./scene";
import { drawSizeKey } from "./size-key";
import { largestRadius, nodeSizes } from "./sizes";

const MOST_LABEL_WIDTH = 130;
const LINE_HEIGHT = 12;
// This many nodes tell where a group is as well as all of them do.
const ENOUGH_NODES = 600;
const ENOUGH_MEMBERS = 30;
const NEIGHBORS = 10;

/** Writes centred labels inside a box, and leaves out any that would overlap an earlier one. */
export class LabelWriter {
  private readonly written: { text: string; x: number; y: number; halfWidth: number }[] = [];

  constructor(
    private readonly context: Context,
    private readonly box: Box,
    private readonly theme: Theme,
  ) {}

  /** Whether a label has been written that starts with this one, as a community's does with its hub's. */
  mentions(label: string): boolean {
    return this.written.some(({ text }) => text.startsWith(`${label},`));
  }

  write(label: string, wantedX: number, wantedY: number, color?: string): void {
    const text = truncate(this.context, label, MOST_LABEL_WIDTH);
    const halfWidth = this.context.measureText(text).width / 2 + 2;
    const x = clamp(wantedX, halfWidth, this.box.width - halfWidth);
    const y = Math.max(wantedY, 7);
    const overlaps = this.written.some((other) => {
      const isOnSameLine = Math.abs(other.y - y) < LINE_HEIGHT;
      return isOnSameLine && Math.abs(other.x - x) < other.halfWidth + halfWidth;
    });
    if (overlaps) return;
    this.written.push({ text: label, x, y, halfWidth });
    this.context.textAlign = "center";
    drawHaloText(this.context, text, x, y, this.theme, color);
  }
}

/** Names the selected nodes, and then all if few are in view, or else the groups and the hubs. */
export function drawNames(context: Context, store: Store, scene: Scene, dropped: DroppedStyle) {
  const isKept = keptNodeFlags(store, dropped);
  const inView = nodesInView(store, scene, 0);
  const isInFocus = focusAndPartnerFlags(store);
  const nodes = inView.filter((node) => (isKept?.[node] ?? 1) && (isInFocus?.[node] ?? 1));
  if (store.get("labels") === "busiest") drawSizeKey(context, store, scene);
  context.font = FONT;
  const writer = new LabelWriter(context, scene.camera.box, themeOf(store));
  const sizes = nodeSizes(store);
  const radius = largestRadius(scene, sizes.typical);
  const { labels } = store.get("_network");
  const isSelected = selectedNodeFlags(store);
  const reached = traceColoring(store)?.ofNode;
  const isPartner = reached
    ? Uint8Array.from(reached, (color) => Number(color >= 0))
    : partnerFlags(store);

  function nameNodes(named: Iterable<number>, color?: string): void {
    for (const node of named) {
      if (writer.mentions(labels[node])) continue;
      const { x, y } = pixelOfPoint(scene, node);
      writer.write(labels[node], x, y - radius * sizes.share[node] - (color ? 11 : 7), color);
    }
  }

  const namesSelected = isSelected !== null && store.get("mark_selection");
  if (namesSelected) {
    context.font = BOLD_FONT;
    const selected = largestAmong(store, nodes, isSelected, MOST_NAMED_SELECTED);
    nameNodes(selected, themeOf(store).accent);
  }
  const others = namesSelected ? nodes.filter((node) => !isSelected[node]) : nodes;
  if (nodes.length > MOST_NAMED_POINTS) {
    context.font = FONT;
    if (isPartner) nameNodes(largestAmong(store, others, isPartner, NAMED_HUBS));
    context.font = BOLD_FONT;
    nameGroups(writer, store, scene, nodes);
  }
  context.font = FONT;
  if (nodes.length <= MOST_NAMED_POINTS) nameNodes(others);
  else if (store.get("labels") === "busiest")
    nameNodes(largestAmong(store, others, isSelected, NAMED_HUBS));
}

/** Returns the largest of the nodes or, with flags, of the flagged ones. */
function largestAmong(
  store: Store,
  nodes: Uint32Array,
  flags: Uint8Array | null,
  most: number,
): number[] {
  const { share } = nodeSizes(store);
  const largest: number[] = [];
  // A node without events is named only if it is flagged.
  let shareToBeat = flags ? -1 : 0;
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (share[node] <= shareToBeat || (flags && !flags[node])) continue;
    largest.push(node);
    largest.sort((a, b) => share[b] - share[a]);
    largest.length = Math.min(largest.length, most);
    if (largest.length === most) shareToBeat = share[largest[most - 1]];
  }
  return largest;
}

/** Writes each group's name on its member in the thick of it, if the points there are its own. */
function nameGroups(writer: LabelWriter, store: Store, scene: Scene, nodes: Uint32Array): void {
  const { listed, names, ofNode } = store.get("_groups");
  const points = evenlyChosen(nodes, ENOUGH_NODES).map((node) => {
    return { ...pixelOfPoint(scene, node), group: ofNode[node] };
  });
  names.slice(0, listed).forEach((name, group) => {
    const allMembers = points.filter((point) => point.group === group);
    if (allMembers.length <= 2) return;
    const members = evenlyChosen(allMembers, ENOUGH_MEMBERS);
    // The member with the shortest reach to half of the others.
    const reachOf = (member: Point) =>
      quantile(
        members.map((other) => distance(member, other)),
        0.5,
      ) ?? 0;
    const reaches = members.map(reachOf);
    const reach = Math.min(...reaches);
    const centre = members[reaches.indexOf(reach)];
    const nearestFirst = points.toSorted((a, b) => distance(centre, a) - distance(centre, b));
    const nearest = nearestFirst.slice(0, Math.min(NEIGHBORS, allMembers.length));
    const purity = nearest.filter((point) => point.group === group).length / nearest.length;
    if (purity < LEAST_CLUSTER_PURITY) return;
    // A label would hide a small cluster, so it goes just above one if nothing else is near.
    const above = { x: centre.x, y: centre.y - reach - LINE_HEIGHT };
    const isForeignNear = points.some((point) => {
      return point.group !== group && distance(point, above) < reach + 2 * LINE_HEIGHT;
    });
    const place = reach < LINE_HEIGHT && !isForeignNear ? above : centre;
    writer.write(name, place.x, place.y);
  });
}

function evenlyChosen<T>(items: ArrayLike<T>, most: number): T[] {
  const stride = Math.ceil(items.length / most);
  return Array.from(
    { length: Math.ceil(items.length / stride) },
    (_, index) => items[index * stride],
  );
}
