"""Slices as points, joined in time order."""

import numpy as np
from matplotlib.colors import LinearSegmentedColormap

from ..._core import Array
from ..._groups import RAMP
from ...embedding import _PROJECTION_NAMES
from ..cache import Analysis, step
from ..drawing.plane import add_plane, draw_points, draw_segments, name_points
from ..drawing.point_labels import with_room
from ..drawing.sheet import Sheet
from ..drawing.style import BETWEEN, INK
from ..drawing.time_labels import slice_title
from ..payloads.plane import PointsPayload, pack_points
from ..payloads.timeline import slices_payload
from ..steps.places import slice_embedding
from ..steps.slices import selected_slice_numbers, time_slices
from ..style import UNSELECTED_OPACITY
from ..view import Legend, View
from ..wire import Float64Array, pack_float64

_MOST_LANDMARKS = 12


class SnapshotsPayload(PointsPayload):
    """A point for each slice, with its number of events, and the colours from first to last.

    `landmarks` are the slices to label with their times, the most telling first.
    """

    events: Float64Array
    ramp: list[str]
    landmarks: list[int]


@step
def snapshots_payload(analysis: Analysis) -> SnapshotsPayload:
    """Pack the slices' points."""
    points = pack_points(slice_embedding(analysis), analysis.settings.snapshots)
    events = pack_float64(_events_per_slice(analysis))
    return SnapshotsPayload(
        **points, events=events, ramp=list(RAMP), landmarks=_landmarks(analysis)
    )


def draw(figure: Sheet, analysis: Analysis) -> Legend:
    """Draw the slices' points, coloured from first to last."""
    embedding = slice_embedding(analysis)
    slices = time_slices(analysis)
    xy = embedding.xy
    colors = LinearSegmentedColormap.from_list("time", RAMP)(np.linspace(0, 1, len(xy)))
    selected = selected_slice_numbers(analysis)
    if selected:
        colors[~np.isin(np.arange(len(xy)), selected), 3] = UNSELECTED_OPACITY

    axes = add_plane(figure)
    draw_segments(axes, np.stack([xy[:-1], xy[1:]], axis=1), color=BETWEEN, opacity=0.35, width=0.5)
    draw_points(axes, xy, colors, _events_per_slice(analysis))
    current = analysis.settings.current_slice
    if current is not None:
        axes.scatter(*xy[current], s=160, facecolors="none", edgecolors=INK, zorder=5)
    ends = [("first", xy[0]), ("last", xy[-1])]
    name_points(axes, ends, lift=7, weight="bold")
    if analysis.settings.labels == "busiest":
        starts = {number: slice_title(analysis, number) for number in _landmarks(analysis)}
        dates = [(title.partition(" to ")[0], xy[number]) for number, title in starts.items()]
        name_points(axes, with_room(axes, xy, dates, ends), lift=7)
    title = f"{slices!r}, by {_PROJECTION_NAMES[embedding._method]}; area follows events"
    # What an adaptive slicing says of its window is too long for a title.
    axes.set_title(title.partition("; window")[0])
    return [(str(slices.bounds[0]), RAMP[0]), (str(slices.bounds[-2]), RAMP[-1])]


@step
def _landmarks(analysis: Analysis) -> list[int]:
    """Return slices to label with their times: the busiest, and then each farthest from those before."""
    xy = slice_embedding(analysis).xy
    events = _events_per_slice(analysis)
    landmarks = [int(events.argmax())]
    distances = np.where(events > 0, np.inf, 0)
    while len(landmarks) < _MOST_LANDMARKS:
        distances = np.minimum(distances, np.hypot(*(xy - xy[landmarks[-1]]).T))
        if not distances.any():
            break
        landmarks.append(int(distances.argmax()))
    return landmarks


def _events_per_slice(analysis: Analysis) -> Array:
    slices = time_slices(analysis)
    events = slices.numbered._data.events
    return np.bincount(events.time, events.count, len(slices))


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
