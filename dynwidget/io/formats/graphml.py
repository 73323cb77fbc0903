"""Reading GraphML. It has no times of its own, so they come from an edge attribute."""

from typing import Any
from xml.etree.ElementTree import Element

from ...errors import InputError
from .._raw import RawTable
from .graphs import edge_row, graph_table
from .xml_tree import LINE, typed_value


def read_graphml(root: Element, file_name: str) -> RawTable:
    """Return the table of a GraphML document's one graph, with any graphs inside its nodes."""
    graphs = root.findall("graph")
    if len(graphs) != 1 or root.find(".//hyperedge") is not None:
        raise InputError(
            f"{file_name} must hold one graph without hyperedges; it has {len(graphs)} graphs."
        )
    keys = {key.get("id"): key for key in root.iter("key")}
    edges = list(root.iter("edge"))
    rows = [
        edge_row(edge.get("source"), edge.get("target"), _attributes_of(edge, keys))
        for edge in edges
    ]
    nodes = {node.get("id"): _attributes_of(node, keys) for node in root.iter("node")}
    default = graphs[0].get("edgedefault")
    directions = {
        _is_directed(edge, graph.get("edgedefault", default))
        for graph in root.iter("graph")
        for edge in graph.iterfind("edge")
    }
    table = graph_table(rows, nodes, file_name, directions or {default == "directed"}, textual=True)
    table.locate = lambda row: edges[row].attrib[LINE]
    return table


def _is_directed(edge: Element, default: str | None) -> bool:
    if "directed" not in edge.attrib:
        return default == "directed"
    return typed_value(edge.get("directed"), "boolean")


def _attributes_of(element: Element, keys: dict[str | None, Element]) -> dict[str, Any]:
    """Return a node's or an edge's values by name: its own, or else the declared defaults."""
    texts = {
        key_id: key.findtext("default")
        for key_id, key in keys.items()
        if key.get("for", "all") in (element.tag, "all")
    }
    attributes = {}
    for data in element.iterfind("data"):
        if len(data) == 0:
            texts[data.get("key")] = data.text
        elif label := data.findtext(f".//{element.tag.title()}Label", "").strip():
            # yEd keeps the label among its drawing instructions.
            attributes["label"] = label
    for key_id, text in texts.items():
        key = keys.get(key_id, Element("key"))
        name = key.get("attr.name") or key.get("name") or str(key_id)
        if text is not None:
            attributes[name] = typed_value(text, key.get("attr.type") or key.get("type"))
    return attributes
