/** Two boxes in which the ends of a half-open range are typed. */
import { element, mutedText, textBox } from "../dom";
import type { Scope } from "../reactive";

export type OpenRange = [low: number | null, high: number | null];

interface RangeOptions {
  /** What the range is of, for screen readers and messages. */
  name: string;
  /** Something that could be typed, for the message about a text that cannot be read. */
  example(): string;
  /** Whether the end may come before the start, as on a clock. */
  canWrap?: boolean;
  value(): OpenRange;
  format(value: number): string;
  /** Returns NaN for a text that it cannot read. */
  parse(text: string): number;
  onChange(range: OpenRange): void;
}

/** Returns the boxes. A mistake is explained beside them, and changes nothing. */
export function rangeBoxes(scope: Scope, options: RangeOptions): HTMLElement {
  const message = element("span", "mistake", { role: "alert" });
  const boxes = ["from", "until"].map((word) => {
    return textBox({ placeholder: word, ariaLabel: `${options.name} ${word}` }, submit);
  });
  let shownTexts = ["", ""];

  function submit(): void {
    const texts = boxes.map((box) => box.value.trim());
    const [low, high] = texts.map((text, end) => {
      // An end that was not touched keeps the digits that its box leaves out.
      if (text === shownTexts[end]) return options.value()[end];
      return text === "" ? null : options.parse(text);
    });
    const unreadable = [low, high].findIndex(Number.isNaN);
    const isReversed = low !== null && high !== null && high < low && !options.canWrap;
    message.textContent = "";
    if (unreadable >= 0) {
      message.textContent = `Cannot read “${texts[unreadable]}”. Write it like ${options.example()}.`;
    } else if (isReversed) {
      message.textContent = "It ends before it starts.";
    } else if (texts.join() !== shownTexts.join()) {
      options.onChange([low, high]);
    }
  }

  const texts = scope.reactor.computed(() => {
    return JSON.stringify(options.value().map((end) => (end === null ? "" : options.format(end))));
  });
  scope.effect(() => {
    const before = shownTexts;
    shownTexts = JSON.parse(texts());
    message.textContent = "";
    boxes.forEach((box, end) => {
      // The user may already be typing the other end.
      const isBeingTyped = box.matches(":focus") && box.value !== before[end];
      if (!isBeingTyped) box.value = shownTexts[end];
    });
  });
  const title = "The start is included, and the end is not. An empty box leaves that side open";
  return element("span", "range", { title }, boxes[0], mutedText("–"), boxes[1], message);
}
