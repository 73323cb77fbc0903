/** The whole widget, independent of its host. */

import { codePanel } from "./controls/code";
import { drawer } from "./controls/drawer";
import { legend } from "./controls/legend";
import { notices } from "./controls/notices";
import { sliceSlider } from "./controls/slice-slider";
import { statusLine } from "./controls/status";
import { streamBar } from "./controls/stream-bar";
import { toolbar } from "./controls/toolbar";
import { element } from "./dom";
import { followHostTheme } from "./host-theme";
import { fitToScreen } from "./layout";
import { withStreamUpdates } from "./live";
import { panels } from "./panels";
import { type Host, Store } from "./store";

/** Shows the widget in a container. Returns a function that removes it again. */
export function mount(container: HTMLElement, host: Host): () => void {
  const live = withStreamUpdates(host);
  const store = new Store(live.host);
  store.scope.defer(live.stop);
  const root = element("div", "root");
  const drawerOpen = store.reactor.cell(false);
  const codeOpen = store.reactor.cell(false);
  followHostTheme(root, store);
  root.append(
    toolbar(store, root, drawerOpen, codeOpen),
    streamBar(store),
    codePanel(store, codeOpen),
    notices(store),
    legend(store),
    element("div", "main", {}, panels(store), drawer(store, drawerOpen)),
    sliceSlider(store),
    statusLine(store),
  );
  fitToScreen(root, store);
  container.append(root);
  keepKeysFromNotebook(root);
  return () => {
    store.dispose();
    root.remove();
  };
}

/**
 * Stops Jupyter's shortcuts from taking the keys that are pressed inside the widget.
 *
 * They match whatever has the focus, unless that very element has this attribute. Seen from
 * outside a shadow root, its host has the focus.
 */
function keepKeysFromNotebook(root: HTMLElement): void {
  root.addEventListener("focusin", (event) => {
    let focused = event.target as Element | undefined;
    while (focused) {
      focused.setAttribute("data-lm-suppress-shortcuts", "true");
      focused = (focused.getRootNode() as ShadowRoot).host;
    }
  });
}
