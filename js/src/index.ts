/** The anywidget adapter: the only file that knows which host it runs in. */
import { mount } from "./app";
import type { Host } from "./store";

interface Model {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  save_changes(): void;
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
    listen(key, callback) {
      model.on(`change:${key}`, callback);
      return () => model.off(`change:${key}`, callback);
    },
  };
}

export default {
  render({ model, el }: { model: Model; el: HTMLElement }): () => void {
    return mount(el, hostOf(model));
  },
};
