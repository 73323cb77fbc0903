"""GEXF 1.1 to 1.3, static or dynamic."""

import json
from typing import Any
from xml.etree.ElementTree import Element

from ...errors import InputError
from .._raw import RawTable, unique_names
from ..infer.timesets import split_timeset
from .graphs import graph_table
from .xml_tree import LINE, typed

CREATOR = "dynwidget"

Spell = tuple[str | None, str | None]


def read_gexf(root: Element, name: str) -> RawTable:
    graph = root.find("graph")
    if graph is None:
        raise InputError(f"{name} has no <graph> element.")
    hints = _hints(root)
    of_nodes, of_edges = _Attributes(graph, "node"), _Attributes(graph, "edge")
    nodes = {}
    for node in graph.iter("node"):
        label = node.get("label")
        own = {} if label in (None, node.get("id")) else {"label": label}
        nodes[node.get("id")] = own | of_nodes.values(node, None)
    edges = [(edge, spell) for edge in graph.iter("edge") for spell in _spells(edge)]
    timed = any(spell != (None, None) for _, spell in edges) or bool(hints.get("timed"))
    lasting = hints.get("lasting", any(start != end or start is None for _, (start, end) in edges))
    rows = []
    for edge, (start, end) in edges:
        row: dict[str, Any] = {"source": edge.get("source"), "target": edge.get("target")}
        if timed:
            row["time"] = start or graph.get("start") or "-Infinity"
        if timed and lasting:
            row["end"] = end or graph.get("end") or "Infinity"
        row |= {key: edge.get(key) for key in ("weight", "label") if key in edge.attrib}
        rows.append(row | of_edges.values(edge, start))
    default = graph.get("defaultedgetype", "undirected")
    directions = {edge.get("type", default) == "directed" for edge, _ in edges} or {
        default == "directed"
    }
    table = graph_table(rows, nodes, name, directions, textual=hints.get("ids") != "text")
    if timed and not rows:
        table.frame["time"] = []
    table.locate = lambda row: edges[row][0].attrib[LINE]
    table.roles |= {role: role for role in ("time", "end") if role in table.frame}
    table.zone, table.timeless = hints.get("zone"), not timed and bool(hints)
    if "weight" in table.frame:
        table.frame["weight"] = table.frame["weight"].fillna("1")
    if (
        timed
        and any(None in spell for _, spell in edges)
        and (graph.get("start") or graph.get("end"))
    ):
        table.notes.append("Open-ended intervals stop at the graph's own start and end.")
    if of_nodes.changing:
        table.notes.append(
            f"Node attributes that change keep their last value: {', '.join(sorted(of_nodes.changing))}."
        )
    if any(_spells(node) != [(None, None)] for node in graph.iter("node")):
        table.notes.append("The nodes' own lifetimes are not used.")
    return table


def _hints(root: Element) -> dict[str, Any]:
    """What `Network.write` recorded that GEXF itself cannot say."""
    try:
        hints = json.loads(root.findtext("meta/description") or "")
    except (ValueError, RecursionError):
        return {}
    return hints if root.findtext("meta/creator") == CREATOR and isinstance(hints, dict) else {}


def _span(element: Element) -> Spell:
    get, moment = element.get, element.get("timestamp")
    return moment or get("start") or get("startopen"), moment or get("end") or get("endopen")


def _spells(element: Element) -> list[Spell]:
    spells = [
        _span(spell)
        for path in ("spells/spell", "slices/slice")
        for spell in element.iterfind(path)
    ]
    spells += [
        (time, time) for times in split_timeset(element.get("timestamps", "")) for time in times
    ]
    spells += [(ends[0], ends[-1]) for ends in split_timeset(element.get("intervals", ""))]
    return spells or [_span(element)]


class _Attributes:
    def __init__(self, graph: Element, owner: str) -> None:
        declared = [
            a
            for group in graph.iterfind("attributes")
            if group.get("class") == owner
            for a in group
        ]
        titles: list[Any] = [a.get("title") or a.get("id") for a in declared]
        reserved = ("source", "target") if owner == "edge" else ()
        titles = unique_names([*reserved, *titles])[len(reserved) :]
        titles = [
            "weight" if a.get("id") == "weight" else title
            for a, title in zip(declared, titles, strict=True)
        ]
        self.declared = {
            a.get("id"): (title, a.get("type")) for a, title in zip(declared, titles, strict=True)
        }
        self.defaults = {
            title: typed(a.findtext("default"), a.get("type"))
            for a, title in zip(declared, titles, strict=True)
            if a.find("default") is not None and title != "weight"
        }
        self.changing: set[str] = set()

    def values(self, element: Element, moment: str | None) -> dict[str, Any]:
        """The values in force at a moment, or else the last ones."""
        values: dict[str, Any] = {}
        for item in element.iterfind("attvalues/attvalue"):
            key = item.get("for", item.get("id"))
            title, kind = self.declared.get(key, (str(key), None))
            if title in values:
                self.changing.add(title)
            if title not in values or moment is None or _has_begun(_span(item)[0], moment):
                values[title] = typed(item.get("value"), kind)
        return self.defaults | values


def _has_begun(start: str | None, moment: str) -> bool:
    try:
        return start is None or float(start) <= float(moment)
    except ValueError:
        return str(start) <= moment  # ISO dates sort as text
