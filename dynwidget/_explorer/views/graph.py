"""The node-link diagram."""

from typing import TypedDict

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase

from ..._core import Array, format_count, pair_keys
from ..._graph import adjacency_matrix
from ...network import Network
from ..cache import Analysis, step
from ..drawing.plane import draw_nodes, plane, segments
from ..drawing.style import ACCENT, BETWEEN, FAINT
from ..payloads.plane import node_sizes_payload
from ..steps.events import apply_event_filter, drawable_events
from ..steps.node_sample import node_sample
from ..steps.places import drawn_edges, edges_left_out, graph_layout
from ..steps.selection import brushed_network, selected_node_mask
from ..view import View
from ..wire import (
    Codes,
    Float32Array,
    Int32Array,
    pack_codes,
    pack_float32,
    pack_int32,
)


class GraphPayload(TypedDict):
    """Each node's place, each edge's two ends, and how many edges were too many to draw."""

    xy: Float32Array
    ends: Codes
    leftOut: int


@step
def graph_payload(analysis: Analysis) -> GraphPayload:
    """Pack the layout and the edges."""
    ends = np.column_stack(drawn_edges(analysis)).ravel()
    return {
        "xy": pack_float32(graph_layout(analysis).ravel()),
        "ends": pack_codes(ends, analysis.net.n_nodes),
        "leftOut": edges_left_out(analysis),
    }


class GraphEventsPayload(TypedDict):
    """The edge of each drawable event, or -1 if it has none, so that edges follow the brush."""

    edge: Int32Array


@step
def graph_events_payload(analysis: Analysis) -> GraphEventsPayload:
    """Pack the link from events to edges."""
    events = drawable_events(analysis).network._data.events
    edges = pd.Index(pair_keys(*drawn_edges(analysis)))
    return {"edge": pack_int32(edges.get_indexer(pair_keys(events.source, events.target)))}


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    sample, mode = node_sample(analysis), analysis.settings.graph_mode
    if sample is not None and mode == "side by side":
        _draw_one(plane(figure, 1, 2, 1), analysis, "alike")
        _draw_one(plane(figure, 1, 2, 2), analysis, "hidden")
        return []
    _draw_one(plane(figure), analysis, "faint" if mode == "overlay" else "hidden")
    return [("dropped", FAINT)] if sample is not None and mode == "overlay" else []


def _draw_one(axes: Axes, analysis: Analysis, dropped: str) -> None:
    xy, net = graph_layout(analysis), apply_event_filter(analysis, brushed_network(analysis))
    sample = None if dropped == "alike" else node_sample(analysis)
    pairs = net._data.events.pairs
    kept = np.ones(len(pairs.low), bool) if sample is None else sample._keeps(pairs.low, pairs.high)
    drawn = np.isin(pair_keys(pairs.low, pairs.high), pair_keys(*drawn_edges(analysis)))
    kept, lost = kept & drawn, ~kept & drawn
    if dropped == "faint":
        segments(axes, xy[pairs.low[lost]], xy[pairs.high[lost]], FAINT, 0.4, 0.3)
    strength = np.sqrt(pairs.count / pairs.count.max(initial=1))
    opacity = float(np.clip(25 / np.sqrt((strength[kept] ** 2).sum() + 1), 0.3, 0.7))
    for level in range(1, 9):
        these = kept & (np.ceil(strength * 8) == level)
        segments(
            axes,
            xy[pairs.low[these]],
            xy[pairs.high[these]],
            BETWEEN,
            opacity * (level / 8) ** 1.7,
            0.8 if len(xy) < 500 else 0.4,
        )
    if len(path := _path(analysis, net._with_events(kept[pairs.of_event]))):
        axes.plot(*xy[path].T, color=ACCENT, linewidth=2, zorder=4)
    draw_nodes(axes, xy, analysis, dropped)
    nodes = (
        format_count(len(xy), "node") if sample is None else f"{len(sample):,} of {len(xy):,} nodes"
    )
    others = (
        f" ({left_out:,} quieter ones left out)" if (left_out := edges_left_out(analysis)) else ""
    )
    axes.set_title(
        f"{nodes}, {format_count(int(kept.sum()), 'edge')}{others}; area follows {analysis.settings.node_size}"
    )


def _path(analysis: Analysis, net: Network) -> Array:
    """A shortest path between the selected nodes, if there are exactly two."""
    from scipy.sparse.csgraph import breadth_first_order

    chosen = selected_node_mask(analysis)
    if chosen is None or chosen.sum() != 2:
        return np.zeros(0, int)
    start, *path = np.flatnonzero(chosen)
    before = breadth_first_order(adjacency_matrix(net), start)[1]
    while before[path[-1]] >= 0:
        path.append(before[path[-1]])
    return np.array(path if path[-1] == start else [], int)


VIEW = View(
    title="Graph",
    help=(
        "Nodes keep one place, whatever is brushed or sampled, and the edges are those of the "
        "selected time. Hover to see neighbours, and select two nodes to see a shortest path."
    ),
    models=("node_sampling", "embedding"),
    payloads={
        "_graph": graph_payload,
        "_graph_events": graph_events_payload,
        "_node_sizes": node_sizes_payload,
    },
    draw=draw,
    figure_size=(8, 6.5),
)
