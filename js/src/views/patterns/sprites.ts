/** Small drawings kept as bitmaps: copying one is far quicker than stroking its lines again. */
import { element } from "../../dom";
import { pixelRatio } from "../paint";
import type { Context } from "../surface";

const MOST_RADIUS = 70;
const MOST_SPRITES = 3000;

export interface Circle {
  x: number;
  y: number;
  radius: number;
}

/** Draws something about the origin, a little larger than the radius at most. */
export type DrawSprite = (context: Context, radius: number) => void;

export class Sprites {
  private readonly canvases = new Map<string, HTMLCanvasElement>();

  /** Draws in a circle. Drawings with the same name must look the same. */
  stamp(context: Context, name: string, circle: Circle, draw: DrawSprite): void {
    const { x, y } = circle;
    // Similar sizes share a sprite.
    const radius = Math.round(circle.radius * 2) / 2;
    if (radius > MOST_RADIUS) {
      context.translate(x, y);
      draw(context, radius);
      context.translate(-x, -y);
      return;
    }
    const ratio = pixelRatio(context);
    const sprite = this.spriteOf(name, radius, ratio, draw);
    const left = (Math.round(x * ratio) - sprite.width / 2) / ratio;
    const top = (Math.round(y * ratio) - sprite.height / 2) / ratio;
    context.drawImage(sprite, left, top, sprite.width / ratio, sprite.height / ratio);
  }

  private spriteOf(name: string, radius: number, ratio: number, draw: DrawSprite) {
    const key = `${name} ${radius} ${ratio}`;
    const existing = this.canvases.get(key);
    if (existing) return existing;
    if (this.canvases.size > MOST_SPRITES) this.canvases.clear();
    const halfSide = Math.ceil((radius * 1.1 + 3) * ratio);
    const canvas = element("canvas", "", { width: 2 * halfSide, height: 2 * halfSide });
    const context = canvas.getContext("2d") as Context;
    context.setTransform(ratio, 0, 0, ratio, halfSide, halfSide);
    draw(context, radius);
    this.canvases.set(key, canvas);
    return canvas;
  }
}
