/** The anywidget adapter, and the entry to the bundle. */
import { mount } from "./app";
import type { Host } from "./store";

/** The part of anywidget's model that is used. */
interface Model {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  save_changes(): void;
  send(content: unknown): void;
  on(event: string, callback: () => void): void;
  off(event: string, callback: () => void): void;
}

function hostOf(model: Model): Host {
  return {
    get: (key) => model.get(key),
    set(changes) {
      for (const [key, value] of Object.entries(changes)) model.set(key, value);
      model.save_changes();
    },
    ask: (action) => model.send({ action }),
    listen(key, callback) {
      model.on(`change:${key}`, callback);
      return () => model.off(`change:${key}`, callback);
    },
  };
}

export { showPage } from "./page";

export default {
  render({ model, el }: { model: Model; el: HTMLElement }): () => void {
    return mount(el, hostOf(model));
  },
};
