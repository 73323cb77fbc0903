/** The buttons that start a trace, and the chip of one that is on. */
import { hasAllEvents, isTracing, traceSign } from "../data/trace";
import type { Store } from "../store";
import type { Action, Chip } from "./chips";

const BOUND = "It is a bound from contacts, and no evidence of transmission.";

/** Returns the buttons for the traces that can be started, besides the one that is on. */
export function traceActions(store: Store): Action[] {
  const hasPython = store.host.ask !== undefined;
  if (store.get("_network").static || !(hasPython || hasAllEvents(store))) return [];
  const { name, params } = store.get("spreading") ?? {};
  const direction = name === "Reach" ? (params?.direction ?? "forward") : null;

  function trace(wanted: string): void {
    // A longest wait carries over to the other direction.
    const model = store.get("spreading");
    const kept = model?.name === "Reach" ? model.params : {};
    store.commit({ spreading: { name: "Reach", params: { ...kept, direction: wanted } } });
  }

  const actions: Action[] = [];
  if (direction !== "forward") {
    const hint = `Whom they could have reached in the selected time. ${BOUND}`;
    actions.push(["Trace forward", hint, () => trace("forward")]);
  }
  if (direction !== "backward") {
    const hint = `Who could have reached them in the selected time. ${BOUND}`;
    actions.push(["Trace back", hint, () => trace("backward")]);
  }
  if (direction && hasPython) {
    const simulate = () => store.commit({ spreading: { name: "SIR", params: {} } });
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
