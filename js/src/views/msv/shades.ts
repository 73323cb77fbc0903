/** How opaque an amount of ink is. */

/** Amounts of ink are sorted into shades on a logarithmic scale; those of faded events come second. */
export const SHADES = 128;
export const SHADES_PER_DOUBLING = 6;
const STEP = 13;

/** Each shade's opacity: full from the darkest few in a hundred, and never too faint to see. */
export function opacitiesOf(pixels: Int32Array, width: number): Uint8Array {
  const counts = new Uint32Array(2 * SHADES);
  // Some pixels of every row and every column tell how the shades are spread.
  for (let row = 0; row * width < pixels.length; row++) {
    const past = (row + 1) * width;
    for (let at = row * width + (row % STEP); at < past; at += STEP) counts[pixels[at] >>> 24]++;
  }
  counts[0] = 0;
  const alphas = new Uint8Array(2 * SHADES);
  for (const [offset, strongest] of [
    [0, 255],
    [SHADES, 170],
  ]) {
    const own = counts.subarray(offset, offset + SHADES);
    const least = own.findIndex((count) => count > 0);
    let darker = own.reduce((sum, count) => sum + count, 0) * 0.03;
    const full = own.findLastIndex((count) => {
      darker -= count;
      return darker < 0;
    });
    const perShade = Math.min(
      0.6 / SHADES_PER_DOUBLING,
      Math.log2(1 / 0.12) / Math.max(full - least, 1),
    );
    for (let level = 1; level < SHADES; level++) {
      alphas[offset + level] = Math.round(strongest * 2 ** (perShade * Math.min(level - full, 0)));
    }
  }
  return alphas;
}
