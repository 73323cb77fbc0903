/** Pattern animation. The slice slider under the panels plays it. */
import { element } from "../../dom";
import { whole } from "../../format";
import { clockOf } from "../../time/clock";
import { mountPlane, PLANE_KEYS } from "../plane";
import type { View } from "../view";
import { inspected, shownSlice } from "./cells";
import { glyphKey, mountDetail } from "./detail";
import { partitionMap } from "./map";
import { mountStrip } from "./strip";

export const patterns: View = {
  area: "wide",
  keys: PLANE_KEYS,
  mount(panel) {
    const { store } = panel;
    const [top, key] = [element("div", "pair"), element("div", "legend glyphs")];
    panel.body.classList.add("dw-stacked");
    panel.body.append(top, key);
    mountPlane(panel, partitionMap(panel), top);
    mountDetail(panel, top);
    mountStrip(panel);
    panel.scope.effect(() => {
      const found = store.get("_patterns");
      key.replaceChildren(...(found ? glyphKey(store, found.kinds) : []));
    });
    panel.scope.effect(() => {
      // Circle numbers mean something else once the communities have changed.
      if (store.get("_patterns")) inspected(store).set(null);
    });
    panel.scope.effect(() => {
      const [found, bounds, slice] = [
        store.get("_patterns"),
        store.get("_slices")?.bounds,
        shownSlice(store),
      ];
      const others = found?.leftOut
        ? `; the ${whole(found.names.length)} largest communities, without ${whole(found.leftOut)} more`
        : "";
      panel.caption.textContent = bounds
        ? clockOf(store).range([bounds[slice], bounds[slice + 1]]) +
          others +
          ((found?.onlySlice ?? slice) === slice ? "" : "; links come when the slider rests")
        : "";
    });
  },
};
