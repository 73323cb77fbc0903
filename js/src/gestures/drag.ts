/** Clicks, drags and hovering, from pointer events. */

export interface Point {
  x: number;
  y: number;
}

export interface Drag {
  move(at: Point): void;
  end(at: Point): void;
  cancel(): void;
}

export interface PointerHandlers {
  start(from: Point, event: PointerEvent): Drag | null;
  click(at: Point, event: PointerEvent): void;
  hover(at: Point | null): void;
}

const CLICK_SLACK = 3;

export function pointIn(node: HTMLElement, event: MouseEvent): Point {
  const box = node.getBoundingClientRect();
  // A host may scale the whole output, as in a slide show.
  const scale = node.offsetWidth / box.width || 1;
  return { x: (event.clientX - box.left) * scale, y: (event.clientY - box.top) * scale };
}

export function onPointer(node: HTMLElement, handlers: PointerHandlers): void {
  let pressed: { at: Point; event: PointerEvent; moved: boolean } | null = null;
  let drag: Drag | null = null;
  const cancel = () => {
    drag?.cancel();
    pressed = drag = null;
  };
  node.addEventListener("pointerdown", (event) => {
    if (event.button > 1 || !event.isPrimary) return;
    node.setPointerCapture(event.pointerId);
    pressed = { at: pointIn(node, event), event, moved: false };
  });
  // Left to the notebook, a press would move the focus, and Shift would select cells.
  node.addEventListener("mousedown", (event) => {
    if (event.button > 1) return;
    event.preventDefault();
    event.stopPropagation();
    node.classList.add("dw-pointed");
    node.focus({ preventScroll: true });
  });
  node.addEventListener("blur", () => node.classList.remove("dw-pointed"));
  node.addEventListener("pointermove", (event) => {
    const at = pointIn(node, event);
    if (!pressed) return handlers.hover(at);
    if (!pressed.moved && Math.hypot(at.x - pressed.at.x, at.y - pressed.at.y) > CLICK_SLACK) {
      pressed.moved = true;
      handlers.hover(null);
      drag = handlers.start(pressed.at, pressed.event);
    }
    drag?.move(at);
  });
  node.addEventListener("pointerup", (event) => {
    if (pressed && !pressed.moved) handlers.click(pressed.at, event);
    drag?.end(pointIn(node, event));
    pressed = drag = null;
  });
  node.addEventListener("pointercancel", cancel);
  node.addEventListener("pointerleave", () => handlers.hover(null));
  node.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !drag) return;
    event.stopImmediatePropagation();
    cancel();
  });
}

export function wantsPan(event: PointerEvent): boolean {
  return event.shiftKey || event.button === 1;
}

export function wantsAdding(event: MouseEvent | KeyboardEvent): boolean {
  return event.shiftKey || event.ctrlKey || event.metaKey;
}
