/** Gestures that change traits: shown while they last, and sent to Python when they end. */
import type { State } from "../state";
import type { Store } from "../store";
import { type Drag, type Point, pointIn } from "./drag";

const WHEEL_REST_MS = 200;

export function editing(store: Store, changesAt: (at: Point) => Partial<State>): Drag {
  const before: Record<string, unknown> = {};
  return {
    move(at) {
      const changes = changesAt(at);
      for (const key of Object.keys(changes))
        if (!(key in before)) before[key] = store.get(key as keyof State);
      store.preview(changes);
    },
    end: (at) => store.commit(changesAt(at)),
    cancel: () => store.preview(before),
  };
}

/** Ctrl or Cmd with the wheel zooms, as does a pinch. The wheel alone scrolls the page. */
export function onZoom(
  node: HTMLElement,
  store: Store,
  changesAt: (at: Point, factor: number, event: WheelEvent) => Partial<State>,
): void {
  let pending: Partial<State> = {};
  let timer = 0;
  const zoom = (event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = (event.deltaY || event.deltaX) * (event.deltaMode ? 30 : 1);
    // A pinch arrives as many small steps, and a wheel as a few large ones.
    const factor = 2 ** (-pixels * (Math.abs(pixels) < 25 ? 0.015 : 0.004));
    pending = { ...pending, ...changesAt(pointIn(node, event), factor, event) };
    store.preview(pending);
    clearTimeout(timer);
    timer = setTimeout(() => {
      const latest = Object.keys(pending).map((key) => [key, store.get(key as keyof State)]);
      pending = {};
      store.commit(Object.fromEntries(latest));
    }, WHEEL_REST_MS);
  };
  node.addEventListener("wheel", zoom, { passive: false });
}

export function onKeys(
  node: HTMLElement,
  actions: Record<string, (event: KeyboardEvent) => void>,
): void {
  node.addEventListener("keydown", (event) => {
    const action = actions[event.key === "=" ? "+" : event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    action(event);
  });
}
