"""Reading GML, the Graph Modelling Language."""

import html
import re
from typing import Any

from ..._core import format_list
from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from .graphs import Attributes, edge_row, graph_table, ids_from_labels
from .text import decoded_lines

_TOKEN = re.compile(r'"[^"]*"|#[^\n]*|[\[\]]|[^\s\[\]"]+|"')
# What networkx puts before the one item of a list.
_LIST_MARK = "_networkx_list_start"

# Keys with their values, in order. A key may repeat.
_Block = list[tuple[str, Any]]


def read_gml(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table of a GML file. Labels are the ids if they tell the nodes apart."""
    document = _parse("\n".join(decoded_lines(data, file_name, options)), file_name)
    graphs = _blocks_called("graph", document)
    if len(graphs) != 1:
        raise InputError(f"{file_name} must hold one GML graph; it has {len(graphs)}.")
    settings = {key: value for key, value in graphs[0] if not isinstance(value, list)}
    unread: set[str] = set()
    nodes = {}
    for block in _blocks_called("node", graphs[0]):
        attributes = _attributes_of(block, unread)
        nodes[str(attributes.pop("id", ""))] = attributes
    id_of, nodes = ids_from_labels(nodes)

    edges = []
    for block in _blocks_called("edge", graphs[0]):
        attributes = _attributes_of(block, unread)
        source, target = (str(attributes.pop(end, "")) for end in ("source", "target"))
        if settings.get("multigraph"):
            attributes.pop("key", None)
        edges.append(edge_row(id_of.get(source, source), id_of.get(target, target), attributes))
    table = graph_table(edges, nodes, file_name, {settings.get("directed") == 1}, textual=True)
    if unread:
        table.notes.append(f"Nested attributes are not read: {format_list(sorted(unread))}.")
    return table


def _parse(text: str, file_name: str) -> _Block:
    open_blocks: list[_Block] = [[]]
    key = None
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token.startswith("#"):
            continue
        if key is None and token == "]" and len(open_blocks) > 1:
            open_blocks.pop()
        elif key is None and token[0].isalpha():
            key = token
        elif key is None or token in ("]", '"'):
            line = text.count("\n", 0, match.start()) + 1
            raise InputError(f"{file_name}, line {line:,}: {token[:40]!r} is out of place in GML.")
        else:
            value = [] if token == "[" else _value_of(token)
            open_blocks[-1].append((key, value))
            if token == "[":
                open_blocks.append(value)
            key = None
    if len(open_blocks) > 1:
        raise InputError(f"{file_name} ends before its GML brackets are closed.")
    return open_blocks[0]


def _value_of(token: str) -> Any:
    if token.startswith('"'):
        return html.unescape(token[1:-1])
    for convert in (int, float):
        try:
            return convert(token)
        except ValueError:
            continue
    return token


def _blocks_called(name: str, block: _Block) -> list[_Block]:
    return [value for key, value in block if key.lower() == name and isinstance(value, list)]


def _attributes_of(block: _Block, unread: set[str]) -> Attributes:
    """Return a node's or an edge's plain values. A repeated key gives a list."""
    lists: dict[str, list[Any]] = {}
    for key, value in block:
        if isinstance(value, list):
            unread.add(key)
        else:
            lists.setdefault(key, []).append(value)
    return {
        key: values[0] if len(values) == 1 else [each for each in values if each != _LIST_MARK]
        for key, values in lists.items()
    }
