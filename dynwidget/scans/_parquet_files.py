"""Parquet files that are queried where they lie."""

import os
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, run_starts
from ..errors import EngineError
from ..io.parts import (
    LogFile,
    Request,
    Section,
    columns_of_arrow,
    is_own,
    parquet_file,
    table_of_arrow,
)
from ._duckdb import PLACE_COLUMNS
from ._log import CHANGED
from ._typed import NeedsConverting


class ParquetFiles:
    """Some files that have the same columns.

    Attributes:
        files: Those that have rows.
        names: The first file's columns.
    """

    def __init__(self, files: list[LogFile], request: Request) -> None:
        self._options = request.options
        self.files = []
        self._schemas = []
        for file in files:
            if (parquet := parquet_file(file)) is None:
                raise NeedsConverting
            with parquet:
                if parquet.metadata.num_rows:
                    self.files.append(file)
                    self._schemas.append(parquet.schema_arrow)
        if not self.files:
            raise NeedsConverting
        self.names = self._schemas[0].names
        self._stamps = [_stamp_of(file) for file in self.files]
        self._check_columns()

    def first_rows(self, count: int) -> Section:
        """Return the start of the first file."""
        import pyarrow as pa

        file = self.files[0]
        with parquet_file(file) as parquet:
            batch = next(parquet.iter_batches(count))
        return Section(table_of_arrow(pa.table(batch), file.name, self._options), file.partition)

    def check_types(self, names: list[Any]) -> None:
        """Raise unless these columns have the same types in all files. DuckDB would cast them."""
        if not set(names) <= set(self.names):
            raise NeedsConverting
        for name in names:
            if len({_plain_type(schema.field(name).type) for schema in self._schemas}) > 1:
                raise NeedsConverting

    def check_unchanged(self) -> None:
        """Raise if a file is not as it was when it was opened."""
        for file, stamp in zip(self.files, self._stamps, strict=True):
            if _stamp_of(file) != stamp:
                raise EngineError(CHANGED.format(file.name))

    def cells(self, answer: Any, names: list[Any]) -> list[pd.DataFrame]:
        """Return these columns of the rows that an answer places, as a frame for each file.

        Arrow reads them, as it does for `read`. DuckDB would lose types such as pandas' own.
        """
        file_numbers, rows = (answer[name].to_numpy().astype(np.int64) for name in PLACE_COLUMNS)
        cuts = np.searchsorted(file_numbers, np.arange(len(self.files) + 1))
        return [
            self._cells_of(self.files[number], rows[cuts[number] : cuts[number + 1]], names)
            for number in np.flatnonzero(np.diff(cuts)).tolist() or [0]
        ]

    def _cells_of(self, file: LogFile, rows: Array, names: list[Any]) -> pd.DataFrame:
        import pyarrow as pa

        own_names = [name for name in names if name in self.names]
        frame = pd.DataFrame(index=range(len(rows)))
        if own_names:
            with parquet_file(file) as parquet:
                groups = range(parquet.num_row_groups)
                sizes = [parquet.metadata.row_group(group).num_rows for group in groups]
                starts = run_starts(np.array(sizes))
                cuts = np.searchsorted(rows, starts)
                tables = [
                    parquet.read_row_group(group, own_names).take(
                        rows[cuts[group] : cuts[group + 1]] - starts[group]
                    )
                    for group in np.flatnonzero(np.diff(cuts)).tolist() or [0]
                ]
            frame = columns_of_arrow(pa.concat_tables(tables))
        for name in file.partition.columns.difference(own_names):
            frame[name] = file.partition[name].array.take(np.zeros(len(rows), np.intp))
        return frame[names]

    def _check_columns(self) -> None:
        lowered = {name.lower() for name in self.names}
        # Each of our own files has a node table, and those must be joined.
        has_node_tables = len(self.files) > 1 and any(map(is_own, self._schemas))
        if has_node_tables or len(lowered) < len(self.names) or lowered & set(PLACE_COLUMNS):
            raise NeedsConverting
        if any(set(schema.names) != set(self.names) for schema in self._schemas):
            raise NeedsConverting


def _plain_type(arrow_type: Any) -> str:
    """Return a type without what only concerns its storage."""
    import pyarrow as pa

    if pa.types.is_dictionary(arrow_type):
        arrow_type = arrow_type.value_type
    return str(arrow_type).removeprefix("large_").removesuffix("_view")


def _stamp_of(file: LogFile) -> tuple[int, int] | None:
    try:
        status = os.stat(file.path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns
