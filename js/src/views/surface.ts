/** Stacked canvases that fill a panel, at the device's pixel ratio, with a tooltip. */
import { element, mutedText } from "../dom";
import type { NamedValue } from "../format";
import type { Point } from "../gestures/drag";
import { clamp } from "../numbers";
import type { Cell } from "../reactive";
import { FONT } from "../theme";
import { resizeCanvas } from "./paint";
import type { Panel } from "./view";

// A smaller surface is hidden or not yet laid out.
const LEAST_WIDTH = 40;
const LEAST_HEIGHT = 20;
const TIP_OFFSET = 14;

/** A size in CSS pixels, and the device pixels in each. */
export interface Size {
  width: number;
  height: number;
  ratio: number;
}

export interface Tip {
  title: string;
  lines: NamedValue[];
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
    const properties = { tabIndex: 0, role: "application", ariaLabel: panel.description };
    this.node = element("div", "surface", properties, this.tip);
    this.size = panel.store.reactor.cell({ width: 0, height: 0, ratio: 1 });
    parent.append(this.node);
    const measure = () => this.measure();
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
  addLayer(draw: (context: Context, size: Size) => void): void {
    const canvas = element("canvas");
    const context = canvas.getContext("2d") as Context;
    this.tip.before(canvas);
    this.panel.scope.effect(() => {
      const size = this.size.get();
      const { width, height, ratio } = size;
      if (width < LEAST_WIDTH || height < LEAST_HEIGHT) return;
      resizeCanvas(canvas, Math.round(width * ratio), Math.round(height * ratio));
      context.clearRect(0, 0, canvas.width, canvas.height);
      context.save();
      try {
        context.scale(ratio, ratio);
        context.font = FONT;
        context.textBaseline = "middle";
        draw(context, size);
      } finally {
        context.restore();
      }
    });
  }

  /** Marks the surface as a picture that takes no gestures and no keys. */
  makeStatic(label: string): void {
    this.node.role = "img";
    this.node.ariaLabel = label;
    this.node.tabIndex = -1;
    this.node.classList.add("dw-chart");
  }

  /** Shows a tooltip beside a point, on whichever side has room. */
  showTip(tip: Tip, point: Point): void {
    this.tip.hidden = false;
    this.tip.replaceChildren(element("strong", "", {}, tip.title));
    for (const [name, value] of tip.lines) {
      this.tip.append(mutedText(name), element("span", "", {}, value));
    }
    const { width, height } = this.size.get();
    const { offsetWidth, offsetHeight } = this.tip;
    const fitsOnRight = point.x + TIP_OFFSET + offsetWidth <= width;
    const x = fitsOnRight ? point.x + TIP_OFFSET : point.x - TIP_OFFSET - offsetWidth;
    const y = clamp(point.y + TIP_OFFSET, 0, Math.max(0, height - offsetHeight));
    this.tip.style.transform = `translate(${Math.max(0, Math.round(x))}px, ${Math.round(y)}px)`;
  }

  hideTip(): void {
    this.tip.hidden = true;
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.node;
    const before = this.size.get();
    if (width !== before.width || height !== before.height || devicePixelRatio !== before.ratio) {
      this.size.set({ width, height, ratio: devicePixelRatio });
    }
  }
}
