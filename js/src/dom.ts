/** Building elements. Strings always become text nodes, so that no label is ever read as markup. */

type Child = Node | string | null | false;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = "",
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = Object.assign(document.createElement(tag), properties);
  if (className) node.className = className.replace(/\S+/g, "dw-$&");
  for (const child of children) if (child) node.append(child);
  return node;
}

export function button(text: string, title: string, onclick: (event: MouseEvent) => void) {
  return element("button", "button", { type: "button", title, onclick }, text);
}

export function labelled(text: string, title: string, ...controls: HTMLElement[]) {
  controls[0].ariaLabel ??= text;
  return element("label", "field", { title }, element("span", "", {}, text), ...controls);
}

export interface Menu<T> {
  node: HTMLSelectElement;
  show(options: readonly (readonly [T, string])[], chosen: T): void;
}

export function menu<T>(onChoice: (value: T) => void): Menu<T> {
  let values: T[] = [];
  let texts = "";
  const node = element("select", "menu", { onchange: () => onChoice(values[node.selectedIndex]) });
  return {
    node,
    show(options, chosen) {
      values = options.map(([value]) => value);
      const next = JSON.stringify(options);
      if (next !== texts) node.replaceChildren(...options.map(([, text]) => new Option(text)));
      texts = next;
      node.selectedIndex = values.indexOf(chosen);
    },
  };
}

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
