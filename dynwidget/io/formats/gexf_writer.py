"""Writing a network as GEXF 1.2, with an edge for each event."""

import json
import re
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np
import pandas as pd

from ..._core import short_repr
from ..._graph import row_records
from ...errors import InputError
from ...network import Network
from .description import describe
from .gexf_own import CREATOR
from .gexf_times import are_steps

# GEXF's name for each kind of numpy type. The rest are strings.
_TYPE_NAMES = {"i": "long", "u": "long", "f": "double", "b": "boolean"}
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_gexf(net: Network) -> bytes:
    """Return a network as the contents of a GEXF file."""
    root = Element("gexf", xmlns="http://www.gexf.net/1.2draft", version="1.2")
    meta = SubElement(root, "meta")
    SubElement(meta, "creator").text = CREATOR
    SubElement(meta, "description").text = json.dumps(_hints_for(net))
    graph = SubElement(root, "graph", defaultedgetype="directed" if net.directed else "undirected")
    if not net.static:
        graph.attrib |= {"mode": "dynamic", "timeformat": _time_format_of(net)}

    events = net.events
    node_keys = _declare_attributes(graph, "node", net._data.nodes)
    edge_keys = _declare_attributes(graph, "edge", events[list(net._data.events.extra)])
    nodes = SubElement(graph, "nodes")
    for node_id, values in row_records(net._data.nodes):
        label = values.get("label", node_id)
        node = SubElement(nodes, "node", id=_text_of(node_id), label=_text_of(label))
        _attach_values(node, values, node_keys)
    edges = SubElement(graph, "edges")
    includes_last_step = _counts_in_steps(net)
    for row, values in row_records(events):
        fields = {"id": row}
        fields |= {name: values[name] for name in ("source", "target", "weight") if name in values}
        if not net.static:
            end = values.get("end", values["time"])
            is_open = includes_last_step and end != values["time"]
            fields |= {"start": values["time"], "endopen" if is_open else "end": end}
        edge = SubElement(edges, "edge", {name: _text_of(value) for name, value in fields.items()})
        _attach_values(edge, values, edge_keys)
    ElementTree.indent(root)
    return ElementTree.tostring(root, "utf-8", xml_declaration=True)


def _hints_for(net: Network) -> dict[str, Any]:
    """Return what GEXF itself cannot say. All but "network" is for a file that has been edited."""
    return {
        "timed": not net.static,
        "lasting": net._data.events.end is not None,
        "ids": "integer" if net._data.nodes.index.dtype.kind == "i" else "text",
        "zone": getattr(net._data.clock.zone, "key", None),
        "network": describe(net),
    }


def _counts_in_steps(net: Network) -> bool:
    """Return whether a reader would take an `end` to include the year or the step that it names."""
    events = net._data.events
    if events.end is None or net._data.clock.dated:
        return False
    times = np.union1d(events.time, events.end).tolist()
    return are_steps(map(str, times), _time_format_of(net))


def _time_format_of(net: Network) -> str:
    if net._data.clock.dated:
        # Readers take times of day under "date" too, and networkx knows no "dateTime".
        return "date"
    return "integer" if net._data.events.time.dtype.kind == "i" else "double"


def _declare_attributes(graph: Element, owner: str, frame: pd.DataFrame) -> dict[Any, str]:
    """Declare a frame's columns, and return the id that each one gets."""
    keys = {name: str(position) for position, name in enumerate(frame.columns)}
    if keys:
        group = SubElement(graph, "attributes", {"class": owner, "mode": "static"})
        for name, key in keys.items():
            type_name = _TYPE_NAMES.get(frame[name].dtype.kind, "string")
            SubElement(group, "attribute", id=key, title=_text_of(name), type=type_name)
    return keys


def _attach_values(element: Element, values: dict[Any, Any], keys: dict[Any, str]) -> None:
    names = [name for name in keys if name in values]
    if names:
        group = SubElement(element, "attvalues")
        for name in names:
            SubElement(group, "attvalue", {"for": keys[name], "value": _text_of(values[name])})


def _text_of(value: Any) -> str:
    text = value.isoformat() if isinstance(value, pd.Timestamp) else str(value)
    if _NOT_IN_XML.search(text):
        raise InputError(
            f"GEXF cannot hold the control character in {short_repr(text)}. Write Parquet instead."
        )
    return text.lower() if isinstance(value, bool) else text
