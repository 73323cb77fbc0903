"""`dw.read`: load a table, find its columns, build the network."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

from .._checks import explaining_keywords
from ..network import Network
from ._build import build
from ._columns import find_roles
from ._nodes import NodeTable, node_table, renamed
from ._options import Options
from ._sources import load_events, load_nodes


@explaining_keywords
def read(
    data: Any,
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    time: str | int | None = None,
    end: str | int | None = None,
    weight: str | int | None = None,
    nodes: Any = None,
    node_id: str | int | None = None,
    node_columns: Sequence[str] | None = None,
    directed: bool = False,
    time_unit: Literal["D", "h", "min", "s", "ms", "us", "ns"] | None = None,
    time_format: str | None = None,
    missing: Literal["raise", "drop"] = "raise",
    sep: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Network:
    """Read a network from delimited text or a data frame."""
    given = {"source": source, "target": target, "time": time, "end": end, "weight": weight}
    names = tuple(key.casefold() for key in given.values() if isinstance(key, str))
    options = Options(missing, time_unit, time_format, sep, header, encoding, decimal, names=names)
    table = load_events(data, options)

    def nodes_for(met: list[Any]) -> NodeTable | None:
        if nodes is None:
            return None
        listed = load_nodes(nodes, replace(options, sep=None, header=None, names=()))
        if node_columns is not None:
            listed = renamed(listed, node_columns)
        elif not listed.named and len(listed.frame.columns) > 1:
            listed.notes.append(
                f"{listed.origin} has no header; name its columns with node_columns=."
            )
        table.notes += listed.notes
        return node_table(listed, node_id, met, decimal)

    return build(table, find_roles(table, given), options, nodes_for, directed)
