"""Cutting the axis in view into columns, for the heat and the traffic."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from ...._core import Array, format_count
from ....network import Network
from ...drawing.frame import Frame
from ...drawing.time_labels import rounded_duration
from ...style import ROUND_SECONDS


class Columns(NamedTuple):
    """Stretches of the axis of one length, in order."""

    starts: Array
    length: float


def columns_in_view(
    frame: Frame,
    positions: Array,
    slot: float,
    *,
    most: float,
    with_empty: bool = False,
    round_dates: bool = False,
) -> Columns:
    """Return about `most` columns at most, which hold the sorted positions in view.

    They are whole slots wide, so as not to beat against the data. Where one slot is wide enough,
    each position has a column of its own round it. With `round_dates`, they are round stretches,
    such as days or weeks.
    """
    low, high = frame.axis.limits
    length = np.ceil((high - low) / most / slot) * slot
    if length == slot and not with_empty:
        first, past = np.searchsorted(positions, [low - slot / 2, high + slot / 2])
        starts = np.unique(positions[first:past]) - slot / 2
        if (np.diff(starts) > 0.999 * slot).all():
            return Columns(starts, slot)
    origin = 0 if frame.is_sliced else -slot / 2
    can_be_round = round_dates and not frame.is_sliced and length > slot
    if can_be_round and (grid := _round_grid(frame.analysis.net, length, slot)):
        length, origin = grid
        # Folds move the round times. The grid follows those in the middle of the view.
        middle = (low + high) / 2
        origin -= round(frame.axis.offset_at(middle) - middle)
    numbers = np.arange(np.floor((low - origin) / length), np.ceil((high - origin) / length))
    return Columns(origin + numbers * length, length)


def describe_length(frame: Frame, length: float) -> str:
    """Return a length of the axis in words, such as "3 days" or "2 slices"."""
    if frame.is_sliced:
        return format_count(round(length), "slice")
    net = frame.analysis.net
    unit = " unit" if length == 1 else " units"
    return rounded_duration(net, length) + ("" if net._data.clock.dated else unit)


def sum_by_column(columns: Columns, sorted_positions: Array, amounts: Array) -> Array:
    """Return the sum of the amounts whose positions lie in each column."""
    running_total = np.append(0, np.cumsum(amounts))
    before = running_total[np.searchsorted(sorted_positions, columns.starts)]
    return (
        running_total[np.searchsorted(sorted_positions, columns.starts + columns.length)] - before
    )


def fill_bars(axes: Axes, columns: Columns, heights: Array, color: str, base: float = 0) -> None:
    """Draw a bar in each column."""
    if not heights.any():
        return
    # Each bar is followed by a stretch at zero, which has no length where the next one touches it.
    x = np.column_stack([columns.starts, columns.starts + columns.length]).ravel()
    y = np.column_stack([heights, np.zeros(len(heights))]).ravel()
    axes.fill_between(x, base + y, base, step="post", color=color, linewidth=0)


def _round_grid(net: Network, least: float, slot: float) -> tuple[float, float] | None:
    """Return a round length of at least `least` that is whole slots, and a local Monday's midnight."""
    clock = net._data.clock
    lengths = [seconds * clock.per_second for seconds in ROUND_SECONDS]
    length = next((each for each in lengths if each >= least and each % slot == 0), None)
    if not clock.dated or length is None or length > 3 * least:
        return None
    return length, -(clock.since_monday(net._data.first_time) % length)
