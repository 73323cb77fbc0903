"""Networks from tables of groups, such as the authors of papers."""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations
from typing import Any, Literal

import numpy as np
import pandas as pd

from .._core import format_count, records_call, suggests_keywords
from ..errors import InputError
from ..network import Network
from ._build import build
from ._nodes import node_table
from ._options import Limits, Options, TimeUnit
from ._raw import RawTable, unique_names
from ._sources import load_nodes, load_table


@suggests_keywords
@records_call
def from_groups(
    data: Any,
    members: str | int,
    time: str | int | None = None,
    *,
    sep: str | None = None,
    group: str | int | None = None,
    keep: tuple[str | int, ...] = (),
    nodes: Any = None,
    time_unit: TimeUnit | None = None,
    time_format: str | None = None,
    missing: Literal["raise", "drop"] = "raise",
    limits: Limits | None = None,
) -> Network:
    """An event for each pair of members of each group.

    Members who are never in a group with anyone else are left out, with a note, unless `nodes`
    lists them.

    Args:
        data: A table in any form that `read` takes, with a row for each group.
        members: The column that holds each group's members, as a list or as text.
        time: The column of times. Without it the network is static.
        sep: What separates members in text, such as "::" or ";".
        group: For a table with a row for each member: the column that tells the groups apart.
        keep: Columns to carry onto the events, such as a title.
    """
    if sep is not None and not (isinstance(sep, str) and sep):
        raise InputError("sep must be the text between two members, such as ';'.")
    keys = tuple(key.casefold() for key in (members, time, group) if isinstance(key, str))
    options = Options(missing, time_unit, time_format, limits=limits or Limits(), names=keys)
    table = load_table(data, options)
    column = table.column(members, "members")
    groups = _groups_of(table, column, sep, None if group is None else table.column(group, "group"))
    _check_sizes(table, column, groups, options.limits)
    rows = np.repeat(
        list(groups), [len(names) * (len(names) - 1) // 2 for names in groups.values()]
    ).astype(np.intp)
    pairs = [pair for names in groups.values() for pair in combinations(names, 2)]
    carried = [table.column(key, "keep") for key in ([keep] if isinstance(keep, str) else keep)]
    roles = {} if time is None else {"time": table.column(time, "time")}
    frame = table.frame.loc[rows, list(dict.fromkeys([*roles.values(), *carried]))]
    for side, role in enumerate(("source", "target")):
        roles[role] = unique_names([*frame.columns, role])[-1]
        frame[roles[role]] = pd.Series([pair[side] for pair in pairs], dtype=object).array
    alone = {name for names in groups.values() for name in names} - {
        name for pair in pairs for name in pair
    }
    if small := sum(len(names) < 2 for names in groups.values()):
        table.notes.append(
            f"No events from {format_count(small, 'group')} with fewer than two members, which leaves out "
            f"{format_count(len(alone), 'member')} seen only there."
        )

    def nodes_for(met: Callable[[], list[Any]]) -> Any:
        return (
            None
            if nodes is None
            else node_table(load_nodes(nodes, Options(of_nodes=True)), None, met(), None)
        )

    return build(
        replace(table, frame=frame, named=True, as_written=None), roles, options, nodes_for, False
    )


def _groups_of(table: RawTable, column: Any, sep: str | None, group: Any) -> dict[int, list[Any]]:
    """The distinct members of each group, by the group's first row."""
    cells = table.exact(column)
    if group is not None and (blank := table.frame[group].isna()).any():
        raise InputError(f"{table.place(blank.idxmax(), group)}: the group is missing.")
    labels = cells.index if group is None else table.frame[group]
    firsts: dict[Any, int] = {}
    groups: dict[int, dict[Any, None]] = {}
    for row, label, cell in zip(cells.index, labels, cells, strict=True):
        if isinstance(cell, str) and sep is None and group is None:
            raise InputError(
                f"{table.place(row, column)} is text. Say what separates its members with sep=."
            )
        listed = (
            cell.split(sep)
            if isinstance(cell, str) and sep
            else cell
            if pd.api.types.is_list_like(cell)
            else [cell]
        )
        names = (name.strip() if isinstance(name, str) else name for name in listed)
        try:
            found = dict.fromkeys(
                name for name in names if name != "" and pd.isna(name) is not True
            )
        except (TypeError, ValueError):
            raise InputError(f"{table.place(row, column)}: a member is itself a list.") from None
        groups.setdefault(firsts.setdefault(label, row), {}).update(found)
    return {row: list(names) for row, names in groups.items()}


def _check_sizes(
    table: RawTable, column: Any, groups: dict[int, list[Any]], limits: Limits
) -> None:
    pairs = 0
    for row, names in groups.items():
        own = len(names) * (len(names) - 1) // 2
        pairs += own
        if len(names) > limits.group_size:
            raise InputError(
                f"{table.place(row, column)}: a group of {len(names):,} would make {own:,} events. "
                "Leave it out, or raise the limit with limits=dw.Limits(group_size=...)."
            )
    limits._check_derived(pairs)
