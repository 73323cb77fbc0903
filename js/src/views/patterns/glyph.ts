/** A partition's circle, with the encodings of Table 1 of Wang, Baciu and Li 2017. */
import type { Patterns } from "../../state";
import { mix, type Theme } from "../../theme";
import { circle } from "../paint";
import type { Context } from "../surface";

type Edges = [number, number][];
/** The pattern now and before, each -1 if absent, and the change. */
export type Look = [pattern: number, previous: number, change: number];

const [EXPAND, SHRINK] = [2, 3];
const [OUTER, INNER_CIRCLE, INNER] = [0.86, 0.4, 0.31];
const [FILL, CHANGED, UNCHANGED, COMING, GOING] = [
  "#0964d1",
  "#e8481a",
  "#00b070",
  "#3d9bff",
  "#ff9d2e",
];
const MOST_SPRITE_RADIUS = 70;
const MOST_SPRITES = 3000;

function corner(at: number, radius: number): [number, number] {
  return [radius * Math.sin((2 * Math.PI * at) / 5), -radius * Math.cos((2 * Math.PI * at) / 5)];
}

function strokeEdges(
  context: Context,
  edges: Edges,
  radius: number,
  color: string,
  width: number,
): void {
  context.beginPath();
  for (const [from, to] of edges) {
    context.moveTo(...corner(from, radius));
    context.lineTo(...corner(to, radius));
  }
  Object.assign(context, { strokeStyle: color, lineWidth: width, lineCap: "round" }).stroke();
}

/** Draws about the origin. */
export function drawGlyph(
  context: Context,
  kinds: Patterns["kinds"],
  [pattern, previous, change]: Look,
  radius: number,
  theme: Theme,
): void {
  const line = Math.max(0.6, Math.min(radius / 24, 1.6));
  const disc = (size: number, fill: string, stroke: string, width: number) => {
    context.beginPath();
    circle(context, 0, 0, size);
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width }).fill();
    context.stroke();
  };
  const shape = (kind: number, size: number, width: number) => {
    if (!kinds[kind]?.glyph.length) return;
    strokeEdges(context, kinds[kind].glyph, size, theme.ink, width);
    context.beginPath();
    for (let at = 0; at < 5; at++) circle(context, ...corner(at, size), 1.5 * width);
    context.fillStyle = theme.ink;
    context.fill();
  };
  const blue = mix(theme.paper, FILL, 0.22);
  const changed = pattern >= 0 && previous >= 0 && pattern !== previous;
  context.lineCap = "butt";
  context.setLineDash(change === SHRINK ? [3 * line, 2.5 * line] : []);
  disc(
    radius,
    pattern < 0 ? theme.paper : blue,
    theme.ink,
    change === EXPAND ? 3 * line : 0.8 * line,
  );
  context.setLineDash([]);
  shape(pattern, radius * OUTER, line);
  const inside =
    previous < 0
      ? theme.paper
      : pattern < 0
        ? blue
        : mix(theme.paper, changed ? CHANGED : UNCHANGED, 0.48);
  disc(radius * INNER_CIRCLE, inside, theme.muted, 0.5 * line);
  shape(previous, radius * INNER, 0.6 * line);
  if (!changed) return;
  // A triangle says what the red says, for those who cannot tell it from the green.
  const [x, size] = [radius * 0.8, Math.max(radius * 0.17, 2.5)];
  context.beginPath();
  for (const [dx, dy] of [
    [0, -1],
    [1, 0.8],
    [-1, 0.8],
  ])
    context.lineTo(x + dx * size, dy * size - x);
  context.fillStyle = theme.ink;
  context.fill();
}

/** Halos on the edges that come and go between two patterns. */
export function drawHalos(
  context: Context,
  kinds: Patterns["kinds"],
  from: number,
  to: number,
  radius: number,
): void {
  const only = (one: number, other: number) =>
    (kinds[one]?.glyph ?? []).filter(
      ([a, b]) => !kinds[other]?.glyph.some(([c, d]) => a === c && b === d),
    );
  strokeEdges(context, only(to, from), radius * OUTER, `${COMING}b0`, Math.max(radius / 6, 2.5));
  strokeEdges(context, only(from, to), radius * OUTER, `${GOING}b0`, Math.max(radius / 6, 2.5));
}

/** Small drawings kept as bitmaps: copying one is far quicker than stroking its lines again. */
export class Sprites {
  private readonly kept = new Map<string, HTMLCanvasElement>();

  stamp(
    context: Context,
    name: string,
    x: number,
    y: number,
    exact: number,
    ratio: number,
    draw: (context: Context, radius: number) => void,
  ): void {
    const radius = Math.round(exact * 2) / 2;
    if (radius > MOST_SPRITE_RADIUS) {
      context.translate(x, y);
      draw(context, radius);
      context.translate(-x, -y);
      return;
    }
    const [half, key] = [Math.ceil((radius * 1.1 + 3) * ratio), `${name} ${radius} ${ratio}`];
    let sprite = this.kept.get(key);
    if (!sprite) {
      if (this.kept.size > MOST_SPRITES) this.kept.clear();
      sprite = Object.assign(document.createElement("canvas"), {
        width: 2 * half,
        height: 2 * half,
      });
      const own = sprite.getContext("2d") as Context;
      own.setTransform(ratio, 0, 0, ratio, half, half);
      draw(own, radius);
      this.kept.set(key, sprite);
    }
    context.drawImage(
      sprite,
      (Math.round(x * ratio) - half) / ratio,
      (Math.round(y * ratio) - half) / ratio,
      (2 * half) / ratio,
      (2 * half) / ratio,
    );
  }
}
