/** How up to three views share one screen. */
import { USUAL_HEIGHT } from "./generated/constants";
import type { Store } from "./store";
import type { View } from "./views/view";

const MOST_FITTED_VIEWS = 3;
// The height that menus, tabs and status bars take, in pixels.
const NOTEBOOK_BARS = 135;
const BROWSER_BARS = 100;
const PAGE_MARGINS = 50;

/** Views that are stacked in one column, which takes this share of the width beside the others. */
export interface LayoutColumn {
  names: string[];
  weight: number;
}

/** Tells the style sheet whether the views share one screen, and how much of it the host leaves. */
export function fitToScreen(root: HTMLElement, store: Store): void {
  function measure(): void {
    // A frame is as tall as its content, and says nothing of the screen.
    const height = window.top === window ? innerHeight : screen.availHeight - BROWSER_BARS;
    root.style.setProperty(
      "--dw-screen",
      `${height - (store.host.ask ? NOTEBOOK_BARS : PAGE_MARGINS)}px`,
    );
  }
  measure();
  window.addEventListener("resize", measure);
  store.scope.defer(() => window.removeEventListener("resize", measure));
  store.scope.effect(() => root.style.setProperty("--dw-height", `${store.get("height")}px`));
  store.scope.effect(() => void root.classList.toggle("dw-fitted", fitsScreen(store)));
}

export function fitsScreen(store: Store): boolean {
  const isWished = store.get("fit_screen") && store.get("height") === USUAL_HEIGHT;
  return isWished && store.get("views").length <= MOST_FITTED_VIEWS;
}

/** Returns the views that go in a strip under the columns. */
export function flatViews(names: string[], views: Record<string, View>): string[] {
  const others = names.filter((name) => !views[name].isFlat);
  const areUnderPlanes = others.length > 0 && others.every((name) => views[name].area === "plane");
  return areUnderPlanes ? names.filter((name) => views[name].isFlat) : [];
}

/**
 * Returns the columns from left to right.
 *
 * Views of rows are stacked so that their axes line up, and the planes beside a view of time share a
 * column. Every other view has the full height.
 */
export function layoutColumns(names: string[], views: Record<string, View>): LayoutColumn[] {
  const ofRows = names.filter((name) => views[name].area === "time" && !views[name].isTall);
  const isBesideTime = names.some((name) => views[name].area === "time");
  const stackedPlanes = names.filter((name) => isBesideTime && views[name].area === "plane");
  const alone = names.filter((name) => !ofRows.includes(name) && !stackedPlanes.includes(name));
  const columns = [
    { names: ofRows, weight: 2.1 },
    ...alone.map((name) => ({
      names: [name],
      weight: views[name].weight ?? (views[name].area === "plane" ? 1.4 : 1.9),
    })),
    {
      names: stackedPlanes,
      weight: Math.max(1.2, ...stackedPlanes.map((name) => views[name].weight ?? 0)),
    },
  ];
  return columns.filter((column) => column.names.length > 0);
}
