/** The control for one parameter. */
import { element, labelled, menu } from "../dom";
import type { Scope } from "../reactive";
import type { Control, Param } from "../state";
import { slider } from "./slider";

export function field(
  scope: Scope,
  control: Control,
  value: () => Param,
  change: (value: Param) => void,
): HTMLElement {
  const row = (...inputs: HTMLElement[]) => labelled(control.name, control.help, ...inputs);
  if (control.kind === "switch") {
    const box = element("input", "", { type: "checkbox", onchange: () => change(box.checked) });
    scope.effect(() => {
      box.checked = value() === true;
    });
    return row(box);
  }
  if (control.kind === "choice") {
    const choice = menu(change);
    const options = [...(control.optional ? [null] : []), ...control.choices];
    scope.effect(() =>
      choice.show(
        options.map((option) => [option, String(option ?? "none")]),
        value(),
      ),
    );
    return row(choice.node);
  }
  const numeric = control.kind === "number" || control.numeric;
  // Whatever is typed goes to Python, which holds the rules and explains a refusal.
  const parsed = (text: string): Param => {
    if (text === "" && control.optional) return null;
    return numeric && text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
  };
  const submit = (): void => change(parsed(box.value.trim()));
  const box = element("input", "text", {
    placeholder: control.optional ? "auto" : "",
    onchange: submit,
    // JupyterLab swallows the change that Enter would cause.
    onkeydown: (event) => void (event.key === "Enter" && submit()),
  });
  scope.effect(() => {
    box.value = String(value() ?? "");
  });
  if (control.kind === "text" || !control.slider) return row(box);

  const [low, high] = control.slider.map((end) => (control.log ? Math.log(end) : end));
  const valueAt = (share: number) => {
    const exact = control.log ? Math.exp(low + share * (high - low)) : low + share * (high - low);
    return control.whole ? Math.round(exact) : Number(exact.toPrecision(3));
  };
  const input = slider(scope, {
    label: `${control.name} slider`,
    step: control.whole && !control.log ? 1 / Math.min(high - low, 1000) : 0.01,
    value: () =>
      ((control.log ? Math.log(Number(value())) : Number(value())) - low) / (high - low) || 0,
    input(share) {
      box.value = String(valueAt(share));
    },
    change: (share) => change(valueAt(share)),
  });
  return row(box, input);
}
