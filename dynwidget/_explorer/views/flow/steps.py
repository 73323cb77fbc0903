"""The steps behind the flow view."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...._core import Array, check_result_type
from ....errors import DataWarning
from ....flow import Flow
from ...cache import Analysis, step
from ...steps.slices import evenly_spaced, selected_slice_numbers, time_slices
from .diagrams import Diagram, curves, diagrams

MOST_DIAGRAMS = 5


@step
def flow(analysis: Analysis) -> Flow:
    settings = analysis.settings
    with warnings.catch_warnings():
        # The view says what is left out.
        warnings.simplefilter("ignore", DataWarning)
        result = settings.flow.apply(time_slices(analysis), settings.color, settings.palette)
    return check_result_type(settings.flow, result, Flow)


def places(analysis: Analysis) -> Array:
    """Where each slice begins along the carved axis, and where the last ends."""
    settings = analysis.settings
    return np.append(0, np.cumsum(flow(analysis).widths(settings.carving, settings.flow_energy)))  # type: ignore[arg-type]


@step
def span(analysis: Analysis) -> tuple[float, float]:
    """The part of the carved axis that is in view, in shares of it."""
    net, zoom = analysis.net, analysis.settings.time_zoom
    if zoom is None:
        return 0.0, 1.0
    along, times = (
        places(analysis),
        [float(net._data.clock.store(end, "A time") - net._data.first_time) for end in zoom],
    )
    start, stop = np.interp(
        times, net._data.offsets(time_slices(analysis)._edges), along / along[-1]
    ).tolist()
    return (start, stop) if start < stop else (0.0, 1.0)


def picture(analysis: Analysis, width: int, height: int) -> Array:
    settings = analysis.settings
    options: dict[str, Any] = {
        "stage": settings.flow_stage,
        "carving": settings.carving,
        "kind": settings.flow_energy,
    }
    return flow(analysis).image(
        width, height, enhance=settings.selected_nodes, span=span(analysis), **options
    )  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class SliceDiagrams:
    numbers: list[int]
    diagrams: list[Diagram]


@step
def slice_diagrams(analysis: Analysis) -> SliceDiagrams:
    numbers = evenly_spaced(selected_slice_numbers(analysis), MOST_DIAGRAMS)
    return SliceDiagrams(numbers, diagrams(time_slices(analysis), numbers) if numbers else [])


def bundles(analysis: Analysis) -> list[tuple[Array, Array, Array]]:
    """The curves of the selected nodes between each diagram and the next."""
    found = slice_diagrams(analysis).diagrams
    if len(found) < 2:
        return []
    chosen = analysis.net._data.codes_of(analysis.settings.selected_nodes)
    return [curves(found[at], found[at + 1], chosen) for at in range(len(found) - 1)]
