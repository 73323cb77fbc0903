"""Reading the GEXF files that `Network.write` describes, value for value."""

from typing import Any
from xml.etree.ElementTree import Element

import pandas as pd

from ...errors import InputError
from .._raw import ROLES, RawTable
from .description import MISFITS, check_version, described_table
from .xml_tree import LINE

CREATOR = "dynwidget"


def read_own_gexf(graph: Element, hints: dict[str, Any], file_name: str) -> RawTable | None:
    """Return the table, or None if the file has no description, or has been changed beyond it."""
    if "network" not in hints or graph.find(".//spells") is not None:
        return None
    edges = list(graph.iter("edge"))
    nodes = list(graph.iter("node"))
    try:
        description = hints["network"]
        check_version(description, file_name)
        roles = [each["name"] for each in description["events"] if each["name"] in ROLES]
        event_columns = [_cells([_role_of(edge, role) for edge in edges]) for role in roles]
        event_columns += _attribute_columns(graph, "edge", edges)
        node_columns = [_cells([node.get("id") for node in nodes])]
        node_columns += _attribute_columns(graph, "node", nodes)
        table = described_table(description, event_columns, node_columns, file_name)
    except InputError:
        raise
    except MISFITS:
        return None
    table.locate = lambda row: edges[row].attrib[LINE]
    return table


def _role_of(edge: Element, role: str) -> str | None:
    if role == "end":
        return edge.get("endopen") or edge.get("end")
    return edge.get("start" if role == "time" else role)


def _attribute_columns(graph: Element, owner: str, elements: list[Element]) -> list[pd.Series]:
    keys = [each.get("id") for each in graph.iterfind(f"attributes[@class='{owner}']/attribute")]
    rows = [
        {entry.get("for"): entry.get("value") for entry in element.iter("attvalue")}
        for element in elements
    ]
    return [_cells([row.get(key) for row in rows]) for key in keys]


def _cells(texts: list[str | None]) -> pd.Series:
    return pd.Series(texts, dtype=object)
