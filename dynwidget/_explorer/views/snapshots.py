"""Slices as points, joined in time order."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import FigureBase

from ..._groups import RAMP
from ...embedding import _PROJECTION_NAMES
from ..cache import Analysis, step
from ..drawing.plane import name_points, plane, scatter, segments
from ..drawing.style import BETWEEN, INK
from ..payloads.plane import PointsPayload, pack_points
from ..payloads.timeline import slices_payload
from ..steps.places import slice_embedding
from ..steps.slices import selected_slice_numbers, time_slices
from ..view import View
from ..wire import Float64Array, pack_float64


class SnapshotsPayload(PointsPayload):
    """A point for each slice, with its number of events, and the colours from first to last."""

    events: Float64Array
    ramp: list[str]


@step
def snapshots_payload(analysis: Analysis) -> SnapshotsPayload:
    """Pack the slices' points."""
    points = pack_points(slice_embedding(analysis), analysis.settings.snapshots)
    slices = time_slices(analysis)
    events = slices.numbered._data.events
    events_per_slice = np.bincount(events.time, events.count, len(slices))
    return SnapshotsPayload(**points, events=pack_float64(events_per_slice), ramp=list(RAMP))


def draw(figure: FigureBase, analysis: Analysis) -> list[tuple[str, str]]:
    found, cut, axes, settings = (
        slice_embedding(analysis),
        time_slices(analysis),
        plane(figure),
        analysis.settings,
    )
    table, xy = cut.numbered._data.events, found.xy
    colors = LinearSegmentedColormap.from_list("time", RAMP)(np.linspace(0, 1, len(xy)))
    if chosen := selected_slice_numbers(analysis):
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


VIEW = View(
    title="Snapshots",
    help=(
        "Each point is a time slice, near the slices in which the same pairs meet, and the line "
        "joins them in time order; a cluster is a state that lasts or recurs. Draw round points "
        "to mark their times in the other views."
    ),
    models=("slicing", "snapshots"),
    payloads={"_slices": slices_payload, "_snapshots": snapshots_payload},
    draw=draw,
    figure_size=(5.5, 5.5),
    shows_groups=False,
)
