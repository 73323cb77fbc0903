/** The partitions of one slice at their fixed places, and the transition from the last one shown. */
import { playback } from "../../controls/slice-slider";
import { chosenNodes, clickNodes } from "../../data/selection";
import { prefersStillness } from "../../dom";
import type { Patterns } from "../../state";
import { SMALL_FONT, themeOf } from "../../theme";
import { circle, fitted, haloText, message } from "../paint";
import type { Points } from "../plane";
import { outlineOfCircles } from "../plane/camera";
import { drawEdges } from "../plane/edges";
import { Raster } from "../raster";
import type { Panel } from "../view";
import { cellAt, edgesIn, inspected, membersOf, partitionTip, shownSlice } from "./cells";
import { drawGlyph, drawHalos, type Look, Sprites } from "./glyph";

const LONGEST_TRANSITION_MS = 650;
const MOST_NAMED = 40;

export function lookOf({ cells }: Patterns, cell: number): Look | null {
  return cell < 0 ? null : [cells.pattern[cell], cells.previous[cell], cells.change[cell]];
}

/** The slice that is being left, and how far the transition has come. */
function transition({ store, scope }: Panel): () => { from: number; to: number; share: number } {
  const share = store.reactor.cell(1);
  let [from, to, frame] = [shownSlice(store), shownSlice(store), 0];
  scope.defer(() => cancelAnimationFrame(frame));
  scope.effect(() => {
    if (shownSlice(store) === to) return;
    [from, to] = [to, shownSlice(store)];
    const speed = store.reactor.untracked(() => playback(store).get());
    const duration = prefersStillness() ? 0 : Math.min(LONGEST_TRANSITION_MS, 700 / speed);
    const started = performance.now();
    const advance = () => {
      const done = duration ? Math.min((performance.now() - started) / duration, 1) : 1;
      share.set(done);
      frame = done < 1 ? requestAnimationFrame(advance) : 0;
    };
    cancelAnimationFrame(frame);
    advance();
  });
  return () => ({ from, to: shownSlice(store), share: share.get() });
}

export function partitionMap(panel: Panel): Points {
  const { store } = panel;
  const [raster, progress] = [new Raster(), transition(panel)];
  const found = () => store.get("_patterns");
  const sprites = store.reactor.computed(() => (found() && themeOf(store) ? new Sprites() : null));
  const links = store.reactor.computed(() => {
    const shown = found();
    const pairs = new Set<number>();
    for (const edge of shown ? edgesIn(shown, shownSlice(store)) : []) {
      const [low, high] = edge.map((node) => shown?.ofNode[node] ?? -1).sort((a, b) => a - b);
      if (low >= 0 && low < high) pairs.add((low << 16) | high);
    }
    return Uint32Array.from([...pairs].flatMap((pair) => [pair >> 16, pair & 0xffff]));
  });
  const select = (circles: number[], adding: boolean) => {
    const shown = found();
    inspected(store).set(circles[0] ?? null);
    if (shown) clickNodes(store, membersOf(shown, shownSlice(store), circles), adding);
  };
  const holdingSelected = store.reactor.computed(() => {
    const [shown, chosen] = [found(), chosenNodes(store)];
    return chosen && new Set(shown?.ofNode.filter((_, node) => chosen[node]));
  });
  return {
    xy: () => found()?.xy ?? [],
    outline: () => outlineOfCircles(found()?.xy ?? [], (at) => found()?.radius[at] ?? 0),
    reach: (at, { camera }) => Math.max((found()?.radius[at] ?? 0) * camera.scale, 6),
    draw(context, scene) {
      const [shown, theme, stamps] = [found(), themeOf(store), sprites()];
      const { pixels, camera } = scene;
      if (!shown?.names.length || !stamps)
        return message(context, shown ? "No events" : "Computing…", camera.box, theme);
      const { from, to, share } = progress();
      const ratio = context.getTransform().a;
      const strength = Math.max(0.12, Math.min(6 / Math.sqrt(links().length), 0.5));
      drawEdges(
        context,
        raster,
        scene,
        links(),
        new Float32Array(links().length / 2).fill(strength * (0.3 + 0.7 * share)),
        theme.between,
      );
      shown.radius.forEach((size, at) => {
        const [x, y, radius] = [
          pixels[2 * at],
          pixels[2 * at + 1],
          Math.min(size * camera.scale, 4000),
        ];
        if (
          x < -radius ||
          y < -radius ||
          x > camera.box.width + radius ||
          y > camera.box.height + radius
        )
          return;
        const [old, now] = [from, to].map((slice) => lookOf(shown, cellAt(shown, slice, at)));
        const stamp = (name: string, opacity: number, draw: Parameters<Sprites["stamp"]>[6]) => {
          context.globalAlpha = opacity;
          if (opacity > 0) stamps.stamp(context, name, x, y, radius, ratio, draw);
        };
        const glyph = (look: Look | null, opacity: number) =>
          look &&
          stamp(look.join(), opacity, (own, size) =>
            drawGlyph(own, shown.kinds, look, size, theme),
          );
        if (!now) {
          stamp("vacant", 1, (own, size) => {
            own.beginPath();
            circle(own, 0, 0, size);
            Object.assign(own, { strokeStyle: theme.grid, lineWidth: 1 }).stroke();
          });
        }
        const moving = share < 1 && old?.join() !== now?.join();
        if (moving) glyph(old, now ? 1 : 1 - share);
        glyph(now, moving ? share : 1);
        const [was, is] = [old?.[0] ?? -1, now?.[0] ?? -1];
        if (moving && was !== is)
          stamp(`halo ${was} ${is}`, Math.sin(Math.PI * share), (own, size) =>
            drawHalos(own, shown.kinds, was, is, size),
          );
      });
      context.globalAlpha = 1;
      context.font = SMALL_FONT;
      context.textAlign = "center";
      (shown.names.length <= MOST_NAMED ? shown.names : []).forEach((name, at) => {
        haloText(
          context,
          fitted(context, name, 90),
          pixels[2 * at],
          pixels[2 * at + 1] + shown.radius[at] * camera.scale + 8,
          theme,
        );
      });
    },
    drawOver(context, { pixels, camera }) {
      const shown = found();
      context.beginPath();
      const hovered = store.hovered.get().map((node) => shown?.ofNode[node] ?? -1);
      for (const at of new Set([
        inspected(store).get() ?? -1,
        ...hovered,
        ...(holdingSelected() ?? []),
      ])) {
        if (shown?.radius[at])
          circle(context, pixels[2 * at], pixels[2 * at + 1], shown.radius[at] * camera.scale + 3);
      }
      context.strokeStyle = themeOf(store).accent;
      context.lineWidth = 2;
      context.stroke();
    },
    tip: (at) => partitionTip(store, found() as Patterns, shownSlice(store), at),
    hover() {},
    click: (at, adding) => select(at === null ? [] : [at], adding),
    enclose: select,
  };
}
