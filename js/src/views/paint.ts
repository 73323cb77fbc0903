/** Small drawing helpers that several views use. */
import { NOTE_COLOR } from "../generated/constants";
import type { Point } from "../gestures/drag";
import type { AnnotationValue } from "../state";
import { FONT, parseColor, type Theme } from "../theme";
import type { Context } from "./surface";

// No label has room for more, and measuring is slow.
const MOST_LETTERS = 120;

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Calls `draw`, and lets only what falls inside the box show. */
export function withClip(context: Context, box: Box, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  draw();
  context.restore();
}

/** Returns the device pixels in a CSS pixel. */
export function pixelRatio(context: Context): number {
  return context.getTransform().a;
}

/** Returns the text, cut short with an ellipsis if it is wider than `width`. */
export function truncate(context: Context, text: string, width: number): string {
  if (context.measureText(text).width <= width) return text;
  const letters = [...text.slice(0, MOST_LETTERS)];
  const shortened = () => `${letters.join("")}…`;
  while (letters.length > 1 && context.measureText(shortened()).width > width) letters.pop();
  return shortened();
}

/** Writes text with an outline in the paper's colour, so that it can be read over marks. */
export function drawHaloText(
  context: Context,
  text: string,
  x: number,
  y: number,
  theme: Theme,
  color = theme.ink,
) {
  context.lineJoin = "round";
  context.lineWidth = 3;
  context.strokeStyle = theme.paper;
  context.strokeText(text, x, y);
  context.fillStyle = color;
  context.fillText(text, x, y);
}

/** Rings the nodes of each annotation, and writes its text by the first that has a place. */
export function drawNodeNotes(
  context: Context,
  notes: AnnotationValue[],
  theme: Theme,
  placeOf: (node: number) => Point | null,
): void {
  context.font = FONT;
  context.textAlign = "left";
  for (const { text, nodes } of notes) {
    const places = nodes.map(placeOf).filter((place) => place !== null);
    if (places.length === 0) continue;
    context.beginPath();
    for (const { x, y } of places) addCircle(context, x, y, 5);
    context.strokeStyle = NOTE_COLOR;
    context.lineWidth = 1.5;
    context.stroke();
    const { x, y } = places[0];
    drawHaloText(context, truncate(context, text, 240), x + 9, y + 6, theme, NOTE_COLOR);
  }
}

/** Writes a few words in the middle of a box that has nothing else to show. */
export function drawMessage(context: Context, text: string, box: Box, theme: Theme): void {
  context.fillStyle = theme.muted;
  context.textAlign = "center";
  // In a narrow box, each word gets a line.
  const lines = context.measureText(text).width <= box.width ? [text] : text.split(" ");
  lines.forEach((line, index) => {
    const y = box.top + box.height / 2 + 13 * (index - (lines.length - 1) / 2);
    context.fillText(line, box.left + box.width / 2, y);
  });
}

export function addCircle(path: Context | Path2D, x: number, y: number, radius: number): void {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Returns a colour as a bitmap's pixel, 0x00BBGGRR, without its opacity. */
export function packColor(color: string): number {
  const [red, green, blue] = parseColor(color);
  return red | (green << 8) | (blue << 16);
}

/** Gives a canvas this size. Setting the size that it has would still clear and reallocate it. */
export function resizeCanvas(canvas: HTMLCanvasElement, width: number, height: number): void {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
}

/** An image to write pixels into, kept between frames, and drawn without smoothing. */
export class Bitmap {
  private readonly canvas = document.createElement("canvas");
  private image = new ImageData(1, 1);

  /** Returns transparent pixels to fill, row by row, each as 0xAABBGGRR. */
  clear(width: number, height: number): Uint32Array {
    if (this.image.width !== width || this.image.height !== height) {
      this.image = new ImageData(width, height);
    }
    return new Uint32Array(this.image.data.buffer).fill(0);
  }

  /** Draws the pixels, stretched over a box. */
  draw(context: Context, box: Box): void {
    resizeCanvas(this.canvas, this.image.width, this.image.height);
    this.canvas.getContext("2d")?.putImageData(this.image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(this.canvas, box.left, box.top, box.width, box.height);
  }
}
