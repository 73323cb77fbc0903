/** The control for one parameter of a model. */
import { element, labelled, menu, textBox } from "../dom";
import type { Scope } from "../reactive";
import type { ChoiceControl, Control, NumberControl, Param, TextControl } from "../state";
import { slider } from "./slider";

interface Binding {
  getValue(): Param;
  setValue(value: Param): void;
}

export function parameterField(scope: Scope, control: Control, binding: Binding): HTMLElement {
  const inputs: HTMLElement[] = [];
  if (control.kind === "switch") {
    inputs.push(checkbox(scope, binding));
  } else if (control.kind === "choice") {
    inputs.push(choiceMenu(scope, control, binding));
  } else {
    const box = parameterBox(scope, control, binding);
    inputs.push(box);
    if (control.kind === "number" && control.slider) {
      inputs.push(numberSlider(scope, control, control.slider, binding, box));
    }
  }
  return labelled(control.name, control.help, ...inputs);
}

function checkbox(scope: Scope, { getValue, setValue }: Binding): HTMLElement {
  const box = element("input", "", { type: "checkbox", onchange: () => setValue(box.checked) });
  scope.effect(() => {
    box.checked = getValue() === true;
  });
  return box;
}

function choiceMenu(scope: Scope, control: ChoiceControl, binding: Binding): HTMLElement {
  const values = control.optional ? [null, ...control.choices] : control.choices;
  const options = values.map((value) => [value, String(value ?? "none")] as const);
  const choice = menu(binding.setValue);
  scope.effect(() => choice.show(options, binding.getValue()));
  return choice.node;
}

/** Whatever is typed goes to Python, which holds the rules and explains a refusal. */
function parameterBox(scope: Scope, control: TextControl | NumberControl, binding: Binding) {
  const takesNumbers = control.kind === "number" || control.numeric;
  function parse(text: string): Param {
    if (text === "") return control.optional ? null : text;
    return takesNumbers && Number.isFinite(Number(text)) ? Number(text) : text;
  }
  function submit(): void {
    binding.setValue(parse(box.value.trim()));
  }
  const box = textBox({ placeholder: control.optional ? "not set" : "" }, submit);
  scope.effect(() => {
    box.value = String(binding.getValue() ?? "");
  });
  return box;
}

/** Returns a slider that runs from 0 to 1 over the range, and shows its value in the box meanwhile. */
function numberSlider(
  scope: Scope,
  control: NumberControl,
  range: [number, number],
  binding: Binding,
  box: HTMLInputElement,
): HTMLElement {
  const toScale = (value: number) => (control.log ? Math.log(value) : value);
  const low = toScale(range[0]);
  const length = toScale(range[1]) - low;
  function valueAt(share: number): number {
    const onScale = low + share * length;
    const value = control.log ? Math.exp(onScale) : onScale;
    return control.whole ? Math.round(value) : Number(value.toPrecision(3));
  }
  return slider(scope, {
    label: `${control.name} slider`,
    step: control.whole && !control.log ? 1 / Math.min(length, 1000) : 0.01,
    value: () => (toScale(Number(binding.getValue())) - low) / length || 0,
    onMove(share) {
      box.value = String(valueAt(share));
    },
    onRelease: (share) => binding.setValue(valueAt(share)),
  });
}
