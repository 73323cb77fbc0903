/** The node sample beside the original, or the models of a family beside each other. */

import { settingControl } from "../../controls/setting";
import { swatch } from "../../controls/swatch";
import { element, type MenuOption, mutedText } from "../../dom";
import { formatInteger, formatPercent } from "../../format";
import { TARGET_COLOR, TRIAL_RATE } from "../../generated/constants";
import type { MetricRow, SampleScores, State } from "../../state";
import { derived, type Store } from "../../store";
import { themeOf } from "../../theme";
import { mountPlane, PLANE_KEY_HELP } from "../plane";
import { Surface } from "../surface";
import { showCaption, type View } from "../view";
import { drawHistogram, drawRadar } from "./charts";
import { mountRivals, rivalsOf } from "./rivals";
import { supernodePoints } from "./supernodes";

const sampleScores = derived((store) => store.get("_comparison")?.sample);

export const comparison: View = {
  area: "wide",
  isFlat: true,
  settings: ["show_components"],
  keyHelp: PLANE_KEY_HELP,
  mount(panel) {
    const { store } = panel;
    // The sample's colour, and its baseline's.
    const sampleColors = () => [themeOf(store).accent, TARGET_COLOR];

    const ofSample = element("div", "entries");
    const ofRivals = element("div", "entries");
    mountRivals(panel, ofRivals);
    panel.scope.effect(() => panel.body.replaceChildren(rivalsOf(store) ? ofRivals : ofSample));
    // A static network has no times to slice, and no sequence to thin.
    const options = (all: MenuOption<State["compare"]>[]) =>
      store.get("_network").static ? all.slice(0, 2) : all;
    panel.tools.append(settingControl(panel, "compare", { options }));

    const radar = new Surface(panel, ofSample);
    radar.makeStatic("Radar chart of the metrics in the table");
    radar.addLayer((context, size) => {
      const payload = sampleScores(store);
      if (payload) drawRadar(context, size, payload, sampleColors(), themeOf(store));
    });

    const table = element("table", "metrics");
    ofSample.append(table);
    panel.scope.effect(() => {
      const payload = sampleScores(store);
      if (!payload) return;
      const columnColors = [themeOf(store).faded, ...sampleColors()];
      table.replaceChildren(headerRow(payload, columnColors), ...payload.metrics.map(metricRow));
    });

    const histograms = new Surface(panel, ofSample);
    histograms.makeStatic("Histograms of betweenness and path length");
    histograms.addLayer((context, { width, height }) => {
      sampleScores(store)?.histograms.forEach((histogram, row) => {
        const box = { left: 0, top: (row * height) / 2, width, height: height / 2 };
        drawHistogram(context, box, histogram, sampleColors()[0], themeOf(store));
      });
    });

    mountPlane(panel, supernodePoints(store), ofSample);
    showCaption(panel, () => rivalsOf(store)?.caption ?? describeCommunities(store));
  },
};

function headerRow({ columns }: SampleScores, colors: string[]): HTMLElement {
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
  const payload = sampleScores(store);
  if (!payload) return "";
  const { kept, leftOut } = payload.supernodes;
  const all = `${formatInteger(kept.length)} communities`;
  const others = leftOut ? `; ${formatInteger(leftOut)} smaller ones are not drawn` : "";
  const trial = `a trial sample of ${formatPercent(TRIAL_RATE)}, until you lower the Nodes slider; `;
  const { componentCount } = payload.pieces;
  const isSplit = store.get("show_components") && componentCount > 1;
  const inPieces = isSplit ? `, in ${formatInteger(componentCount)} components` : "";
  const reached = kept.filter((count) => count > 0).length;
  return `${store.get("_node_sample") ? "" : trial}${formatInteger(reached)} of ${all} reached${inPieces}${others}`;
}
