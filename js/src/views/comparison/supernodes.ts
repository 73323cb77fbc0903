/** Communities as circles, each with a disc for its kept nodes in each component of the sample. */
import { clickNodes, nodesWhere } from "../../data/selection";
import { formatInteger, formatPercent } from "../../format";
import type { SampleScores } from "../../state";
import type { Store } from "../../store";
import { groupColors, themeOf } from "../../theme";
import type { Points } from "../plane";
import { cornersOfCircles } from "../plane/camera";
import { addPointCircle, addPolyline, type Scene } from "../plane/scene";
import type { Context } from "../surface";

const MANY_LINKS = 300;

export function supernodePoints(store: Store): Points {
  const supernodes = () => store.get("_comparison")?.sample?.supernodes;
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
      const sample = store.get("_comparison")?.sample;
      if (!sample) return;
      const ofPieces = { ...scene, pixels: scene.camera.project(sample.pieces.xy) };
      drawLinks(context, store, scene, ofPieces, sample);
      drawCircles(context, store, scene, ofPieces, sample);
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

/** Draws the lost links between communities dashed, and the kept ones between their pieces. */
function drawLinks(
  context: Context,
  store: Store,
  scene: Scene,
  ofPieces: Scene,
  sample: SampleScores,
) {
  const { links, keptLinks } = sample.supernodes;
  const alpha = links.length > MANY_LINKS ? "40" : "90";
  context.strokeStyle = `${themeOf(store).between}${alpha}`;

  function stroke(ends: number[], among: Scene): void {
    context.beginPath();
    addPolyline(context, among, ends);
    context.stroke();
  }

  context.setLineDash([2, 3]);
  for (const ends of links.filter((_, link) => !keptLinks[link])) stroke(ends, scene);
  context.setLineDash([]);
  for (const ends of sample.pieces.links) stroke(ends, ofPieces);
}

function drawCircles(
  context: Context,
  store: Store,
  scene: Scene,
  ofPieces: Scene,
  sample: SampleScores,
) {
  const { supernodes, pieces } = sample;
  const colorOf = (community: number) => groupColors(store)[supernodes.group[community]];

  function fillDisc(among: Scene, point: number, nodeCount: number, fill: string): void {
    context.beginPath();
    addPointCircle(context, among, point, Math.sqrt(nodeCount) * scene.camera.scale);
    context.fillStyle = fill;
    context.fill();
  }

  supernodes.size.forEach((size, community) => {
    context.strokeStyle = colorOf(community);
    fillDisc(scene, community, size, themeOf(store).paper);
    context.stroke();
  });
  pieces.community.forEach((community, piece) => {
    context.strokeStyle = colorOf(community);
    fillDisc(ofPieces, piece, pieces.size[piece], colorOf(community));
    // An outline would swell single nodes until they ran together.
    if (pieces.size[piece] > 1 || supernodes.kept[community] === 1) context.stroke();
  });
}
