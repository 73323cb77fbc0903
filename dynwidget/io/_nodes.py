"""Node tables: finding their ids, and joining them to the events' nodes."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from .._core import format_count, format_list, short_repr
from ..errors import InputError
from ._raw import RawTable, unique_names
from .infer.cells import BadCell, _id_index, sorted_ids, to_ids, typed_column
from .infer.names import NODE_ID, simplified

UNNAMED_INDEX = "(index)"


@dataclass
class NodeTable:
    ids: list[Any]
    attributes: pd.DataFrame
    origin: str
    textual: bool


def node_table(table: RawTable, key: Any, met: list[Any], decimal: str | None) -> NodeTable:
    """`met` are the ids in the events. The id column is the one that holds the most of them."""
    column = _id_column(table, met) if key is None else table.column(key, "node_id")
    values = table.exact(column)
    try:
        distinct, places = to_ids(values)
        if (places < 0).any():
            raise BadCell(int(places.argmin()), "is blank, but every node needs an id")
    except BadCell as bad:
        place = table.place(values.index[bad.position], column)
        raise InputError(f"{place}: the cell {bad.problem}.") from None
    attributes = table.frame.drop(columns=[column, UNNAMED_INDEX], errors="ignore").reset_index(
        drop=True
    )
    if table.textual:
        for name in attributes.columns:
            attributes[name] = typed_column(attributes[name], decimal)
    return NodeTable([distinct[place] for place in places], attributes, table.origin, table.textual)


def _id_column(table: RawTable, met: list[Any]) -> Any:
    wanted = {str(node) for node in met}

    def merit(column: Any) -> tuple[float, int]:
        try:
            ids = to_ids(table.exact(column))[0]
        except BadCell:
            return -1, 0
        name = simplified(column)
        usual = len(NODE_ID) - NODE_ID.index(name) if name in NODE_ID else 0
        held = len(wanted.intersection(map(str, ids))) * len(ids) / max(len(table.frame), 1)
        # Row numbers match small ids by accident, and a column called id is meant.
        return held * (4 if usual else 0.5 if column == UNNAMED_INDEX else 1), usual

    merits = {column: merit(column) for column in table.frame.columns}
    best = max(merits, key=merits.__getitem__, default=None)
    if best is None or (wanted and len(table.frame) and merits[best][0] <= 0):
        raise InputError(
            f"No column of {table.origin} holds the events' node ids, such as {format_list(met, 3)}. "
            f"Its columns are {table.preview()}. Name the right one with node_id=."
        )
    return best


def join_nodes(met: list[Any], given: NodeTable | None, notes: list[str]) -> pd.DataFrame:
    """Every node, indexed by id: those of the table in its order, then the others sorted."""
    if given is None:
        return pd.DataFrame(index=_id_index(sorted_ids(met)))
    listed, attributes = _id_index(given.ids), given.attributes
    if listed.hasnans or "" in given.ids:
        raise InputError(f"{given.origin} has a node without an id.")
    if (repeats := listed.duplicated()).any():
        copies = attributes.astype(str).assign(_id=listed).duplicated().to_numpy()
        if (clashes := repeats & ~copies).any():
            raise InputError(
                f"{given.origin} has differing rows for node {short_repr(listed[clashes][0])}. "
                "Keep one row for each node."
            )
        notes.append(
            f"Merged {format_count(int(repeats.sum()), 'repeated row')} of {given.origin}."
        )
        listed, attributes = listed[~repeats], attributes[~repeats].reset_index(drop=True)
    known = set(listed.tolist())
    others = sorted_ids([node for node in met if node not in known])
    if others and len(attributes.columns):
        notes.append(
            f"No attributes for {format_count(len(others), 'node')} not in {given.origin}: "
            f"{format_list(others, 5)}."
        )
    if idle := len(known) + len(others) - len(met):
        notes.append(f"Kept {format_count(idle, 'node')} without events.")
    joined = attributes.reindex(np.arange(len(listed) + len(others)))
    return joined.set_axis(_id_index(listed.tolist() + others))


def renamed(table: RawTable, names: Any) -> RawTable:
    old = [name for name in table.frame.columns if name != UNNAMED_INDEX]
    if not isinstance(names, list | tuple) or len(names) != len(old):
        raise InputError(
            f"node_columns must name all {len(old)} columns of {table.origin}: {table.preview()}."
        )
    frame = table.frame.assign(**{name: table.exact(name) for name in old if table.textual})
    frame = frame.rename(columns=dict(zip(old, unique_names(list(names)), strict=True)))
    return replace(table, frame=frame, named=True, as_written=None)
