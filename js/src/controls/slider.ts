/** A slider that follows a value. */
import { element } from "../dom";
import type { Scope } from "../reactive";

export interface SliderOptions {
  label: string;
  step?: number;
  value(): number;
  onMove(value: number): void;
  onRelease(value: number): void;
}

/** Returns a slider from 0 to 1. */
export function slider(scope: Scope, options: SliderOptions): HTMLInputElement {
  const node = element("input", "slider", {
    type: "range",
    min: "0",
    max: "1",
    step: String(options.step ?? 0.01),
    ariaLabel: options.label,
    oninput: () => options.onMove(node.valueAsNumber),
    onchange: () => options.onRelease(node.valueAsNumber),
  });
  scope.effect(() => {
    node.value = String(options.value());
  });
  return node;
}
