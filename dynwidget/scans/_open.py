"""`dw.scan`: from paths or a lazy frame to one set of columns that every engine understands."""

import datetime as dt
from collections.abc import Sequence
from typing import Any, Literal

import narwhals as nw
import pandas as pd

from .._core import Clock, check_choice, records_call, suggests_keywords
from ..errors import InputError
from ..io._raw import RawTable
from ..io._sources import is_path
from ..io.infer.roles import find_roles
from ..network import Network
from . import _duckdb
from ._scan import Scan, in_engine


@suggests_keywords
@records_call
def scan(
    data: Any,
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    time: str | int | None = None,
    nodes: Any = None,
    directed: bool = False,
    time_unit: Literal["s", "ms", "us", "ns"] | None = None,
    time_format: str | None = None,
    missing: Literal["raise", "drop"] = "raise",
    memory_limit: str | None = None,
) -> Scan:
    """Open a log without loading it. Only each event's ends and time are read.

    Args:
        data: Parquet or CSV files, as a path, a pattern, a folder or a list; or a lazy frame.
        source, target, time: Columns, by name or position. Those left out are inferred.
        nodes, directed, missing: As for `read`.
        time_unit: Read whole numbers as dates, counted in this unit from 1970 UTC.
        time_format: For files: the layout of dates that are not ISO.
        memory_limit: For files: what DuckDB may use, such as "2GB".
    """
    check_choice("value of time_unit", time_unit, (None, "s", "ms", "us", "ns"))
    check_choice("value of missing", missing, ("raise", "drop"))
    check_choice("value of directed", directed, (False, True))
    if isinstance(data, Network):
        data, nodes, directed = data.events, data.nodes if nodes is None else nodes, data.directed
    paths = (
        [data]
        if is_path(data)
        else data
        if isinstance(data, Sequence) and data and all(map(is_path, data))
        else None
    )
    with in_engine():
        files = _duckdb.files_of(paths or [])
        native, textual = _duckdb.open_files(files, memory_limit) if files else (data, False)
        embedded = type(native).__name__ == "DuckDBPyRelation"
        if time_format and not embedded:
            raise InputError(
                "time_format is for files. Parse the frame's dates before you scan it."
            )
        head = _duckdb.head_of(native) if embedded else _head_of(native)
        table = RawTable(
            head,
            "the scanned data",
            named=list(head.columns[:2]) != ["column0", "column1"],
            timeless=True,
        )
        roles = find_roles(
            table, {"source": source, "target": target, "time": time, "end": False, "weight": False}
        )
        if "time" not in roles:
            raise InputError(
                f"dw.scan needs a time column. Give it with time=; the columns are {table.preview()}."
            )
        if embedded:
            places = {role: head.columns.get_loc(name) for role, name in roles.items()}
            native = _duckdb.projected(native, places, head, textual, time_format)
        frame = nw.from_native(native).lazy()
        if not embedded:
            frame = frame.select(*(nw.col(name).alias(role) for role, name in roles.items()))
        frame, clock = _with_ticks(frame, time_unit)
        if files and clock.zone and not time_unit:
            zone = _duckdb.written_zone(files, roles["time"], head[roles["time"]])
            clock = Clock(clock.unit, zone)
            table.notes.append(f"Times are shown in {zone}.")
    unread = [name for name in head.columns if name not in roles.values()]
    notes = (
        *table.notes,
        *([f"Columns not read: {', '.join(map(str, unread))}."] if unread else []),
    )
    return Scan(frame, clock, nodes, directed, missing, notes)


def _head_of(native: Any) -> pd.DataFrame:
    frame = nw.from_native(native, pass_through=True)
    if not isinstance(frame, nw.DataFrame | nw.LazyFrame):
        raise InputError(f"Cannot scan a {type(native).__name__}. Give paths, or a lazy frame.")
    return frame.lazy().head(_duckdb.SAMPLE_ROWS).collect(backend="pandas").to_native()


def _with_ticks(frame: Any, time_unit: str | None) -> tuple[Any, Clock]:
    """`tick` is the stored time. `time` stays as it is, so that filters on it skip whole files."""
    schema = frame.collect_schema()
    kind = schema["time"]
    if schema["source"] != schema["target"]:
        common = (
            nw.Int64
            if schema["source"].is_integer() and schema["target"].is_integer()
            else nw.String
        )
        frame = frame.with_columns(nw.col("source", "target").cast(common))
    if kind in (nw.Datetime, nw.Date):
        if "tick" not in schema:
            frame = frame.with_columns(tick=nw.col("time").dt.timestamp("us"))
        zone = getattr(kind, "time_zone", None)
        # DuckDB reports the machine's zone, which says nothing about the data.
        return frame, Clock(
            "us", zone and (dt.UTC if "tick" in schema else pd.Timestamp(0, tz=zone).tz)
        )
    if not kind.is_numeric() or (time_unit and not kind.is_integer()):
        raise InputError(
            f"The time column holds {kind}. dw.scan needs dates or numbers, whole ones with time_unit."
        )
    frame = frame.with_columns(
        tick=nw.col("time").cast(nw.Int64 if kind.is_integer() else nw.Float64)
    )
    return frame, Clock(time_unit, dt.UTC) if time_unit else Clock()
