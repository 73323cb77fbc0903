"""The scatterplot of the node embedding."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase

from .._arrays import Array
from ..analysis._engine import Analysis
from ..analysis._groups import Groups, groups
from ..analysis._places import embedding
from ..analysis._selection import brushed, chosen_nodes
from ..embedding._projection import NAMES
from ._style import HALO, node_colors, say, shortened

_MOST_NAMED = 40


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    found, axes = embedding(analysis), plane(figure)
    activity = brushed(analysis)._activity
    colors = node_colors(groups(analysis), chosen_nodes(analysis))
    scatter(axes, found.xy, colors, activity)
    name_points(axes, found.xy, analysis)
    model = type(analysis.settings.embedding).__name__
    axes.set_title(f"{model}, by {NAMES[found._method]}; area follows events")
    return []


def plane(figure: FigureBase, *place: int) -> Axes:
    axes = figure.add_subplot(*place)
    axes.set_axis_off()
    axes.set_aspect("equal", adjustable="datalim")
    return axes


def scatter(axes: Axes, xy: Array, colors: Array, amount: Array) -> None:
    """Points whose area follows `amount`, the small ones on top. An amount of 0 is a ring."""
    if len(xy) == 0:
        say(axes, "No nodes")
        return
    largest = float(np.clip(22_000 / len(xy), 6, 130))
    area = largest * (0.1 + 0.9 * amount / max(amount.max(), 1e-300))
    order, idle = np.argsort(-area, kind="stable"), (amount == 0)[:, None]
    axes.scatter(
        *xy[order].T,
        s=area[order],
        facecolors=np.where(idle, 0, colors)[order],
        edgecolors=np.where(idle, colors, 1)[order],
        linewidths=0.4 if len(xy) < 3000 else np.where(idle.ravel(), 0.2, 0)[order],
        rasterized=len(xy) > 5000,
        zorder=3,
    )


def name_points(axes: Axes, xy: Array, analysis: Analysis) -> None:
    """Name the nodes of a small network, or else the groups that keep together."""
    if len(xy) <= _MOST_NAMED:
        named = list(zip(analysis.net._labels, xy, strict=True))
        style = {"xytext": (0, 7), "fontsize": 7}
    else:
        named, style = _group_centres(xy, groups(analysis)), {"xytext": (0, -3), "weight": "bold"}
    for text, point in named:
        axes.annotate(
            shortened(text),
            tuple(point),
            textcoords="offset points",
            ha="center",
            path_effects=HALO,
            **style,  # type: ignore
        )


def _group_centres(xy: Array, found: Groups) -> list[tuple[str, Array]]:
    extent = np.ptp(xy, axis=0).max()
    centres = []
    for group, name in enumerate(found.names if found.title else []):
        members = xy[found.of_node == group]
        centre = np.median(members, axis=0)
        if len(members) > 2 and np.median(np.hypot(*(members - centre).T)) < 0.12 * extent:
            centres.append((name, centre))
    return centres
