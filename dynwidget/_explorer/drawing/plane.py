"""What the figures of points in a plane share."""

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
from .style import FAINT, HALO, node_colors, say, shortened

_MOST_NAMED = 40
_MOST_VECTOR_MARKS = 5000


def plane(figure: FigureBase, *place: object) -> Axes:
    axes = figure.add_subplot(*place)
    axes.set_axis_off()
    axes.set_aspect("equal", adjustable="datalim")
    return axes


def draw_nodes(axes: Axes, xy: Array, analysis: Analysis, dropped: str = "faint") -> None:
    """`dropped` says how the nodes outside the sample are drawn: "faint", "hidden" or "alike"."""
    size, sample = analysis.settings.node_size, node_sample(analysis)
    amount = (
        brushed_network(analysis)._data.events_per_node
        if size == "events"
        else MEASURES[size](analysis.net)
    )
    colors = node_colors(node_groups(analysis), selected_node_mask(analysis))
    kept = np.ones(len(xy), bool) if sample is None or dropped == "alike" else sample.mask
    axes.update_datalim(xy)
    if dropped == "faint" and not kept.all():
        axes.scatter(
            *xy[~kept].T,
            s=np.clip(4000 / len(xy), 0.6, 14),
            color=FAINT,
            linewidths=0,
            rasterized=len(xy) > _MOST_VECTOR_MARKS,
            zorder=2,
        )
    scatter(axes, xy[kept], colors[kept], amount[kept], rings=size == "events")
    labels = [label for label, keep in zip(analysis.net._data.labels, kept, strict=True) if keep]
    if len(labels) <= _MOST_NAMED:
        name_points(axes, list(zip(labels, xy[kept], strict=True)), lift=7)
    else:
        name_points(axes, _group_centres(xy, node_groups(analysis)), lift=-3, weight="bold")


def scatter(axes: Axes, xy: Array, colors: Array, amount: Array, *, rings: bool = True) -> None:
    """Points whose area follows `amount`, the small ones on top. An amount of 0 may be a ring."""
    if len(xy) == 0:
        say(axes, "No nodes")
        return
    least = np.clip(2500 / len(xy), 1.2, 13)
    area = least + np.clip(16_000 / len(xy), 45, 110) * amount / max(amount.max(), 1e-300) * (
        0.25 if len(xy) > 1000 and amount.mean() > 0.1 * amount.max() else 1
    )
    order, idle = np.argsort(-area, kind="stable"), ((amount == 0) & rings)[:, None]
    axes.scatter(
        *xy[order].T,
        s=area[order],
        facecolors=np.where(idle, 0, colors)[order],
        edgecolors=np.where(idle, colors, 1)[order],
        linewidths=np.where(area > 6, 0.4, 0.2 * idle.ravel())[order],
        rasterized=len(xy) > _MOST_VECTOR_MARKS,
        zorder=3,
    )


def segments(
    axes: Axes,
    starts: Array,
    stops: Array,
    color: str,
    alpha: float,
    width: float,
    zorder: int = 1,
    style: str = "-",
) -> None:
    lines = LineCollection(
        np.stack([starts, stops], axis=1),
        colors=[to_rgba(color, alpha)],
        linewidths=width,
        linestyles=style,
        zorder=zorder,
    )
    lines.set_rasterized(len(starts) > _MOST_VECTOR_MARKS)
    axes.add_collection(lines, autolim=False)


def circles(axes: Axes, xy: Array, radii: Array, **style: object) -> None:
    marks = EllipseCollection(
        2 * radii, 2 * radii, 0, units="xy", offsets=xy, offset_transform=axes.transData, **style
    )
    axes.add_collection(marks, autolim=False)


def name_points(
    axes: Axes, named: list[tuple[str, Array]], lift: float, weight: str = "normal"
) -> None:
    for text, point in named:
        axes.annotate(
            shortened(text),
            tuple(point),
            (0, lift),
            textcoords="offset points",
            ha="center",
            size=7,
            weight=weight,
            path_effects=HALO,
            zorder=6,
        )


def _group_centres(xy: Array, found: Groups) -> list[tuple[str, Array]]:
    """The groups that keep together."""
    extent, centres = np.ptp(xy, axis=0).max(), []
    for group, name in enumerate(found.listed):
        members = xy[found.of_node == group]
        centre = np.median(members, axis=0)
        if len(members) > 2 and np.median(np.hypot(*(members - centre).T)) < 0.12 * extent:
            centres.append((name, centre))
    return centres
