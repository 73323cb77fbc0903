"""Several tables as one: a snapshot each, or parts of one log."""

from typing import Any

import numpy as np
import pandas as pd

from .._core import format_list, run_starts
from ..errors import InputError
from ._raw import RawTable, unique_names


def combine(parts: list[tuple[Any, RawTable, dict[str, Any]]]) -> tuple[RawTable, dict[str, Any]]:
    """Each part is its time, its table and its roles. Parts with times of their own keep those."""
    filled = [part for part in parts if len(part[1].frame)] or parts[:1]
    roles = list(filled[0][2])
    for _, table, own in filled:
        if set(own) != set(roles):
            raise InputError(
                f"The parts differ: {filled[0][1].origin} has {format_list(roles)}, "
                f"but {table.origin} has {format_list(own)}."
            )
    frames = [_by_role(table, own, roles) for _, table, own in filled]
    for role in roles:
        if len({frame[role].dtype for frame in frames}) > 1:
            frames = [frame.astype({role: object}) for frame in frames]
    frame = pd.concat(frames, ignore_index=True)
    sizes = [len(part) for part in frames]
    tables, starts = [table for _, table, _ in parts], run_starts(np.array(sizes))
    notes = list(dict.fromkeys(note for table in tables for note in table.notes))
    if "time" not in roles:
        frame["time"] = pd.Series([time for time, _, _ in filled]).repeat(sizes).array
        notes.append(
            f"Each of {len(parts):,} snapshots is one time: {format_list([time for time, _, _ in parts], 3)}."
        )

    def locate(row: int) -> str:
        part = int(np.searchsorted(starts, row, "right")) - 1
        time, table, _ = filled[part]
        return f"{time!r} ({table.origin}), {table.locate(frames[part].index[row - starts[part]])}"

    whole = RawTable(
        frame, "the snapshots", True, all(t.textual for t in tables), locate, notes=notes
    )
    whole.directed = any(table.directed for table in tables)
    whole.exact_ids = all(table.exact_ids for table in tables)
    if listed := [table.nodes for table in tables if table.nodes is not None]:
        nodes = pd.concat(listed)
        whole.nodes = (
            nodes.groupby(pd.factorize(nodes.index)[0]).last().set_axis(nodes.index.unique())
        )
    return whole, {role: role for role in {*roles, "time"}}


def _by_role(table: RawTable, own: dict[str, Any], roles: list[str]) -> pd.DataFrame:
    others = [column for column in table.frame.columns if column not in own.values()]
    names = unique_names(["time", *(role for role in roles if role != "time"), *others])[
        -len(others) :
    ]
    columns = {
        role: table.exact(own[role]) if role in ("source", "target") else table.frame[own[role]]
        for role in roles
    }
    return pd.DataFrame(
        columns | {name: table.frame[column] for name, column in zip(names, others, strict=False)}
    )
