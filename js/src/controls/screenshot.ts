/** The legend, the panels and the status line as one PNG, without the controls. */
import { element } from "../dom";

const SHOWN = ".dw-legend, .dw-panels, .dw-status";
const LEFT_OUT =
  "select, input, .dw-head button, .dw-head .dw-field, .dw-status .dw-field, .dw-tip, .dw-help";
const LEAST_RATIO = 2;

export function downloadPicture(root: HTMLElement): void {
  const parts = [...root.children].filter((part) => part.matches(SHOWN) && part.checkVisibility());
  const boxes = parts.map((part) => part.getBoundingClientRect());
  const ratio = Math.max(devicePixelRatio, LEAST_RATIO);
  const height = boxes.reduce((sum, box) => sum + box.height, 0);
  const canvas = element("canvas", "", { width: boxes[0].width * ratio, height: height * ratio });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.fillStyle = getComputedStyle(root).backgroundColor;
  context.fillRect(0, 0, canvas.width, canvas.height);
  let top = 0;
  parts.forEach((part, at) => {
    context.setTransform(
      ratio,
      0,
      0,
      ratio,
      -boxes[at].left * ratio,
      (top - boxes[at].top) * ratio,
    );
    paint(context, part);
    top += boxes[at].height;
  });
  canvas.toBlob((picture) => {
    if (!picture) return;
    const href = URL.createObjectURL(picture);
    element("a", "", { href, download: "dynwidget.png" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  });
}

function paint(context: CanvasRenderingContext2D, node: Element): void {
  const style = getComputedStyle(node);
  if (style.display === "none" || node.matches(LEFT_OUT)) return;
  const { x, y, width, height } = node.getBoundingClientRect();
  if (node instanceof HTMLCanvasElement) context.drawImage(node, x, y, width, height);
  const stops = style.backgroundImage.match(/rgba?\([^)]*\)/g) ?? [];
  const gradient = context.createLinearGradient(x, 0, x + width, 0);
  for (const [at, color] of stops.entries())
    gradient.addColorStop(at / Math.max(stops.length - 1, 1), color);
  context.fillStyle = stops.length ? gradient : style.backgroundColor;
  context.fillRect(x, y, width, height);
  context.fillStyle = style.borderBottomColor;
  if (node.matches(".dw-key > span"))
    context.fillRect(x, y + height, width, -Number.parseFloat(style.borderBottomWidth));
  for (const child of node.childNodes) {
    if (child instanceof Element) {
      paint(context, child);
      continue;
    }
    const range = document.createRange();
    range.selectNode(child);
    const box = range.getBoundingClientRect();
    Object.assign(context, {
      font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
      fillStyle: style.color,
      textBaseline: "middle",
    });
    context.fillText(
      child.textContent ?? "",
      box.left,
      box.top + box.height / 2,
      Math.min(box.width, width || box.width),
    );
  }
}
