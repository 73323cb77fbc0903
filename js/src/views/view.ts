import type { Scope } from "../reactive";
import type { Store } from "../store";

export interface Panel {
  name: string;
  store: Store;
  scope: Scope;
  body: HTMLElement;
  /** Beside the title: the view's own controls, and a line about what it shows. */
  tools: HTMLElement;
  caption: HTMLElement;
  description: string;
}

export interface View {
  /** Views of time are stacked, so that their axes line up. */
  area: "time" | "plane" | "wide";
  keys: string;
  mount(panel: Panel): void;
}
