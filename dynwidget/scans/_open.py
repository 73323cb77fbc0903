"""`dw.scan`: from paths or a lazy frame to one set of columns that every engine understands."""

import datetime as dt
from collections.abc import Sequence
from typing import Any, Literal

import narwhals as nw
import pandas as pd

from .._core import Clock, check_choice, is_path, records_call, suggests_keywords, warn_user
from ..errors import InputError
from ..io.infer import RawTable, find_roles
from ..network import Network
from . import _duckdb
from ._engine import in_engine
from ._scan import Scan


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

    Returns:
        A scan, which an explorer can show and which runs a query for each question.

    Example:
        >>> log = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "time": [10, 30]})
        >>> log.to_parquet("log.parquet")
        >>> dw.scan("log.parquet").n_events
        2
    """
    check_choice("value of time_unit", time_unit, (None, "s", "ms", "us", "ns"))
    check_choice("value of missing", missing, ("raise", "drop"))
    check_choice("value of directed", directed, (False, True))
    if isinstance(data, Network):
        nodes = data.nodes if nodes is None else nodes
        directed = data.directed
        data = data.events

    with in_engine():
        files = _duckdb.files_of(_paths_in(data))
        native, is_textual = _duckdb.open_files(files, memory_limit) if files else (data, False)
        is_duckdb = type(native).__name__ == "DuckDBPyRelation"
        if time_format and not is_duckdb:
            raise InputError(
                "time_format is for files. Parse the frame's dates before you scan it."
            )
        head = _duckdb.head_of(native) if is_duckdb else _head_of(native)
        roles, notes = _find_roles(head, {"source": source, "target": target, "time": time})
        if is_duckdb:
            typed = _duckdb.select_roles(native, roles, head, is_textual, time_format)
            frame = nw.from_native(typed).lazy()
        else:
            renamed = [nw.col(column).alias(role) for role, column in roles.items()]
            frame = nw.from_native(native).lazy().select(*renamed)
        frame, clock = _with_ticks(_with_one_id_type(frame), time_unit)
        if files and clock.zone and not time_unit:
            clock = Clock(clock.unit, _duckdb.written_zone(files, head[roles["time"]]))
            notes.append(f"Times are shown in {clock.zone}.")

    unread = [str(column) for column in head.columns if column not in roles.values()]
    if unread:
        notes.append(f"Columns not read: {', '.join(unread)}.")
    return Scan(frame, clock, nodes, directed, missing, tuple(notes))


def _paths_in(data: Any) -> Sequence[Any]:
    if is_path(data):
        return [data]
    if isinstance(data, Sequence) and all(map(is_path, data)):
        return data
    return []


def _head_of(native: Any) -> pd.DataFrame:
    frame = nw.from_native(native, pass_through=True)
    if not isinstance(frame, nw.DataFrame | nw.LazyFrame):
        raise InputError(f"Cannot scan a {type(native).__name__}. Give paths, or a lazy frame.")
    return frame.lazy().head(_duckdb.SAMPLE_ROWS).collect(backend="pandas").to_native()


def _find_roles(head: pd.DataFrame, given: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """Return the columns of the source, the target and the time, and notes on what was inferred."""
    # These are DuckDB's names for the columns of a file without a header.
    has_header = list(head.columns[:2]) != ["column0", "column1"]
    table = RawTable(head, "the scanned data", named=has_header, timeless=True)
    roles = find_roles(table, given | {"end": False, "weight": False})
    if "time" not in roles:
        raise InputError(
            f"dw.scan needs a time column. Give it with time=; the columns are {table.preview()}."
        )
    for doubt in table.doubts:
        warn_user(doubt)
    return roles, table.notes


def _with_one_id_type(frame: Any) -> Any:
    schema = frame.collect_schema()
    if schema["source"] == schema["target"]:
        return frame
    are_integers = schema["source"].is_integer() and schema["target"].is_integer()
    return frame.with_columns(
        nw.col("source", "target").cast(nw.Int64 if are_integers else nw.String)
    )


def _with_ticks(frame: Any, time_unit: str | None) -> tuple[Any, Clock]:
    """Add `tick`, the stored time. `time` stays as it is, so that filters on it skip whole files."""
    schema = frame.collect_schema()
    time_type = schema["time"]
    if time_type in (nw.Datetime, nw.Date):
        zone_name = getattr(time_type, "time_zone", None)
        if "tick" in schema:
            # DuckDB has added it, and reports the machine's zone, which says nothing of the data.
            return frame, Clock("us", dt.UTC if zone_name else None)
        frame = frame.with_columns(tick=nw.col("time").dt.timestamp("us"))
        return frame, Clock("us", pd.Timestamp(0, tz=zone_name).tz)
    if not time_type.is_numeric() or (time_unit and not time_type.is_integer()):
        raise InputError(
            f"The time column holds {time_type}. dw.scan needs dates or numbers, whole ones with "
            "time_unit."
        )
    tick_type = nw.Int64 if time_type.is_integer() else nw.Float64
    frame = frame.with_columns(tick=nw.col("time").cast(tick_type))
    return frame, Clock(time_unit, dt.UTC if time_unit else None)
