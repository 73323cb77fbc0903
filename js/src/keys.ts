/** Sharing the keyboard with the notebook. */

const SUPPRESS = "data-lm-suppress-shortcuts";
const OWN_KEYS = /^(Arrow.*|Page.*|Home|End|Enter|Escape|[ +=\-0])$/;
const EDITING_KEYS = /^([acvxyz]|Arrow.*|Home|End|Backspace|Delete)$/i;

/** Whether a key that is pressed in an element of the widget is the widget's to handle. */
export function isOwnKey(event: KeyboardEvent, isTyping: boolean): boolean {
  const hasCommandKey = event.ctrlKey || event.metaKey;
  // With any modifier, Enter runs the cell.
  if (event.key === "Enter") return !hasCommandKey && !event.shiftKey && !event.altKey;
  if (hasCommandKey) return (isTyping ? EDITING_KEYS : /^z$/i).test(event.key);
  return isTyping || OWN_KEYS.test(event.key);
}

/**
 * Stops Jupyter's shortcuts from taking the widget's own keys, and leaves it all the others.
 *
 * Shortcuts match whatever has the focus, unless that very element has an attribute. It is set or
 * removed for each key, before the notebook sees that key. Returns how to stop.
 */
export function shareKeys(root: HTMLElement): () => void {
  function markFocus(event: KeyboardEvent): void {
    const path = event.composedPath();
    if (!path.includes(root)) return;
    const focused = path[0] as Element;
    const isOwn = isOwnKey(event, focused.matches(".dw-text, .dw-menu"));
    // Seen from outside a shadow root, its host has the focus.
    for (let node = focused; node; node = (node.getRootNode() as ShadowRoot).host) {
      node.toggleAttribute(SUPPRESS, isOwn);
    }
  }
  window.addEventListener("keydown", markFocus, true);
  return () => window.removeEventListener("keydown", markFocus, true);
}
