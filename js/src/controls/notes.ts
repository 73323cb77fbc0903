/** Making annotations, and going back to them. */
import { currentPeriod } from "../data/log";
import { button, element, textBox } from "../dom";
import type { AnnotationValue } from "../state";
import type { Store } from "../store";
import { withBrush } from "../views/timeline/brush";
import { removeButton } from "./chips";

/** Returns what a new note would be about: the brush or the current slice, and the selected nodes. */
function subjectOf(store: Store): Omit<AnnotationValue, "text"> | null {
  const range = currentPeriod(store) ?? store.get("time_range");
  const nodes = store.get("selected_nodes");
  return range || nodes.length > 0 ? { range, nodes } : null;
}

/** Returns the button that starts a note, and the row that holds its box and the notes so far. */
export function noteControls(store: Store): { starter: HTMLElement; row: HTMLElement } {
  const isWriting = store.reactor.cell(false);
  const placeholder = "A note on the selection; Enter adds it";
  const box = textBox({ placeholder, ariaLabel: "New note" }, () => {
    const subject = subjectOf(store);
    const text = box.value.trim();
    if (!subject || !text) return;
    box.value = "";
    isWriting.set(false);
    store.commit({ annotations: [...store.get("annotations"), { text, ...subject }] });
  });
  const starter = button("Note", "Write a note on the brush and the selected nodes", () => {
    isWriting.set(!isWriting.get());
  });
  const chips = element("span", "entries");
  const row = element("div", "row note-row", { role: "group", ariaLabel: "Notes" }, chips, box);
  store.scope.effect(() => {
    starter.disabled = !isWriting.get() && subjectOf(store) === null;
  });
  store.scope.effect(() => {
    const notes = store.get("annotations");
    chips.replaceChildren(...notes.map((note) => noteChip(store, note)));
    row.hidden = notes.length === 0 && !isWriting.get();
    box.hidden = !isWriting.get();
    if (isWriting.get()) box.focus();
  });
  return { starter, row };
}

function noteChip(store: Store, note: AnnotationValue): HTMLElement {
  const opener = button(note.text, `${note.text}\nClick to select what it is about`, () => {
    // A brush of no length would hold no events.
    const range = note.range && note.range[0] < note.range[1] ? note.range : null;
    store.commit({ ...withBrush(store, range), selected_nodes: note.nodes });
  });
  const remover = removeButton(`the note ${note.text}`, () => {
    store.commit({ annotations: store.get("annotations").filter((other) => other !== note) });
  });
  return element("span", "chip note", {}, opener, remover);
}
