/** From shades of ink to the finished picture. */
import { SHADES, SHADES_PER_DOUBLING } from "./loops";

const STRIP = 64;

/** Turns the picture upright, from columns of `height` to rows, and each shade into an opacity. */
export function finish(columns: Int32Array, height: number, pixels: Uint32Array): void {
  const counts = new Uint32Array(2 * SHADES);
  // One pixel in seven tells how the shades are spread.
  for (let at = 0; at < columns.length; at += 7) counts[columns[at] >>> 24]++;
  counts[0] = 0;
  const alphas = alphasFor(counts);
  const width = (columns.length / height) | 0;
  // A strip at a time, so that what is read and what is written both stay in the cache.
  for (let left = 0; left < width; left += STRIP) {
    const count = Math.min(STRIP, width - left);
    for (let row = 0; row < height; row++) {
      let from = (Math.imul(left, height) + row) | 0;
      const first = (Math.imul(row, width) + left) | 0;
      for (let to = first; to < first + count; to++, from = (from + height) | 0)
        pixels[to] = (columns[from] & 0xffffff) | alphas[columns[from] >>> 24];
    }
  }
}

/** Each shade's opacity: full from the darkest few in a hundred, and never too faint to see. */
function alphasFor(counts: Uint32Array): Int32Array {
  const alphas = new Int32Array(2 * SHADES);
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
      alphas[offset + level] =
        Math.round(strongest * 2 ** (perShade * Math.min(level - full, 0))) << 24;
    }
  }
  return alphas;
}
