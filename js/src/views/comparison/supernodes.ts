/** Communities as circles, filled by the share that the sample keeps. */
import { clickNodes, nodesWhere } from "../../data/selection";
import { formatInteger, formatPercent } from "../../format";
import type { Supernodes } from "../../state";
import type { Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import type { Points } from "../plane";
import { cornersOfCircles } from "../plane/camera";
import { addPointCircle, addPolyline, type Scene } from "../plane/scene";
import type { Context } from "../surface";

const MANY_LINKS = 300;

export function supernodePoints(store: Store): Points {
  const supernodes = () => store.get("_comparison")?.supernodes;
  const centres = () => supernodes()?.xy ?? [];
  const radiusOf = (community: number) => Math.sqrt(supernodes()?.size[community] ?? 0);

  function select(communities: number[], adding: boolean): void {
    const communityOf = supernodes()?.ofNode ?? [];
    const members = nodesWhere(store, (node) => communities.includes(communityOf[node]));
    clickNodes(store, members, adding);
  }

  return {
    xy: centres,
    corners: () => cornersOfCircles(centres(), radiusOf),
    reach: (community, { camera }) => Math.max(radiusOf(community) * camera.scale, 6),
    draw(context, scene) {
      const payload = supernodes();
      if (!payload) return;
      drawLinks(context, store, scene, payload);
      drawCircles(context, store, scene, payload);
    },
    tip(community) {
      const size = supernodes()?.size[community] ?? 1;
      const kept = supernodes()?.kept[community] ?? 0;
      return {
        title: `Community ${community}`,
        lines: [
          ["nodes", formatInteger(size)],
          ["kept", `${formatInteger(kept)} (${formatPercent(kept / size)})`],
        ],
      };
    },
    onClick: select,
    onLasso: select,
  };
}

/** Draws the links between communities, dashed where the sample has lost them. */
function drawLinks(context: Context, store: Store, scene: Scene, { links, keptLinks }: Supernodes) {
  const alpha = links.length > MANY_LINKS ? "40" : "90";
  context.strokeStyle = `${themeOf(store).between}${alpha}`;
  links.forEach((ends, link) => {
    context.beginPath();
    addPolyline(context, scene, ends);
    context.setLineDash(keptLinks[link] ? [] : [2, 3]);
    context.stroke();
  });
  context.setLineDash([]);
}

function drawCircles(context: Context, store: Store, scene: Scene, supernodes: Supernodes): void {
  function drawDisc(community: number, nodeCount: number, fill: string): void {
    if (nodeCount === 0) return;
    context.beginPath();
    addPointCircle(context, scene, community, Math.sqrt(nodeCount) * scene.camera.scale);
    context.fillStyle = fill;
    context.fill();
    context.stroke();
  }

  supernodes.group.forEach((group, community) => {
    const color = groupColors(store)[group];
    context.strokeStyle = color;
    drawDisc(community, supernodes.size[community], themeOf(store).paper);
    drawDisc(community, supernodes.kept[community], color);
  });
}
