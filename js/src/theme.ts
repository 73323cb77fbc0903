/** The colours and fonts to draw with. */
import { DARK_THEME, LIGHT_THEME } from "./generated/constants";
import { derived } from "./store";

export type Rgb = [number, number, number];
export type Theme = Record<keyof typeof LIGHT_THEME, string>;

export const FONT = "11px system-ui, sans-serif";
export const SMALL_FONT = "10px system-ui, sans-serif";
export const BOLD_FONT = `600 ${FONT}`;

// Out of 255. A darker colour would hardly show on a dark page.
const LEAST_BRIGHTNESS_ON_DARK = 115;

export const themeOf = derived((store): Theme => (store.dark.get() ? DARK_THEME : LIGHT_THEME));

/** The colour of each group. On a dark page the darkest are made lighter. */
export const groupColors = derived((store) => {
  const { colors } = store.get("_groups");
  return store.dark.get() ? colors.map(lightenForDarkPage) : colors;
});

export function lightenForDarkPage(color: string): string {
  const level = brightness(parseColor(color));
  const share = (LEAST_BRIGHTNESS_ON_DARK - level) / (256 - level);
  return mixColors(color, "#ffffff", Math.max(0, share));
}

/** Returns the channels of a colour written as #rrggbb. */
export function parseColor(color: string): Rgb {
  const bits = Number.parseInt(color.slice(1), 16);
  return [bits >> 16, (bits >> 8) & 255, bits & 255];
}

/** Returns the colour that lies this share of the way from one colour to another. */
export function mixColors(from: string, to: string, share: number): string {
  const target = parseColor(to);
  const digits = parseColor(from).map((value, channel) => {
    const mixed = Math.round(value + (target[channel] - value) * share);
    return mixed.toString(16).padStart(2, "0");
  });
  return `#${digits.join("")}`;
}

export function brightness([red, green, blue]: number[]): number {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}
