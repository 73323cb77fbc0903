"""Reading a list of rows."""

from typing import Any

import pandas as pd

from ...errors import InputError
from .._raw import RawTable, frame_of, unique_names


def from_records(rows: list[Any], origin: str) -> RawTable:
    """Return the table of dictionaries, named or plain tuples, or networkx's (u, v, data)."""
    if not rows:
        return RawTable(pd.DataFrame(columns=["source", "target", "time"], dtype=object), origin)
    frame = frame_of([_record_of(row, number, origin) for number, row in enumerate(rows)])
    is_named = not all(isinstance(column, int) for column in frame.columns)
    if not is_named:
        frame.columns = unique_names([""] * len(frame.columns))
    return RawTable(frame, origin, named=is_named)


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
