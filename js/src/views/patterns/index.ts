/** Pattern animation. The slice slider under the panels plays it. */
import { element } from "../../dom";
import { formatInteger } from "../../format";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { clockOf, sliceRange } from "../../time/clock";
import { mountPlane, PLANE_KEY_HELP } from "../plane";
import { showCaption, type View } from "../view";
import { displayedSlice, inspectedCircle } from "./cells";
import { mountDetail } from "./detail";
import { glyphKey } from "./key";
import { partitionMap } from "./map";
import { mountStrip } from "./strip";

export const patterns: View = {
  area: "wide",
  keyHelp: PLANE_KEY_HELP,
  settings: ["pattern_colors"],
  mount(panel) {
    const { store } = panel;
    const mapAndDetail = element("div", "pair");
    const key = element("div", "legend glyphs");
    panel.body.classList.add("dw-stacked");
    panel.body.append(mapAndDetail, key);
    mountPlane(panel, partitionMap(panel), mapAndDetail);
    mountDetail(panel, mapAndDetail);
    mountStrip(panel);
    panel.scope.effect(() => {
      const kinds = store.get("_patterns")?.kinds;
      key.replaceChildren(...(kinds ? glyphKey(kinds, themeOf(store)) : []));
    });
    panel.scope.effect(() => {
      // Circle numbers mean something else once the communities have changed.
      if (store.get("_patterns")) inspectedCircle(store).set(null);
    });
    showCaption(panel, () => describeSlice(store));
  },
};

function describeSlice(store: Store): string {
  const bounds = store.get("_slices")?.bounds;
  if (!bounds) return "";
  const payload = store.get("_patterns");
  const slice = displayedSlice(store);
  const parts = [sliceRange(clockOf(store), bounds, slice)];
  if (payload?.leftOut) {
    const drawn = formatInteger(payload.names.length);
    parts.push(`the ${drawn} largest communities, without ${formatInteger(payload.leftOut)} more`);
  }
  const hasLinks = (payload?.onlySlice ?? slice) === slice;
  if (!hasLinks) parts.push("links come when the slider rests");
  return parts.join("; ");
}
