/** The parts of a key to colours. */
import { element } from "../dom";

/** Returns a small square of a colour, or of any CSS background. */
export function swatch(background: string): HTMLElement {
  const node = element("span", "swatch");
  node.style.background = background;
  return node;
}

export function colorKey(text: string, background: string): HTMLElement {
  return element("span", "key", {}, swatch(background), text);
}
