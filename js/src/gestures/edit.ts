/** Gestures that change traits: shown while they last, and sent to Python when they end. */
import { isOwnKey } from "../keys";
import type { State } from "../state";
import type { Store } from "../store";
import { type Drag, distance, type Point, pointIn } from "./drag";

// A turn of the wheel has ended when nothing has come for this long.
const WHEEL_REST_MS = 200;
const PIXELS_PER_WHEEL_LINE = 30;

/** Returns a drag that sets traits by where the pointer is, and restores them if it is cancelled. */
export function traitDrag(store: Store, changesAt: (point: Point) => Partial<State>): Drag {
  const valuesBefore: Record<string, unknown> = {};
  return {
    move(point) {
      const changes = changesAt(point);
      for (const key of Object.keys(changes)) {
        if (!(key in valuesBefore)) valuesBefore[key] = store.get(key as keyof State);
      }
      store.preview(changes);
    },
    end: (point) => store.commit(changesAt(point)),
    cancel: () => store.preview(valuesBefore),
  };
}

/** Zooms on Ctrl or Cmd with the wheel, and on a pinch. The wheel alone scrolls the page. */
export function onZoom(
  node: HTMLElement,
  store: Store,
  changesAt: (point: Point, factor: number, event: WheelEvent | TouchEvent) => Partial<State>,
): void {
  const changedTraits = new Set<keyof State>();
  let restTimer = 0;
  let fingerDistance = 0;

  function commit(): void {
    const entries = [...changedTraits].map((key) => [key, store.get(key)]);
    changedTraits.clear();
    store.commit(Object.fromEntries(entries));
  }

  function zoom(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    preview(changesAt(pointIn(node, event), zoomFactor(event), event));
  }

  function pinch(event: TouchEvent): void {
    if (event.touches.length !== 2) {
      fingerDistance = 0;
      return;
    }
    if (event.cancelable) event.preventDefault();
    const [first, second] = [...event.touches].map((touch) => pointIn(node, touch));
    const middle = { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 };
    const apart = distance(first, second);
    if (fingerDistance > 0 && apart > 0) preview(changesAt(middle, apart / fingerDistance, event));
    fingerDistance = apart;
  }

  function preview(changes: Partial<State>): void {
    for (const key of Object.keys(changes)) changedTraits.add(key as keyof State);
    store.preview(changes);
    clearTimeout(restTimer);
    restTimer = window.setTimeout(commit, WHEEL_REST_MS);
  }

  node.addEventListener("wheel", zoom, { passive: false });
  for (const type of ["touchstart", "touchmove", "touchend"] as const) {
    node.addEventListener(type, pinch, { passive: false });
  }
}

function zoomFactor(event: WheelEvent): number {
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE;
  const pixels = (event.deltaY || event.deltaX) * unit;
  // A pinch arrives as many small steps, and a wheel as a few large ones.
  const doublingsPerPixel = Math.abs(pixels) < 25 ? 0.015 : 0.004;
  return 2 ** (-pixels * doublingsPerPixel);
}

/** Handles these keys, by name. All others, and any with Ctrl or Cmd, are left to the notebook. */
export function onKeys(
  node: HTMLElement,
  actions: Record<string, (event: KeyboardEvent) => void>,
): void {
  node.addEventListener("keydown", (event) => {
    // On many keyboards "=" is "+" without Shift.
    const action = actions[event.key === "=" ? "+" : event.key];
    if (!action || event.ctrlKey || event.metaKey || !isOwnKey(event, false)) return;
    event.preventDefault();
    event.stopPropagation();
    action(event);
  });
}
