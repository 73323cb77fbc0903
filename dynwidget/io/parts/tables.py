"""The tables of a file or a lazy frame, a few rows at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import narwhals as nw
import pandas as pd

from ...errors import InputError
from .._bytes import open_unpacked
from .._raw import RawTable
from .._reading import load
from .._request import Request
from ..formats.csv_own import description_path
from ..formats.damage import reporting_damage
from ..formats.dialects import is_matrix_market, read_delimited
from ..formats.frames import from_frame
from ..formats.parquet import table_of_arrow
from ..formats.recognise import reader_for
from ..formats.text_blocks import tables_in_text
from .files import LogFile

BLOCK_BYTES = 2**25
BLOCK_ROWS = 1_000_000


@dataclass(frozen=True, eq=False)
class Section:
    """Some rows of a log, and the columns that their file's folders add to them."""

    table: RawTable
    partition: pd.DataFrame = field(default_factory=pd.DataFrame)


def parquet_file(file: LogFile) -> Any:
    """Return an open Parquet file, or None if the file is of another kind or is in an archive."""
    from pyarrow import parquet

    with reporting_damage(file.name, "Parquet"), file.path.open("rb") as stream:
        start = stream.read(2**12)
        is_parquet = start.startswith(b"PAR1") and (b"\0" in start or ".par" in file.name.lower())
        return parquet.ParquetFile(file.path) if is_parquet else None


def fits_one_block(file: LogFile, request: Request) -> bool:
    """Return whether a file is so small, or of such a format, that it is read whole."""
    if (parquet := parquet_file(file)) is not None:
        with parquet:
            return bool(parquet.metadata.num_rows <= BLOCK_ROWS)
    with open_unpacked(file.path, request.options.limits) as (stream, _):
        start = stream.read(BLOCK_BYTES)
    return (
        len(start) < BLOCK_BYTES
        or bool(request.matrix)
        or description_path(file.path).is_file()
        or reader_for(start, file.path.name) is not read_delimited
        or is_matrix_market(start, file.path.name)
    )


def sections_of_file(file: LogFile, request: Request) -> Iterator[Section]:
    """Yield a file's rows in order."""
    request = request.with_options(parse_dates=not request.options.time_format)
    for table in _tables_of_file(file, request):
        table.origin = file.name
        yield Section(table, file.partition)


def duckdb_batches(relation: Any, rows: int) -> Any:
    """Return an Arrow reader of a DuckDB relation."""
    is_version_1 = not hasattr(type(relation), "to_arrow_reader")
    return relation.fetch_arrow_reader(rows) if is_version_1 else relation.to_arrow_reader(rows)


def sections_of_frame(frame: Any) -> Iterator[Section]:
    """Yield the rows of a narwhals lazy frame in order."""
    native = frame.to_native()
    if frame.implementation.is_duckdb():
        batches = duckdb_batches(native, BLOCK_ROWS)
    elif frame.implementation.is_polars():
        batches = native.collect_batches(chunk_size=BLOCK_ROWS)
    elif hasattr(native, "partitions"):
        batches = (partition.compute() for partition in native.partitions)
    else:
        raise InputError(
            "This frame's columns need converting, which its engine cannot do for dw.scan. Give it "
            "ids of one type, and times that are dates or numbers."
        )
    first_row = 0
    for batch in batches:
        table = from_frame(nw.from_native(_as_table(batch)))
        assert table is not None
        yield Section(_continuing(table, first_row))
        first_row += len(table.frame)
    if first_row == 0 and (table := from_frame(frame.head(0))) is not None:
        yield Section(table)


def _as_table(batch: Any) -> Any:
    import pyarrow as pa

    return pa.table(batch) if isinstance(batch, pa.RecordBatch) else batch


def _tables_of_file(file: LogFile, request: Request) -> Iterator[RawTable]:
    options = request.options
    if fits_one_block(file, request):
        yield load(file.path, request)
    elif (parquet := parquet_file(file)) is not None:
        first_row = 0
        with parquet:
            batches = parquet.iter_batches(BLOCK_ROWS)
            while first_row < parquet.metadata.num_rows:
                with reporting_damage(file.name, "Parquet"):
                    table = table_of_arrow(_as_table(next(batches)), file.name, options)
                yield _continuing(table, first_row)
                first_row += len(table.frame)
    else:
        with open_unpacked(file.path, options.limits) as (stream, _):
            rest = iter(partial(stream.read, BLOCK_BYTES), b"")
            yield from tables_in_text(stream.read(BLOCK_BYTES), rest, file.name, options)


def _continuing(table: RawTable, first_row: int) -> RawTable:
    """Let a table's messages count its rows from the start of their source."""
    locate = table.locate
    table.locate = lambda row: locate(first_row + row)
    table.is_continued = first_row > 0
    return table
