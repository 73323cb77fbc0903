/** A small force layout (Fruchterman and Reingold 1991), so that looking inside needs no kernel. */

const PAIR_BUDGET = 12_000_000;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export function springLayout(size: number, ends: Uint32Array): Float64Array {
  const xy = new Float64Array(2 * size).map(
    (_, at) =>
      Math.sqrt((at >> 1) + 0.5) * Math.cos((at >> 1) * GOLDEN_ANGLE - ((at % 2) * Math.PI) / 2),
  );
  const force = new Float64Array(2 * size);
  const rounds = Math.max(3, Math.min(300, Math.floor(PAIR_BUDGET / (size * size + ends.length))));
  const pull = (a: number, b: number, strength: (squared: number) => number) => {
    const dx = xy[2 * b] - xy[2 * a];
    const dy = xy[2 * b + 1] - xy[2 * a + 1];
    const amount = strength(dx * dx + dy * dy + 1e-6);
    force[2 * a] += amount * dx;
    force[2 * a + 1] += amount * dy;
    force[2 * b] -= amount * dx;
    force[2 * b + 1] -= amount * dy;
  };
  const repulsion = (squared: number) => -1 / squared;
  for (let round = 0; round < rounds; round++) {
    // Gravity keeps the pieces of a partition together.
    force.set(xy.map((value) => -0.25 * value));
    for (let a = 0; a < size; a++) for (let b = 0; b < a; b++) pull(a, b, repulsion);
    for (let at = 0; at < ends.length; at += 2) pull(ends[at], ends[at + 1], Math.sqrt);
    const most = 0.3 * Math.sqrt(size) * (1 - round / rounds) ** 2;
    for (let at = 0; at < xy.length; at += 2) {
      const share = Math.min(0.5, most / (Math.hypot(force[at], force[at + 1]) + 1e-9));
      xy[at] += share * force[at];
      xy[at + 1] += share * force[at + 1];
    }
  }
  return xy;
}
