"""Times that take more or less than one cell: Gephi's timesets, and a date beside a time of day."""

import re
from typing import Any

import pandas as pd

from ...errors import InputError
from .._raw import RawTable, unique_names
from .names import named

_GROUP = re.compile(r"[\[(]([^\[\]()]*)[\])]")


def split_timeset(text: str) -> list[list[str]]:
    """'<[1, 2]; [4, 5]>' is [['1', '2'], ['4', '5']]."""
    return [[part.strip(" \"'") for part in group.split(",")] for group in _GROUP.findall(text)]


def expand_timesets(table: RawTable, roles: dict[str, Any]) -> None:
    """Give each interval or timestamp of a timeset column, or of a list of times, its own row."""
    cells = table.frame[roles["time"]]
    first = next(iter(cells.head(100).dropna()), None) if cells.dtype.kind == "O" else None
    if pd.api.types.is_list_like(first):
        table.frame = table.frame.explode(roles["time"])
        table.notes.append("Each time in a list of times became an event.")
    if not (isinstance(first, str) and re.match(r"\s*<?\s*[\[(]", first)):
        return
    sets = [split_timeset(cell) if isinstance(cell, str) else [] for cell in cells]
    for row, cell, groups in zip(cells.index, cells, sets, strict=True):
        if not groups and isinstance(cell, str) and cell.strip() not in ("", "<empty>"):
            raise InputError(f"{table.place(row, roles['time'])}: {cell[:60]!r} is not a timeset.")
    intervals = all(len(group) == 2 for groups in sets for group in groups)
    columns = {
        roles["time"]: [
            [time for g in groups for time in (g[:1] if intervals else g)] for groups in sets
        ]
    }
    if intervals:
        roles["end"] = unique_names([*table.frame.columns, "end"])[-1]
        columns[roles["end"]] = [[group[1] for group in groups] for groups in sets]
    for name, lists in columns.items():
        table.frame[name] = pd.Series(lists, cells.index, dtype=object)
    table.frame = table.frame.explode(list(columns))
    table.notes.append(
        f"Each {'interval' if intervals else 'timestamp'} of a timeset became an event."
    )


def join_date_and_time(table: RawTable, roles: dict[str, Any]) -> None:
    """A time of day alone would fold all the days of a date column onto one."""
    frame, time = table.frame, roles["time"]
    dates = [
        column for column in named(frame.columns, ["date", "day"]) if column not in roles.values()
    ]
    if len(dates) != 1 or "end" in roles or frame[time].dtype.kind != "O":
        return
    clock = frame[time].head(200).dropna().astype(str)
    days = frame[dates[0]].head(200).dropna().astype(str)
    is_clock = clock.str.fullmatch(r"(?i)\s*\d\d?:\d\d[\d:.]*\s*([ap]m)?\s*").all()
    if (
        len(clock)
        and is_clock
        and days.str.fullmatch(r"\s*\d+[-/.]\w+[-/.]\d+( 00:00:00)?\s*").all()
    ):
        day = frame[dates[0]].astype("str").str.strip().str.removesuffix(" 00:00:00")
        table.frame = frame.drop(columns=dates[0])
        table.frame[time] = day + " " + frame[time].astype("str").str.strip()
        table.notes.append(f"Joined the columns {dates[0]!r} and {time!r} into one time.")
