/** The host of an exported page, which has no Python behind it. */
import { mount } from "./app";

function revived(value: unknown): unknown {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(revived);
  const { dtype, buffer } = value as { dtype?: unknown; buffer?: unknown };
  if (dtype && typeof buffer === "string") {
    const text = atob(buffer);
    return { dtype, buffer: new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)) };
  }
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revived(item)]));
}

export function showPage(container: HTMLElement, saved: unknown): void {
  const state = revived(saved) as Record<string, unknown>;
  mount(container, {
    get: (key) => state[key],
    set: (changes) => Object.assign(state, changes),
    listen: () => () => {},
  });
}
