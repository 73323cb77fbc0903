/** Which node is on which row, and the labels and group bands beside them. */
import { chosenNodes } from "../../data/selection";
import { prefersStillness } from "../../dom";
import { derived, type Store } from "../../store";
import { BOLD_FONT, groupColors, SMALL_FONT, themeOf } from "../../theme";
import { clipped, fitted } from "../paint";
import type { Context } from "../surface";
import type { Panel } from "../view";
import type { Frame } from "./frame";

const GLIDE_MS = 450;
const LABEL_HEIGHT = 11;
const BAND_WIDTH = 7;

/** The node on each row. */
export const nodesByRow = derived((store) => {
  const rows = store.get("_rows")?.ofNode ?? new Int32Array();
  const nodes = new Int32Array(rows.reduce((count, row) => count + (row >= 0 ? 1 : 0), 0));
  rows.forEach((row, node) => {
    if (row >= 0) nodes[row] = node;
  });
  return nodes;
});

/** Each node's row, which is a fraction while it glides to a new one. */
export function glidingRows({ store, scope }: Panel): () => ArrayLike<number> {
  const current = () => store.get("_rows")?.ofNode ?? new Int32Array();
  const passing = store.reactor.cell<Float32Array | null>(null);
  let [settled, frame] = [current(), 0];
  scope.defer(() => cancelAnimationFrame(frame));
  scope.effect(() => {
    const to = current();
    const from = store.reactor.untracked(() => passing.get()) ?? settled;
    settled = to;
    cancelAnimationFrame(frame);
    passing.set(null);
    if (from === to || from.length !== to.length || prefersStillness()) return;
    const started = performance.now();
    const advance = () => {
      const share = (performance.now() - started) / GLIDE_MS;
      if (share >= 1) return passing.set(null);
      const eased = share * share * (3 - 2 * share);
      const place = (row: number, node: number) =>
        row < 0 || from[node] < 0 ? row : from[node] + (row - from[node]) * eased;
      passing.set(Float32Array.from(to, place));
      frame = requestAnimationFrame(advance);
    };
    advance();
  });
  return () => {
    const rows = current();
    const moving = passing.get();
    return moving?.length === rows.length ? moving : rows;
  };
}

export function drawGutter(
  context: Context,
  store: Store,
  frame: Frame,
  rows: ArrayLike<number>,
): void {
  const { plot, y } = frame;
  const { title, ofNode } = store.get("_groups");
  const [chosen, colors, theme] = [chosenNodes(store), groupColors(store), themeOf(store)];
  const nodes = nodesByRow(store).subarray(Math.floor(y.low), Math.ceil(y.high));
  const band = plot.left - BAND_WIDTH - 3;
  const ratio = context.getTransform().a;
  const snap = (pixel: number) => Math.round(pixel * ratio) / ratio;
  clipped(context, { ...plot, left: 0, width: plot.left }, () => {
    // Selected rows come last, so that they show even where several rows share a pixel.
    for (const selected of chosen ? [0, 1] : title ? [1] : []) {
      context.globalAlpha = selected ? 1 : 0.2;
      for (const node of nodes) {
        if (chosen && chosen[node] !== selected) continue;
        const [top, bottom] = [snap(y.pixel(rows[node])), snap(y.pixel(rows[node] + 1))];
        context.fillStyle = colors[ofNode[node]];
        context.fillRect(band, top, BAND_WIDTH, Math.max(bottom - top, chosen && selected ? 1 : 0));
      }
    }
    context.globalAlpha = 1;
    context.textAlign = "right";
    const write = (text: string, row: number) =>
      context.fillText(fitted(context, text, band - 5), band - 4, y.pixel(row));
    const every = Math.ceil(LABEL_HEIGHT / y.pixelsPerUnit);
    if (every > 1 && title) {
      context.font = BOLD_FONT;
      context.fillStyle = theme.ink;
      const runs = runsOf(Array.from(nodes, (node) => ofNode[node])).filter(
        ({ length }) => length >= every,
      );
      for (const { group, start, length } of runs)
        write(store.get("_groups").names[group], Math.floor(y.low) + start + length / 2);
      if (runs.length) return;
    }
    context.font = SMALL_FONT;
    nodes.forEach((node, at) => {
      if ((Math.floor(y.low) + at) % (every > 1 ? 2 * every : 1) !== (every > 1 ? every : 0))
        return;
      context.fillStyle = chosen?.[node] ? theme.ink : theme.muted;
      write(store.get("_network").labels[node], rows[node] + 0.5);
    });
  });
}

/** The stretches that one group fills, but for lone strangers. */
function runsOf(groups: number[]) {
  const runs: { group: number; start: number; length: number }[] = [];
  groups.forEach((group, at) => {
    const last = runs[runs.length - 1];
    if (last && (last.group === group || last.group === groups[at + 1])) last.length++;
    else runs.push({ group, start: at, length: 1 });
  });
  return runs;
}
