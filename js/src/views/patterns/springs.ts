/** A small force layout (Fruchterman and Reingold 1991), so that looking inside needs no kernel. */
import { clamp } from "../../numbers";

// The pairs visited in all rounds together. This many take about a tenth of a second.
const PAIR_BUDGET = 12_000_000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
// Keeps the pieces of a partition together.
const GRAVITY = 0.25;

/** Returns a place for each point, as x, y, x, y, ... Edge e joins `ends[2 * e]` and the next. */
export function springLayout(pointCount: number, ends: Uint32Array): Float64Array {
  const xy = sunflower(pointCount);
  const forces = new Float64Array(xy.length);
  const rounds = clamp(Math.floor(PAIR_BUDGET / (pointCount ** 2 + ends.length)), 3, 300);
  const repulsion = (squaredDistance: number) => -1 / squaredDistance;

  /** Pulls two points together, by their distance times a function of its square. */
  function pull(first: number, second: number, strength: (squaredDistance: number) => number) {
    const dx = xy[2 * second] - xy[2 * first];
    const dy = xy[2 * second + 1] - xy[2 * first + 1];
    const amount = strength(dx * dx + dy * dy + 1e-6);
    forces[2 * first] += amount * dx;
    forces[2 * first + 1] += amount * dy;
    forces[2 * second] -= amount * dx;
    forces[2 * second + 1] -= amount * dy;
  }

  for (let round = 0; round < rounds; round++) {
    forces.set(xy.map((value) => -GRAVITY * value));
    for (let point = 0; point < pointCount; point++) {
      for (let other = 0; other < point; other++) pull(point, other, repulsion);
    }
    for (let end = 0; end < ends.length; end += 2) pull(ends[end], ends[end + 1], Math.sqrt);
    const longestStep = 0.3 * Math.sqrt(pointCount) * (1 - round / rounds) ** 2;
    for (let index = 0; index < xy.length; index += 2) {
      const force = Math.hypot(forces[index], forces[index + 1]);
      const share = Math.min(0.5, longestStep / (force + 1e-9));
      xy[index] += share * forces[index];
      xy[index + 1] += share * forces[index + 1];
    }
  }
  return xy;
}

/** Returns points spread evenly over a disc, to start from without chance. */
function sunflower(pointCount: number): Float64Array {
  const xy = new Float64Array(2 * pointCount);
  for (let point = 0; point < pointCount; point++) {
    const radius = Math.sqrt(point + 0.5);
    xy[2 * point] = radius * Math.cos(point * GOLDEN_ANGLE);
    xy[2 * point + 1] = radius * Math.sin(point * GOLDEN_ANGLE);
  }
  return xy;
}
