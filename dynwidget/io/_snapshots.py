"""Joining several tables into one: a snapshot each, or the parts of one log."""

from collections import Counter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._core import format_list, run_starts
from ..errors import InputError
from ._options import Options
from ._raw import BadCell, RawTable, Roles, names_avoiding, unused_name
from .infer.dates import looks_dated
from .infer.header import NUMBER
from .infer.ids import to_ids, unify_id_types
from .infer.periods import is_period

_MOST_DOUBTS = 4


class Part(NamedTuple):
    """One table, with the time that its events get unless they have their own."""

    time: Any
    table: RawTable
    roles: Roles


def join_parts(parts: list[Part], options: Options) -> tuple[RawTable, Roles]:
    """Return one table of all the parts, whose columns are named after their roles.

    Parts without times of their own are snapshots, unless their `time` is None.
    """
    filled = [part for part in parts if len(part.table.frame)] or parts[:1]
    _give_default_weights(filled)
    for part in filled:
        check_same_roles(filled[0], part)
    # A column of durations also stays among the other columns, so it keeps its name.
    roles = [role for role in filled[0].roles if role != "duration"]
    frames = [_named_by_role(part, roles) for part in filled]
    _unite_ids(frames, [part.table for part in filled])
    sizes = [len(frame) for frame in frames]
    starts = run_starts(np.array(sizes))

    def locate(row: int) -> str:
        number = int(np.searchsorted(starts, row, "right")) - 1
        part = filled[number]
        place = part.table.locate(frames[number].index[row - starts[number]])
        if part.time is None:
            return place if len(filled) == 1 else f"{part.table.origin}, {place}"
        return f"{part.time!r} ({part.table.origin}), {place}"

    def as_written(name: Any) -> pd.Series | None:
        if not any(name in frame for frame in frames):
            return None
        return concatenated([_written_by_role(part, roles, name) for part in filled])[name]

    table = about_all([part.table for part in parts], filled[0].table)
    table.frame = concatenated(frames)
    table.origin = _origin_of(filled)
    table.locate = locate
    if table.textual:
        _keep_text_as_written(table, filled, frames, roles)
        table.as_written = as_written
    name_of = {column: name for name, column in _columns_by_role(filled[0], roles).items()}
    table.keys = {name: filled[0].table.key(column) for column, name in name_of.items()}
    joined_roles = {role: name_of[column] for role, column in filled[0].roles.items()}
    if "time" not in roles and parts[0].time is not None:
        _add_snapshot_times(table, parts, filled, options)
        joined_roles["time"] = "time"
    return table, joined_roles


def check_same_roles(first: Part, other: Part) -> None:
    """Refuse two parts of which only one has times, ends or weights."""
    if set(other.roles) != set(first.roles):
        raise InputError(
            f"The parts differ: {first.table.origin} has {format_list(first.roles)}, "
            f"but {other.table.origin} has {format_list(other.roles)}."
        )


def about_all(tables: list[RawTable], first: RawTable) -> RawTable:
    """Return a table without rows that says what is known of some parts together."""
    return RawTable(
        pd.DataFrame(),
        first.origin,
        textual=all(table.textual for table in tables),
        nodes=_join_node_tables(tables),
        directed=_joined_direction(tables),
        kinds=first.kinds,
        zone=first.zone,
        duration_unit=first.duration_unit,
        credit=first.credit,
        merged=all(table.merged for table in tables),
        is_graph=all(table.is_graph for table in tables),
        exact_ids=all(table.exact_ids for table in tables),
        notes=list(dict.fromkeys(note for table in tables for note in table.notes)),
        tallies=sum((table.tallies for table in tables), Counter()),
        hints=first.hints,
        # Parts of one layout raise much the same doubts, so the first few stand for all.
        doubts=list(dict.fromkeys(doubt for table in tables for doubt in table.doubts))[
            :_MOST_DOUBTS
        ],
        is_in_doubt=any(table.is_in_doubt for table in tables),
    )


def concatenated(frames: list[pd.DataFrame]) -> pd.DataFrame:
    """Return the rows of all the frames, with their columns matched by name."""
    for name in dict.fromkeys(name for frame in frames for name in frame.columns):
        columns = [frame[name] for frame in frames if name in frame]
        has_two_types = len({column.dtype for column in columns}) > 1
        if has_two_types and (name in ("source", "target") or not _have_common_type(columns)):
            frames = [frame.astype({name: object}) if name in frame else frame for frame in frames]
    return pd.concat(frames, ignore_index=True)


def _have_common_type(columns: list[pd.Series]) -> bool:
    """Return whether pandas can give columns one type without rounding a number or losing a date."""
    kinds = {column.dtype.kind for column in columns}
    if kinds == {"M"}:
        are_plain = not any(isinstance(column.dtype, pd.ArrowDtype) for column in columns)
        return are_plain and all(column.dt.unit != "ns" for column in columns)
    integers = [column for column in columns if column.dtype.kind in "iu"]
    would_round = any((column.astype("float64").abs() >= 2**53).any() for column in integers)
    return kinds == {"i"} or (kinds <= set("iuf") and not would_round)


def _origin_of(parts: list[Part]) -> str:
    if parts[0].time is not None:
        return "the snapshots"
    return parts[0].table.origin if len(parts) == 1 else "the log"


def _add_snapshot_times(
    table: RawTable, parts: list[Part], filled: list[Part], options: Options
) -> None:
    sizes = [len(part.table.frame) for part in filled]
    keys = pd.Series([part.time for part in filled])
    times = format_list([part.time for part in parts], 3)
    table.notes.append(f"Each of {len(parts):,} snapshots is one time: {times}.")
    if _are_names([part.time for part in parts], options):
        table.frame[unused_name("snapshot", table.frame.columns)] = keys.repeat(sizes).array
        position_of = {part.time: position for position, part in enumerate(parts)}
        keys = keys.map(position_of)
        table.notes.append(
            "Those are not times, so the snapshots are counted from 0 in their order."
        )
    table.frame["time"] = keys.repeat(sizes).array


def _unite_ids(frames: list[pd.DataFrame], tables: list[RawTable]) -> None:
    """Make 7 in one part and '7' or 7.0 in another one node, as they would be in two columns."""
    columns = [(frame, end) for frame in frames for end in ("source", "target")]
    are_all_integers = all(frame[end].dtype.kind in "iu" for frame, end in columns)
    if len(frames) == 1 or are_all_integers or all(table.exact_ids for table in tables):
        return
    try:
        coded = [to_ids(frame[end]) for frame, end in columns]
    except BadCell:
        return  # Reading the joined column names the cell.
    is_textual = [table.textual for table in tables for _ in range(2)]
    united = unify_id_types([ids for ids, _ in coded], is_textual)
    for (frame, end), (ids, codes), new_ids in zip(columns, coded, united, strict=True):
        if new_ids != ids:
            frame[end] = pd.Series([*new_ids, None], dtype=object).array.take(codes)


def _keep_text_as_written(
    table: RawTable, parts: list[Part], frames: list[pd.DataFrame], roles: list[str]
) -> None:
    """Give a column that is numbers in one text and words in another its own spelling back."""
    for name in table.frame.columns:
        kinds = {frame[name].dtype.kind for frame in frames if name in frame}
        if len(kinds) > 1 and kinds & {"f", "M"} and table.frame[name].dtype == object:
            written = [_written_by_role(part, roles, name) for part in parts]
            table.frame[name] = concatenated(written)[name]


def _give_default_weights(parts: list[Part]) -> None:
    """Give weights of 1 to the graphs that have none, if other graphs have some."""
    if any("weight" in part.roles for part in parts):
        for _, table, roles in parts:
            if table.is_graph and "weight" not in roles:
                roles["weight"] = unused_name("weight", table.frame.columns)
                table.frame[roles["weight"]] = 1


def _are_names(keys: list[Any], options: Options) -> bool:
    """Return whether the snapshots' keys are words, such as "before" and "after"."""
    if options.time_format or not all(isinstance(key, str) for key in keys):
        return False
    return not all(is_period(key) or looks_dated(key) or NUMBER.fullmatch(key) for key in keys)


def _joined_direction(tables: list[RawTable]) -> bool | None:
    declared = [table.directed for table in tables if table.directed is not None]
    return any(declared) if declared else None


def _columns_by_role(part: Part, roles: list[str]) -> dict[Any, Any]:
    """Return a part's columns by the names that they have once joined."""
    taken = [part.roles[role] for role in roles]
    others = [column for column in part.table.frame.columns if column not in taken]
    names = names_avoiding(dict.fromkeys(["time", *roles]), others)
    return {role: part.roles[role] for role in roles} | dict(zip(names, others, strict=True))


def _named_by_role(part: Part, roles: list[str]) -> pd.DataFrame:
    table = part.table
    return pd.DataFrame(
        {
            name: table.unparsed(column) if name in ("source", "target") else table.frame[column]
            for name, column in _columns_by_role(part, roles).items()
        }
    )


def _written_by_role(part: Part, roles: list[str], name: Any) -> pd.DataFrame:
    """Return one column of a part as it was written, or only its rows if it lacks the column."""
    columns = _columns_by_role(part, roles)
    if name not in columns:
        return part.table.frame[[]]
    return part.table.unparsed(columns[name]).to_frame(name)


def _join_node_tables(tables: list[RawTable]) -> pd.DataFrame | None:
    """Return each node once, with the last value that each attribute had."""
    frames = [table.nodes for table in tables if table.nodes is not None]
    if not frames:
        return None
    if len(frames) == 1:
        return frames[0]
    nodes = pd.concat(frames)
    codes, _ = pd.factorize(nodes.index)
    return nodes.groupby(codes).last().set_axis(nodes.index.unique())
