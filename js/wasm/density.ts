/**
 * The pixels of the density picture, in AssemblyScript: a colour and its weight are one vector,
 * which JavaScript has no way to add at once. Arguments are addresses unless they are counts.
 */

const VECTOR: usize = 16;
/** A cell holds the ink of the selected events, then that of the faded ones. */
const CELL: usize = 2 * VECTOR;
const FLOAT_ONE = 0x3f800000;
const FRACTION_BITS = 23;

/** Moves lines from a tally into cells, as ink. A step is three addresses: count, ink and cell. */
export function mix(steps: usize, past: usize): void {
  for (let step = steps; step < past; step += 12) {
    const count = load<usize>(step);
    const cell = load<usize>(step, 8);
    const ink = i32x4.mul(v128.load32_splat(count), v128.load(load<usize>(step, 4)));
    v128.store(cell, i32x4.add(v128.load(cell), ink));
    store<i32>(count, 0);
  }
}

/** Sums the cells down a column, and writes each pixel with its shade where the opacity will go. */
export function paint(
  cells: usize,
  height: usize,
  pixel: usize,
  rowBytes: usize,
  shades: i32,
  perDoubling: i32,
): void {
  // The first cell is the one above the view.
  let selected = v128.load(cells);
  let faded = v128.load(cells, VECTOR);
  for (let cell = cells + CELL; cell <= cells + height * CELL; cell += CELL) {
    selected = i32x4.add(selected, v128.load(cell));
    faded = i32x4.add(faded, v128.load(cell, VECTOR));
    const strong = i32x4.extract_lane(selected, 3) > 0;
    const ink = f32x4.convert_i32x4_u(strong ? selected : faded);
    const weight = f32x4.extract_lane(ink, 3);
    let value = 0;
    if (weight > 0) {
      const parts = i32x4.trunc_sat_f32x4_s(f32x4.div(ink, f32x4.splat(weight)));
      const halves = i16x8.narrow_i32x4_u(parts, parts);
      const color = i32x4.extract_lane(i8x16.narrow_i16x8_u(halves, halves), 0) & 0xffffff;
      // A float's bits rise with its logarithm.
      const doublings = reinterpret<i32>(weight) - FLOAT_ONE;
      const shade = (doublings * perDoubling + (3 << (FRACTION_BITS - 2))) >> FRACTION_BITS;
      value = color | ((min(1 + shade, shades - 1) + (strong ? 0 : shades)) << 24);
    }
    store<i32>(pixel, value);
    pixel += rowBytes;
  }
}

/** Turns each pixel's shade into the opacity that a table of bytes has for it. */
export function setOpacity(pixels: usize, past: usize, table: usize): void {
  for (let shade = pixels + 3; shade < past; shade += 4)
    store<u8>(shade, load<u8>(table + load<u8>(shade)));
}
