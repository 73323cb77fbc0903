/** GraphFlow: the picture comes from Python, and everything that points at it is drawn here. */

import { settingControl } from "../../controls/setting";
import { colorKey } from "../../controls/swatch";
import { element, mutedText } from "../../dom";
import { NEGATIVE_COLOR } from "../../generated/constants";
import type { Flow } from "../../state";
import type { Store } from "../../store";
import { mountPlane } from "../plane";
import { TIME_KEY_HELP } from "../timeline/navigate";
import { showCaption, type View } from "../view";
import { sliceDiagrams } from "./diagrams";
import { mountStreams } from "./streams";

export const flow: View = {
  area: "time",
  isTall: true,
  settings: ["flow_stage", "flow_ranks"],
  keyHelp: `${TIME_KEY_HELP} Enter opens the critical slices.`,
  mount(panel) {
    const { store } = panel;
    const legend = element("div", "legend");
    panel.body.classList.add("dw-stacked");
    panel.body.append(legend);
    mountStreams(panel);
    const diagrams = mountPlane({ ...panel, name: "diagrams" }, sliceDiagrams(store));
    diagrams.node.classList.add("dw-diagrams");
    panel.tools.append(settingControl(panel, "carving"), settingControl(panel, "flow_energy"));
    showCaption(panel, () => describeFlow(store.get("_flow")));
    panel.scope.effect(() => {
      diagrams.node.hidden = !store.get("_flow_diagrams")?.diagrams.length;
      legend.replaceChildren(...streamKeys(store), ...diagramKeys(store));
    });
  },
};

function describeFlow(payload: Flow | null): string {
  if (!payload) return "";
  const isCut = payload.drawnRanks < payload.nodes.length;
  const cut = isCut ? `; at most ${payload.drawnRanks} nodes are present at once` : "";
  const ranking = `rank by ${payload.metric}${cut}`;
  return payload.note ? `${ranking}. ${payload.note}` : ranking;
}

/** Returns the keys to the streams' colours, unless the explorer's own legend has the same. */
function streamKeys(store: Store): HTMLElement[] {
  const legend = store.get("_flow")?.legend;
  if (!legend || legend.names.join() === store.get("_groups").names.join()) return [];
  const keys = legend.names.map((name, group) => colorKey(name, legend.colors[group]));
  return [mutedText(legend.title), ...keys];
}

/** Returns the key to negative edges, and remarks on selected slices that have no diagram. */
function diagramKeys(store: Store): HTMLElement[] {
  const diagrams = store.get("_flow_diagrams")?.diagrams ?? [];
  const selected = store.get("selected_slices");
  const keys: HTMLElement[] = [];
  if (diagrams.some(({ negative }) => negative.includes(1))) {
    keys.push(colorKey("negative edge", NEGATIVE_COLOR));
  }
  const showsSelection = diagrams.map(({ slice }) => slice).join() === selected.join();
  if (selected.length > 0 && !showsSelection && !store.host.ask) {
    keys.push(mutedText("Diagrams of other slices need Python"));
  }
  if (diagrams.length > 0 && selected.length > diagrams.length) {
    keys.push(
      mutedText(`Diagrams of ${diagrams.length} of the ${selected.length} selected slices`),
    );
  }
  return keys;
}
