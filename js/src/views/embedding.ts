/** The scatterplot of the node embedding. */
import { activity } from "../data/selection";
import { derived } from "../store";
import { themeOf } from "../theme";
import { message } from "./paint";
import { mountPlane, PLANE_KEYS } from "./plane";
import { drawHoveredNodes, drawNames, drawNodes, nodeGestures, sizesBy } from "./plane/nodes";
import type { View } from "./view";

const sizes = derived((store) => sizesBy(activity(store)));

export const embedding: View = {
  area: "plane",
  keys: PLANE_KEYS,
  mount(panel) {
    const { store } = panel;
    mountPlane(panel, {
      ...nodeGestures(store),
      xy: () => store.get("_embedding")?.xy ?? [],
      draw(context, scene) {
        if (scene.pixels.length === 0) {
          return message(
            context,
            store.get("_embedding") ? "No nodes" : "Computing…",
            scene.camera.box,
            themeOf(store),
          );
        }
        drawNodes(context, store, scene, sizes(store));
        drawNames(context, store, scene, sizes(store));
      },
      drawOver: (context, scene) => drawHoveredNodes(context, store, scene, sizes(store)),
    });
    panel.scope.effect(() => {
      panel.caption.textContent = store.get("_embedding")?.caption ?? "";
    });
  },
};
