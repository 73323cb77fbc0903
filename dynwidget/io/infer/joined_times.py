"""Joining several columns into one time."""

import datetime as dt
import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..._core import as_text, format_list, from_wall_clock
from ...errors import InputError
from .._options import Options
from .._raw import BadCell, RawTable
from .cells import convert_distinct
from .dates import looks_dated
from .names import has_word, words_of
from .times import to_times

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
# In the order in which columns without telling names are taken.
_UNITS = ("year", "month", "day", "hour", "minute", "second")
_SHORT_UNITS = {"yr": "year", "mon": "month", "date": "day", "hr": "hour", "min": "minute"}
_SECONDS_IN = {"hour": 3600, "minute": 60, "second": 1}
_CLOCK = re.compile(
    r"(?i)(\d\d?):([0-5]\d)(?::([0-6]\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?"
    r"\s*(Z|UTC|GMT|[-+]\d\d:?\d\d)?"
)
PACKED_DAY = re.compile(r"(1[5-9]|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])")
_DAY_SECONDS = 86_400


def unit_of(column: Any) -> str | None:
    """Return the unit of the calendar or the clock that a column is named after."""
    last_word = "".join(words_of(column)[-1:])
    units = (*_UNITS, "quarter", "week")
    # The Global Terrorism Database, for one, has iyear and imonth.
    return next((unit for unit in units if last_word in (unit, f"i{unit}")), None) or (
        _SHORT_UNITS.get(last_word) if len(words_of(column)) == 1 else None
    )


def holds_clock_times(table: RawTable, column: Any) -> bool:
    """Return whether most of a column's first cells are like 17:05."""
    if table.frame[column].dtype.kind != "O":
        return False
    return _most(table, column, _CLOCK.fullmatch)


def holds_days(table: RawTable, column: Any) -> bool:
    """Return whether most of a column's first cells are dates without a time of day."""
    if table.frame[column].dtype.kind not in "OM":
        return has_word(column, {"date", "day"}) and _most(table, column, PACKED_DAY.fullmatch)

    def is_day(text: str) -> bool:
        day = re.sub(r"[ T]00:00(:00)?([-+]\d\d:\d\d)?$", "", text)
        return ":" not in day and looks_dated(day)

    return _most(table, column, is_day)


def joined_times(table: RawTable, columns: list[Any], options: Options) -> pd.Series:
    """Return one time for each row: a date, or seconds where a column only counts days."""
    parts = _parts_by_unit(table, columns)
    has_zone = "clock" in parts and _most(table, parts["clock"], _clock_zone)
    reads_clock = re.search(r"%[HIXTc]|mixed|ISO", options.time_format or "")
    if reads_clock or (options.time_format and "date" not in parts) or has_zone:
        return _joined_texts(table, columns)

    seconds = pd.Series(0.0, table.frame.index)
    for unit, factor in _SECONDS_IN.items():
        if unit in parts:
            seconds += factor * _converted(table, parts[unit], _to_floats)
    if "clock" in parts:
        seconds += _converted(table, parts["clock"], _to_seconds_of_day)
    if "clock" in parts and not holds_clock_times(table, parts["clock"]):
        note = f"The numbers in {table.key(parts['clock'])!r} were read as a clock: 1705 is 17:05."
        table.tell_of_times(parts["clock"], note, None)
    if "date" not in parts and "year" not in parts:
        seconds += _DAY_SECONDS * _converted(table, parts["day"], _to_floats)
        return seconds.convert_dtypes()

    days = _dates(table, parts["date"], options) if "date" in parts else _calendar(table, parts)
    # Given NaN, pandas 2.2 rounds whatever was in memory, and at times warns of an overflow.
    micros = (seconds.fillna(0) * 1e6).round()
    lengths = pd.to_timedelta(micros, unit="us").dt.as_unit("us").mask(seconds.isna())
    moments = days.dt.tz_localize(None).dt.as_unit("us") + lengths
    if days.dt.tz is None:
        return moments
    return pd.Series(from_wall_clock(pd.DatetimeIndex(moments), days.dt.tz), moments.index)


def _most(table: RawTable, column: Any, test: Callable[[str], Any]) -> bool:
    cells = table.first_texts(column)
    return len(cells) > 0 and sum(bool(test(cell)) for cell in cells) >= len(cells) / 2


def _clock_zone(text: str) -> str | None:
    clock = _CLOCK.fullmatch(text)
    return clock[5] if clock else None


def _parts_by_unit(table: RawTable, columns: list[Any]) -> dict[str, Any]:
    parts: dict[str, Any] = {}
    for column in columns:
        if holds_days(table, column):
            unit = "date"
        elif holds_clock_times(table, column):
            unit = "clock"
        else:
            unit = unit_of(column) or _next_unit(parts, is_last=column == columns[-1])
        parts[unit] = column
    has_start = "date" in parts or "year" in parts or ("day" in parts and "month" not in parts)
    if len(parts) < len(columns) or not has_start or ("date" in parts and "year" in parts):
        raise InputError(
            f"Cannot join {format_list(map(table.key, columns))} of {table.origin} into a time. "
            "Give a date and a time of day, or a year and then its month, day, hour and so on."
        )
    return parts


def _next_unit(parts: dict[str, Any], *, is_last: bool) -> str:
    has_day = "date" in parts or "day" in parts
    if has_day and is_last and "hour" not in parts:
        return "clock"
    units = _UNITS[3:] if has_day else _UNITS
    return next((unit for unit in units if unit not in parts), "second")


def _joined_texts(table: RawTable, columns: list[Any]) -> pd.Series:
    texts = [
        as_text(table.unparsed(column)).str.strip().str.replace(r"( 00:00:00|\.0)$", "", regex=True)
        for column in columns
    ]
    return texts[0].str.cat(texts[1:], sep=" ")


def _converted(table: RawTable, column: Any, convert: Callable[[pd.Series], Any]) -> pd.Series:
    """Return a column as floats, with NaN where it is blank."""
    with table.naming_bad_cells(column):
        values, codes = convert_distinct(table.frame[column], convert)
    return pd.Series(np.append(values, np.nan)[codes], table.frame.index)


def _to_floats(cells: pd.Series) -> Any:
    numbers = pd.to_numeric(cells, errors="coerce").astype(float)
    is_bad = ~(numbers.abs() < 1e9)
    if is_bad.any():
        raise BadCell(int(is_bad.argmax()), "is not a number that a time could have")
    return numbers.to_numpy()


def _to_months(cells: pd.Series) -> Any:
    numbers = {name: number for number, name in enumerate(MONTHS, 1)}
    return _to_floats(cells.map(lambda cell: numbers.get(str(cell).lower()[:3], cell)))


def _to_quarters(cells: pd.Series) -> Any:
    return _to_floats(cells.map(lambda cell: str(cell).lower().removeprefix("q")))


def _to_seconds_of_day(cells: pd.Series) -> Any:
    """Read 17:05 and 5:05 PM, or else numbers: 17 as hours, 1705 and 170500 as a clock shows them."""
    clocks = [_CLOCK.fullmatch(str(cell)) for cell in cells]
    if not any(clocks):
        return _packed_clock_seconds(_to_floats(cells))
    seconds = []
    for position, clock in enumerate(clocks):
        if clock is None or (clock[4] and int(clock[1]) > 12):
            raise BadCell(position, "is not a time of day")
        hour = int(clock[1])
        if clock[4]:
            hour = hour % 12 + (12 if clock[4].lower() == "p" else 0)
        second = float((clock[3] or "0").replace(",", "."))
        seconds.append(3600 * hour + 60 * int(clock[2]) + second)
    return np.array(seconds)


def _packed_clock_seconds(numbers: Any) -> Any:
    highest = numbers.max(initial=0)
    if highest <= 24:
        return 3600 * numbers
    packed = numbers * 100 if highest <= 2400 else numbers
    hours, minutes, seconds = packed // 10_000, packed // 100 % 100, packed % 100
    is_bad = (numbers % 1 != 0) | (hours < 0) | (hours > 24) | (minutes > 59) | (seconds > 59)
    if is_bad.any():
        raise BadCell(int(is_bad.argmax()), "is not a time of day such as 17:05, 1705 or 170500")
    return 3600 * hours + 60 * minutes + seconds


def _dates(table: RawTable, column: Any, options: Options) -> pd.Series:
    cells = table.frame[column]
    time_format = options.time_format or ("%Y%m%d" if cells.dtype.kind in "iuf" else None)
    with table.naming_bad_cells(column):
        times = to_times(cells, Options(time_format=time_format, day_first=options.day_first))
    table.tell_of_times(column, times.note, times.doubt)
    return pd.Series(times.clock.column(times.stored), cells.index).mask(times.is_missing)


def _calendar(table: RawTable, parts: dict[str, Any]) -> pd.Series:
    """Return the day that a year and its other parts name. A day without a month counts from 1."""
    converters = {"month": _to_months, "quarter": _to_quarters}
    units = [unit for unit in ("year", "quarter", "month", "week", "day") if unit in parts]
    numbers = pd.DataFrame(
        {unit: _converted(table, parts[unit], converters.get(unit, _to_floats)) for unit in units}
    )
    codes = numbers.groupby(units, sort=False).ngroup().fillna(-1).astype(int).to_numpy()
    days = []
    for row, *values in numbers.dropna().drop_duplicates().itertuples():
        try:
            days.append(_day_of(dict(zip(units, values, strict=True))))
        except (ValueError, OverflowError):
            named = ", ".join(
                f"{unit} {value:g}" for unit, value in zip(units, values, strict=True)
            )
            raise InputError(f"{table.origin}, {table.locate(row)}: {named} is no date.") from None
    return pd.Series(np.array([*days, "NaT"], "datetime64[s]")[codes], table.frame.index)


def _day_of(parts: dict[str, float]) -> dt.date:
    if parts["year"] < 1000 or any(value % 1 for value in parts.values()):
        raise ValueError
    year = int(parts["year"])
    day = int(parts.get("day", 1))
    if "month" in parts:
        return dt.date(year, int(parts["month"]), day)
    if "week" in parts:
        return dt.date.fromisocalendar(year, int(parts["week"]), day)
    if "quarter" in parts:
        return dt.date(year, 3 * int(parts["quarter"]) - 2, day)
    return dt.datetime.strptime(f"{year} {day}", "%Y %j").date()
