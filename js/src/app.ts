/** The whole widget, independent of its host. */

import { codePanel } from "./controls/code";
import { drawer } from "./controls/drawer";
import { filterDrawer } from "./controls/filters";
import { legend } from "./controls/legend";
import { notices } from "./controls/notices";
import { sliceSlider } from "./controls/slice-slider";
import { statusLine } from "./controls/status";
import { streamBar } from "./controls/stream-bar";
import { toolbar } from "./controls/toolbar";
import { element } from "./dom";
import { followHostTheme } from "./host-theme";
import { shareKeys } from "./keys";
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
  const isOpen = {
    parameters: store.reactor.cell(false),
    filters: store.reactor.cell(false),
    code: store.reactor.cell(false),
  };
  const drawers = [filterDrawer(store, isOpen.filters), drawer(store, isOpen.parameters)];
  followHostTheme(root, store);
  root.append(
    toolbar(store, root, isOpen),
    streamBar(store),
    codePanel(store, isOpen.code),
    notices(store),
    legend(store),
    element("div", "main", {}, panels(store), ...drawers),
    sliceSlider(store),
    statusLine(store),
  );
  fitToScreen(root, store);
  container.append(root);
  store.scope.defer(shareKeys(root));
  return () => {
    store.dispose();
    root.remove();
  };
}
