"""The slices that all views share."""

from typing import Any

import numpy as np

from ..._core import check_result_type
from ...slicing import Slices, Uniform, _check_slices
from ...streams._stream import Snapshot
from ..cache import Analysis, step


@step
def slices(analysis: Analysis) -> Slices:
    if analysis.settings.slicing is None and isinstance(analysis.unwatched.source, Snapshot):
        source: Any = analysis.settings.source
        assert analysis.net is source.network
        return _check_slices(source.sliced[0])
    model = analysis.settings.slicing or Uniform()
    return _check_slices(check_result_type(model, model.apply(analysis.net), Slices))


def chosen_slices(analysis: Analysis) -> list[int]:
    """The selected slices that exist: a new slicing may have fewer."""
    return [
        number for number in analysis.settings.selected_slices if number < len(slices(analysis))
    ]


def brushed_slices(analysis: Analysis) -> range:
    """The slices that the brush touches, or all of them."""
    return slices_during(analysis, analysis.settings.time_range)


def slices_during(analysis: Analysis, span: tuple[Any, Any] | None) -> range:
    edges = slices(analysis)._edges
    if span is None:
        return range(len(edges) - 1)
    start, stop = (analysis.net._data.clock.store(end, "A time") for end in span)
    return range(
        int(np.searchsorted(edges[1:], start, "right")), int(np.searchsorted(edges[:-1], stop))
    )


def spread_over(numbers: list[int], most: int) -> list[int]:
    """No more than `most` of them, evenly spaced."""
    return [
        numbers[at]
        for at in np.linspace(0, len(numbers) - 1, min(most, len(numbers))).round().astype(int)
    ]


def is_sliced(analysis: Analysis) -> bool:
    settings = analysis.settings
    return settings.time_axis == "slices" or (
        settings.time_axis == "auto" and settings.slicing is not None
    )
