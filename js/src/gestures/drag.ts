/** Clicks, drags and hovering, from pointer events. */

export interface Point {
  x: number;
  y: number;
}

/** What happens during one drag. */
export interface Drag {
  move(point: Point): void;
  end(point: Point): void;
  cancel(): void;
}

export interface PointerHandlers {
  start(from: Point, event: PointerEvent): Drag | null;
  click(point: Point, event: PointerEvent): void;
  /** Gets null when the pointer leaves, or starts to drag. */
  hover(point: Point | null): void;
}

// A press that moves no more pixels than this is a click.
const CLICK_TOLERANCE = 3;
const TAP_TOLERANCE = 10;
const MIDDLE_BUTTON = 1;

/** Returns where an event happened, in CSS pixels from an element's top left corner. */
export function pointIn(node: HTMLElement, event: MouseEvent | Touch): Point {
  const box = node.getBoundingClientRect();
  // A host may scale the whole output, as in a slide show.
  const scale = node.offsetWidth / box.width || 1;
  return { x: (event.clientX - box.left) * scale, y: (event.clientY - box.top) * scale };
}

export function distance(from: Point, to: Point): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
}

/** Tells the handlers of the clicks, drags and hovering on an element. Escape cancels a drag. */
export function onPointer(node: HTMLElement, handlers: PointerHandlers): void {
  let press: { point: Point; event: PointerEvent; hasMoved: boolean } | null = null;
  let drag: Drag | null = null;

  function release(): void {
    press = null;
    drag = null;
  }

  function cancel(): void {
    drag?.cancel();
    release();
  }

  node.addEventListener("pointerdown", (event) => {
    // A second finger makes it a pinch.
    if (!event.isPrimary) cancel();
    if (event.button > MIDDLE_BUTTON || !event.isPrimary) return;
    node.setPointerCapture(event.pointerId);
    press = { point: pointIn(node, event), event, hasMoved: false };
  });
  // Left to the notebook, a press would move the focus, and Shift would select cells.
  node.addEventListener("mousedown", (event) => {
    if (event.button > MIDDLE_BUTTON) return;
    event.preventDefault();
    event.stopPropagation();
    node.classList.add("dw-pointed");
    node.focus({ preventScroll: true });
  });
  node.addEventListener("blur", () => node.classList.remove("dw-pointed"));
  node.addEventListener("pointermove", (event) => {
    const point = pointIn(node, event);
    if (!event.isPrimary) return;
    if (!press) {
      if (event.pointerType !== "touch") handlers.hover(point);
      return;
    }
    if (!press.hasMoved && distance(press.point, point) > toleranceOf(event)) {
      press.hasMoved = true;
      handlers.hover(null);
      drag = handlers.start(press.point, press.event);
    }
    drag?.move(point);
  });
  node.addEventListener("pointerup", (event) => {
    if (press && !press.hasMoved) {
      handlers.click(press.point, event);
      // A finger cannot hover, so a tap shows the tooltip, which stays.
      if (event.pointerType === "touch") handlers.hover(press.point);
    }
    drag?.end(pointIn(node, event));
    release();
  });
  node.addEventListener("pointercancel", cancel);
  node.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") handlers.hover(null);
  });
  node.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !drag) return;
    event.stopImmediatePropagation();
    cancel();
  });
}

function toleranceOf(event: PointerEvent): number {
  return event.pointerType === "touch" ? TAP_TOLERANCE : CLICK_TOLERANCE;
}

export function wantsPan(event: PointerEvent): boolean {
  return event.shiftKey || event.button === MIDDLE_BUTTON;
}

/** Whether the user wants to add to the selection, and not to replace it. */
export function wantsAdding(event: MouseEvent | KeyboardEvent): boolean {
  return event.shiftKey || event.ctrlKey || event.metaKey;
}
