/** Which node is on which row. */
import { rowsOf } from "../../data/rows";
import { prefersReducedMotion } from "../../dom";
import { derived } from "../../store";
import type { Panel } from "../view";

const GLIDE_MS = 450;
const FRAME_MS = 16;
const NO_ROWS = new Int32Array();

/** The row of each node, or -1. It is a fraction while the node glides to a new row. */
export type Rows = ArrayLike<number>;

/** The node on each row. */
export const nodesByRow = derived((store) => {
  const rows = rowsOf(store)?.ofNode ?? NO_ROWS;
  const rowCount = rows.filter((row) => row >= 0).length;
  const nodes = new Int32Array(rowCount);
  rows.forEach((row, node) => {
    if (row >= 0) nodes[row] = node;
  });
  return nodes;
});

/** Returns a getter of the rows, which glide from one order to the next. */
export function glidingRows({ store, scope }: Panel): () => Rows {
  const targetRows = () => rowsOf(store)?.ofNode ?? NO_ROWS;
  const movingRows = store.reactor.cell<Float32Array | null>(null);
  let previousTarget = targetRows();
  let pendingFrame = 0;

  function glide(from: Rows, to: Int32Array, startedAt: number): void {
    const progress = (performance.now() - startedAt) / GLIDE_MS;
    if (progress >= 1) {
      movingRows.set(null);
      return;
    }
    const eased = 1 - (1 - progress) ** 3;
    const between = Float32Array.from(to, (row, node) => {
      const comesOrGoes = row < 0 || from[node] < 0;
      return comesOrGoes ? row : from[node] + (row - from[node]) * eased;
    });
    movingRows.set(between);
    pendingFrame = requestAnimationFrame(() => glide(from, to, startedAt));
  }

  scope.defer(() => cancelAnimationFrame(pendingFrame));
  scope.effect(() => {
    const to = targetRows();
    // An order that arrives during a glide starts from where the rows are.
    const from = store.reactor.untracked(() => movingRows.get()) ?? previousTarget;
    previousTarget = to;
    cancelAnimationFrame(pendingFrame);
    movingRows.set(null);
    const canGlide = from !== to && from.length === to.length && !prefersReducedMotion();
    // With a head start, the rows also move while a drag brings a new order in every frame.
    if (canGlide) glide(from, to, performance.now() - FRAME_MS);
  });
  return () => {
    const target = targetRows();
    const moving = movingRows.get();
    return moving?.length === target.length ? moving : target;
  };
}
