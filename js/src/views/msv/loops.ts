/**
 * The innermost loops of the density picture. They take only arrays and numbers, so that the browser
 * keeps their fastest code, and the file imports nothing, so that the bundler writes its constants in place.
 */

/** Amounts of ink are sorted into shades on a logarithmic scale; those of faded events come second. */
export const SHADES = 128;
export const SHADES_PER_DOUBLING = 6;
/** Weights below this are looked up, and not divided by. */
const LISTED = 16_384;
/** The binary places of a listed reciprocal. */
const PLACES = 23;

/** No branches: on mixed data the processor would guess wrong half of the time. */
export function countLines(
  tally: Int32Array,
  stride: number,
  spans: Uint32Array,
  rank: ArrayLike<number>,
  kept: number,
  unfaded: Uint16Array,
  marks: Int8Array,
  first: number,
  past: number,
  sign: number,
): void {
  for (let event = first; event < past; event++) {
    const amount = ((rank[event] - kept) >> 31) & sign;
    const base = Math.imul(unfaded[event] & marks[event], stride);
    const span = spans[event];
    tally[(base + (span & 0xffff)) | 0] += amount;
    tally[(base + (span >>> 16)) | 0] -= amount;
  }
}

/** Adds the lines of one ink, which are tallied from `base` on, in these cells. */
export function mixInk(
  mixed: Int32Array,
  tally: Int32Array,
  base: number,
  cells: Int32Array,
  inks: Int32Array,
  ink: number,
): void {
  const red = inks[ink];
  const green = inks[ink + 1];
  const blue = inks[ink + 2];
  const weight = inks[ink + 3];
  for (let at = 0; at < cells.length; at++) {
    const lines = tally[(base + cells[at]) | 0];
    const lane = cells[at] << 2;
    mixed[lane | 3] += Math.imul(lines, weight);
    mixed[lane] += Math.imul(lines, red);
    mixed[lane | 1] += Math.imul(lines, green);
    mixed[lane | 2] += Math.imul(lines, blue);
  }
}

/** For each weight, its shade in the top byte, and below that its reciprocal as a fixed-point number. */
export function listWeights(): Int32Array {
  return new Int32Array(LISTED).map(
    (_, weight) => (shade(weight) << 24) | (weight && Math.floor(2 ** PLACES / weight)),
  );
}

/** Sums down a column and writes its pixels from `start` on, with the shade where the opacity will go. */
export function paintColumn(
  pixels: Int32Array,
  start: number,
  height: number,
  listed: Int32Array,
  mixed: Int32Array,
  between: Int32Array,
  greyUnit: number,
  greyColor: number,
  faded: Int32Array,
  fadedUnit: number,
  fadedColor: number,
): void {
  // The first cell is the one above the view.
  let red = mixed[0];
  let green = mixed[1];
  let blue = mixed[2];
  let weight = (mixed[3] + Math.imul(between[0], greyUnit)) | 0;
  let pale = faded[0];
  for (let cell = 1, at = start | 0; cell <= height; cell++, at = (at + 1) | 0) {
    const lane = cell << 2;
    red = (red + mixed[lane]) | 0;
    green = (green + mixed[lane | 1]) | 0;
    blue = (blue + mixed[lane | 2]) | 0;
    weight = (weight + mixed[lane | 3] + Math.imul(between[cell], greyUnit)) | 0;
    pale = (pale + faded[cell]) | 0;
    if (weight >= LISTED) pixels[at] = greyColor + heavyTint(red, green, blue, weight);
    else if (weight > 0) {
      const entry = listed[weight];
      const share = entry & 0xffffff;
      pixels[at] =
        greyColor +
        (Math.imul(red, share) >> PLACES) +
        ((Math.imul(green, share) >> PLACES) << 8) +
        ((Math.imul(blue, share) >> PLACES) << 16) +
        (entry ^ share);
    } else if (pale > 0) {
      const ink = Math.imul(pale, fadedUnit);
      pixels[at] = fadedColor | ((SHADES + (ink < LISTED ? listed[ink] >> 24 : shade(ink))) << 24);
    } else pixels[at] = 0;
  }
}

function heavyTint(red: number, green: number, blue: number, weight: number): number {
  const tint = ((red / weight) | 0) + ((green / weight) << 8) + ((blue / weight) << 16);
  return (tint + (shade(weight) << 24)) | 0;
}

function shade(ink: number): number {
  return ink && Math.min(1 + Math.round(Math.log2(ink) * SHADES_PER_DOUBLING), SHADES - 1);
}
