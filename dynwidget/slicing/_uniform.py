"""Slices of equal width."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from .._core import Array, param, short_repr
from ..errors import InputError
from ..network import Network, _check_network
from ._base import MOST_SLICES, Slices, Slicing, end_of, slices_at
from ._grid import Grid
from ._widths import Calendar, fixed_width, parse_width, readable_width, utc_offset

_READABLE_COUNT = 400


@dataclass(frozen=True)
class Uniform(Slicing):
    """Slices of equal width. Without arguments, a round width that gives at most 400 or so.

    `width` is a number in the data's own unit or, for dates, a duration such as "90s" or "1h",
    or a calendar unit: "1D", "1W", "1M", "1Q", "1Y", "day", "3 months". Calendar slices start at
    local midnight, on Mondays and on the first of the month, and differ in length as those do.

    Example:
        >>> slices = dw.slicing.Uniform("1D").apply(dw.datasets.synthetic_school())
        >>> slices.bounds.strftime("%a %H:%M").tolist()
        ['Mon 00:00', 'Tue 00:00', 'Wed 00:00']
    """

    width: float | str | dt.timedelta | np.timedelta64 | None = param(
        None, "A number, or for dates a duration such as 5min, 1h, 1D or 1M.", above=0
    )
    count: int | None = param(
        None, "The number of slices, in place of a width.", min=1, max=MOST_SLICES, slider=(1, 1000)
    )
    align: bool = param(False, "Start at a multiple of the width, not at the first event.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.width is not None:
            if self.count is not None:
                raise InputError("Uniform takes a width or a count, not both.")
            parse_width(self.width)

    def _edited(self, changes: dict[str, Any]) -> Self:
        # Setting the width in a control clears the count, and the other way round.
        if changes.get("width") is not None or changes.get("count") is not None:
            changes = {"width": None, "count": None, **changes}
        return super()._edited(changes)

    def apply(self, net: Network) -> Slices:
        _check_network(net)
        if self.count is not None:
            return slices_at(net, _edges_by_count(net, self.count))
        is_automatic = self.width is None
        width = readable_width(net, _READABLE_COUNT) if is_automatic else self.width
        stored_width = fixed_width(net, width, "width", roughly=True)
        _check_count(net, width, stored_width)
        parsed = parse_width(width)
        if isinstance(parsed, Calendar):
            edges = parsed.edges(net)
        else:
            edges = _edges_by_width(net, stored_width, self.align or is_automatic)
        return slices_at(net, _without_empty_end(net, edges))


def _without_empty_end(net: Network, edges: Array) -> Array:
    """Return the edges up to the first that is after every start, and not before any end."""
    after_starts = np.searchsorted(edges, net._data.events.time[-1], "right") if net.n_events else 1
    after_ends = np.searchsorted(edges, net._data.last_time)
    return edges[: max(after_starts, after_ends) + 1]


def _check_count(net: Network, width: Any, stored_width: float) -> None:
    count = (net._data.last_time - net._data.first_time) / stored_width
    if count >= MOST_SLICES:
        raise InputError(
            f"width={short_repr(width)} would make {count + 1:,.0f} slices; the limit is "
            f"{MOST_SLICES:,}. Use a wider one, such as "
            f"width={short_repr(readable_width(net, _READABLE_COUNT))}, or count={_READABLE_COUNT}."
        )


def _edges_by_width(net: Network, width: Any, align: bool) -> Array:
    """Return edges that reach a little past the last event."""
    start = net._data.first_time
    if align and isinstance(width, int) and abs(start) + 3 * width >= 2**63:
        raise InputError(f"width={width:,} is too wide to align to. Use a narrower one.")
    if align:
        local_multiples = Grid(-utc_offset(net), width)
        start = local_multiples.times_of(local_multiples.ticks_of(np.array([start])))[0].item()
    grid = Grid(start, width)
    count = math.floor((net._data.last_time - start) / width) + 3
    if grid.is_whole and start + count * width >= 2**63:
        # A width that overflows is wider than all the data.
        return np.array([start, end_of(net)])
    edges = grid.times_of(np.arange(count))
    floats_lose_digits = isinstance(start, int) and not grid.is_whole and abs(start) > 2**52
    if floats_lose_digits or (np.diff(edges) <= 0).any():
        raise InputError(f"width={width!r} is too fine for times this large. Use a whole number.")
    return edges


def _edges_by_count(net: Network, count: int) -> Array:
    first = net._data.first_time
    stop = end_of(net)
    span = stop - first
    needs_whole_edges = span % count == 0 or net._data.clock.dated or abs(stop) > 2**40
    if not isinstance(first, int) or not needs_whole_edges:
        # Floats may be too coarse to tell all the edges apart.
        return np.unique(np.linspace(first, stop, count + 1))
    # No slice can be shorter than one unit of the clock, so the last ones may be empty.
    span = max(span, count)
    # This is first + ceil(steps * span / count), in parts that cannot overflow.
    width, remainder = divmod(span, count)
    steps = np.arange(count + 1)
    return first + steps * width + (steps * remainder + count - 1) // count
