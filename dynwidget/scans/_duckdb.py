"""Files opened in an embedded DuckDB. Columns are reached by position, so no name enters SQL."""

import glob
import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, EventTable
from ..errors import InputError, _MissingFileError
from ..io.formats.tables import optional_module
from ..io.infer.times import looks_dated

SAMPLE_ROWS = 2000
_BATCH_ROWS = 250_000


def files_of(patterns: Iterable[Any]) -> list[str]:
    files = []
    for pattern in map(os.path.expanduser, patterns):
        path = Path(pattern)
        if path.is_dir():
            found = sorted(map(str, path.rglob("*.parquet"))) or sorted(
                map(str, path.rglob("*.csv*"))
            )
        else:
            found = [pattern] if path.is_file() else sorted(glob.glob(pattern, recursive=True))
        if not found:
            raise _MissingFileError(f"No file matches {pattern!r}. dw.scan reads local files.")
        files += [os.path.abspath(file) for file in found]
    return files


def open_files(files: list[str], memory_limit: str | None) -> tuple[Any, bool]:
    """A relation, and whether its cells are all text."""
    duckdb = optional_module("duckdb", "scan")
    # Nothing is downloaded, and what spills to disk stays out of the working folder.
    config = {
        "autoinstall_known_extensions": False,
        "temp_directory": tempfile.gettempdir() + f"/dynwidget-{os.urandom(6).hex()}",
    }
    connection = duckdb.connect(
        config=config | ({"memory_limit": memory_limit} if memory_limit else {})
    )
    connection.execute("SET enable_progress_bar = false")
    with open(files[0], "rb") as first:
        parquet = first.read(4) == b"PAR1"
    literal = [glob.escape(file) for file in files]
    return (
        connection.read_parquet(literal)
        if parquet
        else connection.read_csv(literal, all_varchar=True)
    ), not parquet


def written_zone(files: list[str], name: Any, cells: pd.Series) -> Any:
    """The time zone that the first file's dates are written in, which DuckDB does not keep."""
    if isinstance(cells.dtype, pd.DatetimeTZDtype):
        parquet = optional_module("pyarrow.parquet", "scan")
        return pd.Timestamp(0, tz=parquet.read_schema(files[0]).field(name).type.tz or "UTC").tz
    offsets = cells.dropna().astype(str).str.extract(r"([-+]\d\d:?\d\d)\s*$")[0].unique()
    is_one = len(offsets) == 1 and isinstance(offsets[0], str)
    return pd.Timestamp(f"2000-01-01T00:00{offsets[0] if is_one else 'Z'}").tz


def head_of(relation: Any) -> pd.DataFrame:
    return relation.limit(SAMPLE_ROWS).to_arrow_table().to_pandas()


def projected(
    relation: Any,
    places: dict[str, int],
    head: pd.DataFrame,
    textual: bool,
    time_format: str | None,
) -> Any:
    """The columns under their roles' names, typed, with `tick` for a date in microseconds."""
    duckdb = optional_module("duckdb", "scan")
    sql, function = duckdb.SQLExpression, duckdb.FunctionExpression
    relation = relation.project(
        *(sql(f"#{place + 1}").alias(role) for role, place in places.items())
    )
    columns = {role: duckdb.ColumnExpression(role) for role in places}
    if textual:
        relation = relation.project(
            *(sql(f"nullif(trim({role}), '')").alias(role) for role in places)
        )
        # One pass settles which columns hold integers that survive the round trip.
        checks = (
            f"coalesce(bool_and({role} IS NULL OR {role} IS NOT DISTINCT FROM try_cast({role} "
            "AS BIGINT)::VARCHAR), true)"
            for role in places
        )
        whole = dict(zip(places, relation.aggregate(", ".join(checks)).fetchall()[0], strict=True))
        whole["source"] = whole["target"] = whole["source"] and whole["target"]
        for role in places:
            if whole[role] or role in ("time", "weight"):
                columns[role] = sql(f"{role}::{'BIGINT' if whole[role] else 'DOUBLE'}")
    cells = head.iloc[:, places["time"]].dropna().head(100)
    if time_format:
        columns["time"] = function(
            "strptime", sql("time::VARCHAR"), duckdb.ConstantExpression(time_format)
        )
    elif len(cells) and isinstance(cells.iloc[0], str) and looks_dated(cells.iloc[0]):
        if len(others := cells[~cells.str.match(r"\s*\d{4}-\d\d-\d\d")]):
            raise InputError(
                f"The time {others.iloc[0]!r} is not an ISO date. If it is a date, give its "
                "layout with time_format=, such as '%d/%m/%Y %H:%M'."
            )
        zoned = cells.str.contains(r":\d\d(?:\.\d+)?\s*(?:Z|[-+]\d\d:?\d*)\s*$").any()
        columns["time"] = sql("time::TIMESTAMPTZ" if zoned else "time::TIMESTAMP")
    relation = relation.project(*(column.alias(role) for role, column in columns.items()))
    kind = str(relation.types[relation.columns.index("time")])
    if kind.startswith(("TIMESTAMP", "DATE")):
        return relation.project(duckdb.StarExpression(), sql("epoch_us(time)").alias("tick"))
    return relation


def coded_events(relation: Any, ids: list[Any], codes: Array, stride: int) -> EventTable:
    """About one event in every `stride`, the same ones each time, unsorted.

    Ids turn into codes a batch at a time, so that their text is never all in memory.
    """
    if stride > 1:
        relation = relation.filter(f"hash(source, target, tick) % {stride:d} = 0")
    arrow, compute = (optional_module(name, "scan") for name in ("pyarrow", "pyarrow.compute"))
    batches = relation.to_arrow_reader(_BATCH_ROWS)
    known = arrow.array(ids, batches.schema.field("source").type)
    columns: dict[str, list[Array]] = {"source": [codes[:0]], "target": [codes[:0]], "tick": []}
    for batch in batches:
        for end in ("source", "target"):
            columns[end].append(codes[compute.index_in(batch[end], known).to_numpy()])
        columns["tick"].append(batch["tick"].to_numpy().copy())
    columns["tick"] += [np.zeros(0, batches.schema.field("tick").type.to_pandas_dtype())]
    source, target, tick = (np.concatenate(columns.pop(name)) for name in list(columns))
    return EventTable(source, target, tick)
