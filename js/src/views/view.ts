/** What a view is, and what it is given. */
import type { SettingName } from "../generated/settings";
import type { Scope } from "../reactive";
import type { Store } from "../store";

/** The frame that an open view fills. */
export interface Panel {
  name: string;
  store: Store;
  /** Ends when the view is closed. */
  scope: Scope;
  body: HTMLElement;
  /** Beside the title, for the view's own controls. */
  tools: HTMLElement;
  /** Beside the title, for a line about what the view shows. */
  caption: HTMLElement;
  /** The title and the help, for screen readers. */
  description: string;
}

export interface View {
  /** Views of time are stacked, so that their axes line up. */
  area: "time" | "plane" | "wide";
  /** Whether a view of time needs the full height of a screen, and so cannot be stacked on one. */
  isTall?: boolean;
  /** Its share of the width, if it needs more than others of its area. A view of time has 2.1. */
  weight?: number;
  /** Whether it is content with a low, wide strip under some planes. */
  isFlat?: boolean;
  /** The settings that it adds to Parameters, besides its models. */
  settings?: SettingName[];
  /** The keys that it adds to the legend. */
  legendKeys?(store: Store): HTMLElement[];
  /** A sentence on the keys that the view takes. */
  keyHelp: string;
  mount(panel: Panel): void;
}

/** Keeps a panel's caption up to date. It is also the tooltip, since a narrow panel cuts it short. */
export function showCaption({ scope, caption }: Panel, text: () => string): void {
  scope.effect(() => {
    caption.textContent = text();
    caption.title = caption.textContent;
  });
}
