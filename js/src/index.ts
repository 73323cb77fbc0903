/** The anywidget adapter, and the entry to the bundle. */
import { mount } from "./app";
import type { Host } from "./store";

type Listener = (message?: { ticket?: string }, buffers?: BlobPart[]) => void;

/** The part of anywidget's model that is used. */
interface Model {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  save_changes(): void;
  send(content: unknown): void;
  on(event: string, callback: Listener): void;
  off(event: string, callback: Listener): void;
}

/** Asks Python for a file. Its answer reaches every display, and a ticket says whose it is. */
function fetchFile(model: Model, action: string): Promise<BlobPart> {
  const ticket = String(Math.random());
  return new Promise((resolve) => {
    const receive: Listener = (answer, buffers) => {
      if (answer?.ticket !== ticket || !buffers) return;
      model.off("msg:custom", receive);
      resolve(buffers[0]);
    };
    model.on("msg:custom", receive);
    model.send({ action, ticket });
  });
}

function hostOf(model: Model): Host {
  return {
    get: (key) => model.get(key),
    set(changes) {
      for (const [key, value] of Object.entries(changes)) model.set(key, value);
      model.save_changes();
    },
    ask: (action) => model.send({ action }),
    fetchCsv: () => fetchFile(model, "csv"),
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
