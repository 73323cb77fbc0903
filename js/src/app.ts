/** The whole widget, independent of its host. */

import { codePanel } from "./controls/code";
import { drawer } from "./controls/drawer";
import { legend } from "./controls/legend";
import { notices } from "./controls/notices";
import { sliceSlider } from "./controls/slice-slider";
import { status } from "./controls/status";
import { streamBar } from "./controls/stream-bar";
import { toolbar } from "./controls/toolbar";
import { element } from "./dom";
import { withUpdates } from "./live";
import { panels } from "./panels";
import { type Host, Store } from "./store";
import { followTheme } from "./theme";

export function mount(container: HTMLElement, host: Host): () => void {
  const live = withUpdates(host);
  const store = new Store(live.host);
  store.scope.defer(live.stop);
  const root = element("div", "root");
  const [drawerOpen, codeOpen] = [store.reactor.cell(false), store.reactor.cell(false)];
  followTheme(root, store);
  root.append(
    toolbar(store, root, drawerOpen, codeOpen),
    streamBar(store),
    codePanel(store, codeOpen),
    drawer(store, drawerOpen),
    notices(store),
    legend(store),
    panels(store),
    sliceSlider(store),
    status(store),
  );
  container.append(root);
  keepKeysFromNotebook(root);
  return () => {
    store.dispose();
    root.remove();
  };
}

/**
 * Jupyter's shortcuts match whatever has the focus, unless that very element has this attribute.
 * Seen from outside a shadow root, its host has the focus.
 */
function keepKeysFromNotebook(root: HTMLElement): void {
  root.addEventListener("focusin", (event) => {
    let node = event.target as Element | undefined;
    for (; node; node = (node.getRootNode() as ShadowRoot).host) {
      node.setAttribute("data-lm-suppress-shortcuts", "true");
    }
  });
}
