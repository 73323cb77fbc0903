"""The wire format: arrays as binary buffers, and times as float64 offsets from an origin."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, Clock
from ..network import Network
from ..scans import Scan
from ..streams._stream import Snapshot

Json = dict[str, Any]

_ZONE_PROBES = 200_000


def packed(values: Any, dtype: str) -> Json:
    return {
        "dtype": dtype,
        "buffer": np.ascontiguousarray(values, np.dtype(dtype).newbyteorder("<")).tobytes(),
    }


def packed_codes(values: Array, size: int) -> Json:
    """Codes below `size`, in no more bytes than they need."""
    return packed(values, "uint16" if size <= 2**16 else "uint32")


def packed_column(name: Any, values: pd.Series) -> Json:
    """A column for tooltips: each distinct value's text once, and a code for each row."""
    if values.dtype.kind == "f" or (values.dtype.kind in "iu" and not values.abs().max() >= 2**53):
        return {
            "name": str(name),
            "numbers": packed(values.to_numpy(float, na_value=np.nan), "float64"),
        }
    codes, texts = pd.factorize(
        values.map(str, na_action="ignore") if values.dtype == object else values
    )
    return {
        "name": str(name),
        "codes": packed_codes(codes + 1, len(texts) + 1),
        "texts": ["", *(str(text)[:200] for text in texts)],
    }


@dataclass(frozen=True)
class TimeCodec:
    """Between the user's times and the browser's offsets."""

    clock: Clock
    origin: Any
    step: Any
    last: Any = None

    @classmethod
    def of(cls, net: Network, source: Scan | Snapshot | None) -> "TimeCodec":
        """A scan or a stream has times between those of the network that stands for it."""
        if isinstance(source, Scan):
            return cls(net._data.clock, source._totals["first"], 1, source._totals["last"])
        if source is not None:
            return cls(net._data.clock, source.origin, 1)
        return cls(net._data.clock, net._data.first_time, net._data.time_step)

    def offset(self, moment: Any) -> float:
        # JSON has no infinity, and an open end only needs to be out of sight.
        return min(max(float(self.clock.store(moment, "A time") - self.origin), -1e300), 1e300)

    def offsets(self, stored: Array) -> Json:
        return packed(stored - self.origin, "float64")

    def moment(self, offset: float, *, whole: bool) -> Any:
        """`whole` rounds up to the step that the data's times lie on, which selects the same events."""
        inexact = self.clock.dated or abs(self.origin) >= 2**50
        if isinstance(self.origin, int) and (whole or inexact):
            step = self.step if whole else 1
            # The slack keeps an end that has been to pixels and back from creeping up a step.
            return self.clock.moment(self.origin + math.ceil(offset / step - 1e-4) * step)
        return float(self.origin + offset)

    def describe(self, net: Network) -> Json:
        clock = self.clock
        return {
            "origin": repr(self.origin),
            "whole": isinstance(self.origin, int),
            "first": float(net._data.first_time - self.origin)
            if net.n_events and self.last is None
            else 0.0,
            "last": float((net._data.last_time if self.last is None else self.last) - self.origin)
            if net.n_events
            else 0.0,
            "step": float(
                net._data.time_step
                if self.last is None
                else 1
                if isinstance(self.origin, int)
                else net._data.time_step / 1e6
            ),
            "millisPerUnit": 1000 / clock.per_second if clock.dated else None,
            "zone": None if clock.zone is None else str(clock.zone),
            "shifts": self._shifts(net),
        }

    def _shifts(self, net: Network) -> list[tuple[float, float]]:
        """From which instant, in Unix milliseconds, local time is how far ahead of UTC."""
        if self.clock.zone is None:
            return [(0.0, 0.0)]
        first, last = (
            time // self.clock.per_second for time in (net._data.first_time, net._data.last_time)
        )
        # Clocks change on the quarter hour.
        stride = 900 * max(1, (last - first) // 900 // _ZONE_PROBES)
        seconds = np.arange(first - first % 900, last + 2 * stride, stride)
        shift = Clock("s", self.clock.zone).column(seconds).tz_localize(None).asi8 - seconds
        changes = np.flatnonzero(np.diff(shift, prepend=shift[0] - 1))
        return [(seconds[at] * 1000.0, shift[at] * 1000.0) for at in changes.tolist()]
