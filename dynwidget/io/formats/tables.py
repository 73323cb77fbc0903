"""Tables whose cells have types: Excel, Parquet and JSON lines."""

import importlib
import io
import json
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pandas as pd

from ..._core import format_list, unknown_name_message
from ...errors import Error, InputError
from .._bytes import as_utf8, too_large
from .._options import Options
from .._raw import RawTable, frame_of, unique_names
from ..infer.layout import is_header, titles_end
from .frames import from_frame
from .text import check_line_length

PARQUET_KEY, PARQUET_NODES_KEY, PARQUET_VERSION = b"dynwidget", b"dynwidget.nodes", 1


def optional_module(name: str, extra: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        package = name.split(".")[0]
        raise Error(
            f"This needs {package}. Run: pip install {package} (dynwidget's '{extra}' extra)."
        ) from None


@contextmanager
def _reading(name: str, kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Error:
        raise
    except Exception as error:  # these parsers raise all sorts of things at a damaged file
        raise InputError(f"{name} is not a readable {kind} file: {error}") from None


def read_excel(data: bytes, name: str, options: Options) -> RawTable:
    with _reading(name, "Excel"):
        book = optional_module("openpyxl", "excel").load_workbook(
            io.BytesIO(data), read_only=True, data_only=True
        )
        titles = [sheet.title for sheet in book.worksheets]
        sheet = book[_chosen_sheet(titles, options)]
        sheet.reset_dimensions()
        rows = {
            n: row
            for n, row in enumerate(sheet.values, 1)
            if any(cell not in (None, "") for cell in row)
        }
    if not rows:
        raise InputError(
            f"Sheet {sheet.title!r} of {name} is empty. Choose from {format_list(titles)} with sheet=."
        )
    numbers = list(rows)
    width = max(map(len, rows.values()))
    frame = pd.DataFrame(
        [[*row, *[None] * (width - len(row))] for row in rows.values()], dtype=object
    ).dropna(axis=1, how="all")
    head = [
        ["" if pd.isna(cell) else str(cell).strip() for cell in row]
        for row in frame.head(500).to_numpy()
    ]
    top = titles_end(head, len(frame.columns), options)
    named = is_header(head[top], head[top + 1 :], options)
    frame.columns = unique_names(head[top] if named else [""] * len(frame.columns))
    frame = frame.iloc[top + named :]
    table = RawTable(frame, name, named, True, lambda row: f"row {numbers[row]:,}")
    if top:
        table.notes.append(
            f"Skipped the rows above the table: {format_list([' '.join(row).strip() for row in head[:top]], 3)}."
        )
    if len(titles) > 1 and options.sheet is None:
        table.notes.append(
            f"Read sheet {sheet.title!r} of {format_list(titles)}; choose another with sheet=."
        )
    return table


def _chosen_sheet(titles: list[str], options: Options) -> str:
    wanted = options.sheet
    if wanted is None:
        usual = ("nodes", "vertices") if options.of_nodes else ("edges", "events", "links")
        return next((title for title in titles if title.casefold() in usual), titles[0])
    if isinstance(wanted, int) and 0 <= wanted < len(titles):
        return titles[wanted]
    if wanted not in titles:
        raise InputError(unknown_name_message("sheet", wanted, titles))
    return str(wanted)


def read_parquet(data: bytes, name: str, options: Options) -> RawTable:
    with _reading(name, "Parquet"):
        frame, metadata = _parquet_frame(data, name, options)
        table = from_frame(frame, name)
        assert table is not None
        if PARQUET_KEY in metadata:
            saved = json.loads(metadata[PARQUET_KEY])
            if saved["version"] > PARQUET_VERSION:
                raise InputError(f"{name} was written by a newer dynwidget. Upgrade to read it.")
            table.nodes = _parquet_frame(metadata[PARQUET_NODES_KEY], name, options)[0]
            table.roles = {role: role for role in saved["roles"]}
            table.directed, table.credit = saved["directed"], saved["credit"]
            table.exact_ids = table.complete = True
    return table


def _parquet_frame(
    data: bytes, name: str, options: Options
) -> tuple[pd.DataFrame, dict[bytes, bytes]]:
    file = optional_module("pyarrow.parquet", "parquet").ParquetFile(io.BytesIO(data))
    about = file.metadata
    packed = sum(about.row_group(group).total_byte_size for group in range(about.num_row_groups))
    if max(packed, 8 * about.num_rows * about.num_columns) > options.limits.decompressed_bytes:
        raise too_large(name, options.limits)
    metadata = file.schema_arrow.metadata or {}
    return file.read().to_pandas(integer_object_nulls=b"pandas" not in metadata), metadata


def read_json(data: bytes, name: str, options: Options) -> RawTable:
    """One object a line, or one array of objects."""
    data = as_utf8(data, name, options.encoding)[0]
    if data.lstrip().startswith(b"[") and b"]\n[" not in data.replace(b"\r", b""):
        lines = {1: data}
    else:
        check_line_length(data, name, options.limits.field_length)
        lines = {number: line for number, line in enumerate(data.splitlines(), 1) if line.strip()}
    records = []
    for number, line in lines.items():
        try:
            records.append(json.loads(line))
        except (ValueError, RecursionError) as error:
            raise InputError(
                f"{name}, line {number:,} is not JSON ({error}). Give one event a line."
            ) from None
    numbers = list(lines)
    whole = (
        len(records) == 1
        and isinstance(records[0], list)
        and all(isinstance(r, dict | list) for r in records[0])
    )
    table = from_records(records[0] if whole else records, name)
    if not whole:
        table.locate = lambda row: f"line {numbers[row]:,}"
    return table


def from_records(rows: list[Any], origin: str) -> RawTable:
    """Dictionaries, or tuples of source, target, time and weight, or networkx's (u, v, data)."""
    if not rows:
        return RawTable(pd.DataFrame(columns=["source", "target", "time"], dtype=object), origin)
    records = []
    for number, row in enumerate(rows):
        if hasattr(row, "_asdict"):
            row = row._asdict()
        if not isinstance(row, dict | list | tuple):
            raise InputError(
                f"{origin}, row {number} (counted from 0) is a {type(row).__name__}, not a row of cells."
            )
        if not isinstance(row, dict) and len(row) == 3 and isinstance(row[2], dict):
            row = {**row[2], "source": row[0], "target": row[1]}
        records.append(row if isinstance(row, dict) else dict(enumerate(row)))
    frame = frame_of(records)
    named = not all(isinstance(column, int) for column in frame.columns)
    return RawTable(
        frame if named else frame.set_axis(unique_names([""] * frame.shape[1]), axis=1),
        origin,
        named,
    )
