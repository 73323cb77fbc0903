"""From a table to its roles, with one pair of nodes and one time in each row."""

from typing import Any

import pandas as pd

from .._core import format_list
from ..errors import InputError
from ._durations import unit_in_name
from ._raw import RawTable, Roles, unused_name
from ._request import Request, listed_keys
from ._split import split_ends
from .infer import misreads
from .infer.header import check_header
from .infer.joined_times import holds_clock_times, joined_times
from .infer.paired_names import imply_direction, nouns_of
from .infer.roles import find_roles
from .infer.time_parts import find_end_parts, find_time_parts
from .infer.timesets import expand_several_times


def settle_roles(table: RawTable, request: Request, *, check: bool = True) -> Roles:
    """Find the roles, check them for signs of a misread, and reshape the table."""
    given = dict(request.columns)
    if table.complete:
        given |= {
            role: False for role, key in given.items() if key is None and role not in table.roles
        }
    has_joined = _join_time_parts(table, given, request)
    roles = find_roles(table, given)
    if check and not table.complete:
        _check(table, roles, request, has_joined=has_joined)
    if "duration" in roles:
        table.duration_unit = unit_in_name(roles["duration"])
    if request.two_mode and table.kinds is None:
        nouns = nouns_of(roles["source"], roles["target"]) if table.named else None
        table.kinds = nouns or ("source", "target")
    if "time" in roles:
        expand_several_times(table, roles)
    split_ends(table, roles, request.split, request.options.limits)
    return roles


def _check(table: RawTable, roles: Roles, request: Request, *, has_joined: bool) -> None:
    options = request.options
    if table.header_is_guess and not options.column_names:
        check_header(table, roles)
    if "source" not in table.roles:
        are_inferred = not request.is_given("source") and not request.is_given("target")
        if are_inferred and not request.two_mode:
            misreads.check_inferred_ends(table, roles)
        if request.two_mode is None:
            misreads.check_kinds(table, roles)
    is_open = request.directed is None and table.directed is None
    if is_open and table.named and imply_direction(roles["source"], roles["target"]):
        table.hints.append("If it matters who sends and who receives, give directed=True.")
    if "time" not in roles:
        return
    if not has_joined and "time" not in table.roles:
        misreads.check_time(table, roles, is_given=request.is_given("time"))
    if not options.time_unit and not options.time_format:
        misreads.check_numeric_time(table, roles["time"])
    misreads.note_unused_duration(table, roles)


def _join_time_parts(table: RawTable, given: dict[str, Any], request: Request) -> bool:
    """Make one column of a time that has several, and of its end. Returns whether there was one."""
    columns = {
        role: [table.find_column(each, role) for each in listed_keys(key)]
        for role, key in given.items()
        if request.is_given(role)
    }
    taken = [*table.roles.values(), *(column for each in columns.values() for column in each)]
    free = [column for column in table.frame.columns if column not in taken]
    start = columns.get("time", [])
    if given["time"] is None and "time" not in table.roles:
        start = find_time_parts(table, free)
    end = columns.get("end", [])
    if given["end"] is None and len(start) > 1:
        end = find_end_parts(table, [column for column in free if column not in start])
    # Positions must go on meaning what they did before columns were joined.
    given |= {role: each[0] for role, each in columns.items()}
    table.keys = {column: table.key(column) for column in table.frame.columns}

    joined = {}
    if len(start) > 1:
        joined["time"] = start, joined_times(table, start, request.options)
    if len(end) > 1:
        joined["end"] = end, joined_times(table, end, request.options)
    elif end and joined and _is_clock_alone(table, end[0]):
        joined["end"] = end, _ends_on_start_days(table, start, end[0], joined["time"][1], request)
    for role, (parts, times) in joined.items():
        name = unused_name(" + ".join(map(str, parts)), set(table.frame.columns) - set(parts))
        table.keys[name] = (
            [table.key(part) for part in parts] if len(parts) > 1 else table.key(name)
        )
        position = min(map(table.frame.columns.get_loc, parts))
        frame = table.frame.drop(columns=parts)
        frame.insert(position, name, times)
        table.reshape(frame, changed=[name])
        if given[role] is None:
            table.roles = table.roles | {role: name}
        else:
            given[role] = name
    if "time" in joined:
        keys = format_list(map(table.key, start))
        table.notes.append(f"Joined the columns {keys} into one time.")
    return "time" in joined


def _is_clock_alone(table: RawTable, column: Any) -> bool:
    is_packed = table.first_texts(column).str.fullmatch(r"\d{1,6}(\.0)?").all()
    return holds_clock_times(table, column) or bool(is_packed)


def _ends_on_start_days(
    table: RawTable, start: list[Any], clock: Any, starts: pd.Series, request: Request
) -> pd.Series:
    """Join an end's clock to the start's date, or to the next day if it is past midnight."""
    if not _is_clock_alone(table, start[-1]) or len(start) not in (2, 4):
        raise InputError(
            f"{table.origin}: the end {table.key(clock)!r} needs a date too. Give its columns as "
            "a list with end=, or give end=False."
        )
    ends = joined_times(table, [*start[:-1], clock], request.options)
    if ends.dtype.kind == "O":
        return ends
    is_overnight = (ends < starts).fillna(False).astype(bool)
    sentence = "The end is earlier than the start in {}: it is on the next day."
    table.tally(sentence, "event", is_overnight.sum())
    day = pd.Timedelta(days=1) if ends.dtype.kind == "M" else 86_400
    return ends.mask(is_overnight, ends + day)
