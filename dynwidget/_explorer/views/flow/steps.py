"""The steps behind the flow view."""

import warnings
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...._core import Array, check_result_type
from ....errors import DataWarning
from ....flow import Flow
from ...cache import Analysis, step
from ...steps.slices import evenly_spaced, selected_slice_numbers, time_slices
from .diagrams import Bundle, Diagram, bundle_between, lay_out_diagrams

MOST_DIAGRAMS = 5


@step
def flow(analysis: Analysis) -> Flow:
    """Rank the nodes in every slice."""
    settings = analysis.settings
    with warnings.catch_warnings():
        # The view says what is left out.
        warnings.simplefilter("ignore", DataWarning)
        result = settings.flow.apply(time_slices(analysis), settings.color, settings.palette)
    return check_result_type(settings.flow, result, Flow)


@step
def rank_count(analysis: Analysis) -> int:
    """Return how many ranks are drawn. Below those in use there are only absent nodes."""
    values = flow(analysis).values
    if analysis.settings.flow_ranks == "all":
        return max(values.shape[1], 1)
    return int(np.count_nonzero(~np.isnan(values), axis=1).max(initial=1))


def slice_positions(analysis: Analysis) -> Array:
    """Return where each slice begins along the carved axis, and where the last ends."""
    widths = flow(analysis).widths(analysis.settings.carving, analysis.settings.flow_energy)
    return np.append(0, np.cumsum(widths))


@step
def span_in_view(analysis: Analysis) -> tuple[float, float]:
    """Return the part of the carved axis that is in view, in shares of it."""
    zoom = analysis.settings.time_zoom
    if zoom is None:
        return 0.0, 1.0
    data = analysis.net._data
    offsets = [float(data.clock.store(time, "A time") - data.first_time) for time in zoom]
    bounds = data.offsets(time_slices(analysis)._edges)
    positions = slice_positions(analysis)
    start, stop = np.interp(offsets, bounds, positions / positions[-1]).tolist()
    return (start, stop) if start < stop else (0.0, 1.0)


def render(analysis: Analysis, width: int, height: int) -> Array:
    """Return the part of the flow that is in view, as RGBA bytes."""
    settings = analysis.settings
    return flow(analysis).image(
        width,
        height,
        stage=settings.flow_stage,
        carving=settings.carving,
        kind=settings.flow_energy,
        enhance=settings.selected_nodes,
        span=span_in_view(analysis),
        ranks=rank_count(analysis),
    )


@dataclass(frozen=True, eq=False)
class SliceDiagrams:
    """The numbers of the slices that are opened, and a diagram of each."""

    numbers: list[int]
    diagrams: list[Diagram]


@step
def slice_diagrams(analysis: Analysis) -> SliceDiagrams:
    """Lay out the selected slices, or a few of them spread evenly."""
    numbers = evenly_spaced(selected_slice_numbers(analysis), MOST_DIAGRAMS)
    if not numbers:
        return SliceDiagrams([], [])
    return SliceDiagrams(numbers, lay_out_diagrams(time_slices(analysis), numbers))


def bundles(analysis: Analysis) -> list[Bundle]:
    """Return the curves of the selected nodes between each diagram and the next."""
    diagrams = slice_diagrams(analysis).diagrams
    # Without curves, a change of selection should not make the diagrams be sent again.
    if len(diagrams) < 2:
        return []
    selected = analysis.net._data.codes_of(analysis.settings.selected_nodes)
    return [bundle_between(left, right, selected) for left, right in pairwise(diagrams)]
