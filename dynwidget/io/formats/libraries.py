"""Reading the graphs of other libraries, which are recognised without importing them."""

from typing import Any

from .._raw import RawTable
from ..infer.spells import ALWAYS, Spell, Timeline, events_of_edge, without_overlaps
from .graphs import Attributes, edge_row, graph_table, share_weights


def comes_from(value: Any, package: str) -> bool:
    """Return whether a value's class, or one of its bases, belongs to a package."""
    return any(kind.__module__.split(".")[0] == package for kind in type(value).__mro__)


def from_networkx(graph: Any) -> RawTable:
    """Return a networkx graph as a table, with a row for each edge, or for each of its spells."""
    edges = [edge_row(*edge) for edge in graph.edges(data=True)]
    nodes = dict(graph.nodes(data=True))
    if any("update_history" in edge for edge in edges):
        edges = list(map(_without_raphtory_nesting, edges))
        nodes = {node: _latest_values(attributes) for node, attributes in nodes.items()}
    if not any(_has_spells(edge) or _is_timeline(edge.get("weight")) for edge in edges):
        return graph_table(edges, nodes, "the graph", {graph.is_directed()})

    rows = []
    sharing = []
    for edge in edges:
        own_events, spell_count = _events_of(edge)
        rows += own_events
        sharing += [spell_count] * len(own_events)
    table = graph_table(rows, nodes, "the graph", {graph.is_directed()})
    table.roles |= {"time": "time", "end": "end"}
    table.notes.append("Each spell became an event.")
    share_weights(table, sharing)
    return table


def from_raphtory(graph: Any) -> RawTable:
    """Return a Raphtory graph, or a view of one, as a table with a row for each update of an edge."""
    edges = []
    ends = []
    for edge in graph.edges.explode():
        attributes = edge.properties.as_dict()
        attributes["time"] = _raphtory_time(edge.time)
        ends.append(_raphtory_time(edge.latest_time))
        if edge.layer_name != "_default":
            attributes["layer"] = edge.layer_name
        edges.append(edge_row(edge.src.id, edge.dst.id, attributes))
    # In a persistent graph an edge lasts until its deletion. A view does not say of what it is one.
    have_lengths = any(edge["time"] != end for edge, end in zip(edges, ends, strict=True))
    if have_lengths or "Persistent" in type(graph).__name__:
        edges = [edge | {"end": end} for edge, end in zip(edges, ends, strict=True)]
    nodes = {node.id: node.metadata.as_dict() | node.properties.as_dict() for node in graph.nodes}
    table = graph_table(edges, nodes, "the graph", {True})
    table.notes.append("Raphtory keeps dates as milliseconds; time_unit='ms' turns them back.")
    return table


def _is_list_of_tuples(value: Any, size: int) -> bool:
    if not isinstance(value, list | tuple) or not value:
        return False
    return all(isinstance(each, list | tuple) and len(each) == size for each in value)


def _has_spells(edge: Attributes) -> bool:
    return _is_list_of_tuples(edge.get("spells"), 2)


def _is_timeline(value: Any) -> bool:
    """Return whether an attribute is a list of (value, start, end), as `read_gexf` makes it."""
    return _is_list_of_tuples(value, 3)


def _events_of(edge: Attributes) -> tuple[list[Attributes], int]:
    """Return an edge's rows, and among how many its weight is to be shared."""
    if _has_spells(edge):
        spells = without_overlaps([Spell(*spell) for spell in edge["spells"]])
    else:
        spells = [Spell(edge.get("start", edge.get("time")), edge.get("end", edge.get("time")))]
    timelines = {
        name: Timeline([(Spell(start, end), value) for value, start, end in entries])
        for name, entries in edge.items()
        if name not in ("source", "target") and _is_timeline(entries)
    }
    taken = ("spells", "start", "end", "time", *timelines)
    fixed = {name: value for name, value in edge.items() if name not in taken}
    rows = []
    for (start, end), values in events_of_edge(spells or [ALWAYS], timelines, "weight"):
        times = {"time": "-inf" if start is None else start, "end": "inf" if end is None else end}
        rows.append(fixed | times | values)
    return rows, 1 if "weight" in timelines else len(spells)


def _raphtory_time(time: Any) -> Any:
    """Return a time as a number. Newer versions wrap it in an object, or pair it with an index."""
    return time[0] if isinstance(time, tuple) else getattr(time, "t", time)


def _without_raphtory_nesting(edge: Attributes) -> Attributes:
    """Return an edge of Raphtory's `to_networkx` as a row of its `to_df`."""
    flat = {name: value for name, value in edge.items() if name not in ("metadata", "temporal")}
    history = edge.get("update_history", [])
    flat["update_history"] = list(
        map(_raphtory_time, history if isinstance(history, list) else [history])
    )
    if flat.get("layer") == "_default":
        del flat["layer"]
    for name, updates in edge.get("temporal", []):
        flat[name] = [(_raphtory_time(time), value) for time, value in updates]
    return edge.get("metadata", {}) | flat


def _latest_values(node: Attributes) -> Attributes:
    nested = ("metadata", "temporal", "update_history")
    plain = {name: value for name, value in node.items() if name not in nested}
    latest = {name: updates[-1][1] for name, updates in node.get("temporal", []) if updates}
    return node.get("metadata", {}) | latest | plain
