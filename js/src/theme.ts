/** Light or dark, following the host unless the user has chosen. */
import { derived, type Store } from "./store";

export type Rgb = [number, number, number];

const LIGHT = {
  paper: "#ffffff",
  ink: "#1f2328",
  muted: "#667080",
  rule: "#d5d9df",
  grid: "#eef0f3",
  faded: "#c9ced6",
  between: "#6b7280",
  accent: "#0964d1",
};
export type Theme = typeof LIGHT;

const DARK: Theme = {
  paper: "#14161a",
  ink: "#e6e8eb",
  muted: "#9aa3b0",
  rule: "#383d46",
  grid: "#22252b",
  faded: "#454b56",
  between: "#a3abb8",
  accent: "#6dbbf1",
};

export const FONT = "11px system-ui, sans-serif";
export const SMALL_FONT = "10px system-ui, sans-serif";
export const BOLD_FONT = `600 ${FONT}`;

export const themeOf = derived((store) => (store.dark.get() ? DARK : LIGHT));

/** The groups' colours, with the darkest lifted so that they show on a dark page. */
export const groupColors = derived((store) => {
  const lift = store.dark.get();
  return store.get("_groups").colors.map((hex) => {
    const rgb = rgbOf(hex);
    const share = lift ? Math.max(0, (115 - brightness(rgb)) / (255 - brightness(rgb) + 1)) : 0;
    return mix(hex, "#ffffff", share);
  });
});

export function rgbOf(hex: string): Rgb {
  const bits = Number.parseInt(hex.slice(1), 16);
  return [bits >> 16, (bits >> 8) & 255, bits & 255];
}

export function mix(from: string, to: string, share: number): string {
  const [start, end] = [rgbOf(from), rgbOf(to)];
  const channels = start.map((value, at) => Math.round(value + (end[at] - value) * share));
  return `#${channels.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

function brightness([red, green, blue]: number[]): number {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}

export function followTheme(root: HTMLElement, store: Store): void {
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  const hostIsDark = store.reactor.cell(false);
  const look = () => hostIsDark.set(isDarkAround(root));
  const changes = new MutationObserver(look);
  for (const node of [document.documentElement, document.body])
    changes.observe(node, { attributes: true });
  // The element is not yet on the page when it is rendered.
  const arrival = new ResizeObserver(look);
  arrival.observe(root);
  scheme.addEventListener("change", look);
  look();
  store.scope.defer(() => {
    changes.disconnect();
    arrival.disconnect();
    scheme.removeEventListener("change", look);
  });
  store.scope.effect(() => {
    const chosen = store.get("theme");
    store.dark.set(chosen === "auto" ? hostIsDark.get() : chosen === "dark");
    root.dataset.theme = store.dark.get() ? "dark" : "light";
    for (const [name, color] of Object.entries(themeOf(store)))
      root.style.setProperty(`--dw-${name}`, color);
  });
}

function isDarkAround(root: HTMLElement): boolean {
  const { jpThemeLight, vscodeThemeKind } = document.body.dataset;
  if (jpThemeLight) return jpThemeLight === "false";
  if (vscodeThemeKind) return !vscodeThemeKind.includes("light");
  for (let node = parentOf(root); node; node = parentOf(node)) {
    const color = getComputedStyle(node).backgroundColor;
    const channels = color.startsWith("rgb") ? color.match(/[\d.]+/g)?.map(Number) : null;
    if (channels && (channels[3] ?? 1) > 0.5) return brightness(channels) < 128;
  }
  return false;
}

function parentOf(node: Element): Element | null {
  return node.parentElement ?? (node.getRootNode() as ShadowRoot).host ?? null;
}
