"""A network as GEXF 1.2: one edge for each event."""

import json
import re
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import pandas as pd

from ..._core import short_repr
from ..._graph import row_records
from ...errors import InputError
from ...network import Network
from .gexf import CREATOR

_TYPES = {"i": "long", "u": "long", "f": "double", "b": "boolean"}
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def gexf_of(net: Network) -> bytes:
    root = Element("gexf", xmlns="http://www.gexf.net/1.2draft", version="1.2")
    meta, zone = SubElement(root, "meta"), net._data.clock.zone
    SubElement(meta, "creator").text = CREATOR
    hints = {
        "timed": not net.static,
        "lasting": net._data.events.end is not None,
        "ids": "integer" if net._data.nodes.index.dtype.kind == "i" else "text",
        "zone": getattr(zone, "key", None),
    }
    SubElement(meta, "description").text = json.dumps(hints)
    graph = SubElement(root, "graph", defaultedgetype="directed" if net.directed else "undirected")
    if not net.static:
        # Readers take times of day under "date" too, and networkx knows no "dateTime".
        kind = (
            "date"
            if net._data.clock.dated
            else "integer"
            if net._data.events.time.dtype.kind == "i"
            else "double"
        )
        graph.attrib |= {"mode": "dynamic", "timeformat": kind}
    events = net.events
    node_keys, edge_keys = (
        _declare(graph, "node", net._data.nodes),
        _declare(graph, "edge", events[list(net._data.events.extra)]),
    )
    nodes, edges = SubElement(graph, "nodes"), SubElement(graph, "edges")
    for node, values in row_records(net._data.nodes):
        _attach(
            SubElement(nodes, "node", id=_text(node), label=_text(values.get("label", node))),
            values,
            node_keys,
        )
    for row, values in row_records(events):
        own = {name: values[name] for name in ("source", "target", "weight") if name in values}
        if not net.static:
            own |= {"start": values["time"], "end": values.get("end", values["time"])}
        _attach(
            SubElement(
                edges, "edge", {key: _text(value) for key, value in {"id": row, **own}.items()}
            ),
            values,
            edge_keys,
        )
    ElementTree.indent(root)
    return ElementTree.tostring(root, "utf-8", xml_declaration=True)


def _declare(graph: Element, owner: str, frame: pd.DataFrame) -> dict[Any, str]:
    keys = {name: str(place) for place, name in enumerate(frame.columns)}
    if keys:
        group = SubElement(graph, "attributes", {"class": owner, "mode": "static"})
        for name, key in keys.items():
            SubElement(
                group,
                "attribute",
                id=key,
                title=_text(name),
                type=_TYPES.get(frame[name].dtype.kind, "string"),
            )
    return keys


def _attach(element: Element, values: dict[Any, Any], keys: dict[Any, str]) -> None:
    if present := [name for name in keys if name in values]:
        group = SubElement(element, "attvalues")
        for name in present:
            SubElement(group, "attvalue", {"for": keys[name], "value": _text(values[name])})


def _text(value: Any) -> str:
    text = value.isoformat() if isinstance(value, pd.Timestamp) else str(value)
    if _NOT_IN_XML.search(text):
        raise InputError(
            f"GEXF cannot hold the control character in {short_repr(text)}. Write Parquet instead."
        )
    return text.lower() if isinstance(value, bool) else text
