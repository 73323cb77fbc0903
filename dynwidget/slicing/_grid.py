"""Evenly spaced times, counted without rounding errors."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from .._core import Array


@dataclass(frozen=True)
class Grid:
    """Tick k starts at the stored time `origin + k * step`."""

    origin: Any
    step: Any

    @property
    def is_whole(self) -> bool:
        return isinstance(self.origin, int) and isinstance(self.step, int)

    def times_of(self, ticks: Array) -> Array:
        """Return the time at which each tick starts."""
        if self.is_whole:
            return self.origin + ticks * self.step
        times = self.origin + ticks * float(self.step)
        # With a step of 0.1, tick 3 must start at 0.3 and not a hair above it.
        decimals = max(_count_decimals(self.origin), _count_decimals(self.step))
        if decimals >= 16:
            return times
        can_be_rounded = np.abs(times) * 10**decimals < 2**51
        return np.where(can_be_rounded, np.round(times, decimals), times)

    def ticks_of(self, times: Array) -> Array:
        """Return the tick that each time falls in."""
        if self.is_whole and times.dtype.kind == "i":
            offsets = times - self.origin
            return offsets if self.step == 1 else offsets // self.step
        nearest = np.rint((times - self.origin) / self.step).astype(np.int64)
        return nearest - (self.times_of(nearest) > times)

    def ticks_before(self, ends: Array) -> Array:
        """Return the tick that holds the instant just before each time."""
        ticks = self.ticks_of(ends)
        return ticks - (self.times_of(ticks) == ends)


def _count_decimals(value: float) -> int:
    return max(0, -int(Decimal(repr(value)).as_tuple().exponent))
