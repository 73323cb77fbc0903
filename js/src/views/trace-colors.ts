/** The colours of a trace, and their key. */
import { colorKey, swatch } from "../controls/swatch";
import { arrivalsOf, isTracing, outbreaksOf, traceShades, traceSign } from "../data/trace";
import { element, mutedText } from "../dom";
import { DARK_RISK_RAMP, RISK_RAMP, TRACE_RAMP } from "../generated/constants";
import { derived, type Store } from "../store";
import { lightenForDarkPage, mixColors, themeOf } from "../theme";
import { clockOf } from "../time/clock";
import type { Context } from "./surface";

// Marks of one colour are drawn together, so the ramp has only this many steps after each of its stops.
const STEPS_PER_STOP = 6;
const LAST_STEP = STEPS_PER_STOP * (TRACE_RAMP.length - 1);

const tracePalette = derived((store) => {
  const ofArrivals = store.dark.get() ? TRACE_RAMP.map(lightenForDarkPage) : TRACE_RAMP;
  const ofRisks = store.dark.get() ? DARK_RISK_RAMP : RISK_RAMP;
  const stops = outbreaksOf(store) ? ofRisks : ofArrivals;
  return Array.from({ length: LAST_STEP + 1 }, (_, step) => {
    const place = step / STEPS_PER_STOP;
    return mixColors(stops[Math.floor(place)], stops[Math.ceil(place)], place % 1);
  });
});

/** Returns the number of the colour at a place on the ramp, or -1 for NaN. */
export function colorOfShade(shade: number): number {
  return shade >= 0 ? Math.round(shade * LAST_STEP) : -1;
}

/** The trace's colours and each node's among them, which is -1 until it is reached. Null without a trace. */
export const traceColoring = derived((store) => {
  const shades = traceShades(store);
  if (!shades) return null;
  const ofNode = Int8Array.from(shades, colorOfShade);
  return { colors: tracePalette(store), ofNode };
});

/** Returns a path for each colour of the trace, to add marks to. */
export function emptyPaths(store: Store): Path2D[] {
  return tracePalette(store).map(() => new Path2D());
}

/** Strokes or fills those paths, with the first arrivals on top. */
export function paintPaths(
  context: Context,
  store: Store,
  paths: Path2D[],
  how: "stroke" | "fill",
) {
  for (let step = LAST_STEP; step >= 0; step--) {
    context.strokeStyle = tracePalette(store)[step];
    context.fillStyle = tracePalette(store)[step];
    context[how](paths[step]);
  }
}

/** Returns the ramp with the values at its ends and its middle, or no keys without a trace. */
export function traceKeys(store: Store): HTMLElement[] {
  if (!isTracing(store)) return [];
  const moments = arrivalsOf(store)?.moments;
  const sign = traceSign(store);
  const timeAt = (place: number) => clockOf(store).typed(sign * (moments?.at(place) ?? 0));
  const [first, middle, last] = moments
    ? [0, moments.length >> 1, -1].map(timeAt)
    : ["risk 100%", "50%", "0"];
  const palette = tracePalette(store);
  const [early, late] = [palette.slice(0, LAST_STEP / 2), palette.slice(LAST_STEP / 2)].map(
    (half) => {
      const ramp = swatch(`linear-gradient(90deg, ${half.join()})`);
      ramp.classList.add("dw-ramp", "dw-between");
      return ramp;
    },
  );
  // A day is named once.
  const day = `${first.split(" ")[0]} `;
  const brief = (text: string) => (text.startsWith(day) ? text.slice(day.length) : text);
  const ramp = element("span", "key", {}, first, early, brief(middle), late, brief(last));
  const { faded } = themeOf(store);
  if (!moments) return [ramp, colorKey("never infected", faded), mutedText("(simulated)")];
  ramp.prepend(sign > 0 ? "earliest arrival " : "latest departure ");
  const caveat = mutedText("(a bound, not evidence of transmission)");
  return [ramp, colorKey("no chain", faded), caveat];
}
