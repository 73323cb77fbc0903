"""Reading and writing Parquet. Our own files keep the roles and the node table in the metadata."""

import io
import json
import re
from typing import Any

import numpy as np
import pandas as pd

from ..._core import check_memory, format_list, id_index, is_number
from ...errors import InputError
from ...network import Network
from .._options import Options
from .._raw import RawTable
from .damage import reporting_damage
from .frames import events_to_write, from_pandas

_ABOUT_KEY = b"dynwidget"
_NODES_KEY = b"dynwidget.nodes"
_VERSION = 1
_NESTED_ARROW = re.compile(r".*<.*\[pyarrow\]")
_WRAPPED = (pd.IntervalDtype, pd.PeriodDtype)

_Metadata = dict[bytes, bytes]


def read_parquet(data: bytes, file_name: str, options: Options) -> RawTable:
    """Return the table in a Parquet file."""
    with reporting_damage(file_name, "Parquet"):
        return table_of_arrow(_unpack(data, file_name, options), file_name, options)


def table_of_arrow(cells: Any, file_name: str, options: Options) -> RawTable:
    """Return the table in some rows of a Parquet file, with what our own files declare."""
    table = from_pandas(to_pandas(cells), file_name)
    metadata = cells.schema.metadata or {}
    if not is_own(cells.schema):
        return table
    about = json.loads(metadata[_ABOUT_KEY])
    if about["version"] > _VERSION:
        raise InputError(f"{file_name} was written by a newer dynwidget. Upgrade to read it.")
    if lost := [role for role in about["roles"] if role not in table.frame]:
        table.warn(
            f"{file_name} has lost the column {format_list(lost)} since it was written, so its "
            "nodes, direction and credit are not used."
        )
        return table
    table.nodes = to_pandas(_unpack(metadata[_NODES_KEY], file_name, options))
    table.roles = {role: role for role in about["roles"]}
    table.directed = about["directed"]
    table.credit = about["credit"]
    table.merged = about.get("merged", False)
    _restore_clock(table, about)
    _restore_tuples(table)
    table.exact_ids = True
    table.timeless = True
    table.complete = True
    return table


def columns_of_arrow(cells: Any) -> pd.DataFrame:
    """Return some columns of a Parquet file as `read` sees them: a named index is a column."""
    return from_pandas(to_pandas(cells), "").frame


def is_own(schema: Any) -> bool:
    """Return whether a Parquet file of this schema was written by `Network.write`."""
    return _ABOUT_KEY in (schema.metadata or {})


def to_pandas(cells: Any) -> pd.DataFrame:
    """Return an Arrow table as a frame. Integers beside gaps stay exact."""
    about = cells.schema.pandas_metadata
    if about is None:
        return cells.to_pandas(integer_object_nulls=True)
    # pandas writes the names of nested and dictionary Arrow types, and cannot read them.
    unreadable = [each for each in about["columns"] if _NESTED_ARROW.fullmatch(each["numpy_type"])]
    for column in unreadable:
        column["numpy_type"] = "object"
    if unreadable:
        metadata = cells.schema.metadata | {b"pandas": json.dumps(about).encode()}
        cells = cells.replace_schema_metadata(metadata)
    return cells.to_pandas()


def to_parquet(net: Network) -> bytes:
    """Return a network as the contents of a Parquet file."""
    ids = net.nodes.index
    if ids.dtype == object and len({float if is_number(node) else type(node) for node in ids}) > 1:
        # Arrow would turn some of them into others, as it does 1 into a UUID.
        raise InputError(
            "Parquet needs one type in each column, and the ids have several. CSV does not."
        )
    events = events_to_write(net)
    about = {
        "version": _VERSION,
        "roles": [name for name in events.columns if name not in net._data.events.extra],
        "directed": net.directed,
        "credit": net.credit,
        "merged": net._data.events.merged,
        "unit": net._data.clock.unit,
    }
    metadata = {
        _ABOUT_KEY: json.dumps(about).encode(),
        _NODES_KEY: _pack(net.nodes, {}, with_index=True),
    }
    return _pack(events, metadata, with_index=False)


def _restore_clock(table: RawTable, about: dict[str, Any]) -> None:
    """Give dates their unit back: Parquet has none as coarse as seconds."""
    for role in ("time", "end"):
        if about.get("unit") and role in table.roles and table.frame[role].dtype.kind == "M":
            table.frame[role] = table.frame[role].dt.as_unit(about["unit"])


def _restore_tuples(table: RawTable) -> None:
    """Turn ids such as (0, 1) back into tuples. Parquet holds them as lists."""
    ids = [] if table.nodes is None else table.nodes.index.tolist()
    if table.nodes is not None and ids and isinstance(ids[0], np.ndarray):
        table.nodes.index = id_index([tuple(node.tolist()) for node in ids])
        for end in ("source", "target"):
            table.frame[end] = table.frame[end].map(lambda node: tuple(node.tolist()))


def _unpack(data: bytes, file_name: str, options: Options) -> Any:
    from pyarrow import parquet

    file = parquet.ParquetFile(io.BytesIO(data))
    footer = file.metadata
    groups = [footer.row_group(number) for number in range(footer.num_row_groups)]
    encoded_bytes = sum(group.total_byte_size for group in groups)
    # A column of one repeated value takes next to nothing in the file.
    decoded_bytes = 8 * footer.num_rows * footer.num_columns
    options.limits._check_decompressed_bytes(max(encoded_bytes, decoded_bytes), file_name)
    check_memory(2 * decoded_bytes, f"Reading {file_name}", "Open it with dw.scan.")
    return file.read()


def _pack(frame: pd.DataFrame, metadata: _Metadata, *, with_index: bool) -> bytes:
    import pyarrow as pa
    from pyarrow import parquet

    frame = frame.copy(deep=False)
    for position, dtype in enumerate(frame.dtypes):
        # Parquet has no categories of intervals or periods, as pd.cut makes, but has those themselves.
        if isinstance(dtype, pd.CategoricalDtype) and isinstance(dtype.categories.dtype, _WRAPPED):
            cells = dtype.categories.array.take(frame.iloc[:, position].cat.codes, allow_fill=True)
            frame.isetitem(position, cells)
    stream = io.BytesIO()
    try:
        table = pa.Table.from_pandas(frame, preserve_index=with_index)
        parquet.write_table(table.replace_schema_metadata(table.schema.metadata | metadata), stream)
    except (pa.ArrowException, OverflowError, TypeError, ValueError) as error:
        raise InputError(
            f"Parquet needs one type in each column: {error.args[-1]}. CSV does not."
        ) from None
    return stream.getvalue()
