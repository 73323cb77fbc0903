"""Time zones as plain values, for files, and times as their clocks show them."""

import datetime as dt
import re
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from .any_pandas import IS_PANDAS_2


def zone_key(zone: Any) -> str | int | None:
    """Return a zone's name or its fixed offset in seconds, or None if it has neither."""
    if zone is None:
        return None
    if name := getattr(zone, "key", None) or getattr(zone, "zone", None):
        return name
    # dateutil's zones know only the file that they came from.
    if file := re.search(r"(?:zoneinfo/|^)([A-Z][\w/+-]*)$", getattr(zone, "_filename", "")):
        return file[1]
    offset = zone.utcoffset(None)
    return None if offset is None else int(offset.total_seconds())


def zone_of_key(key: str | int | None) -> dt.tzinfo | None:
    """Return the zone of a name, of an offset in seconds, or of one such as "GMT+02:00"."""
    if key is None:
        return None
    if not isinstance(key, str):
        return dt.timezone(dt.timedelta(seconds=key))
    if offset := re.fullmatch(r"(?:GMT|UTC)?([-+])(\d\d?):?(\d\d)?", key):
        sign, hours, minutes = offset.groups()
        length = dt.timedelta(hours=int(hours), minutes=int(minutes or 0))
        return dt.timezone(-length if sign == "-" else length)
    zone = ZoneInfo(key)
    # pandas 2 has zones of another library, and takes these for different ones.
    return pd.DatetimeTZDtype(tz=key).tz if IS_PANDAS_2 else zone


def from_wall_clock(times: pd.DatetimeIndex, zone: dt.tzinfo | None) -> pd.DatetimeIndex:
    """Return what a zone's clocks show as instants.

    An hour that comes twice is taken the first time, and one that is skipped moves to its end.
    """
    is_summer = np.ones(len(times), bool)
    return times.tz_localize(zone, ambiguous=is_summer, nonexistent="shift_forward")
