/** Slices as points, joined in time order. */
import { toggled } from "../../data/selection";
import { element } from "../../dom";
import { counted, whole } from "../../format";
import { derived } from "../../store";
import { BOLD_FONT, mix, themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { circle, haloText, message } from "../paint";
import { mountPlane, PLANE_KEYS } from "../plane";
import { drawEdges } from "../plane/edges";
import { largestRadius, sizesBy } from "../plane/nodes";
import { Raster } from "../raster";
import type { View } from "../view";

const slicesOf = derived((store) => {
  const bounds = store.get("_slices")?.bounds ?? new Float64Array(1);
  const { events = new Float64Array(), ramp = [] } = store.get("_snapshots") ?? {};
  const colors = Array.from(events, (_, slice) => {
    const place = (slice / Math.max(events.length - 1, 1)) * (ramp.length - 1);
    return mix(ramp[Math.floor(place)], ramp[Math.ceil(place)], place % 1);
  });
  const ends = Uint32Array.from(
    { length: 2 * Math.max(events.length - 1, 0) },
    (_, at) => (at + 1) >> 1,
  );
  return { bounds, events, colors, ends, sizes: sizesBy(events) };
});

export const snapshots: View = {
  area: "plane",
  keys: PLANE_KEYS,
  mount(panel) {
    const { store } = panel;
    const raster = new Raster();
    const pointed = store.reactor.cell<number | null>(null);
    mountPlane(panel, {
      xy: () => store.get("_snapshots")?.xy ?? [],
      draw(context, scene) {
        const { bounds, colors, ends, sizes } = slicesOf(store);
        const [theme, chosen, range] = [
          themeOf(store),
          new Set(store.get("selected_slices")),
          store.get("time_range"),
        ];
        const { pixels, camera } = scene;
        if (pixels.length === 0) return message(context, "Computing…", camera.box, theme);
        drawEdges(
          context,
          raster,
          scene,
          ends,
          new Float32Array(ends.length / 2).fill(0.25),
          theme.between,
        );
        context.lineWidth = 0.8;
        for (const slice of sizes.largestFirst) {
          const brushed = !range || (bounds[slice] < range[1] && bounds[slice + 1] > range[0]);
          context.globalAlpha = brushed && (chosen.size === 0 || chosen.has(slice)) ? 1 : 0.15;
          context.beginPath();
          circle(
            context,
            pixels[2 * slice],
            pixels[2 * slice + 1],
            largestRadius(scene) * (sizes.share[slice] || 0.3),
          );
          context.fillStyle = colors[slice];
          context.strokeStyle = chosen.has(slice)
            ? theme.ink
            : sizes.share[slice]
              ? theme.paper
              : colors[slice];
          if (sizes.share[slice]) context.fill();
          context.stroke();
        }
        context.globalAlpha = 1;
        context.font = BOLD_FONT;
        context.textAlign = "center";
        haloText(context, "first", pixels[0], pixels[1] - 11, theme);
        haloText(context, "last", pixels[pixels.length - 2], pixels[pixels.length - 1] + 12, theme);
      },
      drawOver(context, scene) {
        context.beginPath();
        for (const slice of [pointed.get(), store.get("current_slice")]) {
          if (slice !== null)
            circle(
              context,
              scene.pixels[2 * slice],
              scene.pixels[2 * slice + 1],
              largestRadius(scene) + 3,
            );
        }
        context.strokeStyle = themeOf(store).ink;
        context.lineWidth = 2;
        context.stroke();
      },
      tip(slice) {
        const { bounds, events } = slicesOf(store);
        const lines: [string, string][] = [
          ["slice", whole(slice)],
          ["events", whole(events[slice])],
        ];
        return { title: clockOf(store).range([bounds[slice], bounds[slice + 1]]), lines };
      },
      hover: pointed.set,
      click: (slice, adding) =>
        store.commit({
          selected_slices: toggled(
            store.get("selected_slices"),
            slice === null ? [] : [slice],
            adding,
          ),
        }),
      enclose: (slices, adding) =>
        store.commit({
          selected_slices: [
            ...new Set([...(adding ? store.get("selected_slices") : []), ...slices]),
          ],
        }),
    });
    const ramp = element("span", "swatch ramp");
    panel.tools.append(element("span", "key", {}, "early\u00a0", ramp, "late"));
    panel.scope.effect(() => {
      const found = store.get("_snapshots");
      panel.caption.textContent = found && counted(found.events.length, "slice");
      panel.caption.title = found?.caption ?? "";
      ramp.style.background = `linear-gradient(90deg, ${found?.ramp})`;
    });
  },
};
