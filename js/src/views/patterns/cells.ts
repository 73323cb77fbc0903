/** Looking up partitions, which are communities in one slice, and the events in and between them. */
import { formatInteger, type NamedValue, pluralize } from "../../format";
import { PATTERNS } from "../../generated/constants";
import { findRow, lowerBound } from "../../numbers";
import type { Patterns } from "../../state";
import { derived, type Store } from "../../store";
import { clockOf, sliceRange } from "../../time/clock";
import type { Tip } from "../surface";
import type { Look } from "./glyph";

/** The circle whose real graph is shown. */
export const inspectedCircle = derived((store) => store.reactor.cell<number | null>(null));

/** The slice on show: the current one or, without one, that with the most partitions. */
export const displayedSlice = derived((store) => {
  const lastSlice = (store.get("_slices")?.bounds.length ?? 2) - 2;
  return Math.min(store.get("current_slice") ?? fullestSlice(store), lastSlice);
});

const fullestSlice = derived((store) => {
  const cells = store.get("_patterns")?.cells;
  if (!cells) return 0;
  const counts = new Uint32Array((cells.slice.at(-1) ?? 0) + 1);
  cells.slice.forEach((slice, cell) => {
    if (cells.pattern[cell] >= 0) counts[slice]++;
  });
  return counts.indexOf(counts.reduce((most, count) => Math.max(most, count)));
});

/** Returns the row of a partition in the table of cells, or -1. */
function findCell({ cells }: Patterns, slice: number, circle: number): number {
  return findRow(cells.slice, slice, cells.circle, circle);
}

/** Returns how a circle looks in a slice, or null if it is vacant. */
export function lookOf(patterns: Patterns, slice: number, circle: number): Look | null {
  const cell = findCell(patterns, slice, circle);
  if (cell < 0) return null;
  const { pattern, previous, change } = patterns.cells;
  return {
    pattern: pattern[cell],
    previous: previous[cell],
    change: PATTERNS.CHANGES[change[cell]],
  };
}

export function edgesInSlice({ edges }: Patterns, slice: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let edge = lowerBound(edges.slice, slice); edges.slice[edge] === slice; edge++) {
    pairs.push([edges.source[edge], edges.target[edge]]);
  }
  return pairs;
}

/** Returns the nodes of some circles that have events in a slice. */
export function activeMembers(patterns: Patterns, slice: number, circles: number[]): number[] {
  const activeNodes = new Set(edgesInSlice(patterns, slice).flat());
  return [...activeNodes].filter((node) => circles.includes(patterns.ofNode[node]));
}

export function partitionTip(store: Store, patterns: Patterns, slice: number, circle: number): Tip {
  const title = patterns.names[circle];
  const bounds = store.get("_slices")?.bounds ?? [];
  const lines: NamedValue[] = [["time", sliceRange(clockOf(store), bounds, slice)]];
  const cell = findCell(patterns, slice, circle);
  if (cell < 0) return { title, lines: [...lines, ["change", "absent"]] };
  const { pattern, previous, change, size, score, pieces, matched } = patterns.cells;
  if (pattern[cell] >= 0) {
    const fit = Number.isNaN(score[cell]) ? "" : ` (score ${score[cell].toFixed(2)})`;
    lines.push(["pattern", patterns.kinds[pattern[cell]].name + fit]);
    lines.push(["members", formatInteger(size[cell])]);
    if (matched[cell] < size[cell]) {
      const part = `${formatInteger(matched[cell])} of them`;
      lines.push(["matched on", `${part}; ${pluralize(pieces[cell], "piece")}`]);
    }
  }
  if (previous[cell] >= 0) lines.push(["before", patterns.kinds[previous[cell]].name]);
  lines.push(["change", PATTERNS.CHANGES[change[cell]]]);
  return { title, lines };
}
