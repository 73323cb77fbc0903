"""Slices of equal width."""

import datetime as dt
import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from .._core import Array, short_repr
from ..errors import InputError
from ..model import param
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
        sized = any(changes.get(name) is not None for name in ("width", "count"))
        return super()._edited({"width": None, "count": None, **changes} if sized else changes)

    def apply(self, net: Network) -> Slices:
        _check_network(net)
        if self.count is not None:
            return slices_at(net, _by_count(net, self.count))
        automatic = self.width is None
        given = readable_width(net, _READABLE_COUNT) if automatic else self.width
        width = parse_width(given)
        stored = fixed_width(net, given, "width", roughly=True)
        _check_count(net, given, stored)
        aligned = self.align or automatic
        edges = width.edges(net) if isinstance(width, Calendar) else _by_width(net, stored, aligned)
        last = max(np.searchsorted(edges, net._data.last_time), _past_last_start(net, edges))
        return slices_at(net, edges[: last + 1])


def _past_last_start(net: Network, edges: Array) -> int:
    return int(np.searchsorted(edges, net._data.events.time[-1], "right")) if net.n_events else 1


def _check_count(net: Network, given: Any, width: float) -> None:
    count = (net._data.last_time - net._data.first_time) / width
    if count >= MOST_SLICES:
        raise InputError(
            f"width={short_repr(given)} would make {count + 1:,.0f} slices; the limit is "
            f"{MOST_SLICES:,}. Use a wider one, such as "
            f"width={short_repr(readable_width(net, _READABLE_COUNT))}, or count={_READABLE_COUNT}."
        )


def _by_width(net: Network, width: Any, align: bool) -> Array:
    """Bounds that reach a little past the last event."""
    start = net._data.first_time
    if align:
        offset = utc_offset(net)
        multiples = Grid(-offset, width)
        start = multiples.times_of(multiples.ticks_of(np.array([start])))[0].item()
    grid, count = Grid(start, width), math.floor((net._data.last_time - start) / width) + 3
    if grid.whole and start + count * width >= 2**63:
        return np.array([start, end_of(net)])
    edges = grid.times_of(np.arange(count))
    if (np.diff(edges) <= 0).any() or (
        isinstance(start, int) and not grid.whole and abs(start) > 2**52
    ):
        raise InputError(f"width={width!r} is too fine for times this large. Use a whole number.")
    return edges


def _by_count(net: Network, count: int) -> Array:
    first, stop = net._data.first_time, end_of(net)
    span = stop - first
    if isinstance(first, int) and (span % count == 0 or net._data.clock.dated or abs(stop) > 2**40):
        whole, rest = divmod(span, count)
        steps = np.arange(count + 1)
        return first + steps * whole - (-steps * rest // count)
    return np.linspace(first, stop, count + 1)
