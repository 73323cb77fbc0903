"""Comparing the shown time with the baseline."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._core import Array
from ..cache import Analysis, step
from ..style import CHANGE_COLORS, RATE_UNITS, SAME_WITHIN
from .selection import current_period, time_selection

CHANGES = list(CHANGE_COLORS)


@dataclass(frozen=True)
class Rates:
    """What the counts of the shown time and of the baseline are multiplied by, to be comparable.

    `unit` says what they then are, such as "events per day". Periods of one length keep their counts.
    """

    now: float
    before: float
    unit: str

    def difference(self, now: Array, before: Array) -> Array:
        """Return the change of each count."""
        now = now * self.now
        before = before * self.before
        return np.where(np.isclose(now, before, rtol=SAME_WITHIN, atol=0), 0, now - before)

    def changes(self, now: Array, before: Array) -> Array:
        """Return each count's position in `CHANGES`."""
        difference = self.difference(now, before)
        tests = {
            "new": (before == 0) & (now > 0),
            "gone": (now == 0) & (before > 0),
            "up": difference > 0,
            "down": difference < 0,
        }
        positions = [CHANGES.index(name) for name in tests]
        return np.select(list(tests.values()), positions, CHANGES.index("same"))


@step
def rates(analysis: Analysis) -> Rates:
    """Return the rates of the shown time and the baseline. Time outside the log does not count."""
    selection = time_selection(analysis)
    now = sum(
        _shared_length(analysis, selection.time_range, current_period(analysis), period)
        for period in selection.periods or [None]
    )
    before = _shared_length(analysis, analysis.settings.baseline_range)
    shorter = min(now, before)
    if shorter == 0 or math.isclose(now, before, rel_tol=SAME_WITHIN):
        return Rates(1, 1, "events")
    clock = analysis.net._data.clock
    if clock.dated:
        fitting = [unit for unit in RATE_UNITS if unit[1] * clock.per_second <= shorter]
        name, seconds = fitting[-1] if fitting else RATE_UNITS[0]
        length = seconds * clock.per_second
    else:
        length = 10 ** math.floor(math.log10(shorter))
        name = f"{length:,}"
    return Rates(length / now, length / before, f"events per {name}")


def _shared_length(analysis: Analysis, *spans: tuple[Any, Any] | None) -> float:
    """Return how much time the log and all of these spans have in common."""
    codec = analysis.source.time_codec
    start = float(codec.first - codec.origin)
    stop = float(codec.last - codec.origin + codec.time_step)
    for span in spans:
        if span is not None:
            start = max(start, codec.encode(span[0]))
            stop = min(stop, codec.encode(span[1]))
    return max(stop - start, 0)
