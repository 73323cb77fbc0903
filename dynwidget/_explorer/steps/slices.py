"""The time slices that all views share."""

from typing import Any

import numpy as np

from ..._core import check_result_type
from ...slicing import Slices, _check_slices
from ..cache import Analysis, step


@step
def time_slices(analysis: Analysis) -> Slices:
    """Return the slices of the chosen slicing, or else the source's own."""
    model = analysis.settings.slicing
    if model is None:
        return _check_slices(analysis.source.default_slices())
    return _check_slices(check_result_type(model, model.apply(analysis.net), Slices))


def is_sliced(analysis: Analysis) -> bool:
    """Return whether the time axis counts slices, rather than running continuously."""
    settings = analysis.settings
    if settings.time_axis == "auto":
        return settings.slicing is not None
    return settings.time_axis == "slices"


def selected_slice_numbers(analysis: Analysis) -> list[int]:
    """Return the selected slices that exist: a new slicing may have fewer."""
    selected = analysis.settings.selected_slices
    return [number for number in selected if number < len(time_slices(analysis))]


def brushed_slices(analysis: Analysis) -> range:
    """Return the numbers of the slices that the brush touches, or of all without a brush."""
    return slices_during(analysis, analysis.settings.time_range)


def slices_during(analysis: Analysis, span: tuple[Any, Any] | None) -> range:
    """Return the numbers of the slices that overlap a span of the user's times."""
    edges = time_slices(analysis)._edges
    if span is None:
        return range(len(edges) - 1)
    start, stop = (analysis.net._data.clock.store(end, "A time") for end in span)
    first_slice = int(np.searchsorted(edges[1:], start, "right"))
    stop_slice = int(np.searchsorted(edges[:-1], stop))
    return range(first_slice, stop_slice)


def evenly_spaced(numbers: list[int], most: int) -> list[int]:
    """Return no more than `most` of the numbers, spread from the first to the last."""
    positions = np.linspace(0, len(numbers) - 1, min(most, len(numbers)))
    return [numbers[position] for position in positions.round().astype(int)]
