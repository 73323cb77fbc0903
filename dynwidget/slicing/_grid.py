"""Evenly spaced times, counted exactly."""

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
    def whole(self) -> bool:
        return isinstance(self.origin, int) and isinstance(self.step, int)

    def times_of(self, ticks: Array) -> Array:
        if self.whole:
            return self.origin + ticks * self.step
        times = self.origin + ticks * float(self.step)
        # With a step of 0.1, tick 3 must start at 0.3 and not a hair above it.
        decimals = max(_decimals(self.origin), _decimals(self.step))
        if decimals >= 16:
            return times
        return np.where(np.abs(times) * 10**decimals < 2**51, np.round(times, decimals), times)

    def ticks_of(self, times: Array) -> Array:
        if self.whole and times.dtype.kind == "i":
            offsets = times - self.origin
            return offsets if self.step == 1 else offsets // self.step
        ticks = np.rint((times - self.origin) / self.step).astype(np.int64)
        return ticks - (self.times_of(ticks) > times)


def _decimals(value: float) -> int:
    return max(0, -int(Decimal(repr(value)).as_tuple().exponent))
