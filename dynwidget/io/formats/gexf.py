"""Reading GEXF 1.1 to 1.3, static or dynamic."""

import json
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from ...errors import InputError
from .._raw import RawTable, names_avoiding
from ..infer.timesets import split_timeset
from .graphs import graph_table
from .xml_tree import LINE, typed_value

CREATOR = "dynwidget"


class _Spell(NamedTuple):
    """A time during which a node, an edge or a value exists. None leaves that side open."""

    start: str | None
    end: str | None


_ALWAYS = _Spell(None, None)


def read_gexf(root: Element, file_name: str) -> RawTable:
    """Return the table of a GEXF document, with a row for each spell of each edge."""
    graph = root.find("graph")
    if graph is None:
        raise InputError(f"{file_name} has no <graph> element.")
    hints = _hints_of(root)
    node_attributes = _Attributes(graph, "node")
    edge_attributes = _Attributes(graph, "edge")
    nodes = {
        node.get("id"): _label_of(node) | node_attributes.values_at(node, None)
        for node in graph.iter("node")
    }

    events = [(edge, spell) for edge in graph.iter("edge") for spell in _spells_of(edge)]
    spells = [spell for _, spell in events]
    is_timed = any(spell != _ALWAYS for spell in spells) or bool(hints.get("timed"))
    has_durations = hints.get(
        "lasting", any(start != end or start is None for start, end in spells)
    )
    rows = []
    for edge, spell in events:
        row: dict[str, Any] = {"source": edge.get("source"), "target": edge.get("target")}
        if is_timed:
            row["time"] = spell.start or graph.get("start") or "-Infinity"
        if is_timed and has_durations:
            row["end"] = spell.end or graph.get("end") or "Infinity"
        row |= {key: edge.get(key) for key in ("weight", "label") if key in edge.attrib}
        rows.append(row | edge_attributes.values_at(edge, spell.start))

    default_type = graph.get("defaultedgetype", "undirected")
    edge_types = {edge.get("type", default_type) for edge, _ in events} or {default_type}
    directions = {edge_type == "directed" for edge_type in edge_types}
    table = graph_table(rows, nodes, file_name, directions, textual=hints.get("ids") != "text")
    if is_timed and not rows:
        table.frame["time"] = []
    if "weight" in table.frame:
        table.frame["weight"] = table.frame["weight"].fillna("1")
    table.locate = lambda row: events[row][0].attrib[LINE]
    table.roles |= {role: role for role in ("time", "end") if role in table.frame}
    table.zone = hints.get("zone")
    table.timeless = not is_timed and bool(hints)

    has_open_spells = is_timed and any(None in spell for spell in spells)
    if has_open_spells and (graph.get("start") or graph.get("end")):
        table.notes.append("Open-ended intervals stop at the graph's own start and end.")
    if node_attributes.changing:
        names = ", ".join(sorted(node_attributes.changing))
        table.notes.append(f"Node attributes that change keep their last value: {names}.")
    if any(_spells_of(node) != [_ALWAYS] for node in graph.iter("node")):
        table.notes.append("The nodes' own lifetimes are not used.")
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


def _label_of(node: Element) -> dict[str, Any]:
    """Return the label as an attribute, unless it only repeats the id."""
    label = node.get("label")
    return {} if label in (None, node.get("id")) else {"label": label}


def _own_spell(element: Element) -> _Spell:
    moment = element.get("timestamp")
    start = moment or element.get("start") or element.get("startopen")
    end = moment or element.get("end") or element.get("endopen")
    return _Spell(start, end)


def _spells_of(element: Element) -> list[_Spell]:
    """Return an element's spells, from any of the ways in which the versions write them."""
    children = [*element.iterfind("spells/spell"), *element.iterfind("slices/slice")]
    spells = list(map(_own_spell, children))
    for moments in split_timeset(element.get("timestamps", "")):
        spells += [_Spell(moment, moment) for moment in moments]
    for bounds in split_timeset(element.get("intervals", "")):
        spells.append(_Spell(bounds[0], bounds[-1]))
    return spells or [_own_spell(element)]


class _Attributes:
    """The attributes that a graph declares for its nodes, or for its edges."""

    def __init__(self, graph: Element, owner: str) -> None:
        declarations = [
            declaration
            for group in graph.iterfind("attributes")
            if group.get("class") == owner
            for declaration in group
        ]
        reserved = ("source", "target") if owner == "edge" else ()
        titles = names_avoiding(
            reserved, [each.get("title") or each.get("id") for each in declarations]
        )
        self._title_and_type: dict[str | None, tuple[str, str | None]] = {}
        self._defaults: dict[str, Any] = {}
        # The titles of those that have had more than one value in some element.
        self.changing: set[str] = set()
        for declaration, title in zip(declarations, titles, strict=True):
            if declaration.get("id") == "weight":
                title = "weight"
            type_name = declaration.get("type")
            self._title_and_type[declaration.get("id")] = (title, type_name)
            if declaration.find("default") is not None and title != "weight":
                self._defaults[title] = typed_value(declaration.findtext("default"), type_name)

    def values_at(self, element: Element, moment: str | None) -> dict[str, Any]:
        """Return an element's values that are in force at a moment, or with None the last ones."""
        values: dict[str, Any] = {}
        for entry in element.iterfind("attvalues/attvalue"):
            key = entry.get("for", entry.get("id"))
            title, type_name = self._title_and_type.get(key, (str(key), None))
            if title in values:
                self.changing.add(title)
            if title not in values or moment is None or _has_begun(_own_spell(entry), moment):
                values[title] = typed_value(entry.get("value"), type_name)
        return self._defaults | values


def _has_begun(spell: _Spell, moment: str) -> bool:
    if spell.start is None:
        return True
    try:
        return float(spell.start) <= float(moment)
    except ValueError:
        # ISO dates sort as text.
        return spell.start <= moment
