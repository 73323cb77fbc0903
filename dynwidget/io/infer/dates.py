"""Reading text as dates, without guessing whether the day or the month comes first."""

import re
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array, short_repr
from .cells import BadCell

ASK_FOR_FORMAT = "Give its layout, such as time_format='%d/%m/%Y %H:%M'"
TIME_OF_DAY = re.compile(r"\d{1,3}:\d\d(:\d\d(\.\d+)?)?")
_YEAR_FIRST = re.compile(r"\d{4}[-/.]\d\d?(?!\d)|\d{8}T")
_YEAR_LAST = re.compile(
    r"(?P<first>\d\d?)(?P<mark>[-/.]) ?(?P<second>\d\d?)(?P=mark) ?(?P<year>\d{4}|\d\d)(?!\d)"
)
_MONTH_NAME = re.compile(
    r"(?i)(?=.*\d)(?=.*(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))"
)
_ZONED = re.compile(r":\d\d(\.\d+)?\s*(Z|UTC|GMT|[-+]\d\d(:?\d\d)?)\s*(\(\w+\)|\d{4})?$")
_MONTH_ABOVE_TWELVE = re.compile(r"\d{4}[-/.](1[3-9]|[2-9]\d)")
# As for strptime, 69 is 1969 and 68 is 2068.
_FIRST_SHORT_YEAR = 69


def looks_dated(cell: str) -> bool:
    """Return whether text has the shape of a date or of a time of day."""
    tests = (_YEAR_FIRST.match, _YEAR_LAST.match, _MONTH_NAME.match, TIME_OF_DAY.fullmatch)
    return any(test(cell[:80]) for test in tests)


def matches(text: pd.Series, test: Callable[[str], Any]) -> Array:
    """Return for each cell whether a pattern's `match`, `search` or `fullmatch` succeeds."""
    return np.array([test(cell) is not None for cell in text], bool)


def infer_dates(text: pd.Series) -> tuple[pd.DatetimeIndex, str | None]:
    """Return text in an unknown layout as dates, and a note if the order had to be inferred."""
    note = None
    if not matches(text, _YEAR_FIRST.match).all():
        text, note = _with_year_first(text)
    is_zoned = matches(text, _ZONED.search)
    if is_zoned.any() and not is_zoned.all():
        raise BadCell(
            int((is_zoned != is_zoned[0]).argmax()),
            f"{'lacks' if is_zoned[0] else 'has'} a time zone, unlike {short_repr(text[0])}. "
            "Give all times a zone, or none",
        )

    problem = f"is not a date. {ASK_FOR_FORMAT}"
    dates = _to_datetime(text, "ISO8601", problem)
    if dates.hasnans:
        dates = _to_datetime(text, "mixed", problem)
        # The lenient parser would turn a 13th month into a day.
        is_bad = dates.isna() | matches(text, _MONTH_ABOVE_TWELVE.match)
        if is_bad.any():
            raise BadCell(int(is_bad.argmax()), problem)
    return dates, note


def parse_dates(text: pd.Series, time_format: str) -> pd.DatetimeIndex:
    """Return text in a given layout as dates."""
    problem = f"does not fit time_format={time_format!r}"
    dates = _to_datetime(text, time_format, problem)
    if dates.hasnans:
        raise BadCell(int(dates.isna().argmax()), problem)
    return dates


def _to_datetime(text: pd.Series, time_format: str, problem: str) -> pd.DatetimeIndex:
    """Parse with pandas. A cell that does not fit becomes NaT."""
    with warnings.catch_warnings(action="ignore"):
        try:
            try:
                dates = pd.to_datetime(text, format=time_format, errors="coerce")
            except ValueError:
                # Offsets differ, as across a change of clocks: UTC keeps the instants.
                dates = pd.to_datetime(text, format=time_format, errors="coerce", utc=True)
        except (ValueError, OverflowError, TypeError, re.error) as error:
            raise BadCell(0, f"{problem} ({error})") from None
    return pd.DatetimeIndex(dates)


def _with_year_first(text: pd.Series) -> tuple[pd.Series, str | None]:
    """Rewrite dates like 13/02/2021, once the whole column has shown which part is the day."""
    year_last = {}
    for position, cell in enumerate(text):
        if match := _YEAR_LAST.match(cell):
            year_last[position] = match
        elif not _YEAR_FIRST.match(cell) and not _is_whole_date_with_month_name(cell):
            raise BadCell(position, f"is not a date. {ASK_FOR_FORMAT}")
    if not year_last:
        return text, None

    is_day_first = _is_day_first(year_last)
    rewritten = text.tolist()
    for position, match in year_last.items():
        day = match["first" if is_day_first else "second"]
        month = match["second" if is_day_first else "first"]
        year = match["year"]
        if len(year) == 2:
            year = ("19" if int(year) >= _FIRST_SHORT_YEAR else "20") + year
        time_of_day = _on_24_hours(match.string[match.end() :])
        rewritten[position] = f"{year}-{month:0>2}-{day:0>2}{time_of_day}"
    note = f"Dates were read with the {'day' if is_day_first else 'month'} first."
    return pd.Series(rewritten, dtype=object), note


def _is_whole_date_with_month_name(cell: str) -> bool:
    # A parser would fill in a missing year from today's date.
    return bool(_MONTH_NAME.match(cell[:80]) and re.search(r"\d{4}|\d\d?-\w+-\d\d", cell))


def _is_day_first(dates: dict[int, re.Match[str]]) -> bool:
    """Decide from a number above 12, which must be a day. Without one, ask."""
    day_first = [position for position, date in dates.items() if int(date["first"]) > 12]
    month_first = [position for position, date in dates.items() if int(date["second"]) > 12]
    if day_first and month_first:
        raise BadCell(
            month_first[0],
            f"has the month first, but {short_repr(dates[day_first[0]].string)} has the day first. "
            "Write every date one way",
        )
    if day_first or month_first:
        return bool(day_first)

    for position, date in dates.items():
        # Dates with points have the day first everywhere.
        if int(date["first"]) != int(date["second"]) and date["mark"] != ".":
            year = "%Y" if len(date["year"]) == 4 else "%y"
            rest = year + _time_of_day_format(date.string[date.end() :])
            day_format = date["mark"].join(["%d", "%m", rest])
            month_format = date["mark"].join(["%m", "%d", rest])
            raise BadCell(
                position,
                "could have the day or the month first, and no date in the column settles it. "
                f"Give time_format={day_format!r} or time_format={month_format!r}",
            )
    return True


def _time_of_day_format(example: str) -> str:
    """Return the strptime format of text such as ' 4:05 PM'."""
    has_half_day = re.search(r"(?i)[ap]m", example)
    fields = iter(["%I" if has_half_day else "%H", "%M", "%S", "%f"])
    with_fields = re.sub(r"\d+", lambda _: next(fields, ""), example)
    return re.sub(r"(?i)[ap]m", "%p", with_fields)


def _on_24_hours(time_of_day: str) -> str:
    """Rewrite ' 4:05 PM' as ' 16:05'. Anything else stays as it is."""
    match = re.fullmatch(r"(?i),?\s+(\d\d?)(:[\d:.]+)\s*([ap]m)?", time_of_day)
    if match is None:
        return time_of_day
    hour_text, minutes, half_day = match.groups()
    hour = int(hour_text)
    if half_day:
        if hour > 12:
            return time_of_day
        hour = hour % 12 + (12 if half_day.lower() == "pm" else 0)
    return f" {hour:02}{minutes}"
