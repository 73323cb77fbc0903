"""Joining several tables into one: a snapshot each, or the parts of one log."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._core import format_list, run_starts
from ..errors import InputError
from ._options import Options
from ._raw import RawTable, Roles, names_avoiding, unused_name
from .infer.dates import looks_dated
from .infer.header import NUMBER
from .infer.periods import is_period


class Part(NamedTuple):
    """One table, with the time that its events get unless they have their own."""

    time: Any
    table: RawTable
    roles: Roles


def join_parts(parts: list[Part], options: Options) -> tuple[RawTable, Roles]:
    """Return one table of all the parts, whose columns are named after their roles."""
    filled = [part for part in parts if len(part.table.frame)] or parts[:1]
    _give_default_weights(filled)
    roles = list(filled[0].roles)
    for part in filled:
        if set(part.roles) != set(roles):
            raise InputError(
                f"The parts differ: {filled[0].table.origin} has {format_list(roles)}, "
                f"but {part.table.origin} has {format_list(part.roles)}."
            )
    frames = [_named_by_role(part, roles) for part in filled]
    for role in roles:
        # pandas would turn integers beside floats into floats.
        if len({frame[role].dtype for frame in frames}) > 1:
            frames = [frame.astype({role: object}) for frame in frames]
    joined = pd.concat(frames, ignore_index=True)
    sizes = [len(frame) for frame in frames]
    starts = run_starts(np.array(sizes))

    tables = [part.table for part in parts]
    first = filled[0].table
    notes = list(dict.fromkeys(note for table in tables for note in table.notes))
    if "time" not in roles:
        keys = pd.Series([part.time for part in filled])
        times = format_list([part.time for part in parts], 3)
        notes.append(f"Each of {len(parts):,} snapshots is one time: {times}.")
        if _are_names([part.time for part in parts], options):
            joined[unused_name("snapshot", joined.columns)] = keys.repeat(sizes).array
            position_of = {part.time: position for position, part in enumerate(parts)}
            keys = keys.map(position_of)
            notes.append("Those are not times, so the snapshots are counted from 0 in their order.")
        joined["time"] = keys.repeat(sizes).array

    def locate(row: int) -> str:
        number = int(np.searchsorted(starts, row, "right")) - 1
        part = filled[number]
        row_in_part = frames[number].index[row - starts[number]]
        return f"{part.time!r} ({part.table.origin}), {part.table.locate(row_in_part)}"

    table = RawTable(
        joined,
        "the snapshots",
        textual=all(table.textual for table in tables),
        locate=locate,
        nodes=_join_node_tables(tables),
        directed=_joined_direction(tables),
        kinds=first.kinds,
        zone=first.zone,
        duration_unit=first.duration_unit,
        credit=first.credit,
        merged=all(table.merged for table in tables),
        is_graph=all(table.is_graph for table in tables),
        notes=notes,
        hints=first.hints,
        # Parts of one layout raise the same doubts, so those of one part stand for all.
        doubts=next((table.doubts for table in tables if table.doubts), []),
        exact_ids=all(table.exact_ids for table in tables),
    )
    return table, {role: role for role in {*roles, "time"}}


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


def _named_by_role(part: Part, roles: list[str]) -> pd.DataFrame:
    frame = part.table.frame
    columns = {}
    for role in roles:
        column = part.roles[role]
        columns[role] = (
            part.table.unparsed(column) if role in ("source", "target") else frame[column]
        )
    others = [column for column in frame.columns if column not in part.roles.values()]
    reserved = dict.fromkeys(["time", *roles])
    for name, column in zip(names_avoiding(reserved, others), others, strict=True):
        columns[name] = frame[column]
    return pd.DataFrame(columns)


def _join_node_tables(tables: list[RawTable]) -> pd.DataFrame | None:
    """Return each node once, with the last value that each attribute had."""
    frames = [table.nodes for table in tables if table.nodes is not None]
    if not frames:
        return None
    nodes = pd.concat(frames)
    codes, _ = pd.factorize(nodes.index)
    return nodes.groupby(codes).last().set_axis(nodes.index.unique())
