"""Reading text as dates, without guessing whether the day or the month comes first."""

import datetime as dt
import re
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array, dates_of_text, short_repr
from .._raw import BadCell

ASK_FOR_FORMAT = "Correct it, or else give its layout, such as time_format='%d/%m/%Y %H:%M'"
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
_ORDER_NOTES = {
    True: "Dates were read with the day first.",
    False: "Dates were read with the month first.",
}


def looks_dated(cell: str) -> bool:
    """Return whether text has the shape of a date or of a time of day."""
    tests = (_YEAR_FIRST.match, _YEAR_LAST.match, _MONTH_NAME.match, TIME_OF_DAY.fullmatch)
    return any(test(cell[:80]) for test in tests)


def matches(text: pd.Series, test: Callable[[str], Any]) -> Array:
    """Return for each cell whether a pattern's `match`, `search` or `fullmatch` succeeds."""
    return np.array([test(cell) is not None for cell in text], bool)


def infer_dates(
    text: pd.Series, day_first: bool | None = None
) -> tuple[pd.DatetimeIndex, str | None, str | None]:
    """Return text in an unknown layout as dates, a note on their order, and a doubt about it.

    `day_first` is the order to assume, without a note, if no date shows it.
    """
    note = None
    written = text
    if not matches(text, _YEAR_FIRST.match).all():
        text, note = _with_year_first(text, day_first)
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
    return dates, note, _doubt_about_short_years(written, dates)


def day_orders_in(notes: list[str]) -> set[bool]:
    """Return the values of `day_first` that the dates behind these notes have shown."""
    return {order for order, words in _ORDER_NOTES.items() if any(words in note for note in notes)}


def parse_dates(text: pd.Series, time_format: str) -> pd.DatetimeIndex:
    """Return text in a given layout as dates."""
    problem = f"does not fit time_format={time_format!r}"
    # %-d is how some engines write a day without a leading zero, which %d takes too.
    dates = _to_datetime(text, time_format.replace("%-", "%"), problem)
    if dates.hasnans:
        raise BadCell(int(dates.isna().argmax()), problem)
    return dates


def _doubt_about_short_years(text: pd.Series, dates: pd.DatetimeIndex) -> str | None:
    """Return a warning if years of two digits could stand first, or be of the last century."""
    if len(text) == 0 or re.search(r"\d{4}", text[0].partition(":")[0]):
        return None
    example = f"{short_repr(text[0])} was read as {dates[0]:%Y-%m-%d}"
    first = _YEAR_LAST.match(text[0])
    if first is not None:
        year_first = _format_like(first, "%y", "%m", "%d")
        others = _to_datetime(text, year_first, "")
        span, other_span = (each.max() - each.min() for each in (dates, others))
        # Taking the days for years would spread a log over decades.
        is_unlikely = others.hasnans or other_span > 3 * span
        if not is_unlikely and (first["mark"] == "-" or other_span < span):
            return (
                f"{example}, but the year may stand first. Give time_format={year_first!r} if it "
                f"does, and time_format={_format_like(first, '%d', '%m', '%y')!r} if the day does."
            )
    latest = int(dates.argmax())
    if dates[latest].year > dt.date.today().year + 1:
        return (
            f"{short_repr(text[latest])} was read as {dates[latest]:%Y-%m-%d}, which may be the "
            "wrong century. Write the years with four digits, or give time_format= to accept it."
        )
    return None


def _format_like(date: re.Match[str], *fields: str) -> str:
    """Return the strptime format of a date whose three numbers are these fields."""
    return date["mark"].join(fields) + _time_of_day_format(date.string[date.end() :])


def _to_datetime(text: pd.Series, time_format: str, problem: str) -> pd.DatetimeIndex:
    """Parse with pandas. A cell that does not fit becomes NaT."""
    with warnings.catch_warnings(action="ignore"):
        try:
            try:
                return dates_of_text(text, time_format)
            except ValueError:
                # Offsets differ, as across a change of clocks: UTC keeps the instants.
                return dates_of_text(text, time_format, utc=True)
        except (ValueError, OverflowError, TypeError, re.error) as error:
            raise BadCell(0, f"{problem} ({error})") from None


def _with_year_first(text: pd.Series, assumed: bool | None) -> tuple[pd.Series, str | None]:
    """Rewrite dates like 13/02/2021, once the whole column has shown which part is the day."""
    year_last = {}
    for position, cell in enumerate(text):
        if match := _YEAR_LAST.match(cell):
            year_last[position] = match
        elif short := re.fullmatch(r"[A-Za-z]{3}([- /])\d\d", cell):
            raise BadCell(position, f"may be a month of a year. Give time_format='%b{short[1]}%y'")
        elif not _YEAR_FIRST.match(cell) and not _is_whole_date_with_month_name(cell):
            raise BadCell(position, f"is not a date. {ASK_FOR_FORMAT}")
    if not year_last:
        return text, None

    shown = _is_day_first(year_last, may_ask=assumed is None)
    is_day_first = assumed is not False if shown is None else shown
    rewritten = text.tolist()
    for position, match in year_last.items():
        day = match["first" if is_day_first else "second"]
        month = match["second" if is_day_first else "first"]
        year = match["year"]
        if len(year) == 2:
            year = ("19" if int(year) >= _FIRST_SHORT_YEAR else "20") + year
        time_of_day = _on_24_hours(match.string[match.end() :])
        rewritten[position] = f"{year}-{month:0>2}-{day:0>2}{time_of_day}"
    return pd.Series(rewritten, dtype=object), None if shown is None else _ORDER_NOTES[shown]


def _is_whole_date_with_month_name(cell: str) -> bool:
    # A parser would fill in a missing year from today's date.
    return bool(_MONTH_NAME.match(cell[:80]) and re.search(r"\d{4}|\d\d?-\w+-\d\d", cell))


def _is_day_first(dates: dict[int, re.Match[str]], *, may_ask: bool) -> bool | None:
    """Decide from a number above 12, which must be a day. Without one, ask, if the order matters."""
    for position, date in dates.items():
        if int(date["first"]) > 31 and len(date["year"]) == 2:
            year_first = _format_like(date, "%y", "%m", "%d")
            raise BadCell(position, f"may have the year first. Give time_format={year_first!r}")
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
    if not may_ask:
        return None

    for position, date in dates.items():
        # Dates with points have the day first everywhere.
        if int(date["first"]) != int(date["second"]) and date["mark"] != ".":
            year = "%Y" if len(date["year"]) == 4 else "%y"
            orders = [("%d", "%m", year), ("%m", "%d", year)]
            if year == "%y" and 1 <= int(date["year"]) <= 31:
                orders.append(("%y", "%m", "%d"))
            formats = [f"time_format={_format_like(date, *order)!r}" for order in orders]
            raise BadCell(
                position,
                "could have the day or the month first, and no date in the column settles it. "
                f"Give {' or '.join(formats)}",
            )
    return True if any(date["mark"] == "." for date in dates.values()) else None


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
