/** The node sample beside the original. */
import { swatch } from "../../controls/legend";
import { element } from "../../dom";
import { whole } from "../../format";
import type { Comparison } from "../../state";
import { themeOf } from "../../theme";
import { mountPlane, PLANE_KEYS } from "../plane";
import { Surface } from "../surface";
import type { View } from "../view";
import { drawHistogram, drawRadar } from "./charts";
import { supernodes } from "./supernodes";

export const comparison: View = {
  area: "wide",
  keys: PLANE_KEYS,
  mount(panel) {
    const { store } = panel;
    const colors = () => [themeOf(store).accent, store.get("_groups").ends[1]];
    const table = element("table", "metrics");
    const chart = (label: string) => {
      const surface = new Surface(panel);
      Object.assign(surface.node, { role: "img", ariaLabel: label, tabIndex: -1 }).classList.add(
        "dw-chart",
      );
      return surface;
    };
    chart("Radar chart of the metrics in the table").layer((context, size) => {
      const found = store.get("_comparison");
      if (found) drawRadar(context, { left: 0, top: 0, ...size }, found, colors(), themeOf(store));
    });
    panel.body.append(table);
    chart("Histograms of betweenness and path length").layer((context, { width, height }) => {
      store.get("_comparison")?.histograms.forEach((histogram, row) => {
        drawHistogram(
          context,
          { left: 0, top: (row * height) / 2, width, height: height / 2 },
          histogram,
          colors()[0],
          themeOf(store),
        );
      });
    });
    mountPlane(panel, supernodes(store));
    panel.scope.effect(() => {
      const found = store.get("_comparison");
      if (found) table.replaceChildren(...rowsOf(found, [themeOf(store).faded, ...colors()]));
      panel.caption.textContent = found ? captionOf(found) : "Computing…";
    });
  },
};

function rowsOf({ columns, metrics }: Comparison, colors: string[]): HTMLElement[] {
  const head = columns.map((name, at) =>
    element("th", "", { scope: "col" }, swatch(colors[at]), name),
  );
  const rows = metrics.map(({ name, title, cells }) => [
    element(
      "th",
      "",
      { scope: "row" },
      `${name} `,
      element("span", "muted", {}, title.toLowerCase()),
    ),
    ...cells.map((cell) =>
      element("td", "", { title: cell.startsWith("≈") ? "Estimated from pivots" : "" }, cell),
    ),
  ]);
  return [[element("td"), ...head], ...rows].map((cells) => element("tr", "", {}, ...cells));
}

function captionOf({ fidelity, supernodes: { kept, leftOut } }: Comparison): string {
  const others = leftOut ? `; ${whole(leftOut)} smaller ones are not drawn` : "";
  if (fidelity.length === 0)
    return `lower the Nodes slider to compare a sample; ${whole(kept.length)} communities${others}`;
  return `${whole(kept.filter(Boolean).length)} of ${whole(kept.length)} communities reached${others}`;
}
