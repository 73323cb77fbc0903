/** Light or dark, following the page round the widget unless the user has chosen. */
import type { Store } from "./store";
import { brightness, themeOf } from "./theme";

/** Keeps `store.dark`, and the root's colour variables, in line with the host and the `theme` trait. */
export function followHostTheme(root: HTMLElement, store: Store): void {
  const systemScheme = matchMedia("(prefers-color-scheme: dark)");
  const hostIsDark = store.reactor.cell(false);
  const checkHost = () => hostIsDark.set(isDarkAround(root));
  const attributeObserver = new MutationObserver(checkHost);
  attributeObserver.observe(document.documentElement, { attributes: true });
  attributeObserver.observe(document.body, { attributes: true });
  // The element is not yet on the page when it is rendered. It gets a size when it arrives.
  const arrivalObserver = new ResizeObserver(checkHost);
  arrivalObserver.observe(root);
  systemScheme.addEventListener("change", checkHost);
  checkHost();
  store.scope.defer(() => {
    attributeObserver.disconnect();
    arrivalObserver.disconnect();
    systemScheme.removeEventListener("change", checkHost);
  });
  store.scope.effect(() => {
    const choice = store.get("theme");
    store.dark.set(choice === "auto" ? hostIsDark.get() : choice === "dark");
    root.dataset.theme = store.dark.get() ? "dark" : "light";
    for (const [name, color] of Object.entries(themeOf(store))) {
      root.style.setProperty(`--dw-${name}`, color);
    }
  });
}

function isDarkAround(root: HTMLElement): boolean {
  const { jpThemeLight, vscodeThemeKind } = document.body.dataset;
  if (jpThemeLight) return jpThemeLight === "false";
  if (vscodeThemeKind) return !vscodeThemeKind.includes("light");
  // Other hosts do not say, so go by the nearest background that is not transparent.
  for (let node = parentOf(root); node; node = parentOf(node)) {
    const color = getComputedStyle(node).backgroundColor;
    if (!color.startsWith("rgb")) continue;
    const channels = color.match(/[\d.]+/g)?.map(Number) ?? [];
    const opacity = channels[3] ?? 1;
    if (opacity > 0.5) return brightness(channels) < 128;
  }
  return false;
}

/** Returns an element's parent, or the host of the shadow root that it is at the top of. */
function parentOf(node: Element): Element | null {
  return node.parentElement ?? (node.getRootNode() as ShadowRoot).host ?? null;
}
