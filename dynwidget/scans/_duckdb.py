"""What is asked of DuckDB in its own SQL. Columns are reached by position, so no name enters it."""

import glob
import os
import tempfile
from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, EventTable, import_optional
from ..errors import Error
from ..io.parts import duckdb_batches

# DuckDB gives these to the rows of Parquet files, unless the files have such columns themselves.
PLACE_COLUMNS = ("file_index", "file_row_number")
_BATCH_ROWS = 250_000


def read_parquet(
    files: list[str], memory_limit: str | None, *, with_places: bool = False
) -> tuple[Any, Any]:
    """Return files that have the same columns as one relation, perhaps with each row's place.

    Its connection comes second. DuckDB 1 closes that unless the caller keeps it.
    """
    duckdb = import_optional("duckdb", extra="scan")
    if not duckdb.__version__.startswith("1.") and _minor_version(nw) < (2, 28):
        raise Error("DuckDB 2 needs narwhals 2.28 or later. Run: pip install --upgrade narwhals")
    # Nothing is downloaded, and what spills to disk stays out of the working folder.
    config = {
        "autoinstall_known_extensions": False,
        "temp_directory": f"{tempfile.gettempdir()}/dynwidget-{os.urandom(6).hex()}",
    }
    if memory_limit:
        config["memory_limit"] = memory_limit
    connection = duckdb.connect(config=config)
    connection.execute("SET enable_progress_bar = false")
    paths = ", ".join(str(duckdb.ConstantExpression(glob.escape(file))) for file in files)
    columns = ", ".join(["*", *(PLACE_COLUMNS if with_places else ())])
    # Arrow's statistics say nothing of NaN, and DuckDB would take that to mean that there is none.
    options = "can_have_nan = true, hive_partitioning = false"
    return connection.sql(f"SELECT {columns} FROM read_parquet([{paths}], {options})"), connection


def _minor_version(package: Any) -> tuple[int, ...]:
    return tuple(map(int, package.__version__.split(".")[:2]))


def renamed(relation: Any, positions: dict[str, int], *, with_places: bool) -> Any:
    """Return the columns at these positions under these names, and perhaps each row's place."""
    columns = [f'#{position + 1} AS "{name}"' for name, position in positions.items()]
    return relation.project(", ".join([*columns, *(PLACE_COLUMNS if with_places else ())]))


def with_ticks(relation: Any, names: dict[str, str], unit: str) -> Any:
    """Add columns, by name, that count the dates of other columns in a unit from 1970."""
    count = 'epoch_ms("{}") // 1000' if unit == "s" else f'epoch_{unit}("{{}}")'
    ticks = [f"{count.format(dates)} AS {name}" for name, dates in names.items()]
    return relation.project(", ".join(["*", *ticks]))


def holds_dates(relation: Any, name: str) -> bool:
    """Return whether a column holds dates, with or without a time of day."""
    return str(relation.types[relation.columns.index(name)]).startswith(("TIMESTAMP", "DATE"))


def rounds_to_microseconds(relation: Any, name: str) -> bool:
    """Return whether a column has the type that DuckDB 1 gives to zoned dates of any unit."""
    return str(relation.types[relation.columns.index(name)]) == "TIMESTAMP WITH TIME ZONE"


def load_coded_events(relation: Any, keys: list[Any], codes: Array, stride: int) -> EventTable:
    """Return about one event in every `stride`, the same ones each time, unsorted.

    Keys turn into their codes a batch at a time, so that their text is never all in memory.
    """
    import pyarrow as pa
    import pyarrow.compute as pc

    if stride > 1:
        relation = relation.filter(f"hash(source, target, tick) % {stride:d} = 0")
    batches = duckdb_batches(relation, _BATCH_ROWS)
    known_keys = pa.array(keys, batches.schema.field("source").type)
    # Each list starts with an empty array, which gives the type if there are no batches.
    pieces: dict[str, list[Array]] = {
        "source": [codes[:0]],
        "target": [codes[:0]],
        "tick": [np.zeros(0, batches.schema.field("tick").type.to_pandas_dtype())],
    }
    for batch in batches:
        for end in ("source", "target"):
            pieces[end].append(codes[pc.index_in(batch[end], known_keys).to_numpy()])
        pieces["tick"].append(batch["tick"].to_numpy().copy())
    # Popping frees each column's pieces before the next is joined.
    source = np.concatenate(pieces.pop("source"))
    target = np.concatenate(pieces.pop("target"))
    return EventTable(source, target, np.concatenate(pieces.pop("tick")))


def relation_beside(relation: Any, dynwidget_table: pd.DataFrame) -> Any:
    """Return a table as a relation of the same connection as another, so that they can be joined."""
    # DuckDB finds the table among this function's variables, by a name that no user's has.
    return relation.query("dynwidget_log", "SELECT * FROM dynwidget_table")
