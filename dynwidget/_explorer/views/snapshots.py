"""Slices as points, joined in time order."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import FigureBase

from ..._groups import RAMP
from ...embedding import _PROJECTION_NAMES
from ..cache import Analysis
from ..drawing.plane import name_points, plane, scatter, segments
from ..drawing.style import BETWEEN, INK
from ..steps.places import snapshots
from ..steps.slices import chosen_slices, slices


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    found, cut, axes, settings = (
        snapshots(analysis),
        slices(analysis),
        plane(figure),
        analysis.settings,
    )
    table, xy = cut.numbered._data.events, found.xy
    colors = LinearSegmentedColormap.from_list("time", RAMP)(np.linspace(0, 1, len(xy)))
    if chosen := chosen_slices(analysis):
        colors[~np.isin(np.arange(len(xy)), chosen), 3] = 0.15
    segments(axes, xy[:-1], xy[1:], BETWEEN, 0.35, 0.5)
    scatter(axes, xy, colors, np.bincount(table.time, table.count, len(xy)))
    if settings.current_slice is not None:
        axes.scatter(
            *xy[settings.current_slice], s=160, facecolors="none", edgecolors=INK, zorder=5
        )
    name_points(axes, [("first", xy[0]), ("last", xy[-1])], lift=7, weight="bold")
    axes.set_title(
        f"{cut!r}, by {_PROJECTION_NAMES[found._method]}; area follows events".split("; window")[0]
    )
    return [(str(cut.bounds[0]), RAMP[0]), (str(cut.bounds[-2]), RAMP[-1])]
