"""From cells to times."""

import datetime as dt
import re
import warnings
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._core import PER_SECOND, Array, Clock, format_count, is_number, short_repr
from .._options import Options
from .cells import BadCell, by_distinct, parse_numbers, to_numbers

_SECONDS_IN = {"D": 86_400, "h": 3_600, "min": 60}
_YEAR_FIRST = re.compile(r"\d{4}[-/.]\d\d?(?!\d)|\d{8}T")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)")
_MONTH_NAME = re.compile(
    r"(?i)(?=.*\d)(?=.*(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))"
)
_TIME_OF_DAY = re.compile(r"\d{1,3}:\d\d(:\d\d(\.\d+)?)?")
_BARE_NUMBER = re.compile(r"[-+−]?[\d ,]*[.,]?\d+([eE][-+]?\d+)?")
_ZONED = re.compile(r":\d\d(\.\d+)?\s*(Z|UTC|GMT|[-+]\d\d(:?\d\d)?)\s*(\(\w+\)|\d{4})?$")
_ASK_FORMAT = "Give its layout, such as time_format='%d/%m/%Y %H:%M'"
# Years 1 to 9999, in seconds from 1970.
_EARLIEST, _LATEST = -62_135_596_800, 253_402_300_799


class Times(NamedTuple):
    stored: Array
    absent: Array
    clock: Clock
    note: str | None = None


def to_times(values: pd.Series, options: Options) -> Times:
    if isinstance(values.dtype, pd.PeriodDtype):
        values = values.dt.to_timestamp()
    if isinstance(values.dtype, pd.ArrowDtype) and values.dtype.kind in "Mm":
        values = values.astype(object)
    if values.dtype.kind == "M":
        return _from_dates(pd.DatetimeIndex(values))
    if values.dtype.kind == "m":
        return _from_durations(pd.TimedeltaIndex(values))
    if values.dtype.kind in "iuf" and not options.time_format:
        return _from_numbers(*to_numbers(values, None), options)
    times, places = by_distinct(values, lambda cells: _parse(cells, options))
    stored = np.append(times.stored, times.stored.dtype.type(0))[places]
    return times._replace(stored=stored, absent=places < 0)


def to_open_times(values: pd.Series, options: Options) -> Times:
    """Starts and ends, where an infinite one stands for the first or the last time in the data."""
    if values.dtype.kind not in "fO":
        return to_times(values, options)
    infinite = ("Infinity", "infinity", "inf", "Inf", "INF")
    before = values.isin([-np.inf, *(f"-{word}" for word in infinite)]).to_numpy()
    after = values.isin([np.inf, *infinite, *(f"+{word}" for word in infinite)]).to_numpy()
    times = to_times(values.mask(before | after), options)
    if not (before | after).any():
        return times
    known = times.stored[~times.absent]
    first, last = (known.min(), known.max()) if len(known) else (0, 0)
    note = f"Cut {format_count(int((before | after).sum()), 'open end')} at the data's first or last time."
    stored = np.select([before, after], [first, last], times.stored)
    return Times(
        stored,
        times.absent & ~(before | after),
        times.clock,
        " ".join(filter(None, [times.note, note])),
    )


def _from_dates(dates: pd.DatetimeIndex, note: str | None = None) -> Times:
    return Times(dates.asi8, dates.isna(), Clock(dates.unit, dates.tz), note)


def _from_durations(durations: pd.TimedeltaIndex) -> Times:
    seconds = durations.total_seconds().to_numpy(na_value=0)
    stored = seconds.astype(np.int64) if (seconds % 1 == 0).all() else seconds
    return Times(stored, durations.isna(), Clock(), "Times without a date are counted in seconds.")


def _from_numbers(numbers: Array, absent: Array, options: Options) -> Times:
    if numbers.dtype.kind == "f" and (huge := ~(np.abs(numbers) < 1e300)).any():
        raise BadCell(int(huge.argmax()), "is not a finite time")
    unit = options.time_unit
    if unit is None:
        return Times(numbers, absent, Clock())
    seconds = numbers * float(_SECONDS_IN.get(unit) or 1 / PER_SECOND[unit])
    if (outside := (seconds < _EARLIEST) | (seconds > _LATEST)).any():
        raise BadCell(
            int(outside.argmax()),
            f"is not in the years 1 to 9999 with time_unit={unit!r}. Try 's', 'ms', 'us' or 'ns'",
        )
    scale, stored_unit = _SECONDS_IN.get(unit, 1), "s" if unit in _SECONDS_IN else unit
    if numbers.dtype.kind == "i":
        return Times(numbers * scale, absent, Clock(stored_unit, dt.UTC))
    if stored_unit in ("s", "ms"):
        scale, stored_unit = scale * 10**6 // PER_SECOND[stored_unit], "us"
    whole = np.floor(numbers)
    stored = whole.astype(np.int64) * scale + np.rint((numbers - whole) * scale).astype(np.int64)
    return Times(stored, absent, Clock(stored_unit, dt.UTC))


def _parse(cells: pd.Series, options: Options) -> Times:
    if len(cells) and all(isinstance(cell, dt.timedelta) for cell in cells):
        return _from_durations(pd.TimedeltaIndex(cells))
    if options.time_format:
        text = cells.map(lambda cell: str(int(cell)) if is_number(cell) and cell % 1 == 0 else cell)
        problem = f"does not fit time_format={options.time_format!r}"
        return _from_dates(_dates(text, options.time_format, problem))
    text = pd.Series([str(cell) for cell in cells], dtype=object)
    bare = _matches(text, _BARE_NUMBER.fullmatch)
    if bare.all() or not any(looks_dated(cell) for cell in text[~bare][:1000]):
        try:
            numbers = parse_numbers(cells, options.decimal)
        except BadCell as bad:
            if "decimal" in bad.problem:
                raise
            raise BadCell(bad.position, f"is neither a number nor a date. {_ASK_FORMAT}") from None
        return _from_numbers(numbers, np.zeros(len(cells), bool), options)
    if bare.any():
        raise BadCell(
            int(bare.argmax()),
            f"is a bare number or year, but the column also has dates such as "
            f"{short_repr(text[~bare].iloc[0])}. Write every time one way, or give time_format='mixed' "
            "to read a year as its 1 January",
        )
    if _matches(text, _TIME_OF_DAY.fullmatch).all():
        padded = [cell if cell.count(":") == 2 else f"{cell}:00" for cell in text]
        return _from_durations(pd.to_timedelta(padded))
    if all(isinstance(cell, dt.datetime) for cell in cells) and len({c.tzinfo for c in cells}) == 1:
        return _from_dates(pd.DatetimeIndex(cells))
    return _from_text(text)


def _matches(text: pd.Series, test: Any) -> Array:
    return np.array([test(cell) is not None for cell in text], bool)


def looks_dated(cell: str) -> bool:
    tests = (_YEAR_FIRST.match, _YEAR_LAST.match, _MONTH_NAME.match, _TIME_OF_DAY.fullmatch)
    return any(test(cell[:80]) for test in tests)


def _from_text(text: pd.Series) -> Times:
    note = None
    if not _matches(text, _YEAR_FIRST.match).all():
        text, note = _with_year_first(text)
    zoned = _matches(text, _ZONED.search)
    if zoned.any() and not zoned.all():
        raise BadCell(
            int((zoned != zoned[0]).argmax()),
            f"{'lacks' if zoned[0] else 'has'} a time zone, unlike {short_repr(text[0])}. "
            "Give all times a zone, or none",
        )
    return _from_dates(_dates(text, None, f"is not a date. {_ASK_FORMAT}"), note)


def _with_year_first(text: pd.Series) -> tuple[pd.Series, str | None]:
    """Rewrite dates like 13/02/2021, once the whole column has shown which part is the day."""
    parts = [_YEAR_LAST.match(cell) for cell in text]
    for position, (cell, found) in enumerate(zip(text, parts, strict=True)):
        # A parser would fill in a missing year or month from today's date.
        named = _MONTH_NAME.match(cell[:80]) and re.search(r"\d{4}|\d\d?-\w+-\d\d", cell)
        if not (found or named or _YEAR_FIRST.match(cell)):
            raise BadCell(position, f"is not a date. {_ASK_FORMAT}")
    found_at = {at: found for at, found in enumerate(parts) if found}
    if not found_at:
        return text, None
    day_first = next((at for at, found in found_at.items() if int(found[1]) > 12), None)
    month_first = next((at for at, found in found_at.items() if int(found[3]) > 12), None)
    if day_first is not None and month_first is not None:
        raise BadCell(
            month_first,
            f"has the month first, but {short_repr(text[day_first])} has the day first. "
            "Write every date one way",
        )
    unsure = next(
        (at for at, f in found_at.items() if int(f[1]) != int(f[3]) and f[2] != "."), None
    )
    if day_first is None and month_first is None and unsure is not None:
        found = found_at[unsure]
        rest = ("%Y" if len(found[4]) == 4 else "%y") + _clock_format(text[unsure][found.end() :])
        day, month = (found[2].join([*order, rest]) for order in (("%d", "%m"), ("%m", "%d")))
        raise BadCell(
            unsure,
            "could have the day or the month first, and no date in the column settles it. "
            f"Give time_format={day!r} or time_format={month!r}",
        )
    rewritten = text.tolist()
    for at, found in found_at.items():
        day, month = (found[1], found[3]) if month_first is None else (found[3], found[1])
        year = (
            found[4] if len(found[4]) == 4 else ("19" if int(found[4]) >= 69 else "20") + found[4]
        )
        rewritten[at] = f"{year}-{month:0>2}-{day:0>2}{_on_24_hours(rewritten[at][found.end() :])}"
    first = "day" if month_first is None else "month"
    return pd.Series(rewritten, dtype=object), f"Dates were read with the {first} first."


def _clock_format(rest: str) -> str:
    half_day = re.search(r"(?i)[ap]m", rest)
    parts = iter(["%I" if half_day else "%H", "%M", "%S", "%f"])
    return re.sub(r"(?i)[ap]m", "%p", re.sub(r"\d+", lambda _: next(parts, ""), rest))


def _on_24_hours(rest: str) -> str:
    match = re.fullmatch(r"(?i),?\s+(\d\d?)(:[\d:.]+)\s*([ap]m)?", rest)
    if match is None or (match[3] and int(match[1]) > 12):
        return rest
    hour = int(match[1]) % 12 + 12 * (match[3].lower() == "pm") if match[3] else int(match[1])
    return f" {hour:02}{match[2]}"


def _dates(text: pd.Series, layout: str | None, problem: str) -> pd.DatetimeIndex:
    for attempt in [layout] if layout else ["ISO8601", "mixed"]:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                try:
                    dates = pd.to_datetime(text, format=attempt, errors="coerce")
                except ValueError:
                    # Offsets differ, as across a change of clocks: UTC keeps the instants.
                    dates = pd.to_datetime(text, format=attempt, errors="coerce", utc=True)
            except (ValueError, OverflowError, TypeError, re.error) as error:
                raise BadCell(0, f"{problem} ({error})") from None
        bad = dates.isna().to_numpy()
        if attempt == "mixed" and not layout:
            # The lenient parser would turn a 13th month into a day.
            bad = bad | _matches(text, re.compile(r"\d{4}[-/.](1[3-9]|[2-9]\d)").match)
        if not bad.any():
            return pd.DatetimeIndex(dates)
    raise BadCell(int(bad.argmax()), problem)
