/** Which colour an event takes. */
import { chosenEvents } from "../../data/selection";
import { derived } from "../../store";
import { groupColors, rgbOf, themeOf } from "../../theme";

/** Colours are numbered: these two, then the groups'. */
export const FADED = 0;
export const BETWEEN = 1;
export const FIRST_GROUP = 2;

/** A weight of ink is a whole number, so that what is added can be taken away exactly. */
export const FULL = 8;
const BETWEEN_WEIGHT = 3;
const SOURCE_SHARE = 0.4;

export interface Ink {
  /** The colour of each event while it is selected, and whether it is. */
  unfaded: Uint16Array;
  marks: Int8Array;
  /** The group of each node, where events take their nodes' colour. */
  groupOf: Uint16Array | null;
  /** For the half at the source and the half at the target: each colour, and its weight. */
  halves: { colors: string[]; weights: number[] }[];
}

const plainColors = derived((store) => {
  const { source, target } = store.get("_events");
  const { ofNode, value } = store.get("_groups");
  const colors = new Uint16Array(source.length);
  const own = store.get("_event_groups")?.shown?.ofEvent;
  for (let event = 0; event < colors.length; event++) {
    const from = source[event];
    const to = target[event];
    // Arithmetic, not branches: on mixed data the processor would guess wrong half of the time.
    const within = +(value[from] === value[to]) & (~value[from] >>> 31);
    colors[event] = own
      ? own[event] + FIRST_GROUP
      : BETWEEN + within * (ofNode[from] + FIRST_GROUP - BETWEEN);
  }
  return colors;
});

export function colorOf({ unfaded, marks }: Ink, event: number): number {
  return unfaded[event] & marks[event];
}

export const inkOf = derived((store): Ink => {
  const { title, ends } = store.get("_groups");
  const theme = themeOf(store);
  const own = store.get("_event_groups")?.shown;
  const colors = [theme.faded, theme.between, ...(own?.colors ?? groupColors(store))];
  const weights = colors.map((_, at) => (at === BETWEEN ? BETWEEN_WEIGHT : FULL));
  const shared = {
    unfaded: plainColors(store),
    marks: chosenEvents(store).marks,
    groupOf: own ? null : store.get("_groups").ofNode,
  };
  if (!store.get("_network").directed) return { ...shared, halves: [{ colors, weights }] };
  if (!title && !own)
    return {
      ...shared,
      halves: ends.map((end) => ({ colors: colors.with(FIRST_GROUP, end), weights })),
    };
  const lighter = weights.map((weight) => Math.round(weight * SOURCE_SHARE));
  return {
    ...shared,
    halves: [
      { colors, weights: lighter },
      { colors, weights },
    ],
  };
});

/** Red, green and blue times the colour's weight, then the weight. */
export function weighted({ colors, weights }: Ink["halves"][number], color: number): number[] {
  return [...rgbOf(colors[color]), 1].map((part) => part * weights[color]);
}
