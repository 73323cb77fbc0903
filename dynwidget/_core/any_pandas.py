"""What pandas 3 does by itself and pandas 2.2 does not, which is the one that hosted notebooks have."""

import datetime as dt
from collections.abc import Iterable
from typing import Any, TypeVar

import numpy as np
import pandas as pd

_Table = TypeVar("_Table", pd.DataFrame, pd.Series)

IS_PANDAS_2 = pd.__version__.startswith("2.")
_NANOSECOND_YEARS = range(pd.Timestamp.min.year + 1, pd.Timestamp.max.year)


def independent(table: _Table) -> _Table:
    """Return a table that can be changed without changing this one, or being changed by it."""
    return table.copy(deep=IS_PANDAS_2)


def as_text(values: pd.Series | Iterable[Any]) -> pd.Series:
    """Return values as text, in the usual type of a column of text. Missing ones stay missing."""
    if not isinstance(values, pd.Series):
        values = pd.Series(values, dtype=object)
    texts = values.astype("str")
    if not IS_PANDAS_2:
        return texts
    cells = np.where(values.isna(), np.nan, texts.to_numpy(object))
    return pd.Series(cells, values.index, dtype=object, name=values.name)


def dates_of_objects(cells: Iterable[Any]) -> pd.DatetimeIndex:
    """Return datetimes of one zone, of any year, in microseconds unless one is finer."""
    cells = list(cells)
    if not IS_PANDAS_2:
        return pd.DatetimeIndex(cells)
    moments = [pd.Timestamp(cell) for cell in cells]
    present = [moment for moment in moments if moment is not pd.NaT]
    unit = "ns" if any(moment.nanosecond for moment in present) else "us"
    dates = pd.DatetimeIndex(np.array([moment.asm8 for moment in moments], f"datetime64[{unit}]"))
    zone = present[0].tz if present else None
    return dates if zone is None else dates.tz_localize("UTC").tz_convert(zone)


def dates_of_text(text: pd.Series, time_format: str, *, utc: bool = False) -> pd.DatetimeIndex:
    """Return text as dates of any year, with NaT for a cell that does not fit.

    Raises:
        ValueError: If the offsets from UTC differ, and `utc` is off.
    """
    parsed = pd.to_datetime(text, format=time_format, errors="coerce", utc=utc)
    if not IS_PANDAS_2:
        return pd.DatetimeIndex(parsed)
    if parsed.dtype == object and parsed.notna().any():
        raise ValueError("The offsets differ.")
    dates = pd.DatetimeIndex(parsed)
    if (dates.nanosecond > 0).any():
        return dates
    distant = _distant_dates(text, dates.isna() & text.notna().to_numpy(), time_format)
    if not distant:
        return dates.as_unit("us")
    moments = pd.Series(dates.astype(object), dtype=object)
    for position, moment in distant.items():
        moments.iat[position] = moment
    if utc:
        in_utc = [moment.tz_convert(None) if moment.tzinfo else moment for moment in moments]
        return dates_of_objects(in_utc).tz_localize("UTC")
    if len({moment.utcoffset() for moment in moments.dropna()}) > 1:
        raise ValueError("The offsets differ.")
    return dates_of_objects(moments)


def _distant_dates(text: pd.Series, has_failed: Any, time_format: str) -> dict[int, pd.Timestamp]:
    """Parse the cells that failed only for their year, as far as the first that is no date at all."""
    distant = {}
    for position in np.flatnonzero(has_failed):
        cell = text.iloc[position]
        try:
            if time_format == "ISO8601":
                cell = dt.datetime.fromisoformat(cell)
            elif time_format != "mixed":
                cell = dt.datetime.strptime(cell, time_format)
            moment = pd.Timestamp(cell)
        except (ValueError, TypeError, OverflowError):
            break
        if moment is pd.NaT or moment.year in _NANOSECOND_YEARS:
            break
        distant[int(position)] = moment
    return distant
