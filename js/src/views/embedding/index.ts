/** The scatterplot of the node embedding. */
import { settingControl } from "../../controls/setting";
import { driftedPlaces } from "../../data/drift";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { drawMessage } from "../paint";
import { mountPlane, PLANE_KEY_HELP } from "../plane";
import { drawNames } from "../plane/names";
import { drawNodeMarks, drawNodes, nodeGestures } from "../plane/nodes";
import { addPointCircle, type Scene } from "../plane/scene";
import { drawHoveredChain } from "../plane/walks";
import { Raster } from "../raster";
import type { Context } from "../surface";
import { traceKeys } from "../trace-colors";
import { showCaption, type View } from "../view";
import { drawTrails, glidingPlaces } from "./drift";

export const embedding: View = {
  area: "plane",
  keyHelp: PLANE_KEY_HELP,
  settings: ["follow_slice", "mark_selection"],
  legendKeys: traceKeys,
  mount(panel) {
    const { store } = panel;
    const raster = new Raster();
    const places = glidingPlaces(panel);
    mountPlane(panel, {
      ...nodeGestures(store),
      xy: () => places()[0],
      corners: () => store.get("_embedding")?.xy ?? [],
      mayStretch: () => !store.get("show_disks") && store.get("_embedding")?.mayStretch === true,
      draw(context, scene) {
        if (scene.pixels.length === 0) {
          if (store.get("_embedding"))
            drawMessage(context, "No nodes", scene.camera.box, themeOf(store));
          return;
        }
        const hasDrifted = driftedPlaces(store) !== null;
        if (hasDrifted) drawTrails(context, store, scene, places()[1]);
        else if (store.get("show_disks")) drawDisks(context, store, scene);
        drawNodes(context, store, scene, raster, "faint", hasDrifted);
        drawNames(context, store, scene, "faint");
      },
      drawOverlay(context, scene) {
        if (scene.pixels.length === 0) return;
        drawHoveredChain(context, store, scene);
        drawNodeMarks(context, store, scene);
      },
    });
    const disksBox = settingControl(panel, "show_disks");
    const driftBox = settingControl(panel, "drift");
    panel.tools.append(disksBox, driftBox);
    panel.scope.effect(() => {
      disksBox.hidden = !store.get("_node_sample")?.radii;
      driftBox.hidden = store.get("_network").static;
    });
    showCaption(panel, () => describePlaces(store));
  },
};

function describePlaces(store: Store): string {
  if (driftedPlaces(store)) return "drawn to partners; trails from the time before";
  if (store.get("drift")) return "brush a time, or Play";
  return store.get("_embedding")?.caption ?? "";
}

/** Draws the disk that each kept node rules out, if the node sampler has any. */
function drawDisks(context: Context, store: Store, scene: Scene): void {
  context.strokeStyle = `${themeOf(store).muted}70`;
  context.lineWidth = 0.6;
  store.get("_node_sample")?.radii?.forEach((radius, node) => {
    if (radius === 0) return;
    context.beginPath();
    addPointCircle(context, scene, node, radius * scene.camera.scale);
    context.stroke();
  });
}
