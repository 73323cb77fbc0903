/** A partition's circle, with the encodings of Table 1 of Wang, Baciu and Li 2017. All is drawn about the origin. */
import { PATTERNS } from "../../generated/constants";
import { clamp } from "../../numbers";
import type { PatternKind } from "../../state";
import { mixColors, type Theme } from "../../theme";
import { addCircle } from "../paint";
import type { Context } from "../surface";

/** The pattern of a community that has no events. */
export const ABSENT = -1;
const CORNERS = 5;

type GlyphEdge = [number, number];

/** A partition's pattern now and a slice ago, and how its size changed. */
export interface Look {
  pattern: number;
  previous: number;
  change: (typeof PATTERNS.CHANGES)[number];
}

/** Draws the pattern in a circle, and the previous one in a smaller circle inside it. */
export function drawGlyph(
  context: Context,
  kinds: PatternKind[],
  look: Look,
  radius: number,
  theme: Theme,
): void {
  const { pattern, previous, change } = look;
  const lineWidth = clamp(radius / 24, 0.6, 1.6);
  const outerFill = pattern === ABSENT ? theme.paper : tint(theme, PATTERNS.PRESENT_FILL);
  const outlineWidth = change === "expand" ? 3 * lineWidth : 0.8 * lineWidth;
  context.lineCap = "butt";
  context.setLineDash(change === "shrink" ? [3 * lineWidth, 2.5 * lineWidth] : []);
  drawDisc(context, radius, outerFill, theme.ink, outlineWidth);
  context.setLineDash([]);
  drawPattern(context, kinds[pattern], radius * PATTERNS.GLYPH_RADIUS, lineWidth, theme);
  const innerRadius = radius * PATTERNS.INNER_CIRCLE_RADIUS;
  drawDisc(context, innerRadius, innerFill(look, theme), theme.muted, 0.5 * lineWidth);
  const innerGlyphRadius = radius * PATTERNS.INNER_GLYPH_RADIUS;
  drawPattern(context, kinds[previous], innerGlyphRadius, 0.6 * lineWidth, theme);
  if (hasChangedStructure(look)) drawChangeMarker(context, radius, theme);
}

/** Draws halos on the edges that come and go between two patterns. */
export function drawHalos(
  context: Context,
  kinds: PatternKind[],
  before: number,
  after: number,
  radius: number,
): void {
  const edgesBefore = kinds[before]?.glyph ?? [];
  const edgesAfter = kinds[after]?.glyph ?? [];
  const glyphRadius = radius * PATTERNS.GLYPH_RADIUS;
  const width = Math.max(radius / 6, 2.5);
  const coming = edgesWithout(edgesAfter, edgesBefore);
  const going = edgesWithout(edgesBefore, edgesAfter);
  strokeEdges(context, coming, glyphRadius, `${PATTERNS.COMING_COLOR}b0`, width);
  strokeEdges(context, going, glyphRadius, `${PATTERNS.GOING_COLOR}b0`, width);
}

export function hasChangedStructure({ pattern, previous }: Omit<Look, "change">): boolean {
  return pattern !== ABSENT && previous !== ABSENT && pattern !== previous;
}

function edgesWithout(edges: GlyphEdge[], others: GlyphEdge[]): GlyphEdge[] {
  return edges.filter((edge) => !others.some((other) => other.join() === edge.join()));
}

function tint(theme: Theme, [color, share]: readonly [string, number]): string {
  return mixColors(theme.paper, color, share);
}

function innerFill(look: Look, theme: Theme): string {
  if (look.previous === ABSENT) return theme.paper;
  if (look.pattern === ABSENT) return tint(theme, PATTERNS.PRESENT_FILL);
  return tint(theme, hasChangedStructure(look) ? PATTERNS.CHANGED_FILL : PATTERNS.UNCHANGED_FILL);
}

function drawDisc(context: Context, radius: number, fill: string, stroke: string, width: number) {
  context.beginPath();
  addCircle(context, 0, 0, radius);
  context.fillStyle = fill;
  context.fill();
  context.strokeStyle = stroke;
  context.lineWidth = width;
  context.stroke();
}

/** Draws a pattern as a graph on the corners of a pentagon, if it has a glyph. */
function drawPattern(
  context: Context,
  kind: PatternKind | undefined,
  radius: number,
  lineWidth: number,
  theme: Theme,
): void {
  if (!kind?.glyph.length) return;
  strokeEdges(context, kind.glyph, radius, theme.ink, lineWidth);
  context.beginPath();
  for (let corner = 0; corner < CORNERS; corner++) {
    addCircle(context, ...placeOfCorner(corner, radius), 1.5 * lineWidth);
  }
  context.fillStyle = theme.ink;
  context.fill();
}

/** Draws a triangle that says what the red says, for those who cannot tell it from the green. */
function drawChangeMarker(context: Context, radius: number, theme: Theme): void {
  const x = 0.8 * radius;
  const y = -0.8 * radius;
  const size = Math.max(radius * 0.17, 2.5);
  context.beginPath();
  context.moveTo(x, y - size);
  context.lineTo(x + size, y + 0.8 * size);
  context.lineTo(x - size, y + 0.8 * size);
  context.fillStyle = theme.ink;
  context.fill();
}

function placeOfCorner(corner: number, radius: number): [x: number, y: number] {
  const angle = (2 * Math.PI * corner) / CORNERS;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

function strokeEdges(
  context: Context,
  edges: GlyphEdge[],
  radius: number,
  color: string,
  width: number,
): void {
  context.beginPath();
  for (const [from, to] of edges) {
    context.moveTo(...placeOfCorner(from, radius));
    context.lineTo(...placeOfCorner(to, radius));
  }
  context.strokeStyle = color;
  context.lineWidth = width;
  context.lineCap = "round";
  context.stroke();
}
