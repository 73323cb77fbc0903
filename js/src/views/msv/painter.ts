/** From a tally of the lines in each column to the picture's pixels, by way of WebAssembly. */
import code from "wasm:density";
import { FADED } from "./ink";
import { opacitiesOf, SHADES, SHADES_PER_DOUBLING } from "./shades";

const PAGE_BYTES = 65_536;

interface Loops {
  mix(steps: number, past: number): void;
  paint(...parameters: number[]): void;
  setOpacity(pixels: number, past: number, table: number): void;
}

/** What a tally means. It has a row of `stride` cells for each ink. */
export interface Plan {
  stride: number;
  /** For each ink: which colour it is, that colour's `weighted` numbers, and the cells it can touch. */
  inks: { color: number; amounts: number[]; reach: Int32Array }[];
}

/** Null where the browser or the page's policy does not allow WebAssembly. */
export function paintingCode(): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(code), (byte) => byte.charCodeAt(0)));
  } catch {
    return null;
  }
}

export class Painter {
  /** For each ink and cell, how many lines start there, less how many have ended. */
  tally = new Int32Array();
  private memory = new ArrayBuffer(0);
  private loops!: Loops;
  private cells = new Int32Array();
  private steps = new Int32Array();
  private pixels = new Int32Array();
  private table = new Int32Array();
  private width = 0;

  constructor(private readonly module: WebAssembly.Module) {}

  /** Starts an empty picture. */
  begin(width: number, height: number, { stride, inks }: Plan): void {
    const stepCount = inks.reduce((sum, { reach }) => sum + reach.length, 0);
    let amounts: Int32Array;
    [this.cells, amounts, this.tally, this.steps, this.pixels, this.table] = this.zeros(
      8 * stride,
      4 * inks.length,
      stride * inks.length,
      3 * stepCount,
      width * height,
      (2 * SHADES) / 4,
    );
    this.width = width;
    amounts.set(inks.flatMap((ink) => ink.amounts));
    const { steps, tally, cells } = this;
    let step = 0;
    for (const [ink, { color, reach }] of inks.entries()) {
      for (const cell of reach) {
        steps[step++] = tally.byteOffset + 4 * (ink * stride + cell);
        steps[step++] = amounts.byteOffset + 16 * ink;
        steps[step++] = cells.byteOffset + 32 * cell + (color === FADED ? 16 : 0);
      }
    }
  }

  /** Paints a column from the tally, and empties that. */
  paint(column: number): void {
    const { loops, cells, steps, pixels, width } = this;
    loops.mix(steps.byteOffset, steps.byteOffset + steps.byteLength);
    const [top, height] = [pixels.byteOffset + 4 * column, pixels.length / width];
    loops.paint(cells.byteOffset, height, top, 4 * width, SHADES, SHADES_PER_DOUBLING);
    cells.fill(0);
  }

  /** The pixels, each as 0xAABBGGRR. */
  finish(): Uint32Array {
    const { memory, pixels, table } = this;
    new Uint8Array(memory, table.byteOffset).set(opacitiesOf(pixels, this.width));
    this.loops.setOpacity(pixels.byteOffset, table.byteOffset, table.byteOffset);
    return new Uint32Array(memory, pixels.byteOffset, pixels.length);
  }

  /** Arrays of these lengths, one after another in the loops' memory. */
  private zeros(...lengths: number[]): Int32Array<ArrayBuffer>[] {
    const bytes = 4 * lengths.reduce((sum, length) => sum + length);
    if (bytes > this.memory.byteLength) {
      // Growing a memory would detach its buffer, which slows every typed array on the page.
      const memory = new WebAssembly.Memory({ initial: Math.ceil((1.5 * bytes) / PAGE_BYTES) });
      const { exports } = new WebAssembly.Instance(this.module, { env: { memory } });
      [this.memory, this.loops] = [memory.buffer, exports as unknown as Loops];
    }
    const all = new Int32Array(this.memory, 0, bytes / 4).fill(0);
    let start = 0;
    return lengths.map((length) => {
      start += length;
      return all.subarray(start - length, start);
    });
  }
}
