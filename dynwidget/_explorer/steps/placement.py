"""Where along the axis each event is drawn: time is folded, and simultaneous events are spread."""

from dataclasses import dataclass

import numpy as np

from ..._core import Array, positions_in_runs
from ..cache import Analysis, step
from ..folding import Folding, fold_idle_time
from .events import drawable_events, end_totals
from .groups import group_values
from .rows import node_rows
from .slices import is_sliced

# With "auto", time is folded if that takes at least this share off the axis.
_LEAST_SAVED_SHARE = 0.3
# A log with no more distinct times than this is a series of snapshots.
_MOST_SNAPSHOTS = 200
# The rest of a slot stays empty, so that one time can be told from the next.
_FILLED_SHARE = 0.86


@step
def time_slot(analysis: Analysis) -> float:
    """Return the stretch of continuous time that one instant stands for.

    That is the log's step or, for snapshots such as the first days of months, their least distance.
    """
    data = analysis.net._data
    gaps = np.diff(data.offsets())
    gaps = gaps[gaps > 0]
    is_snapshots = 0 < len(gaps) < _MOST_SNAPSHOTS and 2 * len(gaps) < len(data.events)
    if is_snapshots and analysis.settings.spread_ties and data.events.end is None:
        return float(gaps.min())
    return float(data.time_step)


@step
def time_folding(analysis: Analysis) -> Folding:
    """Return the folds of the continuous time axis."""
    wish = analysis.settings.fold_gaps
    is_growing = analysis.source.feed is not None
    if wish is False or is_sliced(analysis) or (wish == "auto" and is_growing):
        return Folding()
    folding = fold_idle_time(*_busy_stretches(analysis))
    codec = analysis.source.time_codec
    span = float(codec.last - codec.first)
    if wish == "auto" and folding.saved_time < _LEAST_SAVED_SHARE * span:
        return Folding()
    return folding


def _busy_stretches(analysis: Analysis) -> tuple[Array, Array, float]:
    """Return the starts and ends of all that happens in the log, and the slot of an instant."""
    data = analysis.net._data
    totals = analysis.source.end_totals(None, analysis.settings.max_events)
    if totals is not None:
        # The nodes that are not drawn have events too.
        starts = data.offsets(totals.start)
        return starts, starts + totals.width, time_slot(analysis)
    starts = data.offsets()
    if analysis.source.overview_note:
        # An overview's event stands at the start of the slice whose events it merges.
        return starts, starts + data.time_step, time_slot(analysis)
    ends = starts if data.events.end is None else data.offsets(data.events.end)
    return starts, ends, time_slot(analysis)


@step
def drawn_slot(analysis: Analysis) -> float:
    """Return the length of axis that one position of the drawable events stands for."""
    drawable = drawable_events(analysis)
    return 1.0 if drawable.sliced else float(drawable.time_step or time_slot(analysis))


@dataclass(frozen=True, eq=False)
class Spread:
    """How the drawable events that share a time lie across its slot.

    Attributes:
        order: The events from left to right.
        shift: For each event in that order, how far it is from its slot's middle, in slots.
    """

    order: Array
    shift: Array


@step
def tie_spread(analysis: Analysis) -> Spread | None:
    """Spread the events of each time: first those within groups, from the top down, then the rest.

    Events with a duration have a width of their own, and stay where they are.
    """
    events = drawable_events(analysis).network._data.events
    starts = np.flatnonzero(np.r_[True, events.time[1:] != events.time[:-1]])
    has_ties = len(starts) < len(events)
    if not analysis.settings.spread_ties or not has_ties or events.end is not None:
        return None
    lengths = np.diff(starts, append=len(events))
    rows = node_rows(analysis).astype(np.int64) + 1
    source_rows = rows[events.source]
    target_rows = rows[events.target]
    group = group_values(analysis)
    is_between = group[events.source] != group[events.target]
    base = len(rows) + 1
    top = np.minimum(source_rows, target_rows)
    within_time = (is_between * base + top) * base + np.maximum(source_rows, target_rows)
    order = np.lexsort((within_time, events.time))
    shares = (positions_in_runs(lengths) + 0.5) / np.repeat(lengths, lengths)
    return Spread(order, _FILLED_SHARE * (shares - 0.5))


@step
def event_centers(analysis: Analysis) -> Array:
    """Return the position of each drawable event's time, or of the middle of its slice."""
    drawable = drawable_events(analysis)
    times = drawable.network._data.events.time
    if drawable.sliced:
        return times + 0.5
    return time_folding(analysis).position(analysis.net._data.offsets(times))


@step
def line_positions(analysis: Analysis) -> Array:
    """Return the position of each drawable event's line."""
    centers = event_centers(analysis)
    spread = tie_spread(analysis)
    if spread is None:
        return centers
    positions = centers.copy()
    positions[spread.order] += spread.shift * drawn_slot(analysis)
    return positions


def total_positions(analysis: Analysis) -> Array:
    """Return the middle, on the axis, of the stretch that each of a scan's end totals covers."""
    totals = end_totals(analysis)
    if totals is None:
        return np.empty(0)
    middles = analysis.net._data.offsets(totals.start) + totals.width / 2
    return time_folding(analysis).position(middles)


def end_positions(analysis: Analysis) -> Array | None:
    """Return the position at which each drawable event ends, or None if they have no durations."""
    ends = drawable_events(analysis).network._data.events.end
    if ends is None:
        return None
    return time_folding(analysis).position(analysis.net._data.offsets(ends))
