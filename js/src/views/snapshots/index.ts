/** Slices as points, joined in time order. */
import { afterClick, union } from "../../data/selection";
import { element } from "../../dom";
import { formatInteger, pluralize } from "../../format";
import { derived, type Store } from "../../store";
import { BOLD_FONT, mixColors, SMALL_FONT, themeOf } from "../../theme";
import { clockOf, sliceRange } from "../../time/clock";
import { mountPlane, PLANE_KEY_HELP, type Points } from "../plane";
import { drawEdges } from "../plane/edges";
import { LabelWriter } from "../plane/names";
import { addPointCircle, drawRings, pixelOfPoint, type Scene } from "../plane/scene";
import { largestRadius, RING_SHARE, sizesByArea } from "../plane/sizes";
import { Raster } from "../raster";
import type { Context } from "../surface";
import type { View } from "../view";

const MOST_DATED_SELECTED = 5;
// The day on which the clocks go forward has 23 hours.
const LEAST_DAY_MS = 23 * 3_600_000;

export const snapshots: View = {
  area: "plane",
  keyHelp: PLANE_KEY_HELP,
  mount(panel) {
    const { store } = panel;
    mountPlane(panel, slicePoints(store));
    const ramp = element("span", "swatch ramp");
    const key = element("span", "key");
    panel.tools.append(key);
    panel.scope.effect(() => {
      const payload = store.get("_snapshots");
      panel.caption.textContent = payload ? pluralize(payload.events.length, "slice") : "";
      panel.caption.title = payload?.caption ?? "";
      const { bounds } = slicesOf(store);
      const [early, late] = [0, bounds.length - 2].map((slice) =>
        payload ? startOf(store, bounds, slice) : "",
      );
      key.replaceChildren(`${early}\u00a0`, ramp, late);
      ramp.style.background = `linear-gradient(90deg, ${payload?.ramp.join()})`;
    });
  },
};

/** How each slice looks, and the edges from each to the next. */
const slicesOf = derived((store) => {
  const bounds = store.get("_slices")?.bounds ?? new Float64Array(1);
  const events = store.get("_snapshots")?.events ?? new Float64Array();
  const ramp = store.get("_snapshots")?.ramp ?? [];
  const colors = Array.from(events, (_, slice) => {
    const place = (slice / Math.max(events.length - 1, 1)) * (ramp.length - 1);
    return mixColors(ramp[Math.floor(place)], ramp[Math.ceil(place)], place % 1);
  });
  const ends: number[] = [];
  for (let slice = 1; slice < events.length; slice++) ends.push(slice - 1, slice);
  return { bounds, events, colors, ends: Uint32Array.from(ends), sizes: sizesByArea(events) };
});

function slicePoints(store: Store): Points {
  const raster = new Raster();
  const hoveredSlice = store.reactor.cell<number | null>(null);
  const selection = () => store.get("selected_slices");
  return {
    xy: () => store.get("_snapshots")?.xy ?? [],
    draw(context, scene) {
      const theme = themeOf(store);
      if (scene.pixels.length === 0) return;
      const { ends } = slicesOf(store);
      drawEdges(context, raster, scene, { ends, opacity: 0.25, color: theme.between });
      drawSlices(context, store, scene);
      const first = pixelOfPoint(scene, 0);
      const last = pixelOfPoint(scene, scene.pixels.length / 2 - 1);
      context.font = BOLD_FONT;
      const writer = new LabelWriter(context, scene.camera.box, theme);
      writer.write("first", first.x, first.y - 11);
      writer.write("last", last.x, last.y + 12);
      context.font = SMALL_FONT;
      if (store.get("labels") === "busiest") dateSlices(writer, store, scene);
    },
    drawOverlay(context, scene) {
      const marked = [hoveredSlice.get(), store.get("current_slice")];
      const slices = marked.filter((slice) => slice !== null);
      drawRings(context, scene, slices, () => largestRadius(scene) + 3, themeOf(store).ink);
    },
    tip(slice) {
      const { bounds, events } = slicesOf(store);
      return {
        title: sliceRange(clockOf(store), bounds, slice),
        lines: [
          ["slice", formatInteger(slice)],
          ["events", formatInteger(events[slice])],
        ],
      };
    },
    onHover: hoveredSlice.set,
    onClick(slices, adding) {
      store.commit({ selected_slices: afterClick(selection(), slices, adding) });
    },
    onLasso(slices, adding) {
      store.commit({ selected_slices: union(adding ? selection() : [], slices) });
    },
  };
}

/** Writes the times of the current slice, the selected ones and the landmarks, where there is room. */
function dateSlices(writer: LabelWriter, store: Store, scene: Scene): void {
  const { bounds } = slicesOf(store);
  const { width, height } = scene.camera.box;
  const selected = store.get("selected_slices").slice(0, MOST_DATED_SELECTED);
  const landmarks = store.get("_snapshots")?.landmarks ?? [];
  for (const slice of new Set([store.get("current_slice"), ...selected, ...landmarks])) {
    if (slice === null) continue;
    const { x, y } = pixelOfPoint(scene, slice);
    const isInView = x >= 0 && y >= 0 && x <= width && y <= height;
    if (isInView) writer.write(startOf(store, bounds, slice), x, y - 11);
  }
}

/** Returns when a slice starts: its day if slices are days or longer, and otherwise its time too. */
function startOf(store: Store, bounds: Float64Array, slice: number): string {
  const clock = clockOf(store);
  const millis = (bounds[slice + 1] - bounds[slice]) * (clock.info.millisPerUnit ?? 0);
  return millis >= LEAST_DAY_MS
    ? clock.day(bounds[slice])
    : clock.moment(bounds[slice]).replace(/ \d{4},/, ",");
}

/** Draws each slice as a disc, or as a ring if it is empty. Those outside the selection are faint. */
function drawSlices(context: Context, store: Store, scene: Scene): void {
  const { bounds, colors, sizes } = slicesOf(store);
  const theme = themeOf(store);
  const selected = new Set(store.get("selected_slices"));
  const range = store.get("time_range");
  const fullRadius = largestRadius(scene);
  context.lineWidth = 0.8;
  for (const slice of sizes.largestFirst) {
    const isBrushed = !range || (bounds[slice] < range[1] && bounds[slice + 1] > range[0]);
    const isInSelection = isBrushed && (selected.size === 0 || selected.has(slice));
    const isEmpty = sizes.share[slice] === 0;
    context.globalAlpha = isInSelection ? 1 : 0.15;
    context.beginPath();
    addPointCircle(context, scene, slice, fullRadius * (sizes.share[slice] || RING_SHARE));
    context.fillStyle = colors[slice];
    if (!isEmpty) context.fill();
    context.strokeStyle = isEmpty ? colors[slice] : theme.paper;
    if (selected.has(slice)) context.strokeStyle = theme.ink;
    context.stroke();
  }
  context.globalAlpha = 1;
}
