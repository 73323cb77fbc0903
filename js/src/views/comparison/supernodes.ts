/** Communities as circles, filled by the share that the sample keeps. */
import { clickNodes, nodesWhere } from "../../data/selection";
import { percent, whole } from "../../format";
import type { Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import { circle } from "../paint";
import type { Points } from "../plane";
import { outlineOfCircles } from "../plane/camera";
import { trace } from "../plane/edges";

export function supernodes(store: Store): Points {
  const found = () => store.get("_comparison")?.supernodes;
  const radius = (community: number) => Math.sqrt(found()?.size[community] ?? 0);
  const members = (communities: number[]) =>
    nodesWhere(store, (node) => communities.includes(found()?.ofNode[node] ?? -1));
  return {
    xy: () => found()?.xy ?? [],
    outline: () => outlineOfCircles(found()?.xy ?? [], radius),
    reach: (community, { camera }) => Math.max(radius(community) * camera.scale, 6),
    draw(context, scene) {
      const [theme, colors, shown] = [themeOf(store), groupColors(store), found()];
      if (!shown) return;
      const { pixels, camera } = scene;
      shown.links.forEach((link, at) => {
        context.beginPath();
        trace(context, scene, link);
        context.setLineDash(shown.keptLinks[at] ? [] : [2, 3]);
        context.strokeStyle = `${theme.between}${shown.links.length > 300 ? "40" : "90"}`;
        context.stroke();
      });
      context.setLineDash([]);
      shown.group.forEach((group, community) => {
        for (const [count, fill] of [
          [shown.size[community], theme.paper],
          [shown.kept[community], colors[group]],
        ] as const) {
          context.beginPath();
          circle(
            context,
            pixels[2 * community],
            pixels[2 * community + 1],
            Math.sqrt(count) * camera.scale,
          );
          context.fillStyle = fill;
          context.strokeStyle = colors[group];
          context.fill();
          if (count) context.stroke();
        }
      });
    },
    drawOver() {},
    tip(community) {
      const [size, kept] = [found()?.size[community] ?? 1, found()?.kept[community] ?? 0];
      return {
        title: `Community ${community}`,
        lines: [
          ["nodes", whole(size)],
          ["kept", `${whole(kept)} (${percent(kept / size)})`],
        ],
      };
    },
    hover() {},
    click: (community, adding) =>
      clickNodes(store, members(community === null ? [] : [community]), adding),
    enclose: (communities, adding) => clickNodes(store, members(communities), adding),
  };
}
