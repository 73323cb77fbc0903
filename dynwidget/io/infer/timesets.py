"""Times that are not one to a cell: lists, Gephi's timesets, and a date beside a time of day."""

import re

import pandas as pd

from ...errors import InputError
from .._raw import RawTable, Roles, unused_name
from .names import columns_named

_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_TIMESET_START = re.compile(r"\s*<?\s*[\[(]")
_TIME_OF_DAY = r"(?i)\s*\d\d?:\d\d[\d:.]*\s*([ap]m)?\s*"
_DAY = r"\s*\d+[-/.]\w+[-/.]\d+( 00:00:00)?\s*"


def split_timeset(text: str) -> list[list[str]]:
    """Split a timeset into its bracketed groups: '<[1, 2]; [4, 5]>' gives 1, 2 and 4, 5."""
    groups = _BRACKETED.findall(text)
    return [[time.strip(" \"'") for time in group.split(",")] for group in groups]


def expand_several_times(table: RawTable, roles: Roles) -> None:
    """Give each entry of a list of times, or of a timeset, its own row."""
    cells = table.frame[roles["time"]]
    if cells.dtype.kind != "O":
        return
    example = next(iter(cells.head(100).dropna()), None)
    if pd.api.types.is_list_like(example):
        table.frame = table.frame.explode(roles["time"])
        table.notes.append("Each time in a list of times became an event.")
    elif isinstance(example, str) and _TIMESET_START.match(example):
        _expand_timesets(table, roles)


def _expand_timesets(table: RawTable, roles: Roles) -> None:
    time_column = roles["time"]
    cells = table.frame[time_column]
    timesets = [split_timeset(cell) if isinstance(cell, str) else [] for cell in cells]
    for row, cell, groups in zip(cells.index, cells, timesets, strict=True):
        if not groups and isinstance(cell, str) and cell.strip() not in ("", "<empty>"):
            raise InputError(f"{table.place(row, time_column)}: {cell[:60]!r} is not a timeset.")

    are_intervals = all(len(group) == 2 for groups in timesets for group in groups)
    if are_intervals:
        roles["end"] = unused_name("end", table.frame.columns)
        lists = {
            time_column: [[start for start, _ in groups] for groups in timesets],
            roles["end"]: [[end for _, end in groups] for groups in timesets],
        }
    else:
        lists = {time_column: [[time for group in each for time in group] for each in timesets]}
    for column, values in lists.items():
        table.frame[column] = pd.Series(values, cells.index, dtype=object)
    table.frame = table.frame.explode(list(lists))
    entry = "interval" if are_intervals else "timestamp"
    table.notes.append(f"Each {entry} of a timeset became an event.")


def join_date_and_time(table: RawTable, roles: Roles) -> None:
    """Join a date column to a time of day, which alone would fold all the days onto one."""
    frame = table.frame
    time_column = roles["time"]
    free = [column for column in frame.columns if column not in roles.values()]
    date_columns = columns_named(free, ["date", "day"])
    if len(date_columns) != 1 or "end" in roles or frame[time_column].dtype.kind != "O":
        return
    date_column = date_columns[0]
    first_times = frame[time_column].head(200).dropna().astype(str)
    first_days = frame[date_column].head(200).dropna().astype(str)
    are_times_of_day = len(first_times) and first_times.str.fullmatch(_TIME_OF_DAY).all()
    if not are_times_of_day or not first_days.str.fullmatch(_DAY).all():
        return

    days = frame[date_column].astype("str").str.strip().str.removesuffix(" 00:00:00")
    table.frame = frame.drop(columns=date_column)
    table.frame[time_column] = days + " " + frame[time_column].astype("str").str.strip()
    table.notes.append(f"Joined the columns {date_column!r} and {time_column!r} into one time.")
