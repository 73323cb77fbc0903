"""Quarters, seasons and weeks, which are read as their first instant."""

import datetime as dt
import re

import pandas as pd

from .._raw import BadCell

_QUARTER = re.compile(r"(?i)(?P<year>\d{4})[-_ /.]?(?P<unit>[QHM])(?P<number>\d\d?)")
_QUARTER_FIRST = re.compile(r"(?i)(?P<unit>[QH])(?P<number>\d)[-_ /.]?(?P<year>\d{4})")
_MONTH_FIRST = re.compile(r"(\d\d?)[-/](\d{4})")
_WEEK = re.compile(r"(?i)(\d{4})[-_ /]?W(\d\d?)(?:-([1-7]))?")
_SEASON = re.compile(r"(\d{4}) ?[-/–] ?(\d{4}|\d\d)")
_MONTHS_IN = {"q": 3, "h": 6, "m": 1}


def are_periods(texts: pd.Series) -> bool:
    """Return whether most cells are periods. 2001-02 alone is a month, and not a season."""
    first_texts = texts.head(200).tolist()
    is_month = [re.fullmatch(r"\d{4}[-/](0[1-9]|1[0-2])", text) for text in first_texts]
    return not all(is_month) and sum(map(is_period, first_texts)) > len(first_texts) / 2


def first_days(texts: pd.Series) -> pd.DatetimeIndex:
    """Return the first instant of each period."""
    days = [first_day_of(text) for text in texts]
    if None in days:
        raise BadCell(days.index(None), "is not a period such as 2020Q4, 2020-W07 or 1992/1993")
    return pd.DatetimeIndex(days).as_unit("us")


def is_period(text: str) -> bool:
    """Return whether text is like 2020Q4, 2020-W07 or 1992/1993."""
    return first_day_of(text) is not None


def first_day_of(text: str) -> dt.date | None:
    """Return the day on which a period begins, or None. A season begins with its first year."""
    try:
        if part := _QUARTER.fullmatch(text) or _QUARTER_FIRST.fullmatch(text):
            month = (int(part["number"]) - 1) * _MONTHS_IN[part["unit"].lower()] + 1
            return dt.date(int(part["year"]), month, 1)
        if month_first := _MONTH_FIRST.fullmatch(text):
            return dt.date(int(month_first[2]), int(month_first[1]), 1)
        if week := _WEEK.fullmatch(text):
            return dt.date.fromisocalendar(int(week[1]), int(week[2]), int(week[3] or 1))
        if season := _SEASON.fullmatch(text):
            year, last = season.groups()
            is_span = (
                int(last) > int(year) if len(last) == 4 else int(last) == (int(year) + 1) % 100
            )
            return dt.date(int(year), 1, 1) if is_span else None
    except ValueError:
        pass
    return None
