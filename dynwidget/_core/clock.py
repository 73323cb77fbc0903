"""Converting between the user's times and the plain numbers that the event table stores."""

import datetime as dt
import math
import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from .arrays import Array
from .checks import is_integer, is_number, python_scalar, short_repr

PER_SECOND = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
# This many times nearly always settle a question about all of them.
_FIRST_FEW = 4096


@dataclass(frozen=True)
class Clock:
    """What stored times mean: numbers as given if `unit` is None, or else units since 1970 UTC."""

    unit: str | None = None
    zone: dt.tzinfo | None = None

    @property
    def dated(self) -> bool:
        return self.unit is not None

    @property
    def per_second(self) -> int:
        """The stored units in a second. It is 1 for plain numbers."""
        return PER_SECOND[self.unit or "s"]

    def column(self, stored: Array) -> pd.Index:
        """Return stored times as the user's times."""
        if not self.dated:
            return pd.Index(stored)
        dates = pd.DatetimeIndex(stored.astype(np.int64).view(f"datetime64[{self.unit}]"))
        return dates if self.zone is None else dates.tz_localize("UTC").tz_convert(self.zone)

    def moment(self, stored: Any) -> Any:
        """Return one stored time as a number or a Timestamp."""
        return python_scalar(self.column(np.array([stored]))[0])

    def since_monday(self, stored: Any) -> float:
        """Return how long after its week's local Monday midnight a date is, in stored units."""
        local = self.moment(stored).tz_localize(None)
        elapsed = local - local.normalize() + pd.Timedelta(days=local.weekday())
        return float(elapsed.total_seconds() * self.per_second)

    def duration(self, stored: Any) -> Any:
        """Return a stored length of time as a number or a Timedelta."""
        if not self.dated:
            return python_scalar(stored)
        return pd.Timedelta(np.int64(stored).astype(f"timedelta64[{self.unit}]"))

    def coerce(self, value: Any, name: str) -> Any:
        """Return a value as a time of this clock's kind: a number, or a Timestamp in its zone."""
        if not self.dated:
            if is_number(value) and not math.isnan(value):
                return python_scalar(value)
            raise InputError(
                f"{name} must be a number, as this network's times are, not {short_repr(value)}. "
                "To work with dates, read the data with time_unit='s' or another unit."
            )
        moment = _to_timestamp(value, name)
        if moment.tz is None:
            return moment.tz_localize(self.zone, ambiguous=True, nonexistent="shift_forward")
        if self.zone is None:
            raise InputError(f"{name} has a time zone, but this network's times have none.")
        return moment.tz_convert(self.zone)

    def store(self, value: Any, name: str) -> Any:
        """Return a value as a stored time, rounded up so that half-open ranges keep their meaning."""
        moment = self.coerce(value, name)
        if not self.dated:
            return moment
        stored, remainder = self._to_own_unit(moment)
        return stored + 1 if remainder else stored

    def store_duration(self, value: Any, name: str) -> Any:
        """Return a length of time in stored units."""
        if not self.dated:
            if not is_number(value):
                raise InputError(
                    f"{name} must be a number, as this network's times are, not {short_repr(value)}. "
                    "To use clock units, read the data with time_unit='s' or another unit."
                )
            return python_scalar(value)
        if is_number(value):
            raise InputError(
                f"{name}={short_repr(value)} has no unit, and this network's times are dates. "
                f"Use a duration such as '{value:g}s', '5min', '1h' or '1D'."
            )
        stored, remainder = self._to_own_unit(timedelta_of(value))
        if remainder:
            raise InputError(
                f"{name}={short_repr(value)} is not a whole number of this network's time unit "
                f"({self.unit}). Use a multiple of '1{self.unit}'."
            )
        return stored

    def _to_own_unit(self, value: pd.Timestamp | pd.Timedelta) -> tuple[int, int]:
        """Return the whole units and a remainder. Python's integers cannot overflow."""
        return divmod(int(value.asm8.view("i8")) * self.per_second, PER_SECOND[value.unit])


def timedelta_of(value: Any) -> pd.Timedelta:
    """Return a length of time. A unit may be in either case, which pandas is ceasing to allow."""
    if isinstance(value, str):
        value = re.sub(r"(?<![a-zA-Z])[dwHS](?![a-zA-Z])", lambda unit: unit[0].swapcase(), value)
    return pd.Timedelta(value)


def _to_timestamp(value: Any, name: str) -> pd.Timestamp:
    if isinstance(value, str) and _is_ambiguous(value):
        raise InputError(
            f"{name} is {value!r}, where day and month could be either way round. "
            "Write the year first, as in '2024-03-02'."
        )
    moment = pd.NaT
    if isinstance(value, str | dt.date | np.datetime64):
        with suppress(ValueError, OverflowError):
            moment = pd.Timestamp(value)
    if moment is pd.NaT:
        raise InputError(
            f"{name} must be a date such as '2024-03-31 14:00', as this network's times are, "
            f"not {short_repr(value)}."
        )
    return moment


def _is_ambiguous(date: str) -> bool:
    match = re.match(r"\s*(\d\d?)[-/. ](\d\d?)[-/. ]\d", date)
    if match is None:
        return False
    first, second = map(int, match.groups())
    return first != second and max(first, second) <= 12


def first_at_or_after(times: Array, bound: Any) -> int:
    """Return the first position in sorted `times` that is not before `bound`, compared exactly."""
    if len(times) == 0 or bound <= times[0].item():
        return 0
    if bound > times[-1].item():
        return len(times)
    # numpy would compare integers with a float bound as floats, and merge large times.
    if times.dtype.kind == "i" and not is_integer(bound):
        bound = math.ceil(bound)
    return int(np.searchsorted(times, bound))


def resolution_of(times: Array) -> Any:
    """Return the largest step that sorted `times` lie on, or None for fewer than two times.

    Floats that share no decimal step give their smallest gap.
    """
    gaps = np.diff(times)
    gaps = gaps[gaps > 0]
    if len(gaps) == 0:
        return None
    if times.dtype.kind == "i":
        # Checking a divisor is cheaper than finding one.
        step = int(np.gcd.reduce(gaps[:_FIRST_FEW]))
        divides_all = step == 1 or not (gaps % step).any()
        return step if divides_all else int(np.gcd.reduce(gaps))

    # Find the power of ten that makes every time whole, to within a float's rounding.
    largest = float(max(abs(times[0]), abs(times[-1])))
    for decimals in range(10):
        scale = 10**decimals
        if largest * scale > 2**50:
            break
        tolerance = largest * scale * 2**-51
        if _are_whole(times[:_FIRST_FEW] * scale, tolerance) and _are_whole(
            times * scale, tolerance
        ):
            return resolution_of(np.rint(times * scale).astype(np.int64)) / scale
    return max(float(gaps.min()), float(times[-1] - times[0]) * 2**-50)


def _are_whole(values: Array, tolerance: float) -> bool:
    """Return whether sorted values are nearly whole, and rounding does not merge them all."""
    rounded = np.rint(values)
    if rounded[0] == rounded[-1] and values[0] != values[-1]:
        return False
    return bool((np.abs(values - rounded) <= tolerance).all())


def format_duration(length: Any) -> str:
    """Return a length of time as a width would be written: 500s, 5min, 1D."""
    if not isinstance(length, pd.Timedelta):
        return f"{length:.10g}"
    for unit in ("D", "h", "min", "s", "ms", "us", "ns"):
        count, remainder = divmod(length, pd.Timedelta(1, unit))
        if not remainder:
            break
    return f"{count}{unit}"
