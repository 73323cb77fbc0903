/**
 * How opaque an amount of ink is.
 *
 * That depends on the whole picture. So a pixel first gets a shade, the logarithm of its ink in
 * one byte, and the shades are turned into opacities once all are known.
 */
import { MSV } from "../../generated/constants";

const SHADES = 128;
const SHADES_PER_DOUBLING = 6;
/** The first shade of faded lines. Those of selected lines come before it. */
export const FADED_SHADES = SHADES;
const FADED_ALPHA = 170;
// Every so many pixels of each row tell how the shades are spread.
const SAMPLE_STRIDE = 13;

function computeShade(weight: number): number {
  return Math.min(1 + Math.floor(Math.log2(weight) * SHADES_PER_DOUBLING + 0.5), SHADES - 1);
}

// A logarithm for every pixel would take longer than all else in a frame.
const SHADE_TABLE = new Uint8Array(1 << 16).map((_, weight) => computeShade(Math.max(weight, 1)));

/** Returns the shade, from 1 up, of a whole amount of ink above 0. */
export function shadeOf(weight: number): number {
  return weight < SHADE_TABLE.length ? SHADE_TABLE[weight | 0] : computeShade(weight);
}

/** Replaces the shade in each pixel's top byte by its opacity. */
export function applyOpacities(pixels: Uint32Array, width: number): void {
  const counts = new Uint32Array(2 * SHADES);
  for (let line = 0; line * width < pixels.length; line++) {
    const past = (line + 1) * width;
    // Each line starts one further on, so that every column is sampled.
    for (let pixel = line * width + (line % SAMPLE_STRIDE); pixel < past; pixel += SAMPLE_STRIDE) {
      counts[pixels[pixel] >>> 24]++;
    }
  }
  counts[0] = 0;
  const alphas = new Uint8Array(2 * SHADES);
  alphas.set(alphasOfShades(counts.subarray(0, SHADES), 255));
  alphas.set(alphasOfShades(counts.subarray(FADED_SHADES), FADED_ALPHA), FADED_SHADES);
  const bytes = new Uint8Array(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  for (let index = 3; index < bytes.length; index += 4) bytes[index] = alphas[bytes[index]];
}

/** Returns each shade's alpha, given how common each is: full for the darkest few, never too faint. */
export function alphasOfShades(counts: Uint32Array, fullAlpha: number): Uint8Array {
  const lightest = counts.findIndex((count) => count > 0);
  let allowedDarker = MSV.FULL_SHARE * counts.reduce((sum, count) => sum + count, 0);
  let firstFull = SHADES - 1;
  while (firstFull >= 0 && counts[firstFull] <= allowedDarker) allowedDarker -= counts[firstFull--];
  const doublingsPerShade = Math.min(
    MSV.INK_POWER / SHADES_PER_DOUBLING,
    Math.log2(1 / MSV.LEAST_OPACITY) / Math.max(firstFull - lightest, 1),
  );
  const alphas = new Uint8Array(SHADES);
  for (let shade = 1; shade < SHADES; shade++) {
    const shadesBelowFull = Math.max(firstFull - shade, 0);
    alphas[shade] = Math.round(fullAlpha / 2 ** (doublingsPerShade * shadesBelowFull));
  }
  return alphas;
}
