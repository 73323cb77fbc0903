"""GraphML. It has no times of its own, so they come from an edge attribute."""

from typing import Any
from xml.etree.ElementTree import Element

from ...errors import InputError
from .._raw import RawTable
from .graphs import edge_row, graph_table
from .xml_tree import LINE, typed


def read_graphml(root: Element, name: str) -> RawTable:
    graphs = root.findall("graph")
    if len(graphs) != 1 or root.find(".//hyperedge") is not None:
        raise InputError(
            f"{name} must hold one graph without hyperedges; it has {len(graphs)} graphs."
        )
    keys = {key.get("id"): key for key in root.iterfind("key") if key.get("attr.name")}

    def values(element: Element) -> dict[str, Any]:
        texts = {
            at: key.findtext("default")
            for at, key in keys.items()
            if key.get("for") in (element.tag, "all")
        }
        texts |= {
            data.get("key"): data.text
            for data in element.iterfind("data")
            if data.get("key") in keys
        }
        return {
            keys[at].attrib["attr.name"]: typed(text, keys[at].get("attr.type"))
            for at, text in texts.items()
            if text is not None
        }

    edges = list(root.iter("edge"))
    default = "true" if graphs[0].get("edgedefault") == "directed" else "false"
    table = graph_table(
        [edge_row(edge.get("source"), edge.get("target"), values(edge)) for edge in edges],
        {node.get("id"): values(node) for node in root.iter("node")},
        name,
        {edge.get("directed", default) == "true" for edge in edges} or {default == "true"},
        textual=True,
    )
    table.locate = lambda row: edges[row].attrib[LINE]
    return table
