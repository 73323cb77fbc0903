"""Opening files in an embedded DuckDB. Columns are reached by position, so no name enters SQL."""

import glob
import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, EventTable, import_optional
from ..errors import InputError, _MissingFileError
from ..io.infer import looks_dated

SAMPLE_ROWS = 2000
_BATCH_ROWS = 250_000
_ROLES = ("source", "target", "time")


def files_of(patterns: Iterable[Any]) -> list[str]:
    """Return the files that some paths, folders and patterns stand for."""
    files = []
    for pattern in map(os.path.expanduser, patterns):
        path = Path(pattern)
        matches: list[Any]
        if path.is_dir():
            matches = list(path.rglob("*.parquet")) or list(path.rglob("*.csv*"))
        elif path.is_file():
            matches = [path]
        else:
            matches = glob.glob(pattern, recursive=True)
        if not matches:
            raise _MissingFileError(f"No file matches {pattern!r}. dw.scan reads local files.")
        files += sorted(map(os.path.abspath, matches))
    return files


def open_files(files: list[str], memory_limit: str | None) -> tuple[Any, bool]:
    """Return the files as one relation, and whether its cells are all text."""
    duckdb = import_optional("duckdb", extra="scan")
    # Nothing is downloaded, and what spills to disk stays out of the working folder.
    config = {
        "autoinstall_known_extensions": False,
        "temp_directory": f"{tempfile.gettempdir()}/dynwidget-{os.urandom(6).hex()}",
    }
    if memory_limit:
        config["memory_limit"] = memory_limit
    connection = duckdb.connect(config=config)
    connection.execute("SET enable_progress_bar = false")
    with open(files[0], "rb") as first_file:
        is_parquet = first_file.read(4) == b"PAR1"
    escaped = [glob.escape(file) for file in files]
    if is_parquet:
        return connection.read_parquet(escaped), False
    return connection.read_csv(escaped, all_varchar=True), True


def head_of(relation: Any) -> pd.DataFrame:
    """Return the first rows."""
    return relation.limit(SAMPLE_ROWS).to_arrow_table().to_pandas()


def written_zone(files: list[str], times: pd.Series) -> Any:
    """Return the time zone that the first file's dates are written in, which DuckDB does not keep."""
    if isinstance(times.dtype, pd.DatetimeTZDtype):
        from pyarrow import parquet

        zone_name = parquet.read_schema(files[0]).field(times.name).type.tz
        return pd.Timestamp(0, tz=zone_name or "UTC").tz
    offsets = times.dropna().astype(str).str.extract(r"([-+]\d\d:?\d\d)\s*$")[0].unique()
    has_one_offset = len(offsets) == 1 and isinstance(offsets[0], str)
    return pd.Timestamp(f"2000-01-01T00:00{offsets[0] if has_one_offset else 'Z'}").tz


def select_roles(
    relation: Any,
    roles: dict[str, Any],
    head: pd.DataFrame,
    is_textual: bool,
    time_format: str | None,
) -> Any:
    """Return the columns under their roles' names, typed, with `tick` for a date in microseconds."""
    duckdb = import_optional("duckdb", extra="scan")
    positions = {role: head.columns.get_loc(roles[role]) + 1 for role in _ROLES}
    relation = relation.project(", ".join(f"#{positions[role]} AS {role}" for role in _ROLES))
    expressions = {role: role for role in _ROLES}
    if is_textual:
        relation = relation.project(
            ", ".join(f"nullif(trim({role}), '') AS {role}" for role in _ROLES)
        )
        expressions = _casts_from_text(relation)
    columns = {role: duckdb.SQLExpression(sql) for role, sql in expressions.items()}

    first_times = head[roles["time"]].dropna().head(100)
    example = next(iter(first_times), None)
    if time_format:
        as_text = duckdb.SQLExpression("time::VARCHAR")
        layout = duckdb.ConstantExpression(time_format)
        columns["time"] = duckdb.FunctionExpression("strptime", as_text, layout)
    elif isinstance(example, str) and looks_dated(example):
        columns["time"] = duckdb.SQLExpression(f"time::{_iso_date_type(first_times)}")
    relation = relation.project(*(column.alias(role) for role, column in columns.items()))

    time_type = str(relation.types[relation.columns.index("time")])
    if time_type.startswith(("TIMESTAMP", "DATE")):
        return relation.project("*, epoch_us(time) AS tick")
    return relation


def load_coded_events(relation: Any, ids: list[Any], codes: Array, stride: int) -> EventTable:
    """Return about one event in every `stride`, the same ones each time, unsorted.

    Ids turn into their codes a batch at a time, so that their text is never all in memory.
    """
    import pyarrow as pa
    import pyarrow.compute as pc

    if stride > 1:
        relation = relation.filter(f"hash(source, target, tick) % {stride:d} = 0")
    batches = relation.to_arrow_reader(_BATCH_ROWS)
    known_ids = pa.array(ids, batches.schema.field("source").type)
    # Each list starts with an empty array, which gives the type if there are no batches.
    pieces: dict[str, list[Array]] = {
        "source": [codes[:0]],
        "target": [codes[:0]],
        "tick": [np.zeros(0, batches.schema.field("tick").type.to_pandas_dtype())],
    }
    for batch in batches:
        for end in ("source", "target"):
            pieces[end].append(codes[pc.index_in(batch[end], known_ids).to_numpy()])
        pieces["tick"].append(batch["tick"].to_numpy().copy())
    # Popping frees each column's pieces before the next is joined.
    source = np.concatenate(pieces.pop("source"))
    target = np.concatenate(pieces.pop("target"))
    return EventTable(source, target, np.concatenate(pieces.pop("tick")))


def _casts_from_text(relation: Any) -> dict[str, str]:
    """Return the SQL for each role. One pass finds the columns that survive a cast to integers."""
    checks = [
        f"coalesce(bool_and({role} IS NULL OR {role} IS NOT DISTINCT FROM "
        f"try_cast({role} AS BIGINT)::VARCHAR), true)"
        for role in _ROLES
    ]
    whole_sources, whole_targets, whole_times = relation.aggregate(", ".join(checks)).fetchall()[0]
    id_cast = "::BIGINT" if whole_sources and whole_targets else ""
    return {
        "source": f"source{id_cast}",
        "target": f"target{id_cast}",
        "time": "time::BIGINT" if whole_times else "time::DOUBLE",
    }


def _iso_date_type(times: pd.Series) -> str:
    """Return DuckDB's type for dates like these, which must be in ISO form."""
    others = times[~times.str.match(r"\s*\d{4}-\d\d-\d\d")]
    if len(others):
        raise InputError(
            f"The time {others.iloc[0]!r} is not an ISO date. If it is a date, give its "
            "layout with time_format=, such as '%d/%m/%Y %H:%M'."
        )
    is_zoned = times.str.contains(r":\d\d(?:\.\d+)?\s*(?:Z|[-+]\d\d:?\d*)\s*$").any()
    return "TIMESTAMPTZ" if is_zoned else "TIMESTAMP"


def relation_beside(relation: Any, dynwidget_table: pd.DataFrame) -> Any:
    """Return a table as a relation of the same connection as another, so that they can be joined."""
    # DuckDB finds the table among this function's variables, by a name that no user's has.
    return relation.query("dynwidget_log", "SELECT * FROM dynwidget_table")
