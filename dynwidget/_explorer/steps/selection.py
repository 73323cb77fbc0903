"""The explorer's selection, applied to its source and to what the views draw."""

import math
from dataclasses import replace
from typing import Any

from ..._core import Array
from ...network import Network
from ..cache import Analysis
from ..selection import Selection
from .slices import selected_slice_numbers, time_slices


def selected_network(analysis: Analysis) -> Network:
    """Return exactly the selected events, from the log itself rather than its overview."""
    settings = analysis.settings
    selection = replace(
        time_selection(analysis),
        nodes=settings.selected_nodes,
        include_neighbors=settings.include_neighbors,
    )
    return analysis.source.select(selection)


def current_period(analysis: Analysis) -> tuple[Any, Any] | None:
    """Return the start and the stop of the current slice, if there is one for the views to follow."""
    number = analysis.settings.current_slice
    if number is None or not analysis.settings.follow_slice:
        return None
    bounds = time_slices(analysis).bounds
    number = min(number, len(bounds) - 2)
    return bounds[number], bounds[number + 1]


def current_span(analysis: Analysis) -> tuple[Any, Any]:
    """Return `current_period` as stored times. They are infinite without one."""
    period = current_period(analysis)
    if period is None:
        return -math.inf, math.inf
    clock = analysis.net._data.clock
    return clock.store(period[0], "A time"), clock.store(period[1], "A time")


def selected_span(analysis: Analysis) -> tuple[Any, Any]:
    """Return the stored times between which the brush and the selected slices lie. They may be infinite."""
    selection = time_selection(analysis)
    spans = [selection.time_range] if selection.time_range else []
    if selection.periods:
        spans.append((selection.periods[0][0], selection.periods[-1][1]))
    clock = analysis.net._data.clock
    start = max((clock.store(start, "A time") for start, _ in spans), default=-math.inf)
    stop = min((clock.store(stop, "A time") for _, stop in spans), default=math.inf)
    return start, stop


def selected_node_mask(analysis: Analysis) -> Array | None:
    """Return whether each node is selected, or None if no node is."""
    return Selection(nodes=analysis.settings.selected_nodes).node_mask(analysis.net)


def selected_event_mask(analysis: Analysis, net: Network) -> Array:
    """Return whether the selected nodes stand for each event of `net`, whatever its time."""
    settings = analysis.settings
    selection = Selection(
        nodes=settings.selected_nodes, include_neighbors=settings.include_neighbors
    )
    return selection.event_mask(net)


def time_selection(analysis: Analysis) -> Selection:
    """Return the selection's times alone, so that a step which reads them ignores its nodes."""
    time_range = analysis.settings.time_range
    numbers = selected_slice_numbers(analysis)
    if not numbers:
        return Selection(time_range)
    bounds = time_slices(analysis).bounds
    periods = tuple((bounds[number], bounds[number + 1]) for number in numbers)
    return Selection(time_range, periods)
