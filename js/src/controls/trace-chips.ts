/** The buttons that start a trace, and the chip of one that is on. */
import { hasAllEvents, isTracing, traceSign } from "../data/trace";
import type { ModelValue } from "../state";
import { derived, type Store } from "../store";
import { positionsInView, warpOf } from "../time/warp";
import type { Action, Chip } from "./chips";

const BOUND = "It is a bound from contacts, and no evidence of transmission.";

// A brush of less than this share of the view is too narrow for a tree.
const LEAST_SHARE_OF_VIEW = 0.2;

/** The parameters that each model last had, so that going back to it loses none. */
const lastParams = derived(() => new Map<string, ModelValue["params"]>());

function start(store: Store, name: string, changes: ModelValue["params"] = {}): void {
  const model = store.get("spreading");
  if (model) lastParams(store).set(model.name, model.params);
  store.commit({ spreading: { name, params: { ...lastParams(store).get(name), ...changes } } });
  const range = store.get("time_range");
  if (model || !range) return;
  const [low, high] = positionsInView(store);
  const [from, to] = range.map(warpOf(store).position);
  const margin = (range[1] - range[0]) / 20;
  if (to - from < LEAST_SHARE_OF_VIEW * (high - low)) {
    store.commit({ time_zoom: [range[0] - margin, range[1] + margin] });
  }
}

/** Returns the buttons for the traces that can be started, besides the one that is on. */
export function traceActions(store: Store): Action[] {
  const hasPython = store.host.ask !== undefined;
  if (store.get("_network").static || !(hasPython || hasAllEvents(store))) return [];
  const { name, params } = store.get("spreading") ?? {};
  const direction = name === "Reach" ? (params?.direction ?? "forward") : null;
  const trace = (wanted: string) => start(store, "Reach", { direction: wanted });
  const actions: Action[] = [];
  if (direction !== "forward") {
    const hint = `Whom they could have reached in the selected time. ${BOUND}`;
    actions.push(["Trace forward", hint, () => trace("forward")]);
  }
  if (direction !== "backward") {
    const hint = `Who could have reached them in the selected time. ${BOUND}`;
    actions.push(["Trace back", hint, () => trace("backward")]);
  }
  if (direction && (hasPython || lastParams(store).has("SIR"))) {
    const simulate = () => start(store, "SIR");
    actions.push(["Simulate", "Run outbreaks from them. Parameters has the model", simulate]);
  }
  return actions;
}

/** Returns the chip of the spreading model. Its text stays put while the brush is dragged. */
export function traceChips(store: Store): Chip[] {
  const model = store.get("spreading");
  if (!model) return [];
  const { max_wait: wait = null, chance, infectious } = model.params;
  let text = traceSign(store) > 0 ? "tracing forward" : "tracing back";
  if (wait !== null) text += `, gaps of at most ${wait}`;
  if (chance !== undefined) {
    text = `outbreaks: chance ${chance}, infectious ${infectious === null ? "for ever" : infectious}`;
  }
  // The trace is asked first, so that a page learns which selection Python's result is for.
  if (!isTracing(store) && store.get("selected_nodes").length === 0) text += ": select a node";
  else if (!isTracing(store) && !store.host.ask) text += ": needs Python for this selection";
  return [{ text, remove: () => store.commit({ spreading: null }), actions: traceActions(store) }];
}
