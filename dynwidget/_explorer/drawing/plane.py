"""What the figures of points in a plane share."""

from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import FigureBase

from ..._core import Array
from ..._groups import MEASURES, Groups
from ..cache import Analysis
from ..steps.groups import node_groups
from ..steps.node_sample import node_sample
from ..steps.selection import brushed_network, selected_node_mask
from ..style import COMPACT_GROUP_SHARE, MOST_NAMED_POINTS
from .style import FAINT, HALO, node_colors, shortened, show_message

# How the nodes outside the node sample are drawn.
DroppedStyle = Literal["faint", "hidden", "alike"]

# More marks than this make a PDF or an SVG slow to open, so they are stored as pixels.
_MOST_VECTOR_MARKS = 5000


def add_plane(figure: FigureBase, *place: object) -> Axes:
    """Add bare axes whose two directions have one scale. `place` is as for `add_subplot`."""
    axes = figure.add_subplot(*place)
    axes.set_axis_off()
    axes.set_aspect("equal", adjustable="datalim")
    return axes


def draw_nodes(axes: Axes, xy: Array, analysis: Analysis, dropped: DroppedStyle = "faint") -> None:
    """Draw the nodes at these places, coloured, sized and named as the settings say."""
    sample = node_sample(analysis)
    is_kept = np.ones(len(xy), bool) if sample is None or dropped == "alike" else sample.mask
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
    colors = node_colors(groups, selected_node_mask(analysis))
    amounts = _size_amounts(analysis)
    by_events = analysis.settings.node_size == "events"
    draw_points(axes, xy[is_kept], colors[is_kept], amounts[is_kept], zero_as_ring=by_events)

    if is_kept.sum() <= MOST_NAMED_POINTS:
        labels = analysis.net._data.labels
        name_points(axes, [(labels[node], xy[node]) for node in np.flatnonzero(is_kept)], lift=7)
    else:
        name_points(axes, _compact_group_centers(xy, groups), lift=-3, weight="bold")


def draw_points(
    axes: Axes, xy: Array, colors: Array, amounts: Array, *, zero_as_ring: bool = True
) -> None:
    """Draw points whose area follows `amounts`, with the small ones on top."""
    if len(xy) == 0:
        show_message(axes, "No nodes")
        return
    areas = _areas(amounts)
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
    axes: Axes, named_points: list[tuple[str, Array]], lift: float, weight: str = "normal"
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
            path_effects=HALO,
            zorder=6,
        )


def _size_amounts(analysis: Analysis) -> Array:
    """Return for each node the amount that `node_size` names."""
    measure = analysis.settings.node_size
    if measure == "events":
        return brushed_network(analysis)._data.events_per_node
    return MEASURES[measure](analysis.net)


def _areas(amounts: Array) -> Array:
    """Return each point's area in square printer's points. More points are smaller."""
    count = len(amounts)
    least_area = np.clip(2500 / count, 1.2, 13)
    area_range = np.clip(16_000 / count, 45, 110)
    # Many points that are all fairly large would cover each other.
    if count > 1000 and amounts.mean() > 0.1 * amounts.max():
        area_range /= 4
    return least_area + area_range * amounts / max(amounts.max(), 1e-300)


def _compact_group_centers(xy: Array, groups: Groups) -> list[tuple[str, Array]]:
    """Return the name and the centre of each group that keeps together."""
    extent = np.ptp(xy, axis=0).max()
    centers = []
    for group, name in enumerate(groups.listed):
        members = xy[groups.of_node == group]
        if len(members) <= 2:
            continue
        center = np.median(members, axis=0)
        spread = np.median(np.hypot(*(members - center).T))
        if spread < COMPACT_GROUP_SHARE * extent:
            centers.append((name, center))
    return centers
