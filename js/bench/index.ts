/** The widget on a bare page, with its frames driven and timed by hand. Used by benchmarks/. */
import { mount } from "../src/app";
import { arrivalsOf } from "../src/data/trace";
import { element } from "../src/dom";
import { Store } from "../src/store";

type Changes = Record<string, unknown>;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Reading a pixel back makes the browser finish the drawing that it has only queued. */
function finish(): void {
  for (const canvas of document.querySelectorAll("canvas")) {
    canvas.getContext("2d")?.getImageData(0, 0, 1, 1);
  }
}

async function open(state: Changes) {
  const listeners = new Map<string, () => void>();
  const stop = mount(document.body, {
    get: (key) => state[key],
    set: () => {},
    ask: () => {},
    listen(key, callback) {
      listeners.set(key, callback);
      return () => listeners.delete(key);
    },
  });
  await new Promise((done) => setTimeout(done, 500));
  const change = (changes: Changes) => {
    Object.assign(state, changes);
    for (const key of Object.keys(changes)) listeners.get(key)?.();
  };
  return { change, stop };
}

/** The median milliseconds from a change of state to its finished pixels, for each list of changes. */
async function frames(state: Changes, runs: Changes[][]): Promise<number[]> {
  const { change, stop } = await open(state);
  const realRequest = window.requestAnimationFrame;
  const due: FrameRequestCallback[] = [];
  window.requestAnimationFrame = (callback) => due.push(callback);
  const medians = runs.map((run) =>
    median(
      run.map((changes) => {
        const started = performance.now();
        change(changes);
        for (const callback of due.splice(0)) callback(performance.now());
        finish();
        return performance.now() - started;
      }),
    ),
  );
  window.requestAnimationFrame = realRequest;
  stop();
  return medians;
}

/** The median milliseconds from a change of state to its first arrivals, with nothing drawn. */
function traces(state: Changes, run: Changes[]): number {
  const store = new Store({ get: (key) => state[key], set: () => {}, listen: () => () => {} });
  const times = run.map((changes) => {
    const started = performance.now();
    store.preview(changes);
    arrivalsOf(store);
    return performance.now() - started;
  });
  store.dispose();
  return median(times);
}

/** The peer: one canvas stroke for each event. */
function strokes(
  x: Float64Array,
  from: Float64Array,
  to: Float64Array,
  width: number,
  height: number,
): number {
  const canvas = element("canvas", "", { width, height });
  document.body.append(canvas);
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.strokeStyle = "#0964d140";
  const started = performance.now();
  for (let event = 0; event < x.length; event++) {
    context.beginPath();
    context.moveTo(x[event] * width, from[event] * height);
    context.lineTo(x[event] * width, to[event] * height);
    context.stroke();
  }
  finish();
  canvas.remove();
  return performance.now() - started;
}

Object.assign(window, { bench: { frames, strokes, traces } });
