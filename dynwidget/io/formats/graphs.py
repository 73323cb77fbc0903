"""Reading the graphs of other libraries, which are recognised without importing them."""

from typing import Any

import pandas as pd

from ..._core import id_index
from .._raw import RawTable, frame_of

Attributes = dict[Any, Any]


def comes_from(value: Any, package: str) -> bool:
    """Return whether a value's class, or one of its bases, belongs to a package."""
    return any(kind.__module__.split(".")[0] == package for kind in type(value).__mro__)


def edge_row(source: Any, target: Any, attributes: Attributes) -> Attributes:
    """Return an edge as a row. An attribute called source or target becomes source_2 or target_2."""
    ends = {"source": source, "target": target}
    return ends | {f"{key}_2" if key in ends else key: value for key, value in attributes.items()}


def graph_table(
    edges: list[Attributes],
    nodes: dict[Any, Attributes],
    origin: str,
    directions: set[bool],
    *,
    textual: bool = False,
) -> RawTable:
    """Return a graph as a table.

    Args:
        edges: A row for each edge.
        nodes: The attributes of each node, by id.
        origin: What to call the graph in a message.
        directions: True if some edge is directed, and False if some edge is not.
        textual: Whether the ids were text in a file, and may stand for numbers.
    """
    frame = frame_of(edges) if edges else pd.DataFrame(columns=["source", "target"], dtype=object)
    for end in ("source", "target"):
        frame[end] = pd.Series([edge[end] for edge in edges], dtype=object)
    table = RawTable(
        frame,
        origin,
        textual=textual,
        locate=lambda row: f"edge {edges[row]['source']!r} to {edges[row]['target']!r}",
        roles={"source": "source", "target": "target"},
        nodes=frame_of(list(nodes.values())).set_axis(id_index(list(nodes))),
        directed=True in directions,
        exact_ids=not textual,
    )
    if len(directions) > 1:
        table.notes.append("Some edges are directed and some are not; all are read as directed.")
    return table


def from_networkx(graph: Any) -> RawTable:
    """Return a networkx graph as a table, with a row for each edge."""
    edges = [edge_row(*edge) for edge in graph.edges(data=True)]
    return graph_table(edges, dict(graph.nodes(data=True)), "the graph", {graph.is_directed()})


def from_raphtory(graph: Any) -> RawTable:
    """Return a Raphtory graph as a table, with a row for each update of an edge."""
    # In a persistent graph an edge lasts until its deletion.
    is_persistent = "Persistent" in type(graph).__name__
    edges = []
    for edge in graph.edges.explode():
        attributes = edge.properties.as_dict()
        attributes["time"] = _raphtory_time(edge.time)
        if is_persistent:
            attributes["end"] = _raphtory_time(edge.latest_time)
        if edge.layer_name != "_default":
            attributes["layer"] = edge.layer_name
        edges.append(edge_row(edge.src.id, edge.dst.id, attributes))
    nodes = {node.id: node.metadata.as_dict() | node.properties.as_dict() for node in graph.nodes}
    table = graph_table(edges, nodes, "the graph", {True})
    table.notes.append("Raphtory keeps dates as milliseconds; time_unit='ms' turns them back.")
    return table


def _raphtory_time(time: Any) -> Any:
    """Return a time as a number. Newer versions wrap it in an object."""
    return getattr(time, "t", time)
