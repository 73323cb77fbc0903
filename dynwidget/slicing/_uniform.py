"""Slices of equal width."""

import datetime as dt
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

import numpy as np

from .._arrays import Array
from .._checks import shown
from ..errors import InputError
from ..model import param
from ..network import Network, _check_network
from ._base import MOST_SLICES, Slices, Slicing, end_of, slices_at
from ._widths import Calendar, parse_width, readable_width, utc_offset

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
        if isinstance(width, Calendar):
            if not net._clock.dated:
                net._clock.store_duration(given, "width")
            _check_count(net, given, width.typical_seconds * net._clock.per_second)
            edges = width.edges(net)
        else:
            stored = net._clock.store_duration(width if net._clock.dated else given, "width")
            _check_count(net, given, stored)
            edges = _by_width(net, stored, self.align or automatic)
        last = max(np.searchsorted(edges, net._last), _past_last_start(net, edges))
        return slices_at(net, edges[: last + 1])


def _past_last_start(net: Network, edges: Array) -> int:
    return int(np.searchsorted(edges, net._table.time[-1], "right")) if net.n_events else 1


def _check_count(net: Network, given: Any, width: float) -> None:
    count = (net._last - net._first) / width
    if count >= MOST_SLICES:
        raise InputError(
            f"width={shown(given)} would make {count + 1:,.0f} slices; the limit is "
            f"{MOST_SLICES:,}. Use a wider one, such as "
            f"width={shown(readable_width(net, _READABLE_COUNT))}, or count={_READABLE_COUNT}."
        )


def _by_width(net: Network, width: Any, align: bool) -> Array:
    """Bounds that reach a little past the last event."""
    first = net._first
    if isinstance(first, int) and width == int(width):
        width = int(width)
    start = first - (first + utc_offset(net)) % width if align else first
    steps = np.arange(math.floor((net._last - start) / width) + 3)
    if isinstance(start, int) and isinstance(width, int):
        if start + int(steps[-1]) * width >= 2**63:
            return np.array([start, max(end_of(net), min(start + width, 2**63 - 1))])
        return start + steps * width
    edges = start + steps * float(width)
    # With a width of 0.1, the third bound must be 0.3 and not a hair above it.
    decimals = max(_decimals(width), 0 if align else _decimals(first))
    if decimals < 16 and np.abs(edges).max() * 10**decimals < 2**52:
        edges = np.round(edges, decimals)
    if (np.diff(edges) <= 0).any() or (isinstance(first, int) and abs(net._last) > 2**53):
        raise InputError(f"width={width!r} is too fine for times this large. Use a whole number.")
    edges[0] = min(edges[0], first)
    return edges


def _decimals(value: float) -> int:
    return max(0, -int(Decimal(repr(value)).as_tuple().exponent))


def _by_count(net: Network, count: int) -> Array:
    first, stop = net._first, end_of(net)
    span = stop - first
    if isinstance(first, int) and (span % count == 0 or net._clock.dated or abs(stop) > 2**40):
        whole, rest = divmod(span, count)
        steps = np.arange(count + 1)
        return first + steps * whole - (-steps * rest // count)
    return np.linspace(first, stop, count + 1)
