/** Looking up partitions, and the events in and between them. */
import { firstFrom } from "../../data/search";
import { counted, whole } from "../../format";
import type { Patterns } from "../../state";
import { derived, type Store } from "../../store";
import { clockOf } from "../../time/clock";
import type { Tip } from "../surface";

export const CHANGES = ["appear", "disappear", "expand", "shrink", "same size"];

/** The circle whose real graph is shown. */
export const inspected = derived((store) => store.reactor.cell<number | null>(null));

/** The slice on show: the current one or, without one, that with the most partitions. */
export const shownSlice = derived((store) => {
  const last = (store.get("_slices")?.bounds.length ?? 2) - 2;
  return Math.min(store.get("current_slice") ?? fullestSlice(store), last);
});

const fullestSlice = derived((store) => {
  const { slice = new Int32Array(), pattern = slice } = store.get("_patterns")?.cells ?? {};
  const counts = new Uint32Array((slice[slice.length - 1] ?? 0) + 1);
  slice.forEach((number, cell) => {
    if (pattern[cell] >= 0) counts[number]++;
  });
  return counts.indexOf(counts.reduce((a, b) => Math.max(a, b)));
});

/** The row of a partition in a slice, or -1. */
export function cellAt({ cells }: Patterns, slice: number, circle: number): number {
  const past = firstFrom(cells.slice, slice + 1);
  const cell = firstFrom(cells.circle, circle, firstFrom(cells.slice, slice), past);
  return cell < past && cells.circle[cell] === circle ? cell : -1;
}

export function edgesIn({ edges }: Patterns, slice: number): [number, number][] {
  const first = firstFrom(edges.slice, slice);
  return Array.from(
    edges.source.subarray(first, firstFrom(edges.slice, slice + 1)),
    (source, at) => [source, edges.target[first + at]],
  );
}

export function membersOf(found: Patterns, slice: number, circles: number[]): number[] {
  return [...new Set(edgesIn(found, slice).flat())].filter((node) =>
    circles.includes(found.ofNode[node]),
  );
}

export function partitionTip(store: Store, found: Patterns, slice: number, circle: number): Tip {
  const [cell, bounds] = [cellAt(found, slice, circle), store.get("_slices")?.bounds ?? []];
  const { pattern, previous, change, size, score, pieces, matched } = found.cells;
  const lines: [string, string][] = [
    ["time", clockOf(store).range([bounds[slice], bounds[slice + 1]])],
  ];
  if (cell >= 0 && pattern[cell] >= 0) {
    const fit = Number.isNaN(score[cell]) ? "" : ` (score ${score[cell].toFixed(2)})`;
    lines.push(["pattern", found.kinds[pattern[cell]].name + fit], ["members", whole(size[cell])]);
    if (matched[cell] < size[cell])
      lines.push([
        "matched on",
        `${whole(matched[cell])} of them; ${counted(pieces[cell], "piece")}`,
      ]);
  }
  if (cell >= 0 && previous[cell] >= 0) lines.push(["before", found.kinds[previous[cell]].name]);
  lines.push(["change", cell < 0 ? "absent" : CHANGES[change[cell]]]);
  return { title: found.names[circle], lines };
}
