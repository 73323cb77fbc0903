"""Slice widths: reading them, choosing a round one, and following the calendar."""

import math
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, from_wall_clock, is_number, short_repr
from ..errors import InputError
from ..network import Network

_SECONDS_PER_DAY = 86_400
_MEAN_DAYS_PER_MONTH = 30.436875
_ROUND_WIDTHS = (
    *(f"{n}{unit}" for unit in ("ns", "us", "ms") for n in (1, 2, 5, 10, 20, 50, 100, 200, 500)),
    *(f"{n}{unit}" for unit in ("s", "min") for n in (1, 2, 5, 10, 15, 20, 30)),
    *("1h", "2h", "3h", "6h", "12h", "1D", "2D", "1W", "2W", "1M", "3M", "6M"),
    *(f"{n}Y" for n in (1, 2, 5, 10, 20, 50, 100)),
)


@dataclass(frozen=True)
class Calendar:
    """A width of a whole number of days, or of months."""

    days: int = 0
    months: int = 0

    @property
    def typical_seconds(self) -> float:
        return (self.days + self.months * _MEAN_DAYS_PER_MONTH) * _SECONDS_PER_DAY

    def edges(self, net: Network) -> Array:
        """Return the stored times of local midnights, from before the first event to after the last."""
        data = net._data
        local_range = data.clock.column(np.array([data.first_time, data.last_time])).tz_localize(
            None
        )
        period_type = "datetime64[M]" if self.months else "datetime64[D]"
        step = self.months or self.days
        # Both count months or days from 1970.
        first, last = local_range.to_numpy().astype(period_type).astype(np.int64)
        if self.months and (12 % step == 0 or step % 12 == 0):
            # Quarters start in January, and decades in a year that ends in 0.
            first -= (first + 1970 * 12) % step
        elif self.days and step % 7 == 0:
            # Weeks start on Monday, and 1 January 1970 was a Thursday.
            first -= (first + 3) % 7
        periods = np.arange(first, last + step + 1, step).astype(period_type)
        try:
            midnights = pd.DatetimeIndex(periods.astype("datetime64[s]"))
            return from_wall_clock(midnights, data.clock.zone).as_unit(data.clock.unit).asi8
        except (ValueError, OverflowError, NotImplementedError):
            raise InputError("Slices this wide would end after the last possible date.") from None


# The ways to write each unit, as patterns.
_CALENDAR_UNITS = {
    "[Dd]|days?": Calendar(days=1),
    "[Ww]|weeks?": Calendar(days=7),
    "M[SE]?|mo|months?": Calendar(months=1),
    "Q[SE]?|q|quarters?": Calendar(months=3),
    "Y[SE]?|y|years?": Calendar(months=12),
}


def parse_width(width: Any, name: str = "Uniform: width") -> Any:
    """Return a width as a number, a Timedelta or a Calendar."""
    if is_number(width):
        return width
    parsed = _parse_text(width.strip()) if isinstance(width, str) else pd.Timedelta(width)
    if parsed is pd.NaT:
        raise InputError(
            f"{name}={short_repr(width)} cannot be read. Use a number, a duration such as "
            "'30s', '5min' or '1h', or a calendar unit such as '1D', '1W', '1M' or '1Y'."
        )
    if parsed == Calendar() or (isinstance(parsed, pd.Timedelta) and parsed <= pd.Timedelta(0)):
        raise InputError(f"{name} must be above 0, such as '1h', not {short_repr(width)}.")
    return parsed


def fixed_width(net: Network, width: Any, name: str, *, roughly: bool = False) -> Any:
    """Return a width in stored units. A day is 24 hours, and a month counts only `roughly`."""
    clock = net._data.clock
    parsed = parse_width(width, name)
    if not clock.dated:
        stored = clock.store_duration(width, name)
        is_whole = isinstance(net._data.first_time, int) and stored == int(stored)
        return int(stored) if is_whole else stored
    if not isinstance(parsed, Calendar):
        return clock.store_duration(parsed, name)
    if parsed.months and not roughly:
        raise InputError(f"{name} needs a fixed length, such as '30D', not {short_repr(width)}.")
    return round(parsed.typical_seconds) * clock.per_second


def readable_width(net: Network, most: int) -> Any:
    """Return the smallest round width that gives no more than about `most` slices."""
    data = net._data
    least = max((data.last_time - data.first_time) / most, data.time_step)
    if data.clock.dated:
        for text in _ROUND_WIDTHS:
            # A little slack, so that monthly data is sliced by month.
            if _typical_seconds(parse_width(text)) * data.clock.per_second >= least * 0.999:
                return text
        return _ROUND_WIDTHS[-1]
    # A width of a few steps that is no multiple of the step would make slices beat against it.
    steps = round_up(least / data.time_step)
    return _without_noise(steps * data.time_step) if steps < 1000 else round_up(least)


def round_up(value: float) -> Any:
    """Return the next of 1, 2, 5, 10, 20 and so on."""
    power = 10 ** math.floor(math.log10(value))
    candidates = (factor * power for factor in (1, 2, 5, 10))
    return _without_noise(next(each for each in candidates if each >= value * (1 - 1e-9)))


def utc_offset(net: Network) -> int:
    """Return how far local time is ahead of UTC at the first event, in stored units."""
    clock = net._data.clock
    if clock.zone is None:
        return 0
    seconds = clock.moment(net._data.first_time).utcoffset().total_seconds()
    return int(seconds) * clock.per_second


def _parse_text(text: str) -> Any:
    for pattern, unit in _CALENDAR_UNITS.items():
        if match := re.fullmatch(rf"(\d{{0,4}})\s*(?:{pattern})", text):
            count = int(match[1] or 1)
            return Calendar(count * unit.days, count * unit.months)
    # pandas would take a bare number for nanoseconds.
    if not re.search("[a-zA-Z:]", text):
        return pd.NaT
    try:
        return pd.Timedelta(f"1{text}" if text[0].isalpha() else text)
    except (ValueError, OverflowError):
        return pd.NaT


def _typical_seconds(width: Any) -> float:
    return width.typical_seconds if isinstance(width, Calendar) else width / pd.Timedelta("1s")


def _without_noise(value: Any) -> Any:
    """Return 0.3 for 0.30000000000000004."""
    return value if isinstance(value, int) else float(f"{value:.12g}")
