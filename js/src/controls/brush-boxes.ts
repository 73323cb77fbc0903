/** The brush as a chip whose times can be typed. */
import { button, element } from "../dom";
import type { Span } from "../state";
import type { Store } from "../store";
import { clockOf } from "../time/clock";
import { withBrush } from "../views/timeline/brush";
import { removeButton } from "./chips";
import { type OpenRange, rangeBoxes } from "./range-boxes";

export function brushBoxes(store: Store): HTMLElement {
  function setBrush([start, stop]: OpenRange): void {
    const { first, last, step } = store.get("_network").clock;
    const range: Span = [start ?? Math.min(first, stop ?? first), stop ?? last + step];
    range[1] = Math.max(...range);
    store.commit(withBrush(store, start === null && stop === null ? null : range));
  }

  const boxes = rangeBoxes(store.scope, {
    name: "Brush",
    example: () => clockOf(store).typed(store.get("_network").clock.first),
    value: () => store.get("time_range") ?? [null, null],
    format: (time) => clockOf(store).typed(time),
    parse: (text) => clockOf(store).parse(text),
    onChange: setBrush,
  });
  const hint = "Make this time the baseline, and then brush another to compare with it";
  const baselineButton = button("Set baseline", hint, () => {
    store.commit({ baseline_range: store.get("time_range") });
  });
  const remover = removeButton("the brush", () => store.commit({ time_range: null }));
  const node = element("span", "chip brush", {}, boxes, baselineButton, remover);
  store.scope.effect(() => {
    // The chip keeps its size without a brush, so that nothing moves while one is drawn.
    const isEmpty = store.get("time_range") === null;
    node.hidden = store.get("_network").static;
    node.classList.toggle("dw-unused", isEmpty);
    baselineButton.disabled = isEmpty;
    remover.disabled = isEmpty;
  });
  return node;
}
