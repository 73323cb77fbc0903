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
from ..drawing.plane import DroppedStyle, add_plane, draw_nodes, draw_segments
from ..drawing.style import ACCENT, BETWEEN, FAINT
from ..payloads.plane import node_sizes_payload
from ..steps.events import apply_event_filter, drawable_events
from ..steps.node_sample import node_sample
from ..steps.places import drawn_edges, edges_left_out, graph_layout
from ..steps.selection import brushed_network, selected_node_mask
from ..view import Legend, View
from ..wire import (
    Codes,
    Float32Array,
    Int32Array,
    pack_codes,
    pack_float32,
    pack_int32,
)

_EDGE_SHADES = 8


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


def draw(figure: FigureBase, analysis: Analysis) -> Legend:
    """Draw the graph of the selected time, with any node sample as `graph_mode` says."""
    mode = analysis.settings.graph_mode
    if node_sample(analysis) is None:
        _draw_diagram(add_plane(figure), analysis, "alike")
    elif mode == "side by side":
        _draw_diagram(add_plane(figure, 1, 2, 1), analysis, "alike")
        _draw_diagram(add_plane(figure, 1, 2, 2), analysis, "hidden")
    elif mode == "overlay":
        _draw_diagram(add_plane(figure), analysis, "faint")
        return [("dropped", FAINT)]
    else:
        _draw_diagram(add_plane(figure), analysis, "hidden")
    return []


def _draw_diagram(axes: Axes, analysis: Analysis, dropped: DroppedStyle) -> None:
    xy = graph_layout(analysis)
    net = apply_event_filter(analysis, brushed_network(analysis))
    sample = None if dropped == "alike" else node_sample(analysis)
    pairs = net._data.events.pairs
    ends = xy[np.column_stack([pairs.low, pairs.high])]
    is_drawn = np.isin(pair_keys(pairs.low, pairs.high), pair_keys(*drawn_edges(analysis)))
    is_kept = is_drawn if sample is None else is_drawn & sample._keeps(pairs.low, pairs.high)
    if dropped == "faint":
        draw_segments(axes, ends[is_drawn & ~is_kept], color=FAINT, opacity=0.4, width=0.3)
    shares = pairs.count / pairs.count.max(initial=1)
    _draw_edges(axes, ends[is_kept], shares[is_kept], width=0.8 if len(xy) < 500 else 0.4)
    path = _shortest_path(analysis, net._with_events(is_kept[pairs.of_event]))
    if path:
        axes.plot(*xy[path].T, color=ACCENT, linewidth=2, zorder=4)
    draw_nodes(axes, xy, analysis, dropped)

    nodes = format_count(len(xy), "node")
    if sample is not None:
        nodes = f"{len(sample):,} of {len(xy):,} nodes"
    edges = format_count(int(is_kept.sum()), "edge")
    if edges_left_out(analysis):
        edges += f" ({edges_left_out(analysis):,} quieter ones left out)"
    axes.set_title(f"{nodes}, {edges}; area follows {analysis.settings.node_size}")


def _draw_edges(axes: Axes, ends: Array, shares: Array, width: float) -> None:
    """Draw the edges, darker for a larger share of the busiest edge's events."""
    most_opacity = float(np.clip(25 / np.sqrt(shares.sum() + 1), 0.3, 0.7))
    shades = np.ceil(np.sqrt(shares) * _EDGE_SHADES)
    for shade in range(1, _EDGE_SHADES + 1):
        opacity = most_opacity * (shade / _EDGE_SHADES) ** 1.7
        draw_segments(axes, ends[shades == shade], color=BETWEEN, opacity=opacity, width=width)


def _shortest_path(analysis: Analysis, net: Network) -> list[int]:
    """Return the nodes of a shortest path between the selected nodes, if there are exactly two."""
    from scipy.sparse.csgraph import breadth_first_order

    is_selected = selected_node_mask(analysis)
    if is_selected is None or is_selected.sum() != 2:
        return []
    start, goal = np.flatnonzero(is_selected).tolist()
    _, predecessors = breadth_first_order(adjacency_matrix(net), start)
    path = [goal]
    while predecessors[path[-1]] >= 0:
        path.append(predecessors[path[-1]])
    return path if path[-1] == start else []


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
