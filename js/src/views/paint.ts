/** Small drawing helpers that several views use. */
import { rgbOf, type Theme } from "../theme";
import type { Context } from "./surface";

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function clipped(context: Context, box: Box, draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  draw();
  context.restore();
}

export function fitted(context: Context, text: string, width: number): string {
  if (context.measureText(text).width <= width) return text;
  const letters = [...text.slice(0, 120)];
  while (letters.length > 1 && context.measureText(`${letters.join("")}…`).width > width)
    letters.pop();
  return `${letters.join("")}…`;
}

export function haloText(context: Context, text: string, x: number, y: number, theme: Theme): void {
  context.lineJoin = "round";
  context.lineWidth = 3;
  context.strokeStyle = theme.paper;
  context.strokeText(text, x, y);
  context.fillStyle = theme.ink;
  context.fillText(text, x, y);
}

export function message(context: Context, text: string, box: Box, theme: Theme): void {
  context.fillStyle = theme.muted;
  context.textAlign = "center";
  context.fillText(text, box.left + box.width / 2, box.top + box.height / 2);
}

/** Adds a circle to the current path. */
export function circle(context: Context | Path2D, x: number, y: number, radius: number): void {
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** A colour as a bitmap's pixel, without its opacity. */
export function pixelOf(color: string): number {
  const [red, green, blue] = rgbOf(color);
  return red | (green << 8) | (blue << 16);
}

/** An image to write pixels into, kept between frames, and drawn without smoothing. */
export class Bitmap {
  private readonly canvas = document.createElement("canvas");
  private image = new ImageData(1, 1);

  /** Cleared pixels, each as 0xAABBGGRR. */
  blank(width: number, height: number): Uint32Array {
    if (this.image.width !== width || this.image.height !== height)
      this.image = new ImageData(width, height);
    return new Uint32Array(this.image.data.buffer).fill(0);
  }

  draw(context: Context, box: Box): void {
    const { width, height } = this.image;
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, { width, height });
    this.canvas.getContext("2d")?.putImageData(this.image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(this.canvas, box.left, box.top, box.width, box.height);
  }
}
