"""Finding the columns of the time and the end: by their names, or else by their values."""

from typing import Any

from .._raw import Roles
from . import names
from .names import columns_named, has_word, words_of
from .periods import is_period
from .profile import Profile
from .search import Search
from .wide import ask_about_wide_columns, wide_columns

# With one of these, "start" is a place, as in start_station_id.
_PLACE_WORDS = {*names.MEASURE_WORDS, *names.NODE_WORDS, "station", "code", "zone"}


def find_time_by_name(search: Search) -> None:
    """A column called time is the time, and its faults are reported. Vaguer names must fit."""
    if not search.lacks("time"):
        return
    free = search.free_columns()
    if called_time := columns_named(free, names.TIME):
        search.choose_column("time", called_time)
        return
    with_a_time_word = [column for column in free if _has_time_word(search, column)]
    lengths = [column for column in with_a_time_word if is_length(search.profile(column))]
    for candidates in (
        columns_named(free, names.START),
        columns_named(free, names.SHORT_TIME),
        [column for column in with_a_time_word if column not in lengths],
        columns_named(free, names.COARSE_TIME),
    ):
        if fitting := [column for column in candidates if _could_hold_times(search, column)]:
            if len(fitting) > 1:
                fitting.sort(key=lambda column: not search.profile(column).dated)
            search.choose_column("time", fitting)
            return
    if lengths and not any(profile.dated for profile in search.free_profiles()):
        search.choose_column("time", lengths)
        search.doubt("Its time is named like a length of time", [{"static": True}])


def is_length(profile: Profile) -> bool:
    """Return whether a column holds how long something took, as air_time does."""
    if not has_word(profile.name, names.LENGTH_WORDS):
        return False
    return profile.numbers is not None and profile.unix_unit is None


def find_end_by_name(search: Search) -> None:
    """Find a column called end, or call_end beside call_start."""
    if not search.lacks("end") or "time" not in search.roles:
        return
    free = search.free_columns()
    stem = set(words_of(search.roles["time"])) - {"start", "begin"}
    with_the_same_stem = [
        column
        for column in free
        if has_word(column, names.END_WORDS) and set(words_of(column)) - names.END_WORDS == stem
    ]
    candidates = columns_named(free, names.END) or with_the_same_stem
    search.choose_column("end", [each for each in candidates if _could_hold_times(search, each)])


def find_time_by_values(search: Search) -> None:
    """Take the one column that is like a time. Ask if there are more, and warn if it is not sure."""
    table = search.table
    free = search.free_profiles()
    if table.named:
        free = [profile for profile in free if profile.dated or not profile.is_numbering]
    likely = [profile for profile in free if profile.dated]
    likely = likely or [profile for profile in free if profile.is_like_time]
    if table.named and (wide := wide_columns(search.free_profiles())):
        likely_others = [profile for profile in likely if profile not in wide]
        if not likely_others:
            ask_about_wide_columns(search, wide, is_refusal=bool(likely))
            return
        likely = likely_others
    if not likely and not table.named:
        likely = _unnamed_numbers(search, free)
        is_third = len(likely) == 1 and table.in_role_order and likely[0].position == 2
        if len(likely) == 1 and not likely[0].is_constant and not (is_third and likely[0].is_whole):
            column = likely[0].name
            alternatives = [{"time": column}, {"weight": column, "static": True}]
            search.ask("whether there is a time or a weight", alternatives)
    likely = likely or [profile for profile in free if _holds_periods(search, profile)][:1]

    readings: list[Roles] = [{"time": profile.name} for profile in likely]
    if len(likely) == 2 and search.lacks("end"):
        interval = {"time": likely[0].name, "end": likely[1].name}
        if [names.simplified(profile.name) for profile in likely] == ["from", "to"]:
            readings = []
        readings.append(interval)
    if len(readings) > 1:
        readings += [{"time": profile.name} for profile in _named_like_periods(search)]
    search.choose("which column is the time", readings)
    if likely:
        _doubt_time(search, likely[0])
    else:
        _doubt_static(search)


def _has_time_word(search: Search, column: Any) -> bool:
    if not has_word(column, names.TIME_WORDS) or has_word(column, names.END_WORDS):
        return False
    only_starts = not has_word(column, names.TIME_WORDS - names.START_WORDS)
    is_place = only_starts and has_word(column, _PLACE_WORDS)
    return not is_place or search.profile(column).dated


def _could_hold_times(search: Search, column: Any) -> bool:
    profile = search.profile(column)
    if profile.dated or profile.numbers is not None:
        return True
    return names.simplified(column) in names.SHORT_TIME or len(search.table.frame) == 0


def _unnamed_numbers(search: Search, free: list[Profile]) -> list[Profile]:
    """Return the columns that might be times for want of a better one."""
    numeric = [profile for profile in free if profile.numbers is not None]
    # In a file, a column of ones is a weight.
    if len(search.table.frame) > 2 and not search.table.in_role_order:
        numeric = [profile for profile in numeric if profile.distinct != {"1"}]
    if len(free) == 1 and not free[0].distinct:
        return free
    return numeric


def _holds_periods(search: Search, profile: Profile) -> bool:
    if not profile.is_text or not all(is_period(text) for text in profile.distinct):
        return False
    return not search.table.named or has_word(profile.name, names.PERIOD_WORDS | names.TIME_WORDS)


def _named_like_periods(search: Search) -> list[Profile]:
    possible = search.possible_times(search.roles)
    return [profile for profile in possible if has_word(profile.name, names.PERIOD_WORDS)]


def _doubt_time(search: Search, time: Profile) -> None:
    if time.dated or time.numbers is None or (search.table.in_role_order and time.position == 2):
        return
    others: list[Roles] = [{"time": each.name} for each in search.possible_times(search.roles)]
    is_named_so = has_word(time.name, names.PERIOD_WORDS)
    if time.is_surely_time:
        # A column of row numbers, or of running totals, rises too.
        is_clear = is_named_so or len(time.distinct) < len(time.numbers) or not others
        is_clear = is_clear or time.unix_unit is not None or time.holds_years
    else:
        has_no_name = not search.table.named or names.is_nameless(time.name)
        is_clear = is_named_so or (
            has_no_name and not others and bool(time.rises or time.is_constant)
        )
    if not is_clear:
        search.doubt("Little shows which column is its time", [*others[:2], {"static": True}])


def _doubt_static(search: Search) -> None:
    if search.table.timeless:
        return
    possible = [
        profile
        for profile in search.possible_times(search.roles)
        if has_word(profile.name, names.PERIOD_WORDS)
        or names.is_nameless(profile.name)
        or search.ends_are_guessed
    ]
    if possible:
        search.doubt(
            "One of its columns could be a time", [{"time": each.name} for each in possible]
        )
