"""Reading GraphML. It has no times of its own, so they come from an edge attribute."""

from typing import Any
from xml.etree.ElementTree import Element

from ...errors import InputError
from .._raw import RawTable
from .graphs import edge_row, graph_table
from .xml_tree import LINE, typed_value


def read_graphml(root: Element, file_name: str) -> RawTable:
    """Return the table of a GraphML document's one graph."""
    graphs = root.findall("graph")
    if len(graphs) != 1 or root.find(".//hyperedge") is not None:
        raise InputError(
            f"{file_name} must hold one graph without hyperedges; it has {len(graphs)} graphs."
        )
    keys = {key.get("id"): key for key in root.iterfind("key") if key.get("attr.name")}
    edges = list(root.iter("edge"))
    rows = [
        edge_row(edge.get("source"), edge.get("target"), _attributes_of(edge, keys))
        for edge in edges
    ]
    nodes = {node.get("id"): _attributes_of(node, keys) for node in root.iter("node")}
    default = "true" if graphs[0].get("edgedefault") == "directed" else "false"
    directions = {edge.get("directed", default) == "true" for edge in edges} or {default == "true"}
    table = graph_table(rows, nodes, file_name, directions, textual=True)
    table.locate = lambda row: edges[row].attrib[LINE]
    return table


def _attributes_of(element: Element, keys: dict[str | None, Element]) -> dict[str, Any]:
    """Return a node's or an edge's values by name: its own, or else the declared defaults."""
    texts = {
        key_id: key.findtext("default")
        for key_id, key in keys.items()
        if key.get("for") in (element.tag, "all")
    }
    for data in element.iterfind("data"):
        if data.get("key") in keys:
            texts[data.get("key")] = data.text
    return {
        keys[key_id].attrib["attr.name"]: typed_value(text, keys[key_id].get("attr.type"))
        for key_id, text in texts.items()
        if text is not None
    }
