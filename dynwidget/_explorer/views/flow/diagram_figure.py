"""The selected slices' diagrams in a row, under the flow's figure."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.path import Path

from ...._core import Array
from ...cache import Analysis
from ...drawing.plane import draw_segments
from ...drawing.style import ACCENT, BETWEEN, MUTED, node_colors
from ...drawing.time_labels import slice_title
from ...steps.groups import node_groups
from ...steps.selection import selected_node_mask
from ...style import NEGATIVE_COLOR
from ...view import Legend
from .constants import Constants
from .diagrams import Bundle, Diagram
from .steps import bundles, slice_diagrams

_PITCH = Constants.DIAGRAM_PITCH
_BEZIER_CODES = [Path.MOVETO, Path.CURVE4, Path.CURVE4, Path.CURVE4]


def draw_diagrams(axes: Axes, analysis: Analysis) -> Legend:
    """Draw the diagrams, with curves that join the selected nodes."""
    opened = slice_diagrams(analysis)
    diagrams = opened.diagrams
    colors = node_colors(node_groups(analysis), selected_node_mask(analysis))
    for index, (number, diagram) in enumerate(zip(opened.numbers, diagrams, strict=True)):
        left = index * _PITCH
        _draw_diagram(axes, diagram, left, colors)
        title = slice_title(analysis, number)
        if diagram.left_out:
            title += f" ({diagram.left_out:,} nodes left out)"
        axes.text(left + 0.5, -0.06, title, ha="center", va="top", color=MUTED, size=7)
    for index, bundle in enumerate(bundles(analysis)):
        _draw_bundle(axes, bundle, diagrams[index], diagrams[index + 1], index * _PITCH)
    axes.update_datalim([(0, -0.12), ((len(diagrams) - 1) * _PITCH + 1, 1)])
    has_negative = any(diagram.negative.any() for diagram in diagrams)
    return [("negative edge (dashed)", NEGATIVE_COLOR)] if has_negative else []


def _draw_diagram(axes: Axes, diagram: Diagram, left: float, colors: Array) -> None:
    xy = diagram.xy + np.array([left, 0])
    opacity = float(np.clip(10 / np.sqrt(len(diagram.ends) + 1), 0.15, 0.7))
    positive = xy[diagram.ends[~diagram.negative]]
    negative = xy[diagram.ends[diagram.negative]]
    draw_segments(axes, positive, color=BETWEEN, opacity=opacity, width=0.6)
    draw_segments(axes, negative, color=NEGATIVE_COLOR, opacity=opacity, width=0.6, style="--")
    area = float(np.clip(900 / (len(xy) + 1), 5, 25))
    axes.scatter(xy[:, 0], xy[:, 1], area, colors[diagram.nodes], linewidths=0, zorder=3)


def _draw_bundle(axes: Axes, bundle: Bundle, before: Diagram, after: Diagram, left: float) -> None:
    """Draw the curves from the diagram that starts at `left` to the next."""
    paths = []
    for node, first_height, second_height in zip(*bundle, strict=True):
        start_x, start_y = before.xy[np.searchsorted(before.nodes, node)]
        stop_x, stop_y = after.xy[np.searchsorted(after.nodes, node)]
        points = [
            (left + start_x, start_y),
            (left + 1, first_height),
            (left + _PITCH, second_height),
            (left + _PITCH + stop_x, stop_y),
        ]
        paths.append(Path(points, _BEZIER_CODES))
    curves = PathCollection(
        paths,
        facecolors="none",
        edgecolors=ACCENT,
        linewidths=0.8,
        alpha=0.6,
        transform=axes.transData,
    )
    axes.add_collection(curves, autolim=False)
