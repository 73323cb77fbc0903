/** The node sample beside the original. */
import { swatch } from "../../controls/swatch";
import { element, mutedText } from "../../dom";
import { formatInteger, formatPercent } from "../../format";
import { TARGET_COLOR, TRIAL_RATE } from "../../generated/constants";
import type { Comparison, MetricRow } from "../../state";
import type { Store } from "../../store";
import { themeOf } from "../../theme";
import { mountPlane, PLANE_KEY_HELP } from "../plane";
import { Surface } from "../surface";
import { showCaption, type View } from "../view";
import { drawHistogram, drawRadar } from "./charts";
import { supernodePoints } from "./supernodes";

export const comparison: View = {
  area: "wide",
  isFlat: true,
  keyHelp: PLANE_KEY_HELP,
  mount(panel) {
    const { store } = panel;
    // The sample's colour, and its baseline's.
    const sampleColors = () => [themeOf(store).accent, TARGET_COLOR];

    const radar = new Surface(panel);
    radar.makeStatic("Radar chart of the metrics in the table");
    radar.addLayer((context, size) => {
      const payload = store.get("_comparison");
      if (payload) drawRadar(context, size, payload, sampleColors(), themeOf(store));
    });

    const table = element("table", "metrics");
    panel.body.append(table);
    panel.scope.effect(() => {
      const payload = store.get("_comparison");
      if (!payload) return;
      const columnColors = [themeOf(store).faded, ...sampleColors()];
      table.replaceChildren(headerRow(payload, columnColors), ...payload.metrics.map(metricRow));
    });

    const histograms = new Surface(panel);
    histograms.makeStatic("Histograms of betweenness and path length");
    histograms.addLayer((context, { width, height }) => {
      store.get("_comparison")?.histograms.forEach((histogram, row) => {
        const box = { left: 0, top: (row * height) / 2, width, height: height / 2 };
        drawHistogram(context, box, histogram, sampleColors()[0], themeOf(store));
      });
    });

    mountPlane(panel, supernodePoints(store));
    showCaption(panel, () => describeCommunities(store));
  },
};

function headerRow({ columns }: Comparison, colors: string[]): HTMLElement {
  const headers = columns.map((name, column) => {
    return element("th", "", { scope: "col" }, swatch(colors[column]), name);
  });
  return element("tr", "", {}, element("td"), ...headers);
}

function metricRow({ name, title, cells }: MetricRow): HTMLElement {
  const header = element(
    "th",
    "",
    { scope: "row", title },
    `${name} `,
    mutedText(title.toLowerCase()),
  );
  const values = cells.map((text) => {
    return element("td", "", { title: text.startsWith("≈") ? "Estimated from pivots" : "" }, text);
  });
  return element("tr", "", {}, header, ...values);
}

function describeCommunities(store: Store): string {
  const payload = store.get("_comparison");
  if (!payload) return "";
  const { kept, leftOut } = payload.supernodes;
  const all = `${formatInteger(kept.length)} communities`;
  const others = leftOut ? `; ${formatInteger(leftOut)} smaller ones are not drawn` : "";
  const trial = `a trial sample of ${formatPercent(TRIAL_RATE)}, until you lower the Nodes slider; `;
  const reached = kept.filter((count) => count > 0).length;
  return `${store.get("_node_sample") ? "" : trial}${formatInteger(reached)} of ${all} reached${others}`;
}
