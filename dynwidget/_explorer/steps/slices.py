"""The time slices that all views share."""

from typing import Any

import numpy as np

from ..._core import Array, check_result_type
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


def slice_numbers_after(before: Analysis, after: Analysis) -> dict[str, Any]:
    """Return the settings that name slices, such that they name the same times in another source."""
    settings = before.settings
    if not settings.selected_slices and settings.current_slice is None:
        return {}
    old_edges = time_slices(before)._edges
    new_edges = time_slices(after)._edges
    old_to_new = _slices_of_middles(old_edges, new_edges)
    selected = selected_slice_numbers(before)
    inside = np.flatnonzero(np.isin(_slices_of_middles(new_edges, old_edges), selected))
    numbers = np.union1d(inside, old_to_new[selected])
    current = settings.current_slice
    if current is not None:
        current = int(old_to_new[min(current, len(old_to_new) - 1)].clip(0, len(new_edges) - 2))
    exists = (numbers >= 0) & (numbers < len(new_edges) - 1)
    return {"selected_slices": tuple(numbers[exists].tolist()), "current_slice": current}


def _slices_of_middles(edges: Array, other_edges: Array) -> Array:
    """Return the other slice that the middle of each slice is in, from -1 to their number."""
    halves = np.diff(edges) // 2 if edges.dtype.kind == "i" else np.diff(edges) / 2
    return np.searchsorted(other_edges, edges[:-1] + halves, "right") - 1
