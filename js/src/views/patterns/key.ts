/** The key to the glyphs. */
import { element } from "../../dom";
import { PATTERNS } from "../../generated/constants";
import type { PatternKind } from "../../state";
import type { Theme } from "../../theme";
import type { Context } from "../surface";
import { ABSENT, drawGlyph, drawHalos, type Look } from "./glyph";

const RADIUS = 14;
const PIXEL_RATIO = 2;
// Any pattern with edges serves to show the halos.
const EXAMPLE_PATTERN = 1;

export function glyphKey(kinds: PatternKind[], theme: Theme): HTMLElement[] {
  function glyphEntry(name: string, look: Look, underline?: string): HTMLElement {
    return keyEntry(name, (context) => drawGlyph(context, kinds, look, RADIUS, theme), underline);
  }
  function haloEntry(name: string, before: number, after: number): HTMLElement {
    return keyEntry(name, (context) => drawHalos(context, kinds, before, after, RADIUS));
  }
  const patternEntries = kinds.map(({ name, color }, pattern) => {
    return glyphEntry(name, { pattern, previous: ABSENT, change: "appear" }, color);
  });
  const changeEntries = PATTERNS.KEY.map(([name, pattern, previous, change]) => {
    return glyphEntry(name, { pattern, previous, change });
  });
  return [
    ...patternEntries,
    ...changeEntries,
    haloEntry("edges come", ABSENT, EXAMPLE_PATTERN),
    haloEntry("go", EXAMPLE_PATTERN, ABSENT),
  ];
}

/** Returns a small drawing about its centre, and its name. */
function keyEntry(name: string, draw: (context: Context) => void, underline?: string): HTMLElement {
  const side = (2 * RADIUS + 6) * PIXEL_RATIO;
  const canvas = element("canvas", "glyph", { width: side, height: side });
  const context = canvas.getContext("2d") as Context;
  context.setTransform(PIXEL_RATIO, 0, 0, PIXEL_RATIO, side / 2, side / 2);
  draw(context);
  const label = element("span", "", {}, name);
  if (underline) label.style.borderBottom = `4px solid ${underline}`;
  return element("span", "key", {}, canvas, label);
}
