"""Joining several tables into one: a snapshot each, or the parts of one log."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from .._core import format_list, run_starts
from ..errors import InputError
from ._raw import RawTable, Roles, names_avoiding


class Part(NamedTuple):
    """One table, with the time that its events get unless they have their own."""

    time: Any
    table: RawTable
    roles: Roles


def join_parts(parts: list[Part]) -> tuple[RawTable, Roles]:
    """Return one table of all the parts, whose columns are named after their roles."""
    filled = [part for part in parts if len(part.table.frame)] or parts[:1]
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
    notes = list(dict.fromkeys(note for table in tables for note in table.notes))
    if "time" not in roles:
        joined["time"] = pd.Series([part.time for part in filled]).repeat(sizes).array
        times = format_list([part.time for part in parts], 3)
        notes.append(f"Each of {len(parts):,} snapshots is one time: {times}.")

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
        directed=any(table.directed for table in tables),
        notes=notes,
        exact_ids=all(table.exact_ids for table in tables),
    )
    return table, {role: role for role in {*roles, "time"}}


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
