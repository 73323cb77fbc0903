"""Graphs as lists of nodes and links, as networkx, d3, Cytoscape, graphology and vis.js have them."""

from collections.abc import Mapping
from typing import Any

from ..._core import is_integer
from ...errors import InputError
from .._raw import RawTable
from .graphs import Attributes, edge_row, graph_table, ids_from_labels

_LINK_KEYS = ("links", "edges")
_WRAPPERS = ("elements", "graph")
_ID_KEYS = ("id", "key", "name", "label")
_END_KEYS = (("source", "target"), ("from", "to"))


def is_node_link(value: Any) -> bool:
    """Return whether a value is a mapping with a list of links that name their two ends."""
    links = _links_in(_unwrapped(value)) if isinstance(value, Mapping) else None
    if links is None:
        return False
    return _end_keys_of(links[0]) is not None if links else "nodes" in _unwrapped(value)


def from_node_link(document: Mapping[str, Any], origin: str) -> RawTable:
    """Return the table of a graph. Its links name nodes by id or, as in d3, by position."""
    graph = _unwrapped(document)
    links = _links_in(graph) or []
    listed = graph.get("nodes", [])
    if isinstance(listed, Mapping):
        listed = [{"id": node, **_flattened(attributes)} for node, attributes in listed.items()]
    if not isinstance(listed, list):
        raise InputError(f"The nodes in {origin} are not a list.")
    records = [_flattened(node) if isinstance(node, Mapping) else {"id": node} for node in listed]

    end_keys = (_end_keys_of(links[0]) if links else None) or _END_KEYS[0]
    ends = [[_id_of(link.pop(key, None)) for key in end_keys] for link in links]
    nodes, id_of = _nodes_of(records, {end for pair in ends for end in pair}, origin)
    edges = []
    for (source, target), link in zip(ends, links, strict=True):
        if graph.get("multigraph"):
            link.pop("key", None)
        edges.append(edge_row(id_of.get(source, source), id_of.get(target, target), link))
    options = graph.get("options")
    is_directed = isinstance(options, Mapping) and options.get("type") == "directed"
    is_directed = is_directed or True in (graph.get("directed"), document.get("directed"))
    return graph_table(edges, nodes, origin, {is_directed})


def _unwrapped(document: Mapping[str, Any]) -> Mapping[str, Any]:
    inner = [document[key] for key in _WRAPPERS if isinstance(document.get(key), Mapping)]
    return next((each for each in inner if "nodes" in each and "nodes" not in document), document)


def _links_in(graph: Mapping[str, Any]) -> list[Attributes] | None:
    for key in _LINK_KEYS:
        links = graph.get(key)
        if isinstance(links, list) and all(isinstance(link, Mapping) for link in links):
            return list(map(_flattened, links))
    return None


def _end_keys_of(link: Attributes) -> tuple[str, str] | None:
    return next((keys for keys in _END_KEYS if all(key in link for key in keys)), None)


def _flattened(record: Any) -> Attributes:
    """Return a node's or a link's values, with those under "data" or "attributes" among them."""
    flat: Attributes = {}
    for key, value in record.items() if isinstance(record, Mapping) else ():
        is_nest = key in ("data", "attributes", "metadata") and isinstance(value, Mapping)
        flat |= (
            {name: each for name, each in value.items() if name not in flat}
            if is_nest
            else {key: value}
        )
    return flat


def _id_of(value: Any) -> Any:
    """Return an id that can be hashed. After a simulation, d3's links hold their whole nodes."""
    if isinstance(value, Mapping):
        return _id_of(next((value[key] for key in _ID_KEYS if key in value), None))
    return tuple(map(_id_of, value)) if isinstance(value, list) else value


def _nodes_of(
    records: list[Attributes], ends: set[Any], origin: str
) -> tuple[dict[Any, Attributes], dict[Any, Any]]:
    """Return the attributes by id, and the id of each position if the links use positions."""
    keys = [key for key in _ID_KEYS if records and all(key in record for record in records)]
    ids_by_key = {key: [_id_of(record[key]) for record in records] for key in keys}
    matching = [key for key in keys if ends <= set(ids_by_key[key])]
    are_positions = all(is_integer(end) and 0 <= end < len(records) for end in ends)
    if not matching and are_positions:
        label_key = keys[0] if keys else "label"
        id_of, nodes = ids_from_labels(dict(enumerate(records)), label_key)
        return nodes, id_of
    if records and not keys:
        raise InputError(
            f"The nodes in {origin} have no id, and the links are not their positions."
        )
    key = (matching or keys or ["id"])[0]
    nodes = {_id_of(record.pop(key)): record for record in records}
    # d3 compares ids as text.
    as_text = {str(node): node for node in nodes}
    return nodes, {end: as_text.get(str(end), end) for end in ends if end not in nodes}
