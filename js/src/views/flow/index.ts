/** GraphFlow: the picture comes from Python, and everything that points at it is drawn here. */
import { key } from "../../controls/legend";
import { slider } from "../../controls/slider";
import { traitMenu } from "../../controls/trait-menu";
import { nodeName } from "../../data/describe";
import { stretchAt } from "../../data/search";
import { clickNodes, toggled } from "../../data/selection";
import { element, labelled } from "../../dom";
import { number, whole } from "../../format";
import { onPointer, type Point, wantsAdding } from "../../gestures/drag";
import { onKeys } from "../../gestures/edit";
import { themeOf } from "../../theme";
import { clockOf } from "../../time/clock";
import { clipped, message } from "../paint";
import { mountPlane } from "../plane";
import { type Context, Surface } from "../surface";
import { drawAxis } from "../timeline/axis";
import { drawBrush } from "../timeline/brush";
import { Frame } from "../timeline/frame";
import { Navigation, TIME_KEYS } from "../timeline/navigate";
import type { Panel, View } from "../view";
import { flowMiddles, flowWarp } from "./axis";
import { chosenColumns, drawEnergies, drawValues, ENERGY_HEIGHT, VALUES_HEIGHT } from "./charts";
import { NEGATIVE, sliceDiagrams } from "./diagrams";
import { drawPicture, traceSlices } from "./picture";

const MOST_PATHS = 8;
const MARKER_REACH = 6;

export const flow: View = {
  area: "time",
  keys: `${TIME_KEYS} Enter opens the critical slices.`,
  mount(panel) {
    const { store } = panel;
    const legend = element("div", "legend");
    panel.body.classList.add("dw-stacked");
    panel.body.append(legend);
    mountPicture(panel);
    const diagrams = mountPlane({ ...panel, name: "diagrams" }, sliceDiagrams(store));
    diagrams.node.classList.add("dw-diagrams");
    const carving = slider(panel.scope, {
      label: "Carving",
      value: () => store.get("carving"),
      input: (carving) => store.preview({ carving }),
      change: (carving) => store.commit({ carving }),
    });
    panel.tools.append(
      labelled("Carving", "Give less room to calm slices", carving),
      traitMenu(panel, "flow_energy", "Energy", () =>
        (["gradient", "entropy", "inversions"] as const).map((kind) => [kind, `by ${kind}`]),
      ),
      traitMenu(panel, "flow_stage", "Step of the rendering", () => [
        ["tiles", "1 tiles"],
        ["lines", "2 lines"],
        ["lic", "3 plain LIC"],
        ["final", "4 final"],
      ]),
    );
    panel.scope.effect(() => {
      const [found, open] = [store.get("_flow"), store.get("_flow_diagrams")?.diagrams ?? []];
      const { title = "", names = [], colors = [] } = found?.legend ?? {};
      const chosen = store.get("selected_slices").length;
      diagrams.node.hidden = open.length === 0;
      panel.caption.textContent = panel.caption.title = found
        ? [`rank by ${found.metric}`, found.note].filter(Boolean).join(". ")
        : "";
      // The explorer's own legend already names these colours, unless some are folded together.
      const own = names.join() !== store.get("_groups").names.join();
      legend.replaceChildren(
        ...(own
          ? [element("span", "muted", {}, title), ...names.map((name, at) => key(name, colors[at]))]
          : []),
        ...(open.some(({ negative }) => negative.includes(1))
          ? [key("negative edge", NEGATIVE)]
          : []),
        ...(chosen &&
        !store.host.ask &&
        open.map(({ slice }) => slice).join() !== store.get("selected_slices").join()
          ? [element("span", "muted", {}, "Diagrams of other slices need Python")]
          : []),
        ...(open.length && chosen > open.length
          ? [
              element(
                "span",
                "muted",
                {},
                `Diagrams of ${open.length} of the ${chosen} selected slices`,
              ),
            ]
          : []),
      );
    });
  },
};

function mountPicture(panel: Panel): void {
  const { store } = panel;
  const surface = new Surface(panel);
  const frame = store.reactor.computed(
    () =>
      new Frame(
        store,
        surface.size.get(),
        flowWarp(store),
        store.get("_flow")?.nodes.length ?? 1,
        VALUES_HEIGHT + ENERGY_HEIGHT,
        null,
      ),
  );
  const navigation = new Navigation(surface, frame, false);
  const critical = () => store.get("_flow")?.energies[store.get("flow_energy")].critical ?? [];
  const sliceAt = ({ x }: Point) =>
    stretchAt(flowWarp(store).bounds as Float64Array, frame().timeAt(x));
  const markedAt = (at: Point) =>
    critical().find(
      (slice) => Math.abs(frame().x.pixel(flowMiddles(store)[slice]) - at.x) < MARKER_REACH,
    ) ?? sliceAt(at);
  /** The column of the node on the tile at a point, or -1. */
  const columnAt = (at: Point) => {
    const found = store.get("_flow");
    if (!found || at.x < frame().plot.left) return -1;
    const count = found.nodes.length;
    return found.ranks
      .subarray(sliceAt(at) * count, (sliceAt(at) + 1) * count)
      .indexOf(Math.floor(frame().y.value(at.y)));
  };

  const drawPaths = (context: Context, columns: number[], width: number) => {
    const [found, theme] = [store.get("_flow"), themeOf(store)];
    if (!found || columns.length > MOST_PATHS) return;
    context.beginPath();
    for (const column of columns) {
      traceSlices(context, store, frame(), (slice) => {
        const tile = slice * found.nodes.length + column;
        return Number.isNaN(found.values[tile])
          ? Number.NaN
          : frame().y.pixel(found.ranks[tile] + 0.5);
      });
    }
    context.lineJoin = "round";
    for (const [color, extra] of [
      [`${theme.paper}b0`, 2],
      [theme.ink, 0],
    ] as const) {
      context.strokeStyle = color;
      context.lineWidth = width + extra;
      context.stroke();
    }
  };
  surface.layer((context) => {
    const found = store.get("_flow");
    drawAxis(context, store, frame());
    if (!found || store.get("_network").eventCount === 0)
      return message(context, found ? "No events" : "Computing…", frame().plot, themeOf(store));
    clipped(context, frame().plot, () => drawPicture(context, store, frame()));
    drawValues(context, store, frame(), found);
    drawEnergies(context, store, frame(), found);
  });
  surface.layer((context) => {
    const nodes = store.get("_flow")?.nodes;
    clipped(context, frame().plot, () => {
      drawPaths(context, chosenColumns(store), 1.3);
      drawPaths(
        context,
        store.hovered
          .get()
          .map((node) => nodes?.indexOf(node) ?? -1)
          .filter((column) => column >= 0),
        0.8,
      );
    });
    drawBrush(context, store, frame());
  });

  onPointer(surface.node, {
    start: (from, event) => navigation.drag(from, event),
    click(at, event) {
      const node = store.get("_flow")?.nodes[columnAt(at)];
      if (at.y < frame().plot.top)
        store.commit({
          selected_slices: toggled(store.get("selected_slices"), [markedAt(at)], true),
        });
      else clickNodes(store, node === undefined ? [] : [node], wantsAdding(event));
    },
    hover(at) {
      navigation.showCursor(at);
      const [found, column] = [store.get("_flow"), at ? columnAt(at) : -1];
      store.hovered.set(found && column >= 0 ? [found.nodes[column]] : []);
      if (!found || !at || at.x < frame().plot.left || at.y > frame().bottom)
        return surface.showTip(null);
      const slice = column < 0 ? markedAt(at) : sliceAt(at);
      const bounds = flowWarp(store).bounds as Float64Array;
      const lines: [string, string][] = [
        ["time", clockOf(store).range([bounds[slice], bounds[slice + 1]])],
        ["slice", whole(slice)],
      ];
      if (column < 0) {
        for (const [kind, { values }] of Object.entries(found.energies))
          lines.push([kind, number(values[slice], 4)]);
        return surface.showTip({ title: "Click to open or close this slice", lines }, at);
      }
      const tile = slice * found.nodes.length + column;
      lines.push(
        ["rank", whole(found.ranks[tile] + 1)],
        [found.metric, Number.isNaN(found.values[tile]) ? "absent" : number(found.values[tile], 4)],
      );
      surface.showTip({ title: nodeName(store, found.nodes[column]), lines }, at);
    },
  });
  onKeys(surface.node, { Enter: () => store.commit({ selected_slices: critical() }) });
}
