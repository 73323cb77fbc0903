"""Putting the times of several parts on one clock."""

import datetime as dt

import numpy as np

from ..._core import Array, Clock, zone_key
from ...errors import InputError


def common_clock(first: Clock, second: Clock, first_name: str, second_name: str) -> Clock:
    """Return the clock for the times of two parts: the finer unit, and UTC if the zones differ."""
    if _kind_of_time(first) != _kind_of_time(second):
        raise InputError(
            f"The times of {second_name} are {_kind_of_time(second)}, but those of {first_name} "
            f"are {_kind_of_time(first)}."
        )
    unit = first.unit if first.per_second >= second.per_second else second.unit
    has_one_zone = zone_key(first.zone) == zone_key(second.zone)
    return Clock(unit, first.zone if has_one_zone else dt.UTC)


def on_clock(stored: Array, own: Clock, clock: Clock) -> Array:
    """Return stored times in the unit of a clock that is at least as fine as their own."""
    factor = clock.per_second // own.per_second
    if factor == 1 or len(stored) == 0:
        return stored
    farthest = stored[np.abs(stored).argmax()]
    if abs(int(farthest)) * factor >= 2**63:
        raise InputError(
            f"{own.moment(farthest)} cannot be counted in {clock.unit}, as other times of the log are."
        )
    return stored * factor


def _kind_of_time(clock: Clock) -> str:
    if not clock.dated:
        return "numbers"
    return "dates with a zone" if clock.zone else "dates without a zone"
