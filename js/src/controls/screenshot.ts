/** The legend, the panels and the status line as one PNG, without the controls. */
import { download, element } from "../dom";
import type { Context } from "../views/surface";

const INCLUDED = ":scope > .dw-legend, .dw-panels, .dw-status";
const LEFT_OUT =
  "select, input, .dw-head button, .dw-head .dw-field, .dw-status .dw-field, .dw-tip, .dw-help";
const LEAST_PIXEL_RATIO = 2;

export function downloadPicture(root: HTMLElement): void {
  const parts = [...root.querySelectorAll(INCLUDED)];
  const visibleParts = parts.filter((part) => part.checkVisibility());
  const boxes = visibleParts.map((part) => part.getBoundingClientRect());
  const ratio = Math.max(devicePixelRatio, LEAST_PIXEL_RATIO);
  const height = boxes.reduce((sum, box) => sum + box.height, 0);
  const canvas = element("canvas", "", { width: boxes[0].width * ratio, height: height * ratio });
  const context = canvas.getContext("2d") as Context;
  context.fillStyle = getComputedStyle(root).backgroundColor;
  context.fillRect(0, 0, canvas.width, canvas.height);
  let top = 0;
  visibleParts.forEach((part, index) => {
    // Each part is drawn in the page's coordinates, moved up to close the gaps between the parts.
    const box = boxes[index];
    context.setTransform(ratio, 0, 0, ratio, -box.left * ratio, (top - box.top) * ratio);
    drawElement(context, part);
    top += box.height;
  });
  canvas.toBlob((picture) => {
    if (picture) download(picture, "dynwidget.png");
  });
}

/** Draws an element's pixels, background, underline and children where they are on the page. */
function drawElement(context: Context, node: Element): void {
  const style = getComputedStyle(node);
  if (style.display === "none" || node.matches(LEFT_OUT)) return;
  const box = node.getBoundingClientRect();
  if (node instanceof HTMLCanvasElement) {
    context.drawImage(node, box.x, box.y, box.width, box.height);
  }
  context.fillStyle = backgroundOf(context, style, box);
  context.fillRect(box.x, box.y, box.width, box.height);
  if (node.matches(".dw-key > span")) {
    context.fillStyle = style.borderBottomColor;
    context.fillRect(box.x, box.bottom, box.width, -Number.parseFloat(style.borderBottomWidth));
  }
  context.save();
  if (style.overflow !== "visible") {
    context.beginPath();
    context.rect(box.x, box.y, box.width, box.height);
    context.clip();
  }
  for (const child of node.childNodes) {
    if (child instanceof Element) drawElement(context, child);
    else drawText(context, child, style, box.width);
  }
  context.restore();
}

function backgroundOf(context: Context, style: CSSStyleDeclaration, box: DOMRect) {
  const stops = style.backgroundImage.match(/rgba?\([^)]*\)/g);
  if (!stops) return style.backgroundColor;
  const gradient = context.createLinearGradient(box.left, 0, box.right, 0);
  stops.forEach((color, index) => {
    gradient.addColorStop(index / Math.max(stops.length - 1, 1), color);
  });
  return gradient;
}

function drawText(context: Context, text: Node, style: CSSStyleDeclaration, room: number): void {
  const range = document.createRange();
  range.selectNode(text);
  const box = range.getBoundingClientRect();
  context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  context.fillStyle = style.color;
  context.textBaseline = "middle";
  // A parent that is laid out as `display: contents` has no width.
  const width = Math.min(box.width, room || box.width);
  context.fillText(text.textContent ?? "", box.left, box.top + box.height / 2, width);
}
