"""Reading GEXF 1.1 to 1.3: static, dynamic, or one slice."""

import json
from typing import Any
from xml.etree.ElementTree import Element

from ...errors import InputError
from .._raw import MIRROR, RawTable, names_avoiding
from ..infer.spells import ALWAYS, Spell, Timeline, events_of_edge, without_overlaps
from .gexf_own import CREATOR, read_own_gexf
from .gexf_times import Calendar
from .graphs import Attributes, graph_table, share_weights
from .xml_tree import LINE, typed_value


def read_gexf(root: Element, file_name: str) -> RawTable:
    """Return the table of a GEXF document, with a row for each spell of each edge."""
    graph = root.find("graph")
    if graph is None:
        raise InputError(f"{file_name} has no <graph> element.")
    hints = _hints_of(root)
    if own_table := read_own_gexf(graph, hints, file_name):
        return own_table
    calendar = Calendar(graph, leaves_ends_out=bool(hints))
    declared = _Attributes(graph, "node", calendar)
    nodes = {
        node.get("id"): _label_of(node) | declared.last_values(node) for node in graph.iter("node")
    }
    table = _edge_table(graph, nodes, file_name, calendar, hints)

    if declared.changing:
        names = ", ".join(sorted(declared.changing))
        table.notes.append(f"Node attributes that change keep their last value: {names}.")
    if any(calendar.spells_of(node) != [ALWAYS] for node in graph.iter("node")):
        table.notes.append("The nodes' own lifetimes are not used.")
    table.zone = hints.get("zone") or graph.get("timezone")
    if hints:
        table.roles |= {"weight": "weight"} if "weight" in table.frame else {}
        table.complete = table.timeless = True
    return table


def _edge_table(
    graph: Element,
    nodes: dict[Any, Attributes],
    file_name: str,
    calendar: Calendar,
    hints: dict[str, Any],
) -> RawTable:
    edges = list(graph.iter("edge"))
    spells = [without_overlaps(calendar.spells_of(edge)) for edge in edges]
    (lifetime,) = calendar.own_spells([graph])
    if graph.get("mode") == "slice":
        spells = [[lifetime] if each == [ALWAYS] else each for each in spells]
    has_spells = any(each != [ALWAYS] for each in spells) or bool(hints.get("timed"))
    declared = _Attributes(graph, "edge", calendar, reserved=("time", "end") if has_spells else ())
    default_type = graph.get("defaultedgetype", "undirected")

    events: list[tuple[Element, Spell, Attributes]] = []
    sharing = []
    for edge, own_spells in zip(edges, spells, strict=True):
        row: Attributes = {"source": edge.get("source"), "target": edge.get("target")}
        row |= {key: edge.get(key) for key in ("weight", "label", "kind") if key in edge.attrib}
        timelines = declared.timelines_of(edge)
        has_timed_weight = "weight" in timelines and timelines["weight"].is_timed
        if has_timed_weight:
            row["weight"] = declared.default_weight
        reverse = {"source": row["target"], "target": row["source"], MIRROR: True}
        is_mutual = edge.get("type", default_type) == "mutual" and row["source"] != row["target"]
        for ends in ({}, reverse) if is_mutual else ({},):
            for spell, values in events_of_edge(own_spells, timelines, "weight"):
                events.append((edge, spell, row | declared.defaults | values | ends))
                sharing.append(1 if has_timed_weight else len(own_spells))

    all_spells = [spell for _, spell, _ in events]
    is_timed = has_spells or any(spell != ALWAYS for spell in all_spells)
    has_ends = is_timed and hints.get("lasting", any(not each.is_instant for each in all_spells))
    rows = []
    for _, spell, row in events:
        times = {"time": spell.start or lifetime.start or "-Infinity"} if is_timed else {}
        if has_ends:
            times["end"] = spell.end or lifetime.end or "Infinity"
        rows.append({"source": None, "target": None} | times | row | times)

    types = {edge.get("type", default_type) for edge in edges} or {default_type}
    is_directed = "directed" in types or ("mutual" in types and default_type == "directed")
    directions = {is_directed} | ({False} if "undirected" in types else set())
    table = graph_table(rows, nodes, file_name, directions, textual=hints.get("ids") != "text")
    if is_timed and not rows:
        table.frame["time"] = []
    table.locate = lambda row: events[row][0].attrib[LINE]
    table.roles |= {role: role for role in ("time", "end") if is_timed and role in table.frame}
    share_weights(table, sharing)
    if is_timed and lifetime != ALWAYS and any(None in spell for spell in all_spells):
        table.notes.append("Open-ended intervals stop at the graph's own start and end.")
    if has_ends and calendar.has_steps:
        table.notes.append(
            "GEXF's intervals include their last day or step, so each ends after it."
        )
    if is_directed and MIRROR in table.frame:
        table.notes.append("A mutual edge is an event in each direction.")
    return table


def _hints_of(root: Element) -> dict[str, Any]:
    """Return what `Network.write` recorded because GEXF itself cannot say it."""
    if root.findtext("meta/creator") != CREATOR:
        return {}
    try:
        hints = json.loads(root.findtext("meta/description") or "")
    except (ValueError, RecursionError):
        return {}
    return hints if isinstance(hints, dict) else {}


def _label_of(node: Element) -> Attributes:
    """Return the label as an attribute, unless it only repeats the id."""
    label = node.get("label")
    return {} if label in (None, node.get("id")) else {"label": label}


class _Attributes:
    """The attributes that a graph declares for its nodes, or for its edges."""

    def __init__(
        self, graph: Element, owner: str, calendar: Calendar, reserved: tuple[str, ...] = ()
    ) -> None:
        declarations = [
            declaration
            for group in graph.iterfind("attributes")
            if group.get("class") == owner
            for declaration in group
        ]
        if owner == "edge":
            reserved = ("source", "target", *reserved)
        titles = names_avoiding(
            reserved, [each.get("title") or each.get("id") for each in declarations]
        )
        dynamic_weights = graph.findall("attributes[@mode='dynamic']/attribute[@title='Weight']")
        self._calendar = calendar
        self._title_and_type: dict[str | None, tuple[str, str | None]] = {}
        self.defaults: Attributes = {}
        # The titles of those that have more than one value in some node.
        self.changing: set[str] = set()
        for declaration, title in zip(declarations, titles, strict=True):
            # Gephi gives the weight this id, and the specification this title.
            is_weight = declaration.get("id") == "weight" or declaration in dynamic_weights
            if is_weight and owner == "edge":
                title = "weight"
            type_name = declaration.get("type")
            self._title_and_type[declaration.get("id")] = (title, type_name)
            if declaration.find("default") is not None:
                self.defaults[title] = typed_value(declaration.findtext("default"), type_name)
        self.default_weight = self.defaults.pop("weight", None) if owner == "edge" else None

    def timelines_of(self, element: Element) -> dict[str, Timeline]:
        """Return an element's values, by title."""
        entries_by_key: dict[str | None, list[Element]] = {}
        for entry in element.iterfind("attvalues/attvalue"):
            entries_by_key.setdefault(entry.get("for", entry.get("id")), []).append(entry)
        timelines = {}
        for key, entries in entries_by_key.items():
            title, type_name = self._title_and_type.get(key, (str(key), None))
            values = [typed_value(entry.get("value"), type_name) for entry in entries]
            spells = self._calendar.own_spells(entries)
            timelines[title] = Timeline(list(zip(spells, values, strict=True)))
        return timelines

    def last_values(self, element: Element) -> Attributes:
        """Return the value that each attribute has last."""
        timelines = self.timelines_of(element)
        self.changing |= {title for title, each in timelines.items() if len(each.entries) > 1}
        return self.defaults | {title: each.last_value for title, each in timelines.items()}
