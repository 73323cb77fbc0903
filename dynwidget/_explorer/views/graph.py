"""The node-link diagram."""

from typing import TypedDict

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ..._core import Array, format_count, pair_keys
from ..._graph import adjacency_matrix
from ...metrics import _counts_of
from ...network import Network
from ..cache import Analysis, step
from ..drawing.plane import DroppedStyle, add_plane, draw_nodes, draw_segments, marked_events
from ..drawing.sheet import Sheet
from ..drawing.style import ACCENT, BETWEEN, FAINT, INK
from ..drawing.trace import trace_colors, trace_legend
from ..payloads.plane import node_sizes_payload
from ..steps.baseline import rates
from ..steps.events import drawable_events, log_events
from ..steps.filtering import baseline_network, shown_network
from ..steps.node_sample import node_sample
from ..steps.places import drawn_edges, drawn_pairs, edges_left_out, graph_layout
from ..steps.selection import selected_node_mask
from ..steps.tracing import drawn_arrivals, earliest_path, is_tracing, trace_shades
from ..style import ARROW_PLACE, CHANGE_COLORS, MOST_ARROWS, NEGATIVE_COLOR, UNSELECTED_OPACITY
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
    """The edge of each event of the log, or -1 if it has none, so that edges follow the brush."""

    edge: Int32Array


@step
def graph_events_payload(analysis: Analysis) -> GraphEventsPayload:
    """Pack the link from events to edges."""
    log = log_events(analysis) or drawable_events(analysis)
    return {"edge": pack_int32(_edge_of_events(analysis, log.network))}


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the graph of the shown time, with any node sample as `graph_mode` says."""
    mode = analysis.settings.graph_mode
    if node_sample(analysis) is None:
        return _draw_diagram(add_plane(figure), analysis, "alike")
    if mode == "side by side":
        grid = figure.add_gridspec(1, 2)
        _draw_diagram(add_plane(figure, grid[0]), analysis, "alike")
        return _draw_diagram(add_plane(figure, grid[1]), analysis, "hidden")
    if mode == "overlay":
        return [("dropped", FAINT), *_draw_diagram(add_plane(figure), analysis, "faint")]
    return _draw_diagram(add_plane(figure), analysis, "hidden")


def _draw_diagram(axes: Axes, analysis: Analysis, dropped: DroppedStyle) -> Legend:
    xy = graph_layout(analysis)
    low, high = drawn_edges(analysis)
    ends = xy[np.column_stack([low, high])]
    net = shown_network(analysis)
    counts = _sum_by_edge(analysis, net, _counts_of(net._data.events))
    amounts, layers, legend = _edge_layers(analysis, counts)
    sample = None if dropped == "alike" else node_sample(analysis)
    is_kept = (amounts > 0) & (True if sample is None else sample._keeps(low, high))
    if dropped == "faint":
        draw_segments(axes, ends[(amounts > 0) & ~is_kept], color=FAINT, opacity=0.4, width=0.3)
    shares = is_kept * amounts / (amounts.max(initial=0) or 1)
    is_marked = is_kept & marked_events(analysis, low, high)
    width = 0.8 if len(xy) < 500 else 0.4
    if is_tracing(analysis):
        draw_segments(axes, ends[is_kept], color=FAINT, opacity=0.3, width=width / 2)
        _draw_tree(axes, analysis, width)
        legend = trace_legend(analysis)
    else:
        _draw_edges(axes, ends, shares, layers, is_marked, width)
    if net.directed and analysis.settings.show_direction and not is_tracing(analysis):
        _draw_arrows(axes, analysis, is_marked if is_marked.any() else is_kept)
    is_walkable = np.append(is_kept, False)[_edge_of_events(analysis, net)]
    path = _selected_path(analysis, net._with_events(is_walkable))
    if path:
        axes.plot(*xy[path].T, color=ACCENT, linewidth=2, zorder=4)
    if analysis.settings.focus and is_kept.any():
        _close_in(axes, ends[is_kept].reshape(-1, 2))
    draw_nodes(axes, xy, analysis, dropped)

    nodes = format_count(len(xy), "node")
    if sample is not None:
        nodes = f"{len(sample):,} of {len(xy):,} nodes"
    edges = format_count(int((is_kept & (counts > 0)).sum()), "edge")
    if edges_left_out(analysis):
        edges += f" ({edges_left_out(analysis):,} quieter ones left out)"
    axes.set_title(f"{nodes}, {edges}; area follows {analysis.settings.node_size}")
    return legend


def _draw_tree(axes: Axes, analysis: Analysis, width: float) -> None:
    """Draw the edge by which each node has been reached, in the node's colour."""
    arrivals = drawn_arrivals(analysis)
    shades = trace_shades(analysis)
    if arrivals is None or shades is None:
        return
    steps = arrivals[(arrivals["via"] >= 0) & ~np.isnan(shades[arrivals.index])]
    ends = graph_layout(analysis)[np.column_stack([steps["via"], steps.index])]
    opacity = float(np.clip(10 / np.sqrt(len(steps) + 1), 0.2, 0.8))
    colors = trace_colors(analysis, steps["rank"])
    lines = LineCollection(list(ends), colors=colors, alpha=opacity, linewidths=width, zorder=2)
    axes.add_collection(lines, autolim=False)


def _close_in(axes: Axes, xy: Array) -> None:
    """Show just a square round these places."""
    middle = (xy.min(axis=0) + xy.max(axis=0)) / 2
    reach = 0.6 * np.ptp(xy, axis=0).max() or 1
    axes.set_adjustable("box")
    axes.set_xlim(middle[0] - reach, middle[0] + reach)
    axes.set_ylim(middle[1] - reach, middle[1] + reach)


def _edge_of_events(analysis: Analysis, net: Network) -> Array:
    """Return the drawn edge of each event, or -1 if it has none."""
    events = net._data.events
    edges = pd.Index(pair_keys(*drawn_edges(analysis)))
    return edges.get_indexer(pair_keys(events.source, events.target))


def _sum_by_edge(analysis: Analysis, net: Network, amounts: Array) -> Array:
    n_edges = len(drawn_pairs(analysis))
    return np.bincount(_edge_of_events(analysis, net) + 1, amounts, n_edges + 1)[1:]


def _edge_layers(analysis: Analysis, counts: Array) -> tuple[Array, dict[str, Array], Legend]:
    """Return how strong each edge is, a mask of the edges for each colour, and the colours' keys."""
    baseline = baseline_network(analysis)
    if baseline is not None:
        before = _sum_by_edge(analysis, baseline, _counts_of(baseline._data.events))
        scale = rates(analysis)
        changes = scale.changes(counts, before)
        layers = {color: changes == kind for kind, color in enumerate(CHANGE_COLORS.values())}
        amounts = np.maximum(counts * scale.now, before * scale.before)
        return amounts, layers, list(CHANGE_COLORS.items())
    net = shown_network(analysis)
    weights = net._data.events.weight
    if not analysis.settings.show_sign or weights is None or not (weights < 0).any():
        return counts, {BETWEEN: counts > 0}, []
    is_negative = _sum_by_edge(analysis, net, weights) < 0
    layers = {BETWEEN: ~is_negative, NEGATIVE_COLOR: is_negative}
    return counts, layers, [("negative in total", NEGATIVE_COLOR)]


def _draw_edges(
    axes: Axes, ends: Array, shares: Array, layers: dict[str, Array], is_marked: Array, width: float
) -> None:
    """Draw the edges, darker for a larger share of the busiest edge's events. Marked ones stand out."""
    most_opacity = float(np.clip(25 / np.sqrt(shares.sum() + 1), 0.3, 0.7))
    if is_marked.any():
        most_opacity *= UNSELECTED_OPACITY
    shades = np.ceil(np.sqrt(shares) * _EDGE_SHADES) * ~is_marked
    for color, is_in_layer in layers.items():
        # A colour must be stronger than a grey to be told.
        least_opacity = 0 if color == BETWEEN else most_opacity / 2
        for shade in range(1, _EDGE_SHADES + 1):
            opacity = max(most_opacity * (shade / _EDGE_SHADES) ** 1.7, least_opacity)
            shaded_ends = ends[is_in_layer & (shades == shade)]
            draw_segments(axes, shaded_ends, color=color, opacity=opacity, width=width)
    opacity = float(np.clip(5 / np.sqrt(is_marked.sum() + 1), 0.2, 0.75))
    for color, is_in_layer in layers.items():
        draw_segments(axes, ends[is_in_layer & is_marked], color=color, opacity=opacity, width=0.7)


def _draw_arrows(axes: Axes, analysis: Analysis, has_arrows: Array) -> None:
    """Draw an arrow for each direction that these edges have events in, unless they are too many."""
    if not 0 < has_arrows.sum() <= MOST_ARROWS:
        return
    net = shown_network(analysis)
    events = net._data.events.take(np.append(has_arrows, False)[_edge_of_events(analysis, net)])
    pairs = np.unique(np.column_stack([events.source, events.target]), axis=0)
    start, stop = graph_layout(analysis)[pairs.T]
    steps = stop - start
    directions = steps / np.hypot(*steps.T).clip(1e-12)[:, None]
    head = {"headwidth": 4, "headlength": 5, "headaxislength": 5, "width": 0.011, "scale": 18}
    places = start + ARROW_PLACE * steps
    axes.quiver(*places.T, *directions.T, units="inches", color=INK, alpha=0.5, zorder=2, **head)


def _selected_path(analysis: Analysis, net: Network) -> list[int]:
    """Return the nodes of the path between the selected nodes, if there are exactly two."""
    from scipy.sparse.csgraph import breadth_first_order

    is_selected = selected_node_mask(analysis)
    if is_selected is None or is_selected.sum() != 2:
        return []
    kind = analysis.settings.graph_path
    if kind != "shortest" and not net.static:
        ends = analysis.settings.selected_nodes
        return earliest_path(analysis, ends if kind == "earliest" else ends[::-1])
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
        "selected time, or of the current slice. Hover over a node or select it to see its partners, "
        "and select two for the shortest path or the earliest chain of events. One edge "
        "stands for both directions."
    ),
    models=("spreading", "node_sampling", "embedding"),
    payloads={
        "_graph": graph_payload,
        "_graph_events": graph_events_payload,
        "_node_sizes": node_sizes_payload,
    },
    draw=draw,
    figure_size=(8, 6.5),
    takes_colors_of_trace=True,
)
