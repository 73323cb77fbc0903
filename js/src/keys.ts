/** Sharing the keyboard with the notebook. */

const SUPPRESS = "data-lm-suppress-shortcuts";
const EDITING_KEYS = /^([acvxyz]|Arrow.*|Home|End|Backspace|Delete)$/i;

/** Whether a key that is pressed in an element of the widget is the widget's to handle. */
export function isOwnKey(event: KeyboardEvent, isTyping: boolean): boolean {
  const hasCommandKey = event.ctrlKey || event.metaKey;
  // With any modifier, Enter runs the cell.
  if (event.key === "Enter") return !hasCommandKey && !event.shiftKey && !event.altKey;
  if (hasCommandKey) return (isTyping ? EDITING_KEYS : /^z$/i).test(event.key);
  // A stray "d d" or "m" over a chart would otherwise delete or convert its cell.
  return true;
}

/**
 * Stops Jupyter's shortcuts from taking plain keys, and leaves it those that save, run and command.
 *
 * Shortcuts match whatever has the focus, unless that very element has an attribute. It is set or
 * removed for each key, before the notebook sees that key. Returns how to stop.
 */
export function shareKeys(root: HTMLElement): () => void {
  function markFocus(event: KeyboardEvent): void {
    const path = event.composedPath();
    if (!path.includes(root)) return;
    const focused = path[0] as Element;
    const isOwn = isOwnKey(event, focused.matches(".dw-text"));
    // Seen from outside a shadow root, its host has the focus.
    for (let node = focused; node; node = (node.getRootNode() as ShadowRoot).host) {
      node.toggleAttribute(SUPPRESS, isOwn);
    }
  }
  window.addEventListener("keydown", markFocus, true);
  return () => window.removeEventListener("keydown", markFocus, true);
}
