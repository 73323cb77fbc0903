/** Stacked canvases that fill a panel, at the device's pixel ratio, with a tooltip. */
import { element } from "../dom";
import { clamp } from "../format";
import type { Point } from "../gestures/drag";
import type { Cell } from "../reactive";
import { FONT } from "../theme";
import type { Panel } from "./view";

export interface Size {
  width: number;
  height: number;
  ratio: number;
}

export interface Tip {
  title: string;
  lines: [string, string][];
}

export type Context = CanvasRenderingContext2D;

export class Surface {
  readonly node: HTMLElement;
  readonly size: Cell<Size>;
  private readonly tip = element("div", "tip", { hidden: true, role: "tooltip" });

  constructor(
    readonly panel: Panel,
    parent = panel.body,
  ) {
    this.node = element("div", "surface", {
      tabIndex: 0,
      role: "application",
      ariaLabel: panel.description,
    });
    this.size = panel.store.reactor.cell({ width: 0, height: 0, ratio: 1 });
    this.node.append(this.tip);
    parent.append(this.node);
    const measure = () => {
      const { clientWidth: width, clientHeight: height } = this.node;
      const known = this.size.get();
      if (width !== known.width || height !== known.height || devicePixelRatio !== known.ratio) {
        this.size.set({ width, height, ratio: devicePixelRatio });
      }
    };
    const observer = new ResizeObserver(measure);
    observer.observe(this.node);
    // Zooming the page changes the ratio, and may leave the size as it was.
    window.addEventListener("resize", measure);
    panel.scope.defer(() => {
      observer.disconnect();
      window.removeEventListener("resize", measure);
    });
  }

  /** Adds a canvas on top, drawn in CSS pixels whenever something that `draw` reads changes. */
  layer(draw: (context: Context, size: Size) => void): void {
    const canvas = element("canvas");
    const context = canvas.getContext("2d") as Context;
    this.tip.before(canvas);
    this.panel.scope.effect(() => {
      const size = this.size.get();
      if (size.width < 40 || size.height < 20) return;
      const [width, height] = [size.width, size.height].map((side) =>
        Math.round(side * size.ratio),
      );
      if (canvas.width !== width || canvas.height !== height)
        Object.assign(canvas, { width, height });
      context.clearRect(0, 0, width, height);
      context.save();
      try {
        context.scale(size.ratio, size.ratio);
        context.font = FONT;
        context.textBaseline = "middle";
        draw(context, size);
      } finally {
        context.restore();
      }
    });
  }

  showTip(tip: Tip | null, at: Point = { x: 0, y: 0 }): void {
    this.tip.hidden = !tip;
    if (!tip) return;
    this.tip.replaceChildren(
      element("strong", "", {}, tip.title),
      ...tip.lines.flatMap(([name, value]) => [
        element("span", "muted", {}, name),
        element("span", "", {}, value),
      ]),
    );
    const { width, height } = this.size.get();
    const { offsetWidth, offsetHeight } = this.tip;
    const x = at.x + 14 + offsetWidth > width ? at.x - 14 - offsetWidth : at.x + 14;
    const y = clamp(at.y + 14, 0, Math.max(0, height - offsetHeight));
    this.tip.style.transform = `translate(${Math.max(0, Math.round(x))}px, ${Math.round(y)}px)`;
  }
}
