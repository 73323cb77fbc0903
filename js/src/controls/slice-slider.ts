/** Stepping and playing through the slices. Playback runs here; Python hears where it stops. */
import { button, element, menu } from "../dom";
import { formatInteger } from "../format";
import { clamp, intervalAt, lowerBound } from "../numbers";
import { derived, type Store } from "../store";
import { clockOf, sliceRange } from "../time/clock";
import { slider } from "./slider";

// In slices a second.
const SPEED_OPTIONS = [0.5, 1, 2, 4, 8, 16, 32].map((speed) => [speed, `${speed}/s`] as const);
const MANY_SLICES = 100;

/** Slices a second while playing, and 0 otherwise. Views time their transitions by it. */
export const playbackSpeed = derived((store) => store.reactor.cell(0));

function lastSlice(store: Store): number {
  return (store.get("_slices")?.bounds.length ?? 1) - 2;
}

/** Returns the first and the last slice that Play goes through: those that the brush touches. */
function playedSlices(store: Store): [first: number, last: number] {
  const bounds = store.get("_slices")?.bounds;
  const range = store.get("time_range");
  if (!bounds || !range) return [0, lastSlice(store)];
  const first = intervalAt(bounds, range[0]);
  return [first, clamp(lowerBound(bounds, range[1]) - 1, first, lastSlice(store))];
}

function defaultSpeed(store: Store): number {
  // The patterns' transitions need time to be seen.
  const [first, last] = playedSlices(store);
  const canHurry = last - first >= MANY_SLICES && !store.get("views").includes("patterns");
  return canHurry ? 8 : 1;
}

/** Stops playing, and goes to a slice or to none. */
export function stopPlayingAt(store: Store, slice: number | null): void {
  playbackSpeed(store).set(0);
  store.commit({ current_slice: slice === null ? null : clamp(slice, 0, lastSlice(store)) });
}

function stepBy(store: Store, step: number): void {
  const slice = store.get("current_slice");
  stopPlayingAt(store, slice === null ? playedSlices(store)[0] : slice + step);
}

function iconButton(icon: string, label: string, action: () => void): HTMLButtonElement {
  const node = button(icon, label, action);
  node.ariaLabel = label;
  return node;
}

export function sliceSlider(store: Store): HTMLElement {
  const playing = playbackSpeed(store);
  const userSpeed = store.reactor.cell<number | null>(null);
  const speed = () => userSpeed.get() ?? defaultSpeed(store);
  const playButton = button("", "Play or pause", () => {
    const slice = store.get("current_slice");
    if (playing.get()) {
      stopPlayingAt(store, slice);
      return;
    }
    const [first, last] = playedSlices(store);
    if (slice === null || slice < first || slice >= last) store.preview({ current_slice: first });
    playing.set(speed());
  });
  const speedMenu = menu<number>((value) => {
    userSpeed.set(value);
    if (playing.get()) playing.set(value);
  });
  speedMenu.node.ariaLabel = "Speed";
  speedMenu.node.title = "Slices a second";
  // Its value is set below, after its maximum.
  const input = slider(store.scope, {
    label: "Slice",
    step: 1,
    value: () => 0,
    onMove(slice) {
      playing.set(0);
      store.preview({ current_slice: slice });
    },
    onRelease: (slice) => stopPlayingAt(store, slice),
  });
  const reading = element("output");
  const leaveButton = iconButton("×", "Leave the slice", () => stopPlayingAt(store, null));
  const node = element("div", "slices");
  node.append(
    playButton,
    iconButton("‹", "Previous slice", () => stepBy(store, -1)),
    iconButton("›", "Next slice", () => stepBy(store, 1)),
    speedMenu.node,
    input,
    reading,
    leaveButton,
  );
  advanceWhilePlaying(store);
  store.scope.effect(() => {
    playButton.textContent = playing.get() ? "Pause" : "Play";
  });
  store.scope.effect(() => {
    const slice = store.get("current_slice");
    const areWanted = slice !== null || store.get("spreading") !== null || store.get("drift");
    node.hidden = !store.get("_slices") || (store.get("_slices")?.isSpare === true && !areWanted);
    if (node.hidden) return;
    speedMenu.show(SPEED_OPTIONS, speed());
    input.max = String(lastSlice(store));
    input.value = String(slice ?? 0);
    leaveButton.disabled = slice === null;
    reading.textContent = describeSlice(store, slice);
    reading.title = reading.textContent;
  });
  return node;
}

/** Whether a slice lies wholly in a folded gap, where playing would seem to stand still. */
function isFoldedAway(store: Store, slice: number): boolean {
  const bounds = store.get("_slices")?.bounds ?? [];
  const folds = store.get("_axis")?.folds ?? [];
  return folds.some(
    ({ start, stop, isGap }) => isGap && bounds[slice] >= start && bounds[slice + 1] <= stop,
  );
}

function advanceWhilePlaying(store: Store): void {
  const playing = playbackSpeed(store);
  let timer = 0;

  function advance(): void {
    // The effect that clears the timer runs only with the next frame.
    if (!playing.get()) return;
    let next = (store.get("current_slice") ?? -1) + 1;
    const [, last] = playedSlices(store);
    while (next < last && isFoldedAway(store, next)) next++;
    if (next >= last) stopPlayingAt(store, last);
    else store.preview({ current_slice: next });
  }

  store.scope.defer(() => clearInterval(timer));
  store.scope.effect(() => {
    clearInterval(timer);
    if (playing.get()) timer = window.setInterval(advance, 1000 / playing.get());
  });
}

function describeSlice(store: Store, slice: number | null): string {
  const slices = store.get("_slices");
  if (!slices || slice === null || slice > lastSlice(store)) return slices?.summary ?? "";
  const time = sliceRange(clockOf(store), slices.bounds, slice);
  return `Slice ${formatInteger(slice)} of 0–${formatInteger(lastSlice(store))}: ${time}`;
}
