"""Reading a column as times: numbers, dates or durations."""

import datetime as dt
import re
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._core import PER_SECOND, Array, Clock, dates_of_objects, is_number, short_repr, zone_key
from .._options import Options
from .._raw import BadCell
from .cells import convert_distinct
from .dates import ASK_FOR_FORMAT, TIME_OF_DAY, infer_dates, looks_dated, matches, parse_dates
from .numbers import parse_numbers, to_numbers
from .periods import are_periods, first_days

SECONDS_IN = {"D": 86_400, "h": 3_600, "min": 60}
_BARE_NUMBER = re.compile(r"[-+−]?[\d ,]*[.,]?\d+([eE][-+]?\d+)?")
# Years 1 and 9999, in seconds from 1970.
EARLIEST_SECOND = -62_135_596_800
LATEST_SECOND = 253_402_300_799
# The number that a spreadsheet stores for 1 January 1970.
_SPREADSHEET_1970 = 25_569


class Times(NamedTuple):
    """A column of times as the event table stores them, with what the user should be told."""

    stored: Array
    is_missing: Array
    clock: Clock
    note: str | None = None
    doubt: str | None = None


def to_times(values: pd.Series, options: Options) -> Times:
    """Read a column of any type as times."""
    if isinstance(values.dtype, pd.PeriodDtype):
        values = values.dt.to_timestamp()
    if isinstance(values.dtype, pd.ArrowDtype) and values.dtype.kind in "Mm":
        values = values.astype(object)
    if values.dtype.kind == "M":
        return _from_dates(pd.DatetimeIndex(values))
    if values.dtype.kind == "m":
        return _from_durations(pd.TimedeltaIndex(values))
    if options.time_format == "excel":
        return _from_spreadsheet_days(*to_numbers(values, options.decimal))
    if values.dtype.kind in "iuf" and not options.time_format:
        numbers, is_missing = to_numbers(values, None)
        return _from_numbers(numbers, is_missing, options.time_unit)
    distinct, codes = convert_distinct(values, lambda cells: _from_cells(cells, options))
    stored = np.append(distinct.stored, distinct.stored.dtype.type(0))[codes]
    return distinct._replace(stored=stored, is_missing=codes < 0)


def _from_dates(
    dates: pd.DatetimeIndex, note: str | None = None, doubt: str | None = None
) -> Times:
    return Times(dates.asi8, dates.isna(), Clock(dates.unit, dates.tz), note, doubt)


def _from_spreadsheet_days(days: Array, is_missing: Array) -> Times:
    seconds = np.rint((days - _SPREADSHEET_1970) * SECONDS_IN["D"])
    is_outside = ~((seconds >= EARLIEST_SECOND) & (seconds <= LATEST_SECOND))
    if is_outside.any():
        raise BadCell(int(is_outside.argmax()), "is not a spreadsheet's date")
    return Times(seconds.astype(np.int64), is_missing, Clock("s"))


def _from_durations(durations: pd.TimedeltaIndex) -> Times:
    seconds = durations.total_seconds().to_numpy(na_value=0)
    if (seconds % 1 == 0).all():
        seconds = seconds.astype(np.int64)
    return Times(seconds, durations.isna(), Clock(), "Times without a date are counted in seconds.")


def _from_numbers(numbers: Array, is_missing: Array, unit: str | None) -> Times:
    """Keep numbers as they are, or with a unit read them as dates counted from 1970."""
    if numbers.dtype.kind == "f":
        is_finite = np.abs(numbers) < 1e300
        if not is_finite.all():
            raise BadCell(int(is_finite.argmin()), "is not a finite time")
    if unit is None:
        return Times(numbers, is_missing, Clock())

    seconds = numbers * float(SECONDS_IN.get(unit) or 1 / PER_SECOND[unit])
    is_outside = (seconds < EARLIEST_SECOND) | (seconds > LATEST_SECOND)
    if is_outside.any():
        raise BadCell(
            int(is_outside.argmax()),
            f"is not in the years 1 to 9999 with time_unit={unit!r}. Try 's', 'ms', 'us' or 'ns'",
        )
    scale = SECONDS_IN.get(unit, 1)
    stored_unit = "s" if unit in SECONDS_IN else unit
    if numbers.dtype.kind == "i":
        return Times(numbers * scale, is_missing, Clock(stored_unit, dt.UTC))

    if stored_unit in ("s", "ms"):
        scale = scale * PER_SECOND["us"] // PER_SECOND[stored_unit]
        stored_unit = "us"
    # The whole part is scaled as an integer, since a float would round the product.
    whole = np.floor(numbers)
    fraction = np.rint((numbers - whole) * scale).astype(np.int64)
    return Times(whole.astype(np.int64) * scale + fraction, is_missing, Clock(stored_unit, dt.UTC))


def _from_cells(cells: pd.Series, options: Options) -> Times:
    """Read distinct cells that are all present, and may be text or Python objects."""
    if len(cells) and all(isinstance(cell, dt.timedelta) for cell in cells):
        return _from_durations(pd.TimedeltaIndex(cells))
    if options.time_format:
        return _from_dates(parse_dates(cells.map(_whole_number_as_text), options.time_format))

    text = pd.Series([str(cell) for cell in cells], dtype=object)
    if are_periods(text):
        return _from_dates(first_days(text), "Each period was read as its first instant.")
    is_bare = matches(text, _BARE_NUMBER.fullmatch)
    if not any(looks_dated(cell) for cell in text[~is_bare][:1000]):
        numbers = _parse_numeric_times(cells, options.decimal)
        return _from_numbers(numbers, np.zeros(len(cells), bool), options.time_unit)
    if is_bare.any():
        raise BadCell(
            int(is_bare.argmax()),
            "is a bare number or year, but the column also has dates such as "
            f"{short_repr(text[~is_bare].iloc[0])}. Write every time one way, or give "
            "time_format='mixed' to read a year as its 1 January",
        )
    if matches(text, TIME_OF_DAY.fullmatch).all():
        with_seconds = [cell if cell.count(":") == 2 else f"{cell}:00" for cell in text]
        return _from_durations(pd.to_timedelta(with_seconds))
    are_datetimes = all(isinstance(cell, dt.datetime) for cell in cells)
    if are_datetimes and len({zone_key(cell.tzinfo) or cell.tzinfo for cell in cells}) == 1:
        return _from_dates(dates_of_objects(cells))
    return _from_dates(*infer_dates(text, options.day_first))


def _whole_number_as_text(cell: Any) -> Any:
    """Turn 20240131 into text, which a format such as %Y%m%d can parse."""
    return str(int(cell)) if is_number(cell) and cell % 1 == 0 else cell


def _parse_numeric_times(cells: pd.Series, decimal: str | None) -> Array:
    try:
        return parse_numbers(cells, decimal)
    except BadCell as bad:
        if "decimal" in bad.problem:
            raise
        raise BadCell(bad.position, f"is neither a number nor a date. {ASK_FOR_FORMAT}") from None
