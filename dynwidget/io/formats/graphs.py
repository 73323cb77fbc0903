"""Graphs of other libraries, recognised without importing them."""

from typing import Any

import pandas as pd

from .._raw import RawTable, frame_of
from ..infer.cells import _id_index


def comes_from(value: Any, package: str) -> bool:
    return any(kind.__module__.split(".")[0] == package for kind in type(value).__mro__)


def edge_row(source: Any, target: Any, attributes: dict[Any, Any]) -> dict[Any, Any]:
    ends = {"source": source, "target": target}
    return ends | {f"{key}_2" if key in ends else key: value for key, value in attributes.items()}


def graph_table(
    edges: list[dict[Any, Any]],
    nodes: dict[Any, dict[Any, Any]],
    origin: str,
    directions: set[bool],
    *,
    textual: bool = False,
) -> RawTable:
    frame = frame_of(edges) if edges else pd.DataFrame(columns=["source", "target"], dtype=object)
    for end in ("source", "target"):
        frame[end] = pd.Series([edge[end] for edge in edges], dtype=object)
    table = RawTable(frame, origin, textual=textual, roles={"source": "source", "target": "target"})
    table.nodes = frame_of(list(nodes.values())).set_axis(_id_index(list(nodes)))
    table.locate = lambda row: f"edge {edges[row]['source']!r} to {edges[row]['target']!r}"
    table.directed, table.exact_ids = True in directions, not textual
    if len(directions) > 1:
        table.notes.append("Some edges are directed and some are not; all are read as directed.")
    return table


def from_networkx(graph: Any) -> RawTable:
    edges = [edge_row(*edge) for edge in graph.edges(data=True)]
    return graph_table(edges, dict(graph.nodes(data=True)), "the graph", {graph.is_directed()})


def from_raphtory(graph: Any) -> RawTable:
    """Each update of an edge is an event. In a persistent graph it lasts until its deletion."""
    lasting, edges = "Persistent" in type(graph).__name__, []
    for edge in graph.edges.explode():
        own = {"time": _raphtory_time(edge.time)}
        if lasting:
            own["end"] = _raphtory_time(edge.latest_time)
        if edge.layer_name != "_default":
            own["layer"] = edge.layer_name
        edges.append(edge_row(edge.src.id, edge.dst.id, edge.properties.as_dict() | own))
    nodes = {node.id: node.metadata.as_dict() | node.properties.as_dict() for node in graph.nodes}
    table = graph_table(edges, nodes, "the graph", {True})
    table.notes.append("Raphtory keeps dates as milliseconds; time_unit='ms' turns them back.")
    return table


def _raphtory_time(time: Any) -> Any:
    return getattr(time, "t", time)
