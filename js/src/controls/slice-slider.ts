/** Stepping and playing through the slices. Playback runs here; Python hears where it stops. */
import { button, element, menu } from "../dom";
import { clamp, whole } from "../format";
import { derived, type Store } from "../store";
import { clockOf } from "../time/clock";
import { slider } from "./slider";

const SPEEDS = [0.5, 1, 2, 4, 8, 16, 32];

/** Slices a second while playing, and 0 otherwise. Views time their transitions by it. */
export const playback = derived((store) => store.reactor.cell(0));

export function sliceSlider(store: Store): HTMLElement {
  const count = () => (store.get("_slices")?.bounds.length ?? 1) - 1;
  const playing = playback(store);
  const chosenSpeed = store.reactor.cell<number | null>(null);
  const speed = () =>
    chosenSpeed.get() ?? (count() > 100 && !store.get("views").includes("patterns") ? 8 : 1);
  const go = (slice: number | null) => {
    playing.set(0);
    store.commit({ current_slice: slice === null ? null : clamp(slice, 0, count() - 1) });
  };
  const step = (way: number) => () => go((store.get("current_slice") ?? -way) + way);
  const play = button("", "Play or pause", () => {
    const slice = store.get("current_slice");
    if (playing.get()) return go(slice);
    if (slice === null || slice >= count() - 1) store.preview({ current_slice: 0 });
    playing.set(speed());
  });
  const speeds = menu<number>((value) => {
    chosenSpeed.set(value);
    if (playing.get()) playing.set(value);
  });
  Object.assign(speeds.node, { ariaLabel: "Speed", title: "Slices a second" });
  const input = slider(store.scope, {
    label: "Slice",
    step: 1,
    value: () => 0,
    input(current_slice) {
      playing.set(0);
      store.preview({ current_slice });
    },
    change: go,
  });
  const reading = element("output");
  const named = (text: string, label: string, action: () => void) =>
    Object.assign(button(text, label, action), { ariaLabel: label });
  const leave = named("×", "Leave the slice", () => go(null));
  const node = element(
    "div",
    "slices",
    {},
    play,
    named("‹", "Previous slice", step(-1)),
    named("›", "Next slice", step(1)),
    speeds.node,
    input,
    reading,
    leave,
  );

  let timer = 0;
  store.scope.defer(() => clearInterval(timer));
  store.scope.effect(() => {
    clearInterval(timer);
    play.textContent = playing.get() ? "Pause" : "Play";
    if (!playing.get()) return;
    timer = setInterval(() => {
      const next = (store.get("current_slice") ?? -1) + 1;
      if (!playing.get()) return;
      if (next >= count() - 1) go(next);
      else store.preview({ current_slice: next });
    }, 1000 / playing.get());
  });
  store.scope.effect(() => {
    const [slices, slice] = [store.get("_slices"), store.get("current_slice")];
    node.hidden = !slices;
    if (!slices) return;
    speeds.show(
      SPEEDS.map((value) => [value, `${value}/s`]),
      speed(),
    );
    Object.assign(input, { max: String(count() - 1), value: String(slice ?? 0) });
    leave.disabled = slice === null;
    reading.textContent = reading.title =
      slice === null || slice >= count()
        ? slices.summary
        : `Slice ${whole(slice)} of 0–${whole(count() - 1)}: ${clockOf(store).range([slices.bounds[slice], slices.bounds[slice + 1]])}`;
  });
  return node;
}
