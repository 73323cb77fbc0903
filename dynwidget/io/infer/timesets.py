"""Several times in one cell: lists, and Gephi's timesets with the values that follow them."""

import re
from typing import Any

import pandas as pd

from ...errors import InputError
from .._raw import RawTable, Roles, unused_name
from .spells import Spell, Timeline, events_of_edge

_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_TIMESET_START = re.compile(r"\s*<?\s*[\[(]")
_TIMED_VALUES_START = re.compile(r"\s*<\s*[\[(]")


def split_timeset(text: str) -> list[list[str]]:
    """Split a timeset into its bracketed groups: '<[1, 2]; [4, 5]>' gives 1, 2 and 4, 5."""
    groups = _BRACKETED.findall(text)
    return [[time.strip(" \"'") for time in group.split(",")] for group in groups]


def expand_several_times(table: RawTable, roles: Roles) -> None:
    """Give each entry of a list of times, or of a timeset, its own row."""
    cells = table.frame[roles["time"]]
    if cells.dtype.kind != "O":
        return
    # Among lists, a single time may stand alone.
    first_cells = cells.head(100).dropna().tolist()
    if any(map(pd.api.types.is_list_like, first_cells)):
        entry = "time in a list of times"
        _expand_lists(table, roles)
    elif first_cells and isinstance(first_cells[0], str) and _TIMESET_START.match(first_cells[0]):
        entry = _expand_timesets(table, roles)
    else:
        return
    table.notes.append(f"Each {entry} became an event.")


def _expand_lists(table: RawTable, roles: Roles) -> None:
    frame = table.frame.copy(deep=False)
    time_lists = [_as_list(cell) for cell in frame[roles["time"]]]
    lists = {roles["time"]: time_lists}
    for column in frame.columns:
        cells = frame[column].tolist() if frame[column].dtype == object else []
        is_other = column not in (roles["time"], roles["source"], roles["target"])
        if not is_other or not any(map(pd.api.types.is_list_like, cells)):
            continue
        pairs = list(zip(time_lists, map(_as_list, cells), strict=True))
        if not any(values for _, values in pairs):
            continue
        if all(_are_timed_values(values, times) for times, values in pairs):
            lists[column] = [_values_at(times, values) for times, values in pairs]
        elif column in roles.values() and all(len(times) == len(values) for times, values in pairs):
            lists[column] = [values for _, values in pairs]
    for column, values in lists.items():
        frame[column] = pd.Series(values, frame.index, dtype=object)
    frame = frame.explode(list(lists))
    for column in set(lists) - {roles["time"]}:
        frame[column] = frame[column].infer_objects()
    table.reshape(frame)


def _as_list(cell: Any) -> list[Any]:
    if pd.api.types.is_list_like(cell):
        return list(cell)
    return [] if pd.isna(cell) else [cell]


def _are_timed_values(values: list[Any], times: list[Any]) -> bool:
    """Return whether a cell is like Raphtory's [[time, value], ...], at some of the row's times."""
    are_pairs = all(pd.api.types.is_list_like(each) and len(each) == 2 for each in values)
    return are_pairs and {str(time) for time, _ in values} <= set(map(str, times))


def _values_at(times: list[Any], timed_values: list[Any]) -> list[Any]:
    """Return the value set at each time, or None. Those at one time are taken in turn."""
    waiting: dict[str, list[Any]] = {}
    for time, value in reversed(timed_values):
        waiting.setdefault(str(time), []).append(value)
    return [waiting[str(time)].pop() if waiting.get(str(time)) else None for time in times]


def _expand_timesets(table: RawTable, roles: Roles) -> str:
    """Expand the table, and return what each new row stands for."""
    time_column = roles["time"]
    cells = table.frame[time_column]
    timesets = _groups_in(table, time_column)
    timed_values = {
        column: _groups_in(table, column)
        for column in table.frame.columns
        if column != time_column
        and table.first_texts(column).str.match(_TIMED_VALUES_START.pattern).any()
    }
    # A value has one time before it among timestamps, and two among intervals.
    sizes = {len(group) for rows in timed_values.values() for groups in rows for group in groups}
    are_intervals = sizes != {2} and all(len(group) == 2 for groups in timesets for group in groups)

    positions = []
    events = []
    for position, groups in enumerate(timesets):
        if are_intervals:
            spells = [Spell(*group) for group in groups]
        else:
            spells = [Spell(time, time) for group in groups for time in group]
        values = {
            column: Timeline([_timed_value(group, are_intervals) for group in rows[position]])
            for column, rows in timed_values.items()
            if rows[position]
        }
        # A row without times stays, so that it is reported.
        own_events = events_of_edge(spells, values, roles.get("weight")) or [
            (Spell(None, None), {})
        ]
        positions += [position] * len(own_events)
        events += own_events

    columns = {time_column: [spell.start for spell, _ in events]}
    if are_intervals:
        roles["end"] = unused_name("end", table.frame.columns)
        columns[roles["end"]] = [spell.end for spell, _ in events]
    columns |= {column: [values.get(column) for _, values in events] for column in timed_values}
    frame = table.frame.iloc[positions].copy(deep=False)
    for column, column_cells in columns.items():
        frame[column] = pd.Series(column_cells, cells.index[positions], dtype=object).array
    table.reshape(frame)
    return f"{'interval' if are_intervals else 'timestamp'} of a timeset"


def _timed_value(group: list[str], has_end: bool) -> tuple[Spell, str]:
    if has_end:
        return Spell(group[0], group[min(1, len(group) - 1)]), ", ".join(group[2:])
    return Spell(group[0], group[0]), ", ".join(group[1:])


def _groups_in(table: RawTable, column: Any) -> list[list[list[str]]]:
    cells = table.frame[column]
    timesets = [split_timeset(cell) if isinstance(cell, str) else [] for cell in cells]
    for row, cell, groups in zip(cells.index, cells, timesets, strict=True):
        if not groups and isinstance(cell, str) and cell.strip() not in ("", "<empty>"):
            raise InputError(f"{table.place(row, column)}: {cell[:60]!r} is not a timeset.")
    return timesets
