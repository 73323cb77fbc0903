/** The parts of a key to colours. */
import { hasNegativeWeights } from "../data/amounts";
import { element } from "../dom";
import { CHANGE_COLORS, LEAST_HEAT_OPACITY, NEGATIVE_COLOR } from "../generated/constants";
import type { Store } from "../store";
import { mixColors, themeOf } from "../theme";

/** Returns a small square of a colour, or of any CSS background. */
export function swatch(background: string): HTMLElement {
  const node = element("span", "swatch");
  node.style.background = background;
  return node;
}

export function colorKey(text: string, background: string): HTMLElement {
  return element("span", "key", {}, swatch(background), text);
}

/** Returns the shades from the palest to the darkest, between two texts. */
export function rampKey(store: Store, least: string, full: string): HTMLElement {
  const { paper, ink } = themeOf(store);
  const palest = mixColors(paper, ink, LEAST_HEAT_OPACITY);
  const ramp = swatch(`linear-gradient(90deg, ${palest}, ${ink})`);
  ramp.classList.add("dw-ramp");
  return element("span", "key heat-key", {}, `${least}\u00a0`, ramp, full);
}

/** Returns the keys to the changes against the baseline, if there is one. */
export function changeKeys(store: Store): HTMLElement[] {
  if (!store.get("baseline_range")) return [];
  return Object.entries(CHANGE_COLORS).map(([change, color]) => colorKey(change, color));
}

/** Returns the keys to the colours of edges and cells: by change, or else by sign. */
export function edgeColorKeys(store: Store): HTMLElement[] {
  const showsSign = store.get("show_sign") && hasNegativeWeights(store);
  if (store.get("baseline_range") || !showsSign) return changeKeys(store);
  return [colorKey("negative", NEGATIVE_COLOR)];
}
