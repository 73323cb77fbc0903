"""Reading JSON: a row on each line, one array of rows, or an object that holds a graph."""

import json
from typing import Any

import pandas as pd

from ..._core import format_list
from ...errors import InputError
from .._options import Options
from .._raw import RawTable
from ..infer.encoding import to_utf8
from ..infer.paired_names import name_two_ends
from .frames import from_pandas
from .node_link import from_node_link, is_node_link
from .records import from_records
from .text import check_line_length


def read_json(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table in a JSON file."""
    data, _ = to_utf8(data, file_name, options.encoding)
    try:
        document = json.loads(data)
    except (ValueError, RecursionError) as error:
        # A whole value followed by more is a row on each line.
        if not str(error).startswith("Extra data") and data.strip():
            raise InputError(f"{file_name} is not JSON: {error}.") from None
        return _read_lines(data, file_name, options)
    if isinstance(document, dict):
        return _from_object(document, file_name)
    return from_records(document if _is_list_of_rows(document) else [document], file_name)


def _read_lines(data: bytes, file_name: str, options: Options) -> RawTable:
    check_line_length(data, file_name, options.limits.field_length)
    lines = {number: line for number, line in enumerate(data.splitlines(), 1) if line.strip()}
    rows = []
    for number, line in lines.items():
        try:
            rows.append(json.loads(line))
        except (ValueError, RecursionError) as error:
            raise InputError(
                f"{file_name}, line {number:,} is not JSON ({error}). Give one event a line."
            ) from None
    table = from_records(rows, file_name)
    line_numbers = list(lines)
    table.locate = lambda row: f"line {line_numbers[row]:,}"
    return table


def _from_object(document: dict[str, Any], file_name: str) -> RawTable:
    if is_node_link(document):
        return from_node_link(document, file_name)
    if "adjacency" in document and "nodes" in document:
        raise InputError(
            f"{file_name} is networkx's adjacency JSON. Give dw.read the result of "
            "networkx.adjacency_graph."
        )
    values = list(document.values())
    if len(values) > 1 and all(isinstance(value, dict) for value in values):
        # As pandas writes a frame by default.
        return from_pandas(pd.DataFrame(document), file_name)
    keys = [key for key, value in document.items() if value and _is_list_of_rows(value)]
    if not keys or name_two_ends(list(document)):
        return from_records([document], file_name)
    if len(keys) > 1:
        raise InputError(
            f"{file_name} holds several lists of rows: {format_list(keys)}. Load it with "
            "json.load, and give dw.read the one with the events."
        )
    table = from_records(document[keys[0]], file_name)
    table.notes.append(f"Read the rows under {keys[0]!r}.")
    return table


def _is_list_of_rows(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict | list) for row in value)
