/** Several models side by side: a table whose rows adopt them, and a curve for each in some charts. */
import { swatch } from "../../controls/swatch";
import { button, element } from "../../dom";
import { formatPercent } from "../../format";
import { Scope } from "../../reactive";
import type { ChartInfo, RivalRow, Rivals, State } from "../../state";
import { derived, type Store } from "../../store";
import { lightenForDarkPage, SMALL_FONT, themeOf } from "../../theme";
import { type Context, type Size, Surface } from "../surface";
import type { Panel } from "../view";

// In pixels. The sides grow for long labels.
const MARGIN = { left: 42, top: 22, right: 16, bottom: 30 };

export const rivalsOf = derived((store) => store.get("_comparison")?.rivals ?? null);
/** The row under the pointer, whose curves stand out. */
const pointedRow = derived((store) => store.reactor.cell(-1));

function colorOf(store: Store, { color }: RivalRow): string {
  return store.dark.get() ? lightenForDarkPage(color) : color;
}

/** Fills a box with the table and the charts. */
export function mountRivals(panel: Panel, box: HTMLElement): void {
  const { store } = panel;
  const table = element("table", "metrics rivals");
  const chartCount = store.reactor.computed(() => rivalsOf(store)?.charts.length ?? 0);
  const scope = new Scope(store.reactor);
  panel.scope.defer(() => scope.dispose());
  panel.scope.effect(() => {
    const count = chartCount();
    scope.dispose();
    box.replaceChildren(table);
    store.reactor.untracked(() => {
      for (let index = 0; index < count; index++) {
        const surface = new Surface({ ...panel, scope }, box);
        surface.makeStatic("Chart of a measure in the table");
        surface.addLayer((context, size) => {
          const rivals = rivalsOf(store);
          if (rivals?.charts[index])
            drawChart(context, store, size, rivals.charts[index], rivals.rows);
        });
      }
    });
  });
  panel.scope.effect(() => {
    const rivals = rivalsOf(store);
    if (!rivals) return;
    const headers = rivals.columns.map(([text, title]) => element("th", "", { title }, text));
    const rows = rivals.rows.map((row, index) => rowNode(store, rivals, row, index));
    table.replaceChildren(
      element(
        "tr",
        "",
        {},
        element("th", "", { scope: "row" }, rivals.rate ? `at ${formatPercent(rivals.rate)}` : ""),
        ...headers,
      ),
      ...rows,
    );
  });
}

/** Returns what else must be set for the views to show what the table has measured. */
function settingsBeside(trait: Rivals["trait"], rate: number): Partial<State> {
  if (trait === "sampling") return { sample_rate: rate, marks: "lines" };
  return trait === "node_sampling" ? { node_sample_rate: rate } : {};
}

function rowNode(store: Store, { trait, rate }: Rivals, row: RivalRow, index: number): HTMLElement {
  const { name, model, cells, isCurrent } = row;
  const header = element("th", "", { scope: "row" }, name);
  if (model && store.host.ask) {
    const adopt = button(name, rate ? "Use this sampler, at this rate" : "Use this slicing", () => {
      store.commit({ [trait]: model, ...settingsBeside(trait, rate ?? 1) });
    });
    adopt.ariaPressed = String(isCurrent);
    header.replaceChildren(adopt);
  }
  if (model) header.prepend(swatch(colorOf(store, row)));
  const node = element("tr", "", {}, header, ...cells.map((text) => element("td", "", {}, text)));
  node.onpointerenter = () => pointedRow(store).set(model ? index : -1);
  node.onpointerleave = () => pointedRow(store).set(-1);
  return node;
}

/** Returns the side margins in which a chart's labels are whole. */
function sideMargins(context: Context, chart: ChartInfo): { left: number; right: number } {
  context.save();
  context.font = SMALL_FONT;
  const widthOf = ([, label]: [number, string]) => Math.ceil(context.measureText(label).width);
  const yWidths = chart.yTicks.map(widthOf);
  // A label under the axis is centred on its tick, which may stand at the very end.
  const overhangs = chart.xTicks.slice(-1).map((tick) => widthOf(tick) / 2);
  context.restore();
  return {
    left: Math.max(MARGIN.left, Math.max(...yWidths) + 6),
    right: Math.max(MARGIN.right, Math.max(...overhangs) + 1),
  };
}

function drawChart(context: Context, store: Store, size: Size, chart: ChartInfo, rows: RivalRow[]) {
  const theme = themeOf(store);
  const bottom = size.height - MARGIN.bottom;
  const { left, right } = sideMargins(context, chart);
  const x = (share: number) => left + share * (size.width - left - right);
  const y = (share: number) => bottom + share * (MARGIN.top - bottom);

  function trace(shares: ArrayLike<number>): void {
    context.beginPath();
    for (let index = 0; index < shares.length; index += 2) {
      context.lineTo(x(shares[index]), y(shares[index + 1]));
    }
  }

  context.fillStyle = theme.faded;
  trace([0, 0, ...chart.backdrop, 1, 0]);
  context.fill();
  context.fillStyle = theme.ink;
  context.fillText(chart.title, 4, 8);
  context.font = SMALL_FONT;
  context.fillStyle = theme.muted;
  context.strokeStyle = theme.grid;
  context.textAlign = "right";
  for (const [share, label] of chart.yTicks) {
    context.fillText(label, left - 4, y(share));
    trace([0, share, 1, share]);
    context.stroke();
  }
  context.textAlign = "center";
  for (const [share, label] of chart.xTicks) context.fillText(label, x(share), bottom + 9);
  context.fillText(chart.xTitle, x(0.5), bottom + 22);
  if (chart.marker !== null) {
    context.strokeStyle = theme.muted;
    context.setLineDash([3, 3]);
    trace([chart.marker, 0, chart.marker, 1]);
    context.stroke();
    context.setLineDash([]);
  }
  const pointed = pointedRow(store).get();
  chart.curves.forEach((curve, index) => {
    context.strokeStyle = colorOf(store, rows[index]);
    context.lineWidth = rows[index].isCurrent ? 2.2 : 1.2;
    context.globalAlpha = pointed < 0 || pointed === index ? 1 : 0.15;
    trace(curve);
    context.stroke();
  });
}
