/** Which colour an event takes, and how much it weighs against the others in its pixel. */
import { inOrder, lineOrder } from "../../data/placement";
import { eventsOfSelectedNodes } from "../../data/selection";
import { MSV, SOURCE_COLOR, TARGET_COLOR } from "../../generated/constants";
import { derived, type Store } from "../../store";
import { groupColors, themeOf } from "../../theme";

/** Colours are numbered: these two, then the groups'. */
export const FADED = 0;
export const BETWEEN_GROUPS = 1;
export const FIRST_GROUP = 2;

/** A weight of ink is a whole number, so that what is added can be taken away exactly. */
export const FULL_WEIGHT = 8;

/** Each colour, by its number, and its weight. */
export interface Palette {
  colors: string[];
  weights: number[];
}

export interface Ink {
  /** The number of each event's colour while it is selected. */
  unfadedColors: Uint16Array;
  /** -1 for each event that is selected, and 0 for one that is faded. */
  masks: Int8Array;
  /** Null where events do not take their nodes' colour. */
  groupOfNode: Uint16Array | null;
  /** One palette for the whole line, or one for the half at the source and one for that at the target. */
  halves: Palette[];
  /** Whether the lines are spread across their slots, and so in an order of their own. */
  isSpread: boolean;
}

export function colorIndexOf({ unfadedColors, masks }: Ink, event: number): number {
  return unfadedColors[event] & masks[event];
}

const unfadedColors = derived((store) => inOrder(colorsOfEvents(store), lineOrder(store)));

function colorsOfEvents(store: Store): Uint16Array {
  const eventGroups = store.get("_event_groups")?.groups;
  if (eventGroups) return eventGroups.ofEvent.map((group) => FIRST_GROUP + group);
  const { source, target } = store.get("_events");
  const { ofNode, value } = store.get("_groups");
  const colors = new Uint16Array(source.length);
  for (let event = 0; event < colors.length; event++) {
    const sourceValue = value[source[event]];
    // Arithmetic, not a branch: on mixed data the processor would guess wrong half of the time.
    const isWithin = Number(sourceValue === value[target[event]]) & Number(sourceValue >= 0);
    const groupColor = FIRST_GROUP + ofNode[source[event]];
    colors[event] = BETWEEN_GROUPS + isWithin * (groupColor - BETWEEN_GROUPS);
  }
  return colors;
}

/** The ink of the lines, in their order from left to right, with the unselected ones faded. */
export const inkOf = derived((store): Ink => {
  const masks = inOrder(eventsOfSelectedNodes(store).masks, lineOrder(store));
  return { ...unfadedInk(store), masks };
});

export const unfadedInk = derived((store): Ink => {
  const isColoredByEvent = Boolean(store.get("_event_groups")?.groups);
  return {
    unfadedColors: unfadedColors(store),
    masks: new Int8Array(unfadedColors(store).length).fill(-1),
    isSpread: lineOrder(store) !== null,
    groupOfNode: isColoredByEvent ? null : store.get("_groups").ofNode,
    halves: palettesOf(store),
  };
});

/** Ink of one colour that stands out from any heat. */
export const hoverInk = derived((store): Ink => {
  const ink = unfadedInk(store);
  const halves = ink.halves.map(({ colors, weights }) => {
    return { colors: colors.map(() => themeOf(store).ink), weights };
  });
  return { ...ink, halves };
});

function palettesOf(store: Store): Palette[] {
  const theme = themeOf(store);
  const eventGroups = store.get("_event_groups")?.groups;
  const colors = [theme.faded, theme.between, ...(eventGroups?.colors ?? groupColors(store))];
  const weights = colors.map(() => FULL_WEIGHT);
  weights[BETWEEN_GROUPS] = Math.round(MSV.BETWEEN_INK * FULL_WEIGHT);
  if (!store.get("_network").directed) return [{ colors, weights }];
  if (!store.get("_groups").title && !eventGroups) {
    // Colour is free to show the direction.
    return [
      { colors: colors.with(FIRST_GROUP, SOURCE_COLOR), weights },
      { colors: colors.with(FIRST_GROUP, TARGET_COLOR), weights },
    ];
  }
  const sourceWeights = weights.map((weight) => Math.round(weight * MSV.SOURCE_INK));
  return [
    { colors, weights: sourceWeights },
    { colors, weights },
  ];
}
