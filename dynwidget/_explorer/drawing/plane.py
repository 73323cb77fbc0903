"""What the figures of points in a plane share."""

from typing import Any, Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D

from ..._core import Array
from ..._groups import MEASURES
from ..cache import Analysis
from ..steps.filtering import events_of_nodes, shown_network
from ..steps.groups import node_groups
from ..steps.node_sample import node_sample
from ..steps.selection import selected_node_mask
from ..steps.tracing import is_tracing, trace_shades
from ..style import (
    MOST_NAMED_POINTS,
    MOST_NAMED_SELECTED,
    MOST_WITH_PARTNERS,
    NAMED_HUBS,
    UNSELECTED_OPACITY,
)
from .notes import mark_noted_nodes
from .point_labels import cluster_centers, with_room
from .sheet import Sheet
from .style import ACCENT, FAINT, HALO, INK, MUTED, node_colors, shortened, show_message
from .trace import trace_colors

# How the nodes outside the node sample are drawn.
DroppedStyle = Literal["faint", "hidden", "alike"]

# More marks than this make a PDF or an SVG slow to open, so they are stored as pixels.
_MOST_VECTOR_MARKS = 5000
_MOST_RINGS = 1500


def add_plane(figure: Sheet, *place: Any) -> Axes:
    """Add bare axes whose two directions have one scale. `place` is as for `add_subplot`."""
    axes = figure.add_subplot(*place)
    axes.set_axis_off()
    axes.set_aspect("equal", adjustable="datalim")
    return axes


def point_colors(analysis: Analysis) -> Array:
    """Return each node's colour: that of the trace, or else its group's, faded unless it is selected."""
    shades = trace_shades(analysis)
    if shades is not None:
        colors = trace_colors(analysis, shades)
        colors[np.isnan(shades), 3] = 0.6
        return colors
    colors = node_colors(node_groups(analysis), selected_node_mask(analysis))
    colors[marked_partners(analysis), 3] = 1
    return colors


def draw_nodes(
    axes: Axes,
    xy: Array,
    analysis: Analysis,
    dropped: DroppedStyle = "faint",
    *,
    fades_absent: bool = False,
) -> None:
    """Draw the nodes at these places, coloured, sized and named as the settings say."""
    sample = node_sample(analysis)
    # Under a trace, grey means not reached.
    are_alike = dropped == "alike" or (dropped == "faint" and is_tracing(analysis))
    is_kept = np.ones(len(xy), bool) if sample is None or are_alike else sample.mask
    axes.update_datalim(xy)
    if dropped == "faint" and not is_kept.all():
        axes.scatter(
            *xy[~is_kept].T,
            s=np.clip(4000 / len(xy), 0.6, 14),
            color=FAINT,
            linewidths=0,
            rasterized=len(xy) > _MOST_VECTOR_MARKS,
            zorder=2,
        )

    groups = node_groups(analysis)
    is_selected = selected_node_mask(analysis)
    colors = point_colors(analysis)
    amounts = _size_amounts(analysis)
    by_events = analysis.settings.node_size == "events" and not is_tracing(analysis)
    if fades_absent and not is_tracing(analysis):
        colors[events_of_nodes(shown_network(analysis)) == 0, 3] = UNSELECTED_OPACITY
    if by_events and len(xy) > _MOST_RINGS:
        # Thousands of nodes without events would hide the few that have some.
        colors[amounts == 0] = to_rgba(FAINT, 0.6)
    draw_points(axes, xy[is_kept], colors[is_kept], amounts[is_kept], zero_as_ring=by_events)

    labels = [analysis.net._data.labels[node] for node in np.flatnonzero(is_kept)]
    names_busiest = analysis.settings.labels == "busiest"
    if analysis.settings.focus:
        taking_part = np.flatnonzero(is_kept & (events_of_nodes(shown_network(analysis)) > 0))
        _name_largest(axes, xy, analysis, taking_part, [], MOST_NAMED_POINTS, INK)
    elif len(labels) <= MOST_NAMED_POINTS:
        name_points(axes, list(zip(labels, xy[is_kept], strict=True)), lift=7)
    else:
        named = []
        if is_selected is not None and analysis.settings.mark_selection:
            chosen = np.flatnonzero(is_selected & is_kept)
            named = _name_largest(axes, xy, analysis, chosen, [], MOST_NAMED_SELECTED, ACCENT)
        centers = with_room(axes, xy, cluster_centers(xy, groups), named)
        name_points(axes, centers, lift=-3, weight="bold")
        if names_busiest:
            others = np.flatnonzero(is_kept & (colors[:, 3] == 1))
            _name_largest(axes, xy, analysis, others, named + centers, NAMED_HUBS, INK)
    mark_noted_nodes(axes, xy, analysis)
    if names_busiest and amounts[is_kept].any():
        _add_size_key(axes, amounts[is_kept], analysis.settings.node_size)


def marked_partners(analysis: Analysis) -> Array:
    """Return the nodes at both ends of the events that `marked_events` gives."""
    events = shown_network(analysis)._data.events
    is_marked = marked_events(analysis, events.source, events.target)
    return np.union1d(events.source[is_marked], events.target[is_marked])


def marked_events(analysis: Analysis, source: Array, target: Array) -> Array:
    """Return whether each of these events, or edges, is marked as one of a few selected nodes'."""
    settings = analysis.settings
    is_selected = selected_node_mask(analysis)
    are_few = len(settings.selected_nodes) <= MOST_WITH_PARTNERS
    if is_selected is None or not are_few or not settings.mark_selection:
        return np.zeros(len(source), bool)
    return is_selected[source] | is_selected[target]


def _name_largest(
    axes: Axes,
    xy: Array,
    analysis: Analysis,
    nodes: Array,
    taken: list[tuple[str, Array]],
    most: int,
    color: str,
) -> list[tuple[str, Array]]:
    """Name the largest of some nodes where there is room, and return those names and places."""
    largest = nodes[np.argsort(-_size_amounts(analysis)[nodes], kind="stable")[:most]]
    labels = analysis.net._data.labels
    named = with_room(axes, xy, [(shortened(labels[node]), xy[node]) for node in largest], taken)
    name_points(axes, named, lift=7, color=color)
    return named


def _add_size_key(axes: Axes, amounts: Array, measure: str) -> None:
    """Show the points of the largest amount and of two smaller ones, under the axes."""
    values = np.array([float(f"{amounts.max() * share:.1g}") for share in (0.02, 0.25)])
    values = np.unique(np.append(values[(values >= 1) | (amounts.max() < 1)], amounts.max()))
    marks = [
        Line2D(
            [], [], marker="o", linestyle="", color=MUTED, markerfacecolor="none", markersize=size
        )
        for size in np.sqrt(_areas(amounts, values))
    ]
    texts = [f"{value:,.0f}" if value >= 10 else f"{value:.2g}" for value in values]
    texts[-1] += f" {measure}"
    style = {"fontsize": 6.5, "labelcolor": MUTED, "handletextpad": 0.2, "columnspacing": 0.8}
    axes.legend(marks, texts, loc="upper right", bbox_to_anchor=(1, 0.02), ncols=3, **style)


def draw_points(
    axes: Axes, xy: Array, colors: Array, amounts: Array, *, zero_as_ring: bool = True
) -> None:
    """Draw points whose area follows `amounts`, with the small ones on top."""
    if len(xy) == 0:
        show_message(axes, "No nodes")
        return
    areas = _areas(amounts, amounts)
    is_ring = (amounts == 0) & zero_as_ring
    # A filled point has a white edge, which would swallow a tiny one.
    edge_widths = np.where(areas > 6, 0.4, np.where(is_ring, 0.2, 0))
    order = np.argsort(-areas, kind="stable")
    axes.scatter(
        *xy[order].T,
        s=areas[order],
        facecolors=np.where(is_ring[:, None], 0, colors)[order],
        edgecolors=np.where(is_ring[:, None], colors, 1)[order],
        linewidths=edge_widths[order],
        rasterized=len(xy) > _MOST_VECTOR_MARKS,
        zorder=3,
    )


def draw_segments(
    axes: Axes,
    ends: Array,
    *,
    color: str,
    opacity: float,
    width: float,
    zorder: int = 1,
    style: str = "-",
) -> None:
    """Draw straight lines. `ends` has two points for each."""
    lines = LineCollection(
        ends,  # type: ignore[arg-type]
        colors=[to_rgba(color, opacity)],
        linewidths=width,
        linestyles=style,
        zorder=zorder,
    )
    lines.set_rasterized(len(ends) > _MOST_VECTOR_MARKS)
    axes.add_collection(lines, autolim=False)


def draw_circles(axes: Axes, xy: Array, radii: Array, **style: object) -> None:
    """Draw circles whose radii are in the plane's own units."""
    circles = EllipseCollection(
        2 * radii, 2 * radii, 0, units="xy", offsets=xy, offset_transform=axes.transData, **style
    )
    axes.add_collection(circles, autolim=False)


def name_points(
    axes: Axes,
    named_points: list[tuple[str, Array]],
    lift: float,
    weight: str = "normal",
    color: str = INK,
) -> None:
    """Write each name `lift` printer's points above its place."""
    for name, point in named_points:
        axes.annotate(
            shortened(name),
            tuple(point),
            (0, lift),
            textcoords="offset points",
            ha="center",
            size=7,
            weight=weight,
            color=color,
            path_effects=HALO,
            zorder=6,
        )


def _size_amounts(analysis: Analysis) -> Array:
    """Return for each node the amount that `node_size` names."""
    measure = analysis.settings.node_size
    if measure == "events":
        return events_of_nodes(shown_network(analysis))
    return MEASURES[measure](analysis.net)


def _areas(amounts: Array, values: Array) -> Array:
    """Return the areas, in square printer's points, of some values among points of these amounts."""
    count = len(amounts)
    least_area = np.clip(2500 / count, 1.2, 13)
    area_range = np.clip(16_000 / count, 45, 110)
    # Many points that are all fairly large would cover each other.
    if count > 1000 and amounts.mean() > 0.1 * amounts.max():
        area_range /= 4
    return least_area + area_range * values / max(amounts.max(), 1e-300)
