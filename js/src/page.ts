/** The host of an exported page, which has no Python behind it. */
import { mount } from "./app";

/** Returns a value with the base64 text of each of its arrays turned into bytes. */
function decodeBuffers(value: unknown): unknown {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(decodeBuffers);
  const { dtype, buffer } = value as { dtype?: unknown; buffer?: unknown };
  if (dtype && typeof buffer === "string") {
    const text = atob(buffer);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    return { dtype, buffer: bytes };
  }
  const entries = Object.entries(value).map(([key, item]) => [key, decodeBuffers(item)]);
  return Object.fromEntries(entries);
}

/** Shows the widget with the traits that were written into the page. */
export function showPage(container: HTMLElement, savedTraits: unknown): void {
  const traits = decodeBuffers(savedTraits) as Record<string, unknown>;
  mount(container, {
    get: (key) => traits[key],
    set: (changes) => Object.assign(traits, changes),
    listen: () => () => {},
  });
}
