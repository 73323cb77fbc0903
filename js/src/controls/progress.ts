/** What Python is working on, in the view that waits for it, with a button to stop it. */
import { button, element } from "../dom";
import type { Scope } from "../reactive";
import type { Store } from "../store";

/** Returns the notice of a view or, without one, of the work that belongs to no view. */
export function progressNotice(store: Store, scope: Scope, view?: string): HTMLElement {
  const isStopped = () => store.get("_progress")?.state === "stopped";
  const bar = element("progress");
  const text = element("span");
  // The kernel hears of the click only when no cell is running.
  const isCancelling = store.reactor.cell(false);
  const stopButton = button("", "", () => {
    isCancelling.set(!isStopped());
    store.host.ask?.(isStopped() ? "resume" : "cancel");
  });
  const node = element("span", "progress");
  scope.effect(() => {
    const progress = store.get("_progress");
    node.hidden = !progress || (view ? !progress.views.includes(view) : progress.views.length > 0);
    if (node.hidden || isStopped()) isCancelling.set(false);
    if (!progress || node.hidden) {
      node.replaceChildren();
      return;
    }
    // Putting them in again would cost a click that is under way.
    if (!node.firstChild) node.append(bar, text, stopButton);
    const isItsTurn = progress.views[0] === view;
    const doing = isCancelling.get() ? "Stopping once the kernel is free" : progress.task;
    const task = isItsTurn ? `${doing}…` : "Waiting…";
    text.textContent = isStopped() ? "Stopped, unfinished" : task;
    bar.ariaLabel = task;
    bar.hidden = isStopped() || !isItsTurn;
    stopButton.hidden = progress.state === "cell" || !isItsTurn;
    stopButton.textContent = isStopped() ? "Resume" : "Cancel";
    if (progress.fraction === null) bar.removeAttribute("value");
    else bar.value = progress.fraction;
  });
  return node;
}
