"""Times as the browser sees them: float64 offsets from an origin, which keep large times exact."""

import math
from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np

from .._core import Array, Clock
from .wire import Float64Array, pack_float64

# JSON has no infinity, and an open end only needs to be out of sight.
_FARTHEST_OFFSET = 1e300
# From here on, a float64 cannot hold a fraction of a whole time.
_LARGE_TIME = 2**50
# The share of a step that keeps a time that has been to pixels and back from creeping up a step.
_ROUNDING_SLACK = 1e-4
# Clocks change on the quarter hour.
_QUARTER_HOUR = 900
_MOST_ZONE_PROBES = 200_000


class ClockInfo(TypedDict):
    """How to read offsets. `origin` is text, as it may be too large for a number.

    Each of `shifts` says from which instant local time is how far ahead of UTC, in milliseconds.
    """

    origin: str
    whole: bool
    first: float
    last: float
    step: float
    millisPerUnit: float | None
    zone: str | None
    shifts: list[tuple[float, float]]


@dataclass(frozen=True)
class TimeCodec:
    """Converts between the user's times and the browser's offsets. Its fields are stored times.

    Attributes:
        origin: The time at offset 0.
        first, last: The ends of the time axis.
        time_step: The finest step worth drawing.
        brush_step: The step that every event's time is known to lie on.
    """

    clock: Clock
    origin: Any
    first: Any
    last: Any
    time_step: Any
    brush_step: Any

    def encode(self, moment: Any) -> float:
        """Return the offset of one of the user's times."""
        offset = float(self.clock.store(moment, "A time") - self.origin)
        return min(max(offset, -_FARTHEST_OFFSET), _FARTHEST_OFFSET)

    def pack(self, stored: Array) -> Float64Array:
        """Return the offsets of stored times, ready to send."""
        return pack_float64(stored - self.origin)

    def decode(self, offset: float, *, snap: bool) -> Any:
        """Return the user's time at an offset.

        With `snap`, round up to the step that the events lie on, which selects the same events.
        """
        has_no_fractions = self.clock.dated or abs(self.origin) >= _LARGE_TIME
        if isinstance(self.origin, int) and (snap or has_no_fractions):
            step = self.brush_step if snap else 1
            steps = math.ceil(offset / step - _ROUNDING_SLACK)
            return self.clock.moment(self.origin + steps * step)
        return float(self.origin + offset)

    def describe(self) -> ClockInfo:
        """Return what the browser needs to label offsets."""
        clock = self.clock
        return {
            "origin": repr(self.origin),
            "whole": isinstance(self.origin, int),
            "first": float(self.first - self.origin),
            "last": float(self.last - self.origin),
            "step": float(self.time_step),
            "millisPerUnit": 1000 / clock.per_second if clock.dated else None,
            "zone": None if clock.zone is None else str(clock.zone),
            "shifts": self._zone_shifts(),
        }

    def _zone_shifts(self) -> list[tuple[float, float]]:
        """Find the clock changes by probing the zone at regular instants across the time axis."""
        if self.clock.zone is None:
            return [(0.0, 0.0)]
        first = self.first // self.clock.per_second
        last = self.last // self.clock.per_second
        stride = _QUARTER_HOUR * max(1, (last - first) // _QUARTER_HOUR // _MOST_ZONE_PROBES)
        probes = np.arange(first - first % _QUARTER_HOUR, last + 2 * stride, stride)
        local = Clock("s", self.clock.zone).column(probes).tz_localize(None).asi8
        shifts = local - probes
        changes = np.flatnonzero(np.diff(shifts, prepend=shifts[0] - 1))
        return [(probes[probe] * 1000.0, shifts[probe] * 1000.0) for probe in changes.tolist()]
