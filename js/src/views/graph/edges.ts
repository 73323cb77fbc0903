/** How the graph's edges look: their strength, their colour and their arrows. */
import { hasNegativeWeights, weightAmounts } from "../../data/amounts";
import { changeOf, ratesOf } from "../../data/baseline";
import { logOf } from "../../data/log";
import { markedNodeFlags, partnerFlags, shownBaseline, shownEvents } from "../../data/shown";
import { isTracing } from "../../data/trace";
import {
  ARROW_PLACE,
  CHANGE_COLORS,
  MOST_ARROWS,
  NEGATIVE_COLOR,
  UNSELECTED_OPACITY,
} from "../../generated/constants";
import { clamp, quantile } from "../../numbers";
import { derived, type Store } from "../../store";
import { themeOf } from "../../theme";
import type { Edges } from "../plane/edges";
import type { DroppedStyle } from "../plane/nodes";
import { pixelOfPoint, type Scene } from "../plane/scene";
import type { Context } from "../surface";
import { earliestChain } from "./path";
import { eventsPerEdge, sumByEdge } from "./topology";

// This many edges tell what a busy one is as well as all of them do.
const ENOUGH_EDGES = 5000;
const MARKED_OPACITY = 0.75;
// In pixels.
const ARROW_LENGTH = 6;
const LEAST_LENGTH_WITH_ARROW = 14;

/** What each edge's strength follows, and the number of its colour. */
interface Looks {
  amounts: Float64Array;
  colors: string[];
  colorOfEdge: Uint8Array | null;
}

const looksOf = derived((store): Looks => {
  const counts = eventsPerEdge(store);
  // Under a trace, colour is the trace's alone.
  if (isTracing(store))
    return { amounts: counts, colors: [themeOf(store).between], colorOfEdge: null };
  const baseline = shownBaseline(store);
  if (baseline) {
    const before = sumByEdge(store, baseline, logOf(store).count);
    const rates = ratesOf(store);
    const changes = Object.keys(CHANGE_COLORS);
    const amounts = new Float64Array(counts.length);
    const colorOfEdge = new Uint8Array(counts.length);
    for (let edge = 0; edge < counts.length; edge++) {
      amounts[edge] = Math.max(counts[edge] * rates.now, before[edge] * rates.before);
      colorOfEdge[edge] = changes.indexOf(changeOf(rates, counts[edge], before[edge]));
    }
    return { amounts, colors: Object.values(CHANGE_COLORS), colorOfEdge };
  }
  const colors = [themeOf(store).between, NEGATIVE_COLOR];
  const showsSign = store.get("show_sign") && hasNegativeWeights(store);
  const weights = showsSign && sumByEdge(store, shownEvents(store), weightAmounts(store));
  const colorOfEdge = weights ? Uint8Array.from(weights, (weight) => Number(weight < 0)) : null;
  return { amounts: counts, colors: weights ? colors : colors.slice(0, 1), colorOfEdge };
});

/** Returns the edges in layers of one colour each. Those of the marked nodes come last. */
export function edgeLayers(store: Store, isKept: Uint8Array | undefined, dropped: DroppedStyle) {
  const ends = store.get("_graph")?.ends ?? new Uint16Array();
  const { amounts, colors, colorOfEdge } = looksOf(store);
  const { opacities, fullOpacity } = edgeOpacities(amounts, isKept, dropped);
  const isBackground = isTracing(store) || earliestChain(store) !== null;
  const isMarked = isBackground ? null : markedNodeFlags(store);
  const fading = isMarked || isBackground ? UNSELECTED_OPACITY : 1;
  const layers = [...colors, ...(isMarked ? colors : [])].map((color) => {
    return { ends, color, opacity: new Float32Array(opacities.length) };
  });
  const partnerCount = partnerFlags(store)?.reduce((sum, flag) => sum + flag, 0) ?? 0;
  const markedOpacity = clamp(5 / Math.sqrt(partnerCount), 0.2, MARKED_OPACITY);
  const grey = colors.indexOf(themeOf(store).between);
  for (let edge = 0; edge < opacities.length; edge++) {
    if (opacities[edge] === 0) continue;
    const color = colorOfEdge ? colorOfEdge[edge] : 0;
    const isInSample = !isKept || isKept[edge] === 1;
    // A colour must be stronger than a grey to be told.
    const least = color === grey || !isInSample ? 0 : fullOpacity / 2;
    const opacity = Math.max(opacities[edge], least);
    if (isMarked && isInSample && isMarked[ends[2 * edge]] | isMarked[ends[2 * edge + 1]]) {
      layers[colors.length + color].opacity[edge] = markedOpacity;
    } else {
      layers[color].opacity[edge] = opacity * fading;
    }
  }
  return layers satisfies Edges[];
}

/** Returns opacities that rise with each edge's amount, and fall as the picture fills. */
function edgeOpacities(
  amounts: Float64Array,
  isKept: Uint8Array | undefined,
  dropped: DroppedStyle,
): { opacities: Float32Array; fullOpacity: number } {
  // A few very busy pairs should not make all the others vanish.
  const stride = Math.ceil(amounts.length / ENOUGH_EDGES);
  const someAmounts: number[] = [];
  for (let edge = 0; edge < amounts.length; edge += stride) {
    if (amounts[edge] > 0) someAmounts.push(amounts[edge]);
  }
  const busyAmount = quantile(someAmounts, 0.97) ?? 1;
  const opacities = new Float32Array(amounts.length);
  let totalInk = 1;
  for (let edge = 0; edge < amounts.length; edge++) {
    opacities[edge] = Math.min(amounts[edge] / busyAmount, 1);
    if (!isKept || isKept[edge]) totalInk += opacities[edge];
  }
  const fullOpacity = clamp(25 / Math.sqrt(totalInk), 0.22, 0.7);
  for (let edge = 0; edge < amounts.length; edge++) {
    if (opacities[edge] === 0) continue;
    const opacity = Math.max(fullOpacity * opacities[edge] ** 0.8, 0.012);
    const asDropped = dropped === "faint" ? 0.2 * Math.min(opacity, 0.3) : 0;
    opacities[edge] = !isKept || isKept[edge] ? opacity : asDropped;
  }
  return { opacities, fullOpacity };
}

/** For each edge, 1 if it has shown events from its first end, 2 if from its second, and 3 for both. */
const directionsOf = derived((store) => {
  const ends = store.get("_graph")?.ends ?? [];
  const edgeOfEvent = store.get("_graph_events")?.edge ?? [];
  const { source } = logOf(store);
  const events = shownEvents(store);
  const directions = new Uint8Array(ends.length / 2);
  for (let index = 0; index < events.length; index++) {
    const edge = edgeOfEvent[events[index]];
    if (edge >= 0) directions[edge] |= source[events[index]] === ends[2 * edge] ? 1 : 2;
  }
  return directions;
});

function isInView({ camera, pixels }: Scene, node: number): boolean {
  const x = pixels[2 * node];
  const y = pixels[2 * node + 1];
  return x >= 0 && y >= 0 && x <= camera.box.width && y <= camera.box.height;
}

/** Draws the arrows of the marked nodes' edges or, without those, of the edges in view, if they are few. */
export function drawArrows(
  context: Context,
  store: Store,
  scene: Scene,
  layers: { color: string; opacity: Float32Array }[],
): void {
  if (!store.get("_network").directed || !store.get("show_direction")) return;
  const candidates = markedNodeFlags(store) ? layers.slice(layers.length / 2) : layers;
  const arrowed: [edge: number, color: string][] = [];
  const ends = store.get("_graph")?.ends ?? [];
  for (const { color, opacity } of candidates) {
    for (let edge = 0; edge < opacity.length; edge++) {
      if (opacity[edge] === 0) continue;
      if (isInView(scene, ends[2 * edge]) || isInView(scene, ends[2 * edge + 1]))
        arrowed.push([edge, color]);
      if (arrowed.length > MOST_ARROWS) return;
    }
  }
  const directions = directionsOf(store);
  context.globalAlpha = clamp(12 / Math.sqrt(arrowed.length), 0.35, MARKED_OPACITY);
  for (const [edge, color] of arrowed) {
    context.beginPath();
    if (directions[edge] & 1) addArrow(context, scene, ends[2 * edge], ends[2 * edge + 1]);
    if (directions[edge] & 2) addArrow(context, scene, ends[2 * edge + 1], ends[2 * edge]);
    context.fillStyle = color;
    context.fill();
  }
  context.globalAlpha = 1;
}

function addArrow(path: Context, scene: Scene, source: number, target: number): void {
  const from = pixelOfPoint(scene, source);
  const to = pixelOfPoint(scene, target);
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < LEAST_LENGTH_WITH_ARROW) return;
  const stepX = ((to.x - from.x) / length) * ARROW_LENGTH;
  const stepY = ((to.y - from.y) / length) * ARROW_LENGTH;
  const x = from.x + ARROW_PLACE * (to.x - from.x);
  const y = from.y + ARROW_PLACE * (to.y - from.y);
  path.moveTo(x + stepX / 2, y + stepY / 2);
  path.lineTo(x - stepX / 2 - 0.4 * stepY, y - stepY / 2 + 0.4 * stepX);
  path.lineTo(x - stepX / 2 + 0.4 * stepY, y - stepY / 2 - 0.4 * stepX);
}
