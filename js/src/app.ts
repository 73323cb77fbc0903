/** The whole widget, independent of its host. */
import { drawer } from "./controls/drawer";
import { legend } from "./controls/legend";
import { notices } from "./controls/notices";
import { sliceSlider } from "./controls/slice-slider";
import { status } from "./controls/status";
import { toolbar } from "./controls/toolbar";
import { element } from "./dom";
import { panels } from "./panels";
import { type Host, Store } from "./store";
import { followTheme } from "./theme";

export function mount(container: HTMLElement, host: Host): () => void {
  const store = new Store(host);
  const root = element("div", "root");
  const drawerOpen = store.reactor.cell(false);
  followTheme(root, store);
  root.append(
    toolbar(store, drawerOpen),
    drawer(store, drawerOpen),
    notices(store),
    legend(store),
    panels(store),
    sliceSlider(store),
    status(store),
  );
  container.append(root);
  keepKeysFromNotebook(container);
  return () => {
    store.dispose();
    root.remove();
  };
}

/** Jupyter looks for this attribute from outside, so it has to be set outside any shadow root. */
function keepKeysFromNotebook(container: HTMLElement): void {
  for (
    let node: Element | undefined = container;
    node;
    node = (node.getRootNode() as ShadowRoot).host
  ) {
    node.setAttribute("data-lm-suppress-shortcuts", "true");
  }
}
