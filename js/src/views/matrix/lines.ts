/** The rows and the columns of the matrix, in pixels. */
import { rowsOf } from "../../data/rows";
import { selectedNodeFlags } from "../../data/selection";
import type { Span } from "../../state";
import { derived, type Store } from "../../store";
import type { Box } from "../paint";
import { HOME } from "../plane/camera";
import type { Size } from "../surface";
import { nodesByRow } from "../timeline/rows";
import { Scale } from "../timeline/scale";

// Items that are thinner than this many pixels share a line, so that one event can be seen.
const LEAST_THICKNESS = 2.5;
const MOST_THICKNESS = 90;
const MOST_STRETCH = 1.8;
const MARGIN = 8;
// Room for the labels above, which are written upwards unless they fit across.
const LABEL_ROOM = { across: 18, perLetter: 8, least: 30, most: 96 };

/** What the matrix has on both sides: the nodes in row order, or the groups. */
export interface Items {
  areGroups: boolean;
  /** The item of each node, or -1. */
  ofNode: ArrayLike<number>;
  /** The node of each item, unless they are groups. */
  nodes: Int32Array;
  names: string[];
  /** Where each item begins and the last ends, from 0 to 1. */
  edges: Float64Array;
}

export const itemsOf = derived((store): Items => {
  if (store.get("matrix_rows") === "groups") {
    const { names, ofNode } = store.get("_groups");
    return {
      areGroups: true,
      ofNode,
      nodes: new Int32Array(),
      names,
      edges: evenEdges(names.length),
    };
  }
  const { labels } = store.get("_network");
  const isSelected = store.get("matrix_rows") === "selected" && selectedNodeFlags(store);
  if (isSelected) {
    const nodes = nodesByRow(store).filter((node) => isSelected[node]);
    const ofNode = new Int32Array(labels.length).fill(-1);
    nodes.forEach((node, item) => {
      ofNode[node] = item;
    });
    const names = Array.from(nodes, (node) => labels[node]);
    return { areGroups: false, ofNode, nodes, names, edges: evenEdges(nodes.length) };
  }
  const rows = rowsOf(store);
  const names = Array.from(nodesByRow(store), (node) => labels[node]);
  const levels = rows?.edges?.subarray(0, names.length + 1);
  const edges = levels?.map((level) => level / levels[names.length]) ?? evenEdges(names.length);
  return { areGroups: false, ofNode: rows?.ofNode ?? [], nodes: nodesByRow(store), names, edges };
});

function evenEdges(count: number): Float64Array {
  return new Float64Array(count + 1).map((_, item) => item / count);
}

/** The lines along one side that are in view. Line i holds the items from `items[i]` up to the next. */
export interface Lines {
  scale: Scale;
  count: number;
  items: number[];
  /** The pixel at which each line begins, and at which the last ends. */
  pixels: number[];
  /** The line of each node, or `count` if it is out of view. */
  ofNode: Int32Array;
}

export interface Layout {
  plot: Box;
  rows: Lines;
  columns: Lines;
  /** Whether the columns' labels are written across, and not upwards. */
  labelsFitAcross: boolean;
}

export function layoutOf(store: Store, size: Size): Layout {
  const items = itemsOf(store);
  const count = Math.max(items.names.length, 1);
  const groups = store.get("_groups");
  const texts = [...items.names.slice(0, 200), ...groups.names.slice(0, groups.listed)];
  const letters = Math.max(0, ...texts.map((text) => text.length));
  const wanted = Math.max(letters * LABEL_ROOM.perLetter + 16, LABEL_ROOM.least);
  const left = Math.min(wanted, LABEL_ROOM.most, size.width / 4);
  const mostWidth = Math.min(size.width - left - MARGIN, count * MOST_THICKNESS);
  const labelsFitAcross = mostWidth / count >= wanted - 16;
  const top = labelsFitAcross ? LABEL_ROOM.across : Math.min(left, size.height / 5);
  const mostHeight = size.height - top - MARGIN;
  // Groups get room for their numbers, and nodes are stretched only so far.
  const width = items.areGroups ? mostWidth : Math.min(mostWidth, MOST_STRETCH * mostHeight);
  const height = Math.min(mostHeight, width);
  const plot = { left: Math.round(left), top: Math.round(top), width, height };

  const { zoom, x, y } = store.get("_viewports").matrix ?? HOME;
  const linesFrom = (offset: number, start: number, length: number) => {
    const view: Span = [offset, offset + 1 / zoom];
    const leastSpan = Math.min(3 / count, 1);
    return linesAlong(store, items, new Scale([0, 1], view, start, length, leastSpan));
  };
  const rows = linesFrom(y, plot.top, plot.height);
  return { plot, rows, columns: linesFrom(x, plot.left, plot.width), labelsFitAcross };
}

function linesAlong(store: Store, { edges, ofNode }: Items, scale: Scale): Lines {
  const items: number[] = [];
  const pixels: number[] = [];
  const lineOfItem = new Int32Array(edges.length).fill(-1);
  let past = 0;
  for (let item = 0; item < edges.length - 1; item++) {
    if (edges[item + 1] <= scale.low || edges[item] >= scale.high) continue;
    const start = scale.pixel(edges[item]);
    const isThick = scale.pixel(edges[item + 1]) - start >= LEAST_THICKNESS;
    const thickness = start - (pixels.at(-1) ?? -Infinity);
    if (thickness >= (isThick ? 1 : LEAST_THICKNESS)) {
      items.push(item);
      pixels.push(start);
    }
    lineOfItem[item] = items.length - 1;
    past = item + 1;
  }
  const count = items.length;
  items.push(past);
  pixels.push(scale.pixel(edges[past]));
  const lineOfNode = Int32Array.from(store.get("_network").labels, (_, node) => {
    return lineOfItem[ofNode[node]] >= 0 ? lineOfItem[ofNode[node]] : count;
  });
  const inView = pixels.map((pixel) => Math.round(scale.clampPixel(pixel)));
  return { scale, count, items, pixels: inView, ofNode: lineOfNode };
}
