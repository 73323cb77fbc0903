"""Node tables: finding their ids, and joining them to the nodes of the events."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from .._core import format_count, format_list, id_index, short_repr
from ..errors import InputError
from ._raw import BadCell, RawTable, unique_names
from .infer.ids import sorted_ids, to_ids
from .infer.names import NODE_ID, simplified
from .infer.numbers import typed_column

# The column in which a data frame's unnamed index is offered as the ids.
UNNAMED_INDEX = "(index)"


@dataclass
class NodeTable:
    """The id and the attributes of each row. `origin` and `textual` are as in `RawTable`."""

    ids: list[Any]
    attributes: pd.DataFrame
    origin: str
    textual: bool
    id_name: Any = None


def to_node_table(
    table: RawTable, id_key: Any, event_ids: list[Any], decimal: str | None
) -> NodeTable:
    """Split a table into ids and attributes.

    Args:
        table: The table.
        id_key: The id column. With None, it is the one that holds the most of `event_ids`.
        event_ids: The ids that occur in the events.
        decimal: The decimal mark, if it is known.
    """
    is_given = id_key is not None
    id_column = (
        table.find_column(id_key, "node_id") if is_given else _find_id_column(table, event_ids)
    )
    values = table.unparsed(id_column)
    with table.naming_bad_cells(id_column):
        distinct_ids, codes = to_ids(values)
        if (codes < 0).any():
            raise BadCell(int(codes.argmin()), "is blank, but every node needs an id")

    attributes = table.frame.drop(columns=[id_column, UNNAMED_INDEX], errors="ignore")
    attributes = attributes.reset_index(drop=True)
    if table.textual:
        for name in attributes.columns:
            attributes[name] = typed_column(attributes[name], decimal)
    ids = [distinct_ids[code] for code in codes]
    return NodeTable(ids, attributes, table.origin, table.textual, id_column)


def join_nodes(event_ids: list[Any], table: NodeTable | None, notes: list[str]) -> pd.DataFrame:
    """Return every node by id: those of the table in its order, then the others sorted."""
    if table is None:
        return pd.DataFrame(index=id_index(sorted_ids(event_ids)))
    listed_ids, attributes = _without_repeats(table, notes)
    is_listed = set(listed_ids)
    other_ids = sorted_ids([node for node in event_ids if node not in is_listed])
    if other_ids and len(attributes.columns):
        notes.append(
            f"No attributes for {format_count(len(other_ids), 'node')} not in {table.origin}: "
            f"{format_list(other_ids, 5)}."
        )
    all_ids = listed_ids + other_ids
    if len(all_ids) != len(event_ids):
        notes.append(f"Kept {format_count(len(all_ids) - len(event_ids), 'node')} without events.")
    return attributes.reindex(np.arange(len(all_ids))).set_axis(id_index(all_ids))


def with_column_names(table: RawTable, names: Any) -> RawTable:
    """Return a node table whose columns have the names of `node_columns`."""
    old_names = [name for name in table.frame.columns if name != UNNAMED_INDEX]
    if not isinstance(names, list | tuple) or len(names) != len(old_names):
        raise InputError(
            f"node_columns must name all {len(old_names)} columns of {table.origin}: "
            f"{table.preview()}."
        )
    frame = table.frame
    if table.textual:
        # The original text is found by the old names, so it is fetched now.
        frame = frame.assign(**{name: table.unparsed(name) for name in old_names})
    frame = frame.rename(columns=dict(zip(old_names, unique_names(names), strict=True)))
    return replace(table, frame=frame, named=True, as_written=None)


def _find_id_column(table: RawTable, event_ids: list[Any]) -> Any:
    wanted = {str(node) for node in event_ids}
    wanted |= {node.removesuffix(".0") for node in wanted}
    scores = {column: _score_as_ids(table, column, wanted) for column in table.frame.columns}
    best = max(scores, key=scores.__getitem__, default=None)
    if best is None or (wanted and len(table.frame) and scores[best][0] <= 0):
        raise InputError(
            f"No column of {table.origin} holds the events' node ids, such as "
            f"{format_list(event_ids, 3)}. Its columns are {table.preview()}. "
            "Name the right one with node_id=."
        )
    return best


def _score_as_ids(table: RawTable, column: Any, wanted: set[str]) -> tuple[float, int]:
    """Return how well a column's values fit, and for a tie how usual its name is."""
    try:
        ids, _ = to_ids(table.unparsed(column))
    except BadCell:
        return -1, 0
    distinct_share = len(ids) / max(len(table.frame), 1)
    score = len(wanted.intersection(map(str, ids))) * distinct_share
    # A column called id is meant, and row numbers match small ids by accident.
    name = simplified(column)
    if name in NODE_ID:
        return 4 * score, len(NODE_ID) - NODE_ID.index(name)
    if column == UNNAMED_INDEX:
        return 0.5 * score, 0
    return score, 0


def _without_repeats(table: NodeTable, notes: list[str]) -> tuple[list[Any], pd.DataFrame]:
    """Merge rows that are the same. Rows that differ for one id are an error."""
    ids = id_index(table.ids)
    if ids.hasnans or "" in table.ids:
        raise InputError(f"{table.origin} has a node without an id.")
    is_repeat = ids.duplicated()
    if not is_repeat.any():
        return ids.tolist(), table.attributes
    is_copy = table.attributes.astype(str).assign(_id=ids).duplicated().to_numpy()
    clashing_ids = ids[is_repeat & ~is_copy]
    if len(clashing_ids):
        raise InputError(
            f"{table.origin} has differing rows for node {short_repr(clashing_ids[0])}. "
            "Keep one row for each node."
        )
    notes.append(f"Merged {format_count(int(is_repeat.sum()), 'repeated row')} of {table.origin}.")
    return ids[~is_repeat].tolist(), table.attributes[~is_repeat].reset_index(drop=True)
