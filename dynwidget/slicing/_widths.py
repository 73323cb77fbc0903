"""Slice widths: reading them, choosing a round one, and following the calendar."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, is_number, short_repr
from ..errors import InputError
from ..network import Network

_DAY = 86_400
_CALENDAR_UNITS = {
    "[Dd]|days?": (1, 0),
    "[Ww]|weeks?": (7, 0),
    "M[SE]?|mo|months?": (0, 1),
    "Q[SE]?|q|quarters?": (0, 3),
    "Y[SE]?|y|years?": (0, 12),
}
_ROUND_WIDTHS = (
    *(f"{n}{unit}" for unit in ("ns", "us", "ms") for n in (1, 2, 5, 10, 20, 50, 100, 200, 500)),
    *(f"{n}{unit}" for unit in ("s", "min") for n in (1, 2, 5, 10, 15, 20, 30)),
    *("1h", "2h", "3h", "6h", "12h", "1D", "2D", "1W", "2W", "1M", "3M", "6M"),
    *(f"{n}Y" for n in (1, 2, 5, 10, 20, 50, 100)),
)


@dataclass(frozen=True)
class Calendar:
    """A whole number of days, or of months."""

    days: int
    months: int

    @property
    def typical_seconds(self) -> float:
        return (self.days + self.months * 30.436875) * _DAY

    def edges(self, net: Network) -> Array:
        """Stored times of local midnights, from before the first event to after the last."""
        clock = net._data.clock
        local = (
            clock.column(np.array([net._data.first_time, net._data.last_time]))
            .tz_localize(None)
            .to_numpy()
        )
        unit, step = ("M", self.months) if self.months else ("D", self.days)
        first, last = local.astype(f"datetime64[{unit}]").astype(np.int64)
        if self.months:
            first -= (first + 1970 * 12) % step if 12 % step == 0 or step % 12 == 0 else 0
        elif step % 7 == 0:
            first -= (first + 3) % 7  # 1 January 1970 was a Thursday
        periods = np.arange(first, last + step + 1, step).astype(f"datetime64[{unit}]")
        midnights = pd.DatetimeIndex(periods.astype("datetime64[s]")).tz_localize(
            clock.zone, ambiguous=np.ones(len(periods), bool), nonexistent="shift_forward"
        )
        return midnights.as_unit(clock.unit).asi8


def parse_width(width: Any, name: str = "Uniform: width") -> Any:
    """A number, a Timedelta or a Calendar."""
    if is_number(width):
        return width
    parsed = _parse_text(width.strip()) if isinstance(width, str) else pd.Timedelta(width)
    if parsed is pd.NaT:
        raise InputError(
            f"{name}={short_repr(width)} cannot be read. Use a number, a duration such as "
            "'30s', '5min' or '1h', or a calendar unit such as '1D', '1W', '1M' or '1Y'."
        )
    if parsed == Calendar(0, 0) or (isinstance(parsed, pd.Timedelta) and parsed <= pd.Timedelta(0)):
        raise InputError(f"{name} must be above 0, such as '1h', not {short_repr(width)}.")
    return parsed


def _parse_text(text: str) -> Any:
    for names, (days, months) in _CALENDAR_UNITS.items():
        if match := re.fullmatch(rf"(\d{{0,4}})\s*(?:{names})", text):
            times = int(match[1] or 1)
            return Calendar(times * days, times * months)
    if not re.search("[a-zA-Z:]", text):
        return pd.NaT  # pandas would take a bare number for nanoseconds
    try:
        return pd.Timedelta(f"1{text}" if text[0].isalpha() else text)
    except (ValueError, OverflowError):
        return pd.NaT


def fixed_width(net: Network, width: Any, name: str, *, roughly: bool = False) -> Any:
    """A width in stored units, with a day taken as 24 hours."""
    parsed = parse_width(width, name)
    if not net._data.clock.dated:
        stored = net._data.clock.store_duration(width, name)
        return (
            int(stored)
            if isinstance(net._data.first_time, int) and stored == int(stored)
            else stored
        )
    if isinstance(parsed, Calendar):
        if parsed.months and not roughly:
            raise InputError(
                f"{name} needs a fixed length, such as '30D', not {short_repr(width)}."
            )
        return round(parsed.typical_seconds) * net._data.clock.per_second
    return net._data.clock.store_duration(parsed, name)


def readable_width(net: Network, most: int) -> Any:
    """The smallest round width that gives no more than about `most` slices."""
    least = max((net._data.last_time - net._data.first_time) / most, net._data.time_step)
    if net._data.clock.dated:
        for text in _ROUND_WIDTHS:
            width = parse_width(text)
            seconds = (
                width.typical_seconds if isinstance(width, Calendar) else width / pd.Timedelta("1s")
            )
            # A little slack, so that monthly data is sliced by month.
            if seconds * net._data.clock.per_second >= least * 0.999:
                return text
        return _ROUND_WIDTHS[-1]
    # A width that is no multiple of the data's step would make slices beat against it.
    steps = round_up(least / net._data.time_step)
    base = net._data.time_step if steps < 1000 else None
    return _tidy(steps * base) if base else round_up(least)


def round_up(value: float) -> Any:
    """The next of 1, 2, 5, 10, 20, ..."""
    power = 10 ** math.floor(math.log10(value))
    return _tidy(next(step * power for step in (1, 2, 5, 10) if step * power >= value * (1 - 1e-9)))


def _tidy(value: Any) -> Any:
    return value if isinstance(value, int) else float(f"{value:.12g}")


def utc_offset(net: Network) -> int:
    """How far local time is ahead of UTC at the first event, in stored units."""
    if net._data.clock.zone is None:
        return 0
    return (
        int(net._data.clock.moment(net._data.first_time).utcoffset().total_seconds())
        * net._data.clock.per_second
    )
