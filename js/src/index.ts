/** The anywidget adapter, and the entry to the bundle. */
import { mount } from "./app";
import { askForNews, type Model, request } from "./kernel";
import { joined } from "./pieces";
import type { Host } from "./store";

// No view can be made without these. Large ones follow the widget's first message.
const FIRST_PAYLOADS = ["_network", "_events", "_groups", "_controls"];

function hostOf(model: Model): Host {
  return {
    get: (key) => joined(model.get(key), (piece) => model.get(piece) as DataView),
    set(changes) {
      for (const [key, value] of Object.entries(changes)) model.set(key, value);
      model.save_changes();
    },
    ask: (action) => model.send({ action }),
    fetchCsv: () => new Promise((resolve) => request(model, "csv", (_, [file]) => resolve(file))),
    listen(key, callback) {
      model.on(`change:${key}`, callback);
      return () => model.off(`change:${key}`, callback);
    },
  };
}

export { showPage } from "./page";

export default {
  render({ model, el }: { model: Model; el: HTMLElement }): () => void {
    const host = hostOf(model);
    let unmount: (() => void) | undefined;
    function mountIfReady(): void {
      if (FIRST_PAYLOADS.every((key) => model.get(key))) unmount ??= mount(el, host);
    }
    const stops = FIRST_PAYLOADS.map((key) => host.listen(key, mountIfReady));
    mountIfReady();
    stops.push(askForNews(model));
    return () => {
      for (const stop of stops) stop();
      unmount?.();
    };
  },
};
