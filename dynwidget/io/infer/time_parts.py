"""Finding a time that is spread over columns: a date and a clock, or a year, a month and a day."""

import re
from typing import Any

import pandas as pd

from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from . import names
from .joined_times import MONTHS, holds_clock_times, holds_days, joined_times, unit_of
from .names import has_word, simplified, words_of
from .profile import profile_of
from .time_roles import is_length

_SURE_NAMES = (*names.TIME, *names.START)
# Such a date belongs to a node, and not to the event.
_BIRTH_WORDS = {"birth", "born", "dob", "birthday", "birthdate"}
_MOMENT_WORDS = {
    *names.TIME_WORDS,
    *("clock", "local", "event", "call", "obs", "sent", "dep", "departure", "of", "day"),
}
_RANGES = {
    "year": (1000, 9999),
    "quarter": (1, 4),
    "month": (1, 12),
    "week": (1, 53),
    "day": (1, 31),
    "hour": (0, 24),
    "minute": (0, 59),
    "second": (0, 60),
}
_HEAD_ROWS = 5000


def find_time_parts(table: RawTable, free: list[Any]) -> list[Any]:
    """Return the free columns that together are the time, coarsest first, or none."""
    starts = [column for column in free if not _is_end(column)]
    days = _day_parts(table, starts)
    if not days:
        return []
    rest = [column for column in starts if column not in days]
    clock = _clock_part(table, rest, days)
    if clock and simplified(clock[0]) in _SURE_NAMES:
        others = names.columns_named(rest, names.TIME)
        return days + clock if set(others) <= set(clock) else []
    if any(_is_a_time_alone(table, column, days) for column in rest if column not in clock):
        return []
    if clock:
        return days + clock
    # One column of years or dates is right as it is, only coarser. A note offers the rest.
    if len(days) < 2 or any(simplified(part) not in names.ANY_TIME for part in days):
        return []
    return days + (_clock_units(table, rest) if len(days) == 3 else [])


def find_end_parts(table: RawTable, free: list[Any]) -> list[Any]:
    """Return the end's clock, after its own date if it has one, or none."""
    ends = [column for column in free if _is_end(column)]
    clocks = [column for column in ends if _could_be_clock(table, column)]
    days = [column for column in ends if holds_days(table, column)]
    if not table.named:
        clocks = [column for column in free if holds_clock_times(table, column)]
    return days + clocks if len(clocks) == 1 and len(days) <= 1 else []


def parts_with(table: RawTable, column: Any, free: list[Any]) -> list[Any]:
    """Return the parts of a whole time that a column is one of, or none."""
    others = [each for each in free if each != column and not _is_end(each)]
    if _could_be_clock(table, column):
        days = _day_parts(table, others)
        return [*days, column] if days else []
    days = _day_parts(table, [column, *others])
    if column not in days:
        is_hour = unit_of(column) == "hour" and _fits_unit(table, column, "hour")
        return [*days, column] if days and is_hour else []
    rest = [each for each in others if each not in days]
    parts = days + (_clock_part(table, rest, days) or _clock_units(table, rest))
    return parts if len(parts) > 1 else []


def starts_again(table: RawTable, column: Any, days: list[Any]) -> bool:
    """Return whether a column's numbers go back from one day to a later one, as a clock's do."""
    head = table.head(_HEAD_ROWS)
    numbers = pd.to_numeric(head.frame[column].astype(object), errors="coerce")
    try:
        keys = joined_times(head, days, Options())
    except InputError:
        return True
    spans = numbers.groupby(keys.to_numpy()).agg(["min", "max"])
    return bool((spans["min"] < spans["max"].cummax().shift()).any())


def _is_end(column: Any) -> bool:
    return has_word(column, names.END_WORDS) or simplified(column) in names.END


def _day_parts(table: RawTable, columns: list[Any]) -> list[Any]:
    """Return a column of dates, or those of a year and its parts, or one that counts days."""
    columns = [column for column in columns if not has_word(column, _BIRTH_WORDS)]
    dates = [column for column in columns if holds_days(table, column)]
    named_dates = names.columns_named(dates, ["date", "day", "startdate"])
    if dates:
        dates = named_dates or dates
        return dates if len(dates) == 1 else []
    units = _columns_by_unit(table, columns)
    if "year" in units and "month" in units:
        return [units[unit] for unit in ("year", "month", "day") if unit in units]
    for unit in ("week", "quarter"):
        if "year" in units and unit in units:
            return [units["year"], units[unit]]
    counts = names.columns_named(columns, ["day"])
    is_count = len(counts) == 1 and profile_of(table, counts[0]).is_whole
    return counts if is_count and "month" not in units else []


def _columns_by_unit(table: RawTable, columns: list[Any]) -> dict[str, Any]:
    """Return the one column of each unit that has one, where its values fit the unit."""
    found: dict[str, list[Any]] = {}
    for column in columns:
        unit = unit_of(column)
        if unit and _fits_unit(table, column, unit):
            found.setdefault(unit, []).append(column)
    return {unit: each[0] for unit, each in found.items() if len(each) == 1}


def _fits_unit(table: RawTable, column: Any, unit: str) -> bool:
    cells = table.first_texts(column)
    low, high = _RANGES[unit]
    fits = pd.to_numeric(cells, errors="coerce").between(low, high)
    if unit == "month":
        fits |= cells.str.lower().str[:3].isin(MONTHS)
    return bool(fits.mean() >= 0.5)


def _clock_units(table: RawTable, columns: list[Any]) -> list[Any]:
    units = _columns_by_unit(table, columns)
    parts = []
    for unit in ("hour", "minute", "second"):
        if unit not in units or words_of(units[unit]) != [unit]:
            break
        parts.append(units[unit])
    return parts


def _clock_part(table: RawTable, columns: list[Any], days: list[Any]) -> list[Any]:
    """Return the one column with the time of day at which events start, or none."""
    clocks = [
        column
        for column in columns
        if _could_be_clock(table, column)
        and not has_word(column, names.LENGTH_WORDS)
        and (holds_clock_times(table, column) or starts_again(table, column, days))
    ]
    named = [column for column in clocks if simplified(column) in _SURE_NAMES]
    if not table.named:
        return clocks[:1] if len(clocks) <= 2 else []
    clocks = named or [column for column in clocks if _is_named_like_a_clock(table, column, days)]
    return clocks if len(clocks) == 1 else []


def _is_named_like_a_clock(table: RawTable, column: Any, days: list[Any]) -> bool:
    if holds_clock_times(table, column):
        return has_word(column, {*names.TIME_WORDS, "clock", "hour"}) or names.is_nameless(column)
    # Minutes of anything fit a clock too, so numbers need a name that speaks of a moment.
    return set(words_of(column)) <= {*_MOMENT_WORDS, *words_of(days[0])}


def _could_be_clock(table: RawTable, column: Any) -> bool:
    """Return whether a column holds times of day, as text or as numbers such as 900 and 1700."""
    if holds_clock_times(table, column):
        return True
    is_named_so = has_word(column, {"time", "clock", *names.START_WORDS, *names.END_WORDS})
    if not is_named_so and simplified(column) not in (*_SURE_NAMES, *names.END):
        return False
    cells = table.first_texts(column).str.removesuffix(".0")
    is_clock = cells.str.fullmatch(r"([01]?\d|2[0-4])?[0-5]\d|\d")
    has_hours = any(re.fullmatch(r"\d{3,4}", cell) for cell in cells)
    return bool(has_hours and is_clock.mean() > 0.95)


def _is_a_time_alone(table: RawTable, column: Any, days: list[Any]) -> bool:
    """Return whether a column is the whole time by itself, which makes the parts needless."""
    if simplified(column) in (*_SURE_NAMES, *names.SHORT_TIME):
        return True
    if not has_word(column, names.TIME_WORDS) or holds_clock_times(table, column):
        return False
    profile = profile_of(table, column)
    if profile.dated or profile.unix_unit:
        return True
    is_count = profile.numbers is not None and not is_length(profile)
    return is_count and not starts_again(table, column, days)
