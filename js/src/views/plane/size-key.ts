/** The key to the sizes of the points. */
import { formatNumber } from "../../format";
import type { Store } from "../../store";
import { SMALL_FONT, themeOf } from "../../theme";
import { addCircle } from "../paint";
import type { Context } from "../surface";
import type { Scene } from "./scene";
import { largestRadius, nodeSizes } from "./sizes";

const SMALLER_SHARES = [0.02, 0.25];

/** Draws the points of the largest amount and of two smaller ones, in the bottom left corner. */
export function drawSizeKey(context: Context, store: Store, scene: Scene): void {
  const { largest, shareOf, typical } = nodeSizes(store);
  if (largest === 0) return;
  const theme = themeOf(store);
  const smaller = SMALLER_SHARES.map((share) => Number((share * largest).toPrecision(1)));
  const amounts = new Set([...smaller.filter((amount) => amount >= 1 || largest < 1), largest]);
  const y = scene.camera.box.height - 11;
  let x = 6;
  context.font = SMALL_FONT;
  context.textAlign = "left";
  context.fillStyle = theme.muted;
  context.strokeStyle = theme.muted;
  context.lineWidth = 0.8;
  for (const amount of amounts) {
    const radius = Math.max(largestRadius(scene, typical) * shareOf(amount), 0.8);
    const unit = amount === largest ? ` ${store.get("_node_sizes")?.name ?? "events"}` : "";
    const text = formatNumber(amount, 3) + unit;
    context.beginPath();
    addCircle(context, x + radius, y, radius);
    context.stroke();
    context.fillText(text, x + 2 * radius + 3, y);
    x += 2 * radius + context.measureText(text).width + 11;
  }
}
