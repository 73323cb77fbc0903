"""Writing a network as CSV: the events, and beside them the nodes."""

import csv
import datetime as dt
import re
from numbers import Number
from pathlib import Path
from typing import Any

import pandas as pd

from ...network import Network
from .._raw import names_avoiding
from ..infer.ids import sorted_ids
from .csv_own import node_table_path
from .frames import events_to_write

# A spreadsheet would run a cell that starts like this. An apostrophe in front keeps it text.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def _events_as_csv(net: Network) -> bytes:
    """Return the contents of the file of events."""
    events = events_to_write(net)
    if net.directed:
        # Gephi's convention.
        name = "direction" if "type" in events or events.empty else "type"
        events.insert(len(events.columns), name, "Directed", allow_duplicates=True)
    return _to_csv(events)


def to_csv_files(net: Network, path: Path) -> dict[Path, bytes]:
    """Return the contents of each file to write. Nodes that the events imply need no file."""
    contents = {path: _events_as_csv(net)}

    # A table left from an earlier export must not be taken for this network's.
    nodes_path = node_table_path(path)
    if not _events_imply_nodes(net) or nodes_path.exists():
        nodes = net.nodes
        nodes.columns = names_avoiding(["id"], nodes.columns)
        contents[nodes_path] = _to_csv(nodes.reset_index(names="id"))
    return contents


def _events_imply_nodes(net: Network) -> bool:
    """Return whether reading the events alone would give the same node table."""
    ids = net.nodes.index.tolist()
    all_have_events = bool(net._data.events_per_node.all())
    return all_have_events and len(net.nodes.columns) == 0 and ids == sorted_ids(ids)


def _to_csv(frame: pd.DataFrame) -> bytes:
    if len(frame):
        frame = frame.copy(deep=False)
        for position in range(frame.shape[1]):
            frame.isetitem(position, _guard_column(frame.iloc[:, position]))
    # Quotes keep a row whose first id starts with # from being taken for a comment.
    text = frame.rename(columns=_guard_cell).to_csv(
        index=False, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC
    )
    # Without the byte order mark, Excel reads accents as Windows-1252.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "backslashreplace")


def _guard_column(column: pd.Series) -> pd.Series:
    if column.dtype.kind in "iufbmM":
        return column
    # Whatever is not written as a number is written as its text, whichever type holds it.
    return pd.Series([_guard_cell(cell) for cell in column.tolist()], column.index, dtype=object)


def _guard_cell(cell: Any) -> Any:
    if isinstance(cell, Number | dt.timedelta) or not _FORMULA.match(str(cell)):
        return cell
    return f"'{cell}"
