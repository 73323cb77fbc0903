/** A small histogram in which a click or a drag picks bars. */
import { element, mutedText } from "../../dom";
import { onPointer, type Point } from "../../gestures/drag";
import { clamp } from "../../numbers";
import type { Scope } from "../../reactive";

export interface Bar {
  count: number;
  /** Its tooltip. */
  title: string;
  passes: boolean;
}

interface HistogramOptions {
  bars(): Bar[];
  /** The labels under its two ends. */
  ends(): [string, string];
  /** Gets the first and the last picked bar, and whether the gesture has ended. */
  onPick(first: number, last: number, isFinal: boolean): void;
  onCancel(): void;
}

export function histogram(scope: Scope, options: HistogramOptions): HTMLElement {
  const chart = element("div", "histogram");
  const labels = element("div", "spread");
  scope.effect(() => {
    const bars = options.bars();
    const peak = Math.max(...bars.map(({ count }) => count), 1);
    const nodes = bars.map(({ count, title, passes }) => {
      const bar = element("span", passes ? "passes" : "", { title });
      // A single event still shows.
      bar.style.setProperty("--dw-share", `${count && Math.max((100 * count) / peak, 4)}%`);
      return bar;
    });
    chart.replaceChildren(...nodes);
    labels.replaceChildren(...options.ends().map((text) => mutedText(text)));
  });

  function pick(from: Point, to: Point, isFinal: boolean): void {
    const barCount = chart.childElementCount;
    const [one, other] = [from, to].map(({ x }) => {
      return clamp(Math.floor((x / chart.offsetWidth) * barCount), 0, barCount - 1);
    });
    options.onPick(Math.min(one, other), Math.max(one, other), isFinal);
  }

  onPointer(chart, {
    start: (from) => ({
      move: (to) => pick(from, to, false),
      end: (to) => pick(from, to, true),
      cancel: options.onCancel,
    }),
    click: (point) => pick(point, point, true),
    hover() {},
  });
  return element("div", "", {}, chart, labels);
}
