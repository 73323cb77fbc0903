/** Building elements. Strings always become text nodes, so that no label is ever read as markup. */

const DOWNLOAD_START_MS = 10_000;

type Child = Node | string | null | false;

/** Creates an element. Each of the class names gets the prefix `dw-`. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  classNames = "",
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  if (classNames) node.className = classNames.replace(/\S+/g, "dw-$&");
  for (const child of children) {
    if (child) node.append(child);
  }
  return node;
}

export function button(text: string, title: string, onclick: (event: MouseEvent) => void) {
  return element("button", "button", { type: "button", title, onclick }, text);
}

/** Creates a box that submits its text on Enter, and when it loses the focus after a change. */
export function textBox(properties: Partial<HTMLInputElement>, submit: () => void) {
  return element("input", "text", {
    ...properties,
    onchange: submit,
    onkeydown(event) {
      // JupyterLab swallows the change that Enter would cause.
      if (event.key === "Enter") submit();
    },
  });
}

/** Has the browser save a file. */
export function download(contents: Blob, name: string): void {
  const href = URL.createObjectURL(contents);
  element("a", "", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START_MS);
}

export function mutedText(text = ""): HTMLElement {
  return element("span", "muted", {}, text);
}

/** Puts a label before some controls. It names the first of them for screen readers. */
export function labelled(text: string, title: string, ...controls: HTMLElement[]) {
  controls[0].ariaLabel ??= text;
  return element("label", "field", { title }, element("span", "", {}, text), ...controls);
}

export type MenuOption<T> = readonly [value: T, text: string];

export interface Menu<T> {
  node: HTMLSelectElement;
  show(options: readonly MenuOption<T>[], selected: T): void;
}

/** Creates a drop-down menu whose options stand for values of any type. */
export function menu<T>(onChoice: (value: T) => void): Menu<T> {
  let values: T[] = [];
  let optionsAsJson = "";
  const node = element("select", "menu", { onchange: () => onChoice(values[node.selectedIndex]) });
  return {
    node,
    show(options, selected) {
      values = options.map(([value]) => value);
      // Replacing the options would close the menu while the user has it open.
      if (JSON.stringify(options) !== optionsAsJson) {
        node.replaceChildren(...options.map(([, text]) => new Option(text)));
        optionsAsJson = JSON.stringify(options);
      }
      node.selectedIndex = values.indexOf(selected);
    },
  };
}

export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
