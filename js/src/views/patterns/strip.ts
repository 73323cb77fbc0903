/** Every partition in every slice, coloured by pattern, under the count of each pattern. */
import { clickNodes } from "../../data/selection";
import { formatInteger, type NamedValue } from "../../format";
import { onPointer, type Point, wantsAdding } from "../../gestures/drag";
import { intervalAt, lowerBound } from "../../numbers";
import type { Patterns } from "../../state";
import type { Store } from "../../store";
import { mixColors, SMALL_FONT, type Theme, themeOf } from "../../theme";
import { clockOf, sliceRange } from "../../time/clock";
import { slicedWarp } from "../../time/warp";
import { truncate, withClip } from "../paint";
import { type Context, Surface, type Tip } from "../surface";
import { drawAxis } from "../timeline/axis";
import { drawSelectedTime } from "../timeline/brush";
import { Frame } from "../timeline/frame";
import { Navigation } from "../timeline/navigate";
import type { Panel } from "../view";
import { activeMembers, inspectedCircle, partitionTip } from "./cells";
import { ABSENT, hasChangedStructure } from "./glyph";

const COUNTS_HEIGHT = 44;
const LEAST_SIZE_WITH_GAP = 7;

function boundsOf(store: Store): Float64Array {
  return store.get("_slices")?.bounds ?? Float64Array.of(0, 1);
}

export function mountStrip(panel: Panel): void {
  const { store } = panel;
  const surface = new Surface(panel);
  surface.node.classList.add("dw-strip");
  const warp = store.reactor.computed(() => slicedWarp(boundsOf(store)));
  const frame = store.reactor.computed(() => {
    return new Frame(store, surface.size.get(), {
      warp: warp(),
      rowCount: store.get("_patterns")?.names.length ?? 1,
      headerHeight: COUNTS_HEIGHT,
    });
  });
  const navigation = new Navigation(surface, frame, { hasRows: false });
  surface.addLayer((context) => {
    const patterns = store.get("_patterns");
    drawAxis(context, store, frame());
    if (patterns) drawStrip(context, frame(), patterns, themeOf(store));
  });
  surface.addLayer((context) => drawSelectedTime(context, store, frame()));

  /** Returns what is at a point. There is no circle over the counts. */
  function hitAt(point: Point) {
    const patterns = store.get("_patterns");
    if (!patterns || point.x < frame().plot.left || point.y > frame().bottom) return null;
    const row = Math.floor(frame().y.value(point.y));
    const slice = intervalAt(boundsOf(store), frame().timeAt(point.x));
    return { patterns, slice, circle: row >= 0 && row < patterns.names.length ? row : null };
  }

  onPointer(surface.node, {
    start: (from, event) => navigation.drag(from, event),
    click(point, event) {
      const hit = hitAt(point);
      if (!hit) return;
      store.commit({ current_slice: hit.slice });
      if (hit.circle === null) return;
      inspectedCircle(store).set(hit.circle);
      clickNodes(store, activeMembers(hit.patterns, hit.slice, [hit.circle]), wantsAdding(event));
    },
    hover(point) {
      navigation.showCursor(point);
      const hit = point && hitAt(point);
      if (!point || !hit) surface.hideTip();
      else if (hit.circle === null)
        surface.showTip(countsTip(store, hit.patterns, hit.slice), point);
      else surface.showTip(partitionTip(store, hit.patterns, hit.slice, hit.circle), point);
    },
  });
}

/** Counts the partitions of a slice: by pattern, those that changed pattern, and in all. */
function countPatterns({ cells, kinds }: Patterns, slice: number) {
  const counts = kinds.map(() => 0);
  let changed = 0;
  let total = 0;
  for (let cell = lowerBound(cells.slice, slice); cells.slice[cell] === slice; cell++) {
    const pattern = cells.pattern[cell];
    if (pattern === ABSENT) continue;
    counts[pattern]++;
    total++;
    if (hasChangedStructure({ pattern, previous: cells.previous[cell] })) changed++;
  }
  return { counts, changed, total };
}

function countsTip(store: Store, patterns: Patterns, slice: number): Tip {
  const { counts, changed } = countPatterns(patterns, slice);
  const lines = patterns.kinds.map(({ name }, kind): NamedValue => {
    return [name, formatInteger(counts[kind])];
  });
  lines.push(["structure changed", formatInteger(changed)]);
  return { title: sliceRange(clockOf(store), boundsOf(store), slice), lines };
}

function drawStrip(context: Context, frame: Frame, patterns: Patterns, theme: Theme): void {
  const { plot, x, y } = frame;
  const { cells, kinds, names } = patterns;
  const glyphless = mixColors(theme.paper, theme.faded, 0.7);
  const colors = kinds.map(({ glyph, color }) => (glyph.length ? color : glyphless));
  const slices = [...new Set(cells.slice)].filter((slice) => slice + 1 > x.low && slice < x.high);
  const tallies = slices.map((slice) => countPatterns(patterns, slice));
  const peak = tallies.reduce((most, { total }) => Math.max(most, total), 1);
  const gapX = x.pixelsPerUnit > LEAST_SIZE_WITH_GAP ? 1 : 0;
  const gapY = y.pixelsPerUnit > LEAST_SIZE_WITH_GAP ? 1 : 0;

  function drawBlock(slice: number, pattern: number, top: number, height: number): void {
    const left = Math.round(x.pixel(slice));
    const width = Math.max(Math.round(x.pixel(slice + 1)) - left - gapX, 1);
    context.fillStyle = colors[pattern];
    context.fillRect(left, top, width, height);
  }

  withClip(context, { ...plot, top: 0, height: frame.bottom }, () => {
    slices.forEach((slice, index) => {
      let top = plot.top - 6;
      tallies[index].counts.forEach((count, pattern) => {
        const height = (count / peak) * (COUNTS_HEIGHT - 10);
        top -= height;
        drawBlock(slice, pattern, top, height);
      });
    });
    const rowHeight = Math.max(y.pixelsPerUnit - gapY, 1);
    const firstCell = lowerBound(cells.slice, Math.floor(x.low));
    for (let cell = firstCell; cells.slice[cell] < x.high; cell++) {
      if (cells.pattern[cell] === ABSENT) continue;
      drawBlock(cells.slice[cell], cells.pattern[cell], y.pixel(cells.circle[cell]), rowHeight);
    }
  });
  const labelX = plot.left - 4;
  context.font = SMALL_FONT;
  context.textAlign = "right";
  context.fillStyle = theme.muted;
  context.fillText(formatInteger(peak), labelX, 8);
  context.fillText(truncate(context, "partitions", labelX), labelX, plot.top - 12);
  const rowsPerLabel = Math.ceil(10 / y.pixelsPerUnit);
  names.forEach((name, row) => {
    if (row % rowsPerLabel !== 0) return;
    context.fillText(truncate(context, name, labelX - 2), labelX, y.pixel(row + 0.5));
  });
}
