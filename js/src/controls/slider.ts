/** A slider for a trait that the browser can show by itself. */
import { element } from "../dom";
import type { Scope } from "../reactive";

export interface SliderOptions {
  label: string;
  max?: number;
  step?: number;
  value(): number;
  input?(value: number): void;
  change(value: number): void;
}

export function slider(scope: Scope, options: SliderOptions): HTMLInputElement {
  const node = element("input", "slider", {
    type: "range",
    min: "0",
    max: String(options.max ?? 1),
    step: String(options.step ?? 0.01),
    ariaLabel: options.label,
    oninput: () => options.input?.(node.valueAsNumber),
    onchange: () => options.change(node.valueAsNumber),
  });
  scope.effect(() => {
    node.value = String(options.value());
  });
  return node;
}
