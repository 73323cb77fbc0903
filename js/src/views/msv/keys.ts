/** The legend's keys to the sequence view's marks. */

import { colorKey, rampKey } from "../../controls/swatch";
import { hasNegativeWeights } from "../../data/amounts";
import { mutedText } from "../../dom";
import { formatNumber } from "../../format";
import { NEGATIVE_COLOR, SOURCE_COLOR, TARGET_COLOR } from "../../generated/constants";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { describeLength } from "./columns";
import { describeAmount } from "./heat";
import { heatScale, showsHeat } from "./mode";

export function markKeys(store: Store): HTMLElement[] {
  const keys = eventColorKeys(store);
  keys.push(...(showsHeat(store) ? heatKeys(store) : lineKeys(store, keys.length > 0)));
  if (store.get("show_sign") && hasNegativeWeights(store)) {
    keys.push(colorKey("negative", NEGATIVE_COLOR));
  }
  return keys;
}

function eventColorKeys(store: Store): HTMLElement[] {
  const groups = store.get("_event_groups")?.groups;
  if (!groups) return [];
  const column = store.get("event_color");
  const name = column === "weight" && hasNegativeWeights(store) ? "sign" : column;
  const title = showsHeat(store) ? `cells by their commonest ${name}` : `lines: ${column}`;
  const keys = groups.names.map((name, group) => colorKey(name, groups.colors[group]));
  return [mutedText(title), ...keys];
}

function lineKeys(store: Store, hasEventColors: boolean): HTMLElement[] {
  const { between } = themeOf(store);
  const hasGroups = store.get("_groups").title !== "";
  const keys = hasGroups && !hasEventColors ? [colorKey("between groups", between)] : [];
  if (!store.get("_network").directed) return keys;
  if (!hasGroups && !hasEventColors) {
    return [colorKey("source", SOURCE_COLOR), colorKey("target", TARGET_COLOR)];
  }
  return [
    ...keys,
    colorKey("source to target", `linear-gradient(90deg, ${between}40, ${between})`),
  ];
}

/** Returns the colour scale, as in "1 ▒▓ 12+ events of a row in 3 days". */
function heatKeys(store: Store): HTMLElement[] {
  const scale = heatScale(store).get();
  if (!scale) return [];
  const cell = describeLength(store, scale.cellLength);
  const full = `${formatNumber(scale.full, 3)}+ ${describeAmount(store)} in ${cell}`;
  return [rampKey(store, formatNumber(scale.least, 3), full)];
}
