/** The passage from one slice on show to the next. */
import { playbackSpeed } from "../../controls/slice-slider";
import { prefersReducedMotion } from "../../dom";
import type { Panel } from "../view";
import { displayedSlice } from "./cells";

const LONGEST_MS = 650;
// While playing, a transition takes this share of a slice's time.
const SHARE_OF_SLICE = 0.7;

export interface Transition {
  from: number;
  to: number;
  /** From 0 to 1, where it rests. */
  progress: number;
}

/** Returns a getter of the transition, which starts anew whenever another slice is displayed. */
export function followTransitions({ store, scope }: Panel): () => Transition {
  const progress = store.reactor.cell(1);
  let from = displayedSlice(store);
  let to = from;
  let pendingFrame = 0;

  function advance(startedAt: number, duration: number): void {
    const share = duration ? Math.min((performance.now() - startedAt) / duration, 1) : 1;
    progress.set(share);
    if (share < 1) pendingFrame = requestAnimationFrame(() => advance(startedAt, duration));
  }

  scope.defer(() => cancelAnimationFrame(pendingFrame));
  scope.effect(() => {
    if (displayedSlice(store) === to) return;
    from = to;
    to = displayedSlice(store);
    const speed = store.reactor.untracked(() => playbackSpeed(store).get());
    const duration = Math.min(LONGEST_MS, (SHARE_OF_SLICE * 1000) / speed);
    cancelAnimationFrame(pendingFrame);
    advance(performance.now(), prefersReducedMotion() ? 0 : duration);
  });
  return () => ({ from, to: displayedSlice(store), progress: progress.get() });
}
