/** Labels among points. */
import { median } from "d3-array";
import { COMPACT_GROUP_SHARE, MOST_NAMED_POINTS } from "../../generated/constants";
import { clamp } from "../../numbers";
import type { Store } from "../../store";
import { BOLD_FONT, type Theme, themeOf } from "../../theme";
import { type Box, drawHaloText, truncate } from "../paint";
import type { Context } from "../surface";
import { type DroppedStyle, keptNodeFlags, nodesInView } from "./nodes";
import { pixelOfPoint, type Scene } from "./scene";
import { largestRadius, nodeSizes } from "./sizes";

const MOST_LABEL_WIDTH = 130;
const LINE_HEIGHT = 12;
// This many nodes tell where a group is as well as all of them do.
const ENOUGH_NODES = 1000;

/** Writes centred labels inside a box, and leaves out any that would overlap an earlier one. */
class LabelWriter {
  private readonly written: { x: number; y: number; halfWidth: number }[] = [];

  constructor(
    private readonly context: Context,
    private readonly box: Box,
    private readonly theme: Theme,
  ) {}

  write(label: string, wantedX: number, wantedY: number): void {
    const text = truncate(this.context, label, MOST_LABEL_WIDTH);
    const halfWidth = this.context.measureText(text).width / 2 + 2;
    const x = clamp(wantedX, halfWidth, this.box.width - halfWidth);
    const y = Math.max(wantedY, 7);
    const overlaps = this.written.some((other) => {
      const isOnSameLine = Math.abs(other.y - y) < LINE_HEIGHT;
      return isOnSameLine && Math.abs(other.x - x) < other.halfWidth + halfWidth;
    });
    if (overlaps) return;
    this.written.push({ x, y, halfWidth });
    this.context.textAlign = "center";
    drawHaloText(this.context, text, x, y, this.theme);
  }
}

/** Names the nodes when few are in view, or else the groups that keep together. */
export function drawNames(context: Context, store: Store, scene: Scene, dropped: DroppedStyle) {
  const isKept = keptNodeFlags(store, dropped);
  const nodes = nodesInView(store, scene, 0).filter((node) => !isKept || isKept[node]);
  const writer = new LabelWriter(context, scene.camera.box, themeOf(store));
  const sizes = nodeSizes(store);
  const radius = largestRadius(scene, sizes.typical);
  if (nodes.length > MOST_NAMED_POINTS) {
    context.font = BOLD_FONT;
    nameGroups(writer, store, scene, nodes, radius);
    return;
  }
  const { labels } = store.get("_network");
  for (const node of nodes) {
    const { x, y } = pixelOfPoint(scene, node);
    writer.write(labels[node], x, y - radius * sizes.share[node] - 7);
  }
}

function nameGroups(
  writer: LabelWriter,
  store: Store,
  scene: Scene,
  nodes: Uint32Array,
  radius: number,
): void {
  const { listed, names, ofNode } = store.get("_groups");
  const { box, viewport } = scene.camera;
  const mostSpread = COMPACT_GROUP_SHARE * Math.min(box.width, box.height) * viewport.zoom;
  const stride = Math.ceil(nodes.length / ENOUGH_NODES);
  const someNodes = [...nodes.filter((_, index) => index % stride === 0)];
  names.slice(0, listed).forEach((name, group) => {
    const members = someNodes.filter((node) => ofNode[node] === group);
    if (members.length <= 2) return;
    const places = members.map((node) => pixelOfPoint(scene, node));
    const x = median(places, (place) => place.x) ?? 0;
    const y = median(places, (place) => place.y) ?? 0;
    const spread = median(places, (place) => Math.hypot(place.x - x, place.y - y)) ?? 0;
    if (spread < mostSpread) writer.write(name, x, y - 1.5 * spread - radius - 6);
  });
}
