"""Networks from tables of groups, such as the authors of papers."""

from dataclasses import replace
from itertools import combinations
from math import comb
from typing import Any, Literal

import numpy as np
import pandas as pd

from .._core import format_count, records_call, suggests_keywords, warn_user
from ..errors import InputError
from ..network import Network
from ._build import build_network
from ._nodes import NodeTable, to_node_table
from ._options import Limits, Options, TimeUnit
from ._raw import RawTable, unused_name
from ._sources import load_node_table, load_table
from .infer.cells import stripped

# The distinct members of each group, by the group's first row.
_Groups = dict[int, list[Any]]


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
    """Make a network with an event for each pair of members of each group.

    Args:
        data: A table in any form that `read` takes, with a row for each group.
        members: The column that holds each group's members, as a list or as text.
        time: The column of times. Without it the network is static.
        sep: What separates members in text, such as "::" or ";".
        group: For a table with a row for each member: the column that tells the groups apart.
        keep: Columns to carry onto the events, such as a title.
        nodes, time_unit, time_format, missing, limits: As for `read`.

    Returns:
        An undirected network. Members who are never in a group with anyone else are left out,
        with a note, unless `nodes` lists them.

    Example:
        >>> papers = pd.DataFrame({"authors": ["Ada;Bo;Cy"], "year": [2020]})
        >>> dw.from_groups(papers, "authors", "year", sep=";").events
          source target  time
        0    Ada     Bo  2020
        1    Ada     Cy  2020
        2     Bo     Cy  2020
    """
    if sep is not None and not (isinstance(sep, str) and sep):
        raise InputError("sep must be the text between two members, such as ';'.")
    names = tuple(key.casefold() for key in (members, time, group) if isinstance(key, str))
    options = Options(
        missing, time_unit, time_format, limits=limits or Limits(), column_names=names
    )
    table = load_table(data, options)
    member_column = table.find_column(members, "members")
    group_column = None if group is None else table.find_column(group, "group")
    groups = _collect_groups(table, member_column, sep, group_column)
    _check_sizes(table, member_column, groups, options.limits)

    kept_keys = [keep] if isinstance(keep, str) else keep
    kept_columns = [table.find_column(key, "keep") for key in kept_keys]
    roles = {} if time is None else {"time": table.find_column(time, "time")}
    pair_counts = [comb(len(each), 2) for each in groups.values()]
    rows = np.repeat(list(groups), pair_counts).astype(np.intp)
    frame = table.frame.loc[rows, list(dict.fromkeys([*roles.values(), *kept_columns]))]
    pairs = [pair for each in groups.values() for pair in combinations(each, 2)]
    for side, role in enumerate(("source", "target")):
        roles[role] = unused_name(role, frame.columns)
        frame[roles[role]] = pd.Series([pair[side] for pair in pairs], dtype=object).array
    _note_small_groups(table, groups)

    def load_nodes(event_ids: list[Any]) -> NodeTable | None:
        if nodes is None:
            return None
        node_table = load_node_table(nodes, Options(is_node_table=True))
        return to_node_table(node_table, None, event_ids, None)

    events = replace(table, frame=frame, named=True, as_written=None)
    net = build_network(events, roles, options, load_nodes)
    for doubt in events.doubts:
        warn_user(doubt)
    return net


def _collect_groups(
    table: RawTable, member_column: Any, sep: str | None, group_column: Any
) -> _Groups:
    cells = table.unparsed(member_column)
    labels = cells.index
    if group_column is not None:
        labels = table.frame[group_column]
        if labels.isna().any():
            place = table.place(labels.isna().idxmax(), group_column)
            raise InputError(f"{place}: the group is missing.")

    first_rows: dict[Any, int] = {}
    groups: dict[int, dict[Any, None]] = {}
    for row, label, cell in zip(cells.index, labels, cells, strict=True):
        if isinstance(cell, str) and sep is None and group_column is None:
            place = table.place(row, member_column)
            raise InputError(f"{place} is text. Say what separates its members with sep=.")
        try:
            members = dict.fromkeys(_members_in(cell, sep))
        except (TypeError, ValueError):
            place = table.place(row, member_column)
            raise InputError(f"{place}: a member is itself a list.") from None
        first_row = first_rows.setdefault(label, row)
        groups.setdefault(first_row, {}).update(members)
    return {row: list(members) for row, members in groups.items()}


def _members_in(cell: Any, sep: str | None) -> list[Any]:
    if isinstance(cell, str) and sep:
        members = cell.split(sep)
    elif pd.api.types.is_list_like(cell):
        members = cell
    else:
        members = [cell]
    return [name for name in map(stripped, members) if name != "" and pd.isna(name) is not True]


def _check_sizes(table: RawTable, column: Any, groups: _Groups, limits: Limits) -> None:
    for row, members in groups.items():
        if len(members) > limits.group_size:
            raise InputError(
                f"{table.place(row, column)}: a group of {len(members):,} would make "
                f"{comb(len(members), 2):,} events. Leave it out, or raise the limit with "
                "limits=dw.Limits(group_size=...)."
            )
    limits._check_derived_events(sum(comb(len(members), 2) for members in groups.values()))


def _note_small_groups(table: RawTable, groups: _Groups) -> None:
    small = [members for members in groups.values() if len(members) < 2]
    if not small:
        return
    paired = {name for members in groups.values() if len(members) > 1 for name in members}
    left_out = {name for members in small for name in members} - paired
    table.notes.append(
        f"No events from {format_count(len(small), 'group')} with fewer than two members, "
        f"which leaves out {format_count(len(left_out), 'member')} seen only there."
    )
