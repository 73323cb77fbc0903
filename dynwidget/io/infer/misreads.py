"""Signs in the chosen columns that a table has been misread, and hints at what was left unused."""

import re
from typing import Any

import numpy as np

from ..._core import format_list
from ...network import Network
from .._raw import RawTable, Roles
from . import names
from .joined_times import PACKED_DAY, holds_clock_times, unit_of
from .names import has_word
from .paired_names import named_pairs, nouns_of, suggest_two_kinds
from .profile import Profile, profile_of, quick_profile_of
from .time_parts import parts_with, starts_again

_DAY = PACKED_DAY.pattern
_PACKED_FORMATS = {
    _DAY: "%Y%m%d",
    _DAY + r"([01]\d|2[0-3])[0-5]\d": "%Y%m%d%H%M",
    _DAY + r"([01]\d|2[0-3])([0-5]\d){2}": "%Y%m%d%H%M%S",
    r"(19|20)\d\d(0[1-9]|1[0-2])": "%Y%m",
}
# The days from the end of 1899 that a spreadsheet stores for 1955 to 2064.
_SPREADSHEET_DAYS = (20_000, 60_000)
_LEAST_TIMES_TO_JUDGE = 20
_FAR_IN_SPANS = 20


def check_inferred_ends(table: RawTable, roles: Roles) -> None:
    """Warn of ends that hold fractions, are like times, or are of two types."""
    columns = [roles["source"], roles["target"]]
    pairs = named_pairs(columns if table.named else [])
    is_named = bool(pairs.tiers())
    summarise = quick_profile_of if pairs.usual else profile_of
    source, target = (summarise(table, column) for column in columns)
    fractions = [end for end in (source, target) if end.numbers is not None and not end.is_whole]
    is_apart = source.shared(target) < 0.1 * min(len(source.distinct), len(target.distinct))
    timelike = [end for end in (source, target) if end.dated or (is_apart and _rises(table, end))]
    if fractions and not pairs.usual:
        sign = f"{_described(table, fractions[0])} holds fractions"
    elif timelike and (not is_named or timelike[0].dated):
        sign = f"{_described(table, timelike[0])} is like a time"
    elif not is_named and is_apart and source.is_text != target.is_text:
        sign = "one holds text and the other numbers"
    elif not is_named and is_apart and table.has_blank_column:
        sign = "they share no ids, and the column after them is empty"
    else:
        return
    call = table.call(**roles)
    table.warn(
        f"The ends in {table.origin} may be the wrong columns: {sign}.\nThe columns are "
        f"{table.preview()}. Name the ends with source= and target=, and give two_mode=True if they "
        f"are of two kinds. This reads as it was read now:\n    {call}",
        about_layout=True,
    )


def check_kinds(table: RawTable, roles: Roles) -> None:
    """Warn if ends named like two kinds of thing share numbers, so that user 1 is film 1."""
    columns = roles["source"], roles["target"]
    if not table.named or not suggest_two_kinds(*columns):
        return
    source, target = (profile_of(table, column) for column in columns)
    shared = sorted(source.distinct & target.distinct)
    if not shared:
        table.notes.append("No node is at both ends. two_mode=True shows the two kinds apart.")
    elif source.is_whole and target.is_whole:
        first, second = nouns_of(*columns) or columns
        table.warn(
            f"In {table.origin}, {first} {shared[0]} and {second} {shared[0]} were read as one "
            "node. Give two_mode=True if they are two kinds of thing, and two_mode=False if not."
        )


def check_time(table: RawTable, roles: Roles, *, is_given: bool) -> None:
    """Warn of a time that is only part of one, so that days or years are folded onto each other."""
    column = roles["time"]
    free = [name for name in table.frame.columns if name not in roles.values()]
    parts = parts_with(table, column, free)
    advice = f"time={list(map(table.key, parts))}"
    if parts and parts[0] == column:
        if not is_given:
            table.notes.append(f"For finer times, give {advice}.")
        return
    is_clock = holds_clock_times(table, column)
    if parts:
        coarser = parts[: parts.index(column)]
        if is_given and not is_clock and not starts_again(table, column, coarser):
            return
        ignored = coarser
    elif is_clock:
        ignored = [name for name in free if _is_calendar(table, name)]
        advice = f"time=[date, {table.key(column)!r}]"
    elif not is_given and not _is_whole_time(quick_profile_of(table, column)):
        dated = [name for name in free if has_word(name, names.TIME_WORDS | {"day"})]
        ignored = [name for name in dated if profile_of(table, name).dated]
        advice = f"time={table.key(ignored[0])!r}" if ignored else ""
    else:
        return
    if ignored and any(not profile_of(table, name).is_constant for name in ignored):
        table.warn(
            f"The time in {table.origin} is {table.key(column)!r} alone, and the date in "
            f"{format_list(map(table.key, ignored))} is ignored, so different days may be folded "
            f"onto one. Give {advice} to use it."
        )


def check_numeric_time(table: RawTable, column: Any) -> None:
    """Name the argument that turns numbers such as 20201231 or 1.7e9 into dates."""
    cells = table.first_texts(column)
    if len(cells) == 0 or not re.fullmatch(r"\d{5,}(\.\d*)?(e\+\d+)?", cells.iloc[0]):
        return
    profile = quick_profile_of(table, column)
    if profile.numbers is None:
        return
    is_date = has_word(column, {"date", "day", "month"})
    for pattern, time_format in _PACKED_FORMATS.items():
        is_telling = is_date or time_format != "%Y%m" or len(profile.distinct) > 12
        if is_telling and all(re.fullmatch(pattern, text) for text in profile.distinct):
            table.warn(
                f"The times in {table.origin}, such as {cells.iloc[0]}, were read as plain numbers. "
                f"If they are dates, give time_format={time_format!r}."
            )
            return
    low, high = _SPREADSHEET_DAYS
    if is_date and low <= profile.numbers.min() <= profile.numbers.max() <= high:
        table.warn(
            f"The dates in {table.origin}, such as {cells.iloc[0]}, were read as plain numbers. "
            "If they are a spreadsheet's, give time_format='excel'."
        )
    elif profile.unix_unit:
        table.notes.append(
            f"If the times are Unix times, time_unit={profile.unix_unit!r} gives dates."
        )


def note_unused_duration(table: RawTable, roles: Roles) -> None:
    """Name the argument that gives events their ends."""
    if "time" in roles and "end" not in roles and "duration" not in roles:
        for column in table.frame.columns:
            if has_word(column, {"duration"}) and _could_be_durations(table, column, roles):
                table.notes.append(f"duration={table.key(column)!r} makes the events last.")
                return


def check_far_times(table: RawTable, net: Network) -> None:
    """Warn of one time far from all the others, as a 0 or a time in another unit is."""
    times = net._data.events.time
    if len(times) < _LEAST_TIMES_TO_JUDGE:
        return
    for far, near, other_end in ((0, 1, -1), (-1, -2, 0)):
        rest_span = abs(float(times[other_end]) - float(times[near]))
        if abs(float(times[far]) - float(times[near])) > _FAR_IN_SPANS * rest_span > 0:
            moment = net._data.clock.moment
            table.warn(
                f"One time in {table.origin}, {moment(times[far])}, is far from all the others, the "
                f"nearest of which is {moment(times[near])}. If it is a mistake, correct it, or "
                "leave it out with Network.between."
            )


def _could_be_durations(table: RawTable, column: Any, roles: Roles) -> bool:
    if column in roles.values() or table.frame[column].hasnans:
        return False
    numbers = quick_profile_of(table, column).numbers
    return holds_clock_times(table, column) if numbers is None else bool(numbers.min() >= 0)


def _described(table: RawTable, end: Profile) -> str:
    return f"column {table.key(end.name)!r}"


def _rises(table: RawTable, end: Profile) -> bool:
    """Return whether an end rises as times do. Sorted ids rise too, but mostly by one."""
    if end.numbers is None or not end.rises:
        return False
    gaps = np.diff(np.unique(end.numbers))
    return table.has_blank_column or bool(np.median(gaps) > 1)


def _is_whole_time(profile: Profile) -> bool:
    return profile.dated or profile.unix_unit is not None or profile.holds_years


def _is_calendar(table: RawTable, column: Any) -> bool:
    if unit_of(column) in ("year", "month", "week", "day") or has_word(column, {"weekday"}):
        return True
    return not holds_clock_times(table, column) and profile_of(table, column).dated
