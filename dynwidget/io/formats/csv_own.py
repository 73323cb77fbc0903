"""Reading the CSV files that `Network.write` describes, value for value."""

import hashlib
import io
import json
import os
import re
from pathlib import Path

import pandas as pd

from ...errors import InputError
from .._raw import RawTable
from .description import MISFITS, ColumnType, check_version, described_table
from .text import without_guard
from .text_rows import EXACT_FLOATS


def node_table_path(events_path: Path) -> Path:
    """Return where the nodes are kept: contacts.csv has them in contacts.nodes.csv."""
    name, replacements = re.subn(r"(?i)(\.csv(\.gz)?)$", r".nodes\1", events_path.name)
    if not replacements:
        name = f"{name}.nodes.csv"
    return Path(os.path.expanduser(events_path.parent / name))


def description_path(events_path: Path) -> Path:
    """Return where the description is kept: contacts.csv has it in contacts.csv.about.json."""
    return events_path.parent / f"{events_path.name}.about.json"


def checksum_of(events: bytes, nodes: bytes | None) -> str:
    """Return what ties a description to its files. It outlives a change of line ends."""
    digest = hashlib.sha256()
    for data in (events, nodes or b""):
        digest.update(data.replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def read_own_csv(
    events: bytes, nodes: bytes | None, about: bytes, file_name: str
) -> RawTable | None:
    """Return the table, or None if the files are no longer those that `about` describes."""
    try:
        description = json.loads(about)
        check_version(description, file_name)
        if description["checksum"] != checksum_of(events, nodes):
            return None
        event_columns = _columns_in(events, description["events"])
        node_columns = None if nodes is None else _columns_in(nodes, description["nodes"])
        return described_table(description, event_columns, node_columns, file_name)
    except InputError:
        raise
    except (*MISFITS, RecursionError):
        return None


def _columns_in(data: bytes, types: list[ColumnType]) -> list[pd.Series]:
    """Return the described columns. The one that declares direction comes after those."""
    dtypes = dict(enumerate(map(_dtype_to_parse, types)))
    width = len(pd.read_csv(io.BytesIO(data), nrows=0, encoding="utf-8-sig").columns)
    frame = pd.read_csv(
        io.BytesIO(data),
        header=0,
        names=range(width),
        dtype=dtypes,
        keep_default_na=False,
        na_values=[""],
        encoding="utf-8-sig",
        **EXACT_FLOATS,
    )
    columns = [frame[position] for position in range(len(types))]
    if b"'" not in data:
        return columns
    return [
        column.map(without_guard).astype(object) if column.dtype == object else column
        for column in columns
    ]


def _dtype_to_parse(column: ColumnType) -> str:
    """Return the type to read a column as. Numbers are parsed at once where no gap prevents it."""
    if column["type"] == "float":
        return "float64"
    is_end = column["name"] in ("source", "target")
    return "int64" if is_end and column["type"] == "integer" else "object"
