/** Every partition in every slice, coloured by pattern, under the count of each pattern. */
import { firstFrom, stretchAt } from "../../data/search";
import { clickNodes } from "../../data/selection";
import { whole } from "../../format";
import { onPointer, type Point, wantsAdding } from "../../gestures/drag";
import type { Patterns } from "../../state";
import { mix, SMALL_FONT, type Theme, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { slicedWarp } from "../../time/warp";
import { clipped, fitted } from "../paint";
import { type Context, Surface } from "../surface";
import { drawAxis } from "../timeline/axis";
import { drawBrush } from "../timeline/brush";
import { Frame } from "../timeline/frame";
import { Navigation } from "../timeline/navigate";
import type { Panel } from "../view";
import { inspected, membersOf, partitionTip } from "./cells";

const COUNTS_HEIGHT = 44;

export function mountStrip(panel: Panel): void {
  const { store } = panel;
  const surface = new Surface(panel);
  surface.node.classList.add("dw-strip");
  const warp = store.reactor.computed(() =>
    slicedWarp(store.get("_slices")?.bounds ?? Float64Array.of(0, 1)),
  );
  const frame = store.reactor.computed(
    () =>
      new Frame(
        store,
        surface.size.get(),
        warp(),
        store.get("_patterns")?.names.length ?? 1,
        COUNTS_HEIGHT,
        null,
      ),
  );
  const navigation = new Navigation(surface, frame, false);
  surface.layer((context) => {
    const found = store.get("_patterns");
    drawAxis(context, store, frame());
    if (found) drawCells(context, frame(), found, themeOf(store));
  });
  surface.layer((context) => drawBrush(context, store, frame()));

  const under = (at: Point | null) => {
    const found = store.get("_patterns");
    if (!found || !at || at.x < frame().plot.left || at.y > frame().bottom) return null;
    const row = Math.floor(frame().y.value(at.y));
    const slice = stretchAt(warp().bounds as Float64Array, frame().timeAt(at.x));
    return { found, slice, row: row in found.names ? row : null };
  };
  onPointer(surface.node, {
    start: (from, event) => navigation.drag(from, event),
    click(at, event) {
      const hit = under(at);
      if (hit) store.commit({ current_slice: hit.slice });
      if (!hit || hit.row === null) return;
      inspected(store).set(hit.row);
      clickNodes(store, membersOf(hit.found, hit.slice, [hit.row]), wantsAdding(event));
    },
    hover(at) {
      navigation.showCursor(at);
      const hit = under(at);
      if (!hit || !at) return surface.showTip(null);
      if (hit.row !== null)
        return surface.showTip(partitionTip(store, hit.found, hit.slice, hit.row), at);
      const { counts, changed } = tally(hit.found, hit.slice);
      const lines = hit.found.kinds.map(({ name }, kind): [string, string] => [
        name,
        whole(counts[kind]),
      ]);
      const title = clockOf(store).range([warp().time(hit.slice), warp().time(hit.slice + 1)]);
      surface.showTip({ title, lines: [...lines, ["structure changed", whole(changed)]] }, at);
    },
  });
}

function tally({ cells, kinds }: Patterns, slice: number) {
  const counts = kinds.map(() => 0);
  let changed = 0;
  for (let cell = firstFrom(cells.slice, slice); cells.slice[cell] === slice; cell++) {
    if (cells.pattern[cell] < 0) continue;
    counts[cells.pattern[cell]]++;
    if (cells.previous[cell] >= 0 && cells.previous[cell] !== cells.pattern[cell]) changed++;
  }
  return { counts, changed, total: counts.reduce((a, b) => a + b) };
}

function drawCells(context: Context, { plot, x, y }: Frame, found: Patterns, theme: Theme): void {
  const { cells, kinds, names } = found;
  const colors = kinds.map(({ glyph, color }) =>
    glyph.length ? color : mix(theme.paper, theme.faded, 0.7),
  );
  const slices = [...new Set(cells.slice)].filter((slice) => slice + 1 > x.low && slice < x.high);
  const tallies = slices.map((slice) => tally(found, slice));
  const peak = tallies.reduce((most, { total }) => Math.max(most, total), 1);
  const [gapX, gapY] = [x, y].map((scale) => (scale.pixelsPerUnit > 7 ? 1 : 0));
  const bar = (slice: number, top: number, height: number) => {
    const left = Math.round(x.pixel(slice));
    context.fillRect(left, top, Math.max(Math.round(x.pixel(slice + 1)) - left - gapX, 1), height);
  };
  clipped(context, { ...plot, top: 0, height: plot.top + plot.height }, () => {
    slices.forEach((slice, at) => {
      let top = plot.top - 6;
      tallies[at].counts.forEach((count, kind) => {
        const height = (count / peak) * (COUNTS_HEIGHT - 10);
        top -= height;
        context.fillStyle = colors[kind];
        bar(slice, top, height);
      });
    });
    for (let cell = firstFrom(cells.slice, Math.floor(x.low)); cells.slice[cell] < x.high; cell++) {
      if (cells.pattern[cell] < 0) continue;
      context.fillStyle = colors[cells.pattern[cell]];
      bar(cells.slice[cell], y.pixel(cells.circle[cell]), Math.max(y.pixelsPerUnit - gapY, 1));
    }
  });
  context.font = SMALL_FONT;
  context.textAlign = "right";
  context.fillStyle = theme.muted;
  context.fillText(whole(peak), plot.left - 4, 8);
  context.fillText(fitted(context, "partitions", plot.left - 4), plot.left - 4, plot.top - 12);
  names.forEach((name, row) => {
    if (row % Math.ceil(10 / y.pixelsPerUnit) === 0)
      context.fillText(fitted(context, name, plot.left - 6), plot.left - 4, y.pixel(row + 0.5));
  });
}
