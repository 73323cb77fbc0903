"""Reading a list of rows, and JSON that holds one."""

import json
from typing import Any

import pandas as pd

from ...errors import InputError
from .._options import Options
from .._raw import RawTable, frame_of, unique_names
from ..infer.encoding import to_utf8
from .text import check_line_length


def read_json(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table in JSON that has a row on each line, or is one array of rows."""
    data, _ = to_utf8(data, file_name, options.encoding)
    is_one_array = data.lstrip().startswith(b"[") and b"]\n[" not in data.replace(b"\r", b"")
    if is_one_array:
        lines = {1: data}
    else:
        check_line_length(data, file_name, options.limits.field_length)
        lines = {number: line for number, line in enumerate(data.splitlines(), 1) if line.strip()}

    values = []
    for number, line in lines.items():
        try:
            values.append(json.loads(line))
        except (ValueError, RecursionError) as error:
            raise InputError(
                f"{file_name}, line {number:,} is not JSON ({error}). Give one event a line."
            ) from None
    if len(values) == 1 and _is_list_of_rows(values[0]):
        return from_records(values[0], file_name)
    table = from_records(values, file_name)
    line_numbers = list(lines)
    table.locate = lambda row: f"line {line_numbers[row]:,}"
    return table


def from_records(rows: list[Any], origin: str) -> RawTable:
    """Return the table of dictionaries, named or plain tuples, or networkx's (u, v, data)."""
    if not rows:
        return RawTable(pd.DataFrame(columns=["source", "target", "time"], dtype=object), origin)
    frame = frame_of([_record_of(row, number, origin) for number, row in enumerate(rows)])
    is_named = not all(isinstance(column, int) for column in frame.columns)
    if not is_named:
        frame.columns = unique_names([""] * len(frame.columns))
    return RawTable(frame, origin, named=is_named)


def _is_list_of_rows(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict | list) for row in value)


def _record_of(row: Any, number: int, origin: str) -> dict[Any, Any]:
    if hasattr(row, "_asdict"):
        return row._asdict()
    if isinstance(row, dict):
        return row
    if not isinstance(row, list | tuple):
        raise InputError(
            f"{origin}, row {number} (counted from 0) is a {type(row).__name__}, "
            "not a row of cells."
        )
    if len(row) == 3 and isinstance(row[2], dict):
        source, target, attributes = row
        return {**attributes, "source": source, "target": target}
    return dict(enumerate(row))
