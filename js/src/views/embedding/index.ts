/** The scatterplot of the node embedding. */
import { traitCheckbox } from "../../controls/trait-checkbox";
import { themeOf } from "../../theme";
import { circle, message } from "../paint";
import { mountPlane, PLANE_KEYS } from "../plane";
import { drawNames } from "../plane/names";
import { drawHoveredNodes, drawNodes, nodeGestures } from "../plane/nodes";
import { Raster } from "../raster";
import type { View } from "../view";

export const embedding: View = {
  area: "plane",
  keys: PLANE_KEYS,
  mount(panel) {
    const { store } = panel;
    const raster = new Raster();
    mountPlane(panel, {
      ...nodeGestures(store),
      xy: () => store.get("_embedding")?.xy ?? [],
      draw(context, scene) {
        const { pixels, camera } = scene;
        const theme = themeOf(store);
        if (pixels.length === 0)
          return message(
            context,
            store.get("_embedding") ? "No nodes" : "Computing…",
            camera.box,
            theme,
          );
        context.strokeStyle = `${theme.muted}70`;
        context.lineWidth = 0.6;
        (store.get("show_disks") ? store.get("_node_sample")?.radii : null)?.forEach(
          (radius, node) => {
            if (radius === 0) return;
            context.beginPath();
            circle(context, pixels[2 * node], pixels[2 * node + 1], radius * camera.scale);
            context.stroke();
          },
        );
        drawNodes(context, store, scene, raster, "faint");
        drawNames(context, store, scene, "faint");
      },
      drawOver: (context, scene) => drawHoveredNodes(context, store, scene),
    });
    const disks = traitCheckbox(
      panel,
      "show_disks",
      "disks",
      "Show the disk that each kept node rules out",
    );
    panel.tools.append(disks);
    panel.scope.effect(() => {
      panel.caption.textContent = store.get("_embedding")?.caption ?? "";
      disks.hidden = !store.get("_node_sample")?.radii;
    });
  },
};
