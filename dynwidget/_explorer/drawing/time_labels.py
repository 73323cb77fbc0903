"""Round times for an axis, and their labels. Times here are offsets from the first event."""

import numpy as np
import pandas as pd
from matplotlib import dates
from matplotlib.ticker import MaxNLocator

from ..._core import Array, Clock
from ...network import Network
from ..cache import Analysis
from ..steps.slices import time_slices

_SECONDS_PER_DAY = 86_400
_UNITS = (
    ("years", 365.25 * _SECONDS_PER_DAY),
    ("days", _SECONDS_PER_DAY),
    ("h", 3600),
    ("min", 60),
)


class TimeLabels:
    """Chooses and names the round times between `low` and `high`."""

    def __init__(self, net: Network, low: float, high: float) -> None:
        self._clock = net._data.clock
        self._origin = net._data.first_time
        self._low = low
        self._high = high
        # Whole times would then differ only in digits that a label has no room for.
        self._is_relative = abs(self._origin) > 1e12 * (high - low)

    @property
    def axis_title(self) -> str:
        """What the labels leave unsaid: the zone, or the time that they count from."""
        if self._clock.zone is not None:
            return str(self._clock.zone)
        if self._clock.dated:
            return ""
        return f"time after {self._origin}" if self._is_relative else "time"

    def round_times(self, count: int) -> Array:
        """Return about `count` round times."""
        if self._clock.dated and self._high - self._low >= self._clock.per_second:
            times = self._round_dates(count)
        else:
            times = self._round_numbers(count)
        return times[(times >= self._low) & (times <= self._high)]

    def labels(self, times: Array) -> list[str]:
        """Return a label for each time."""
        if self._clock.dated:
            stored = np.rint(times).astype(np.int64) + self._origin
            return _date_labels(self._clock.column(stored).tz_localize(None).round("us"))
        values = times if self._is_relative else times + self._origin
        return [f"{value:,.12g}" if abs(value) >= 10_000 else f"{value:.12g}" for value in values]

    def _round_dates(self, count: int) -> Array:
        zone = self._clock.zone
        seconds = (np.array([self._low, self._high]) + self._origin) / self._clock.per_second
        start, stop = Clock("s", zone).column(seconds).to_pydatetime()
        locator = dates.AutoDateLocator(zone, minticks=max(1, count // 3), maxticks=count + 1)
        days = locator.tick_values(start, stop) - dates.date2num(np.datetime64(0, "s"))
        return np.round(days * _SECONDS_PER_DAY, 2) * self._clock.per_second - self._origin

    def _round_numbers(self, count: int) -> Array:
        origin = 0 if self._clock.dated or self._is_relative else self._origin
        is_whole = isinstance(self._origin, int)
        locator = MaxNLocator(count, steps=[1, 2, 5, 10], integer=is_whole, min_n_ticks=1)
        return np.asarray(locator.tick_values(self._low + origin, self._high + origin)) - origin


def rounded_duration(net: Network, length: float) -> str:
    """Return a stored length of time to three digits, in the largest unit that it has two of."""
    clock = net._data.clock
    if not clock.dated:
        return f"{length:,.0f}" if length >= 1000 else f"{length:.3g}"
    seconds = length / clock.per_second
    for unit, size in _UNITS:
        if seconds >= 2 * size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds:.3g} s"


def slice_title(analysis: Analysis, number: int) -> str:
    """Return the time that a slice covers, in few words."""
    data = analysis.net._data
    start, stop = time_slices(analysis).bounds[number : number + 2].tolist()
    if not data.clock.dated:
        is_one_step = stop - start == data.time_step
        return f"{start:.12g}" if is_one_step else f"{start:.12g} to {stop:.12g}"
    # On the wall clock, where every day has a midnight.
    start = start.tz_localize(None)
    stop = stop.tz_localize(None)
    day = f"{start.day} {start:%b %Y}"
    if start == start.normalize() and stop == stop.normalize():
        return day
    clock_format = "%H:%M:%S" if start.second or stop.second else "%H:%M"
    title = f"{day}, {start:{clock_format}}"
    if stop.date() == start.date():
        title += f" to {stop:{clock_format}}"
    return title


def _date_labels(moments: pd.DatetimeIndex) -> list[str]:
    """Return the part that changes from tick to tick, over the coarser part where that changes."""
    fine_format, coarse_format = _date_formats(moments)
    labels = []
    previous_context = ""
    for moment in moments:
        label = moment.strftime(fine_format)
        context = moment.strftime(coarse_format).lstrip("0")
        if context != previous_context:
            label += f"\n{context}"
        previous_context = context
        labels.append(label)
    return labels


def _date_formats(moments: pd.DatetimeIndex) -> tuple[str, str]:
    """Return the shortest format that tells the moments apart, and one for the rest."""
    if moments.microsecond.any():
        return "%H:%M:%S.%f", "%d %b %Y"
    if moments.second.any():
        return "%H:%M:%S", "%d %b %Y"
    if (moments != moments.normalize()).any():
        return "%H:%M", "%d %b %Y"
    if (moments.day != 1).any():
        return "%d %b", "%Y"
    if (moments.month != 1).any():
        return "%b", "%Y"
    return "%Y", ""
