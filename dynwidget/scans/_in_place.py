"""Opening typed data where it lies: Parquet files in DuckDB, or a lazy frame in its own engine.

`read`'s code settles the roles and the clock from the first rows, and the nodes from the distinct
ids. Any sign that the engine would read a cell differently raises `NeedsConverting`.
"""

from dataclasses import dataclass, replace
from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, Clock, EventTable, format_count, report_progress
from ..errors import InputError
from ..io.parts import (
    EARLIEST_SECOND,
    LATEST_SECOND,
    LONGEST_SPAN,
    LogFile,
    NodeIds,
    PartReader,
    RawTable,
    Request,
    Roles,
    Section,
    blank_end_column,
    dropped_rows_note,
    empty_network,
    from_frame,
    is_worth_dropping,
    read_cells,
    read_rows,
    to_ids,
    words_in_type_columns,
)
from . import _duckdb
from ._dask import spans_of_partitions
from ._log import Log, NodeKeys, Totals, activity_of, count_query, totals_of, totals_query
from ._parquet_files import ParquetFiles
from ._typed import NeedsConverting, is_present, select_columns, with_one_id_type, with_ticks

SAMPLE_ROWS = 100_000
_ENDS = ("source", "target")


@dataclass(frozen=True, eq=False)
class _Sample:
    """The first rows and their roles. `events` has no rows, and shows the types of the columns."""

    table: RawTable
    roles: Roles
    events: EventTable
    clock: Clock

    @property
    def cell_columns(self) -> list[Any]:
        """The columns that no query looks at: the weight, and those without a role."""
        queried = [self.roles[role] for role in (*_ENDS, "time", "end") if role in self.roles]
        return [name for name in self.table.frame.columns if name not in queried]


def open_parquet(
    files: list[LogFile], reader: PartReader, memory_limit: str | None
) -> tuple[Log, list[str]]:
    """Return the log of some Parquet files, and what the user is to be warned of."""
    request = reader.request
    parquet = ParquetFiles(files, request)
    sample = _sample_of(parquet.first_rows(SAMPLE_ROWS), reader)
    parquet.check_types(list(sample.roles.values()))
    names = sample.cell_columns
    if not set(names) <= {*parquet.names, *files[0].partition.columns}:
        raise NeedsConverting
    paths = [str(file.path) for file in parquet.files]
    relation, connection = _duckdb.read_parquet(paths, memory_limit, with_places=bool(names))
    frame = select_columns(nw.from_native(relation), sample.roles, parquet.names, bool(names))
    if sample.clock.unit == "ns" and _duckdb.rounds_to_microseconds(frame.to_native(), "time"):
        raise NeedsConverting

    def read(answer: Any) -> tuple[Array | None, dict[str, pd.Series]]:
        if not names:
            return None, {}
        return read_cells(parquet.cells(answer, names), sample.roles.get("weight"), request.options)

    log, doubts = _open(frame, sample, request)
    return replace(
        log, read_cells=read, check=parquet.check_unchanged, keep_alive=connection
    ), doubts


def open_frame(frame: Any, reader: PartReader) -> tuple[Log, list[str]]:
    """Return the log of a narwhals lazy frame, and what the user is to be warned of."""
    request = reader.request
    first_rows = from_frame(frame.head(SAMPLE_ROWS))
    assert first_rows is not None
    sample = _sample_of(Section(first_rows), reader)
    names = list(frame.collect_schema())
    if list(sample.table.frame.columns) != names or not all(isinstance(n, str) for n in names):
        raise NeedsConverting
    cells = {f"cell_{number}": name for number, name in enumerate(sample.cell_columns)}

    def read(answer: Any) -> tuple[Array | None, dict[str, pd.Series]]:
        table = from_frame(answer.select(*cells)) if cells else None
        if table is None:
            return None, {}
        frames = [table.frame.rename(columns=cells)]
        return read_cells(frames, sample.roles.get("weight"), request.options)

    log, doubts = _open(select_columns(frame, sample.roles | cells, names, False), sample, request)
    return replace(log, read_cells=read, spans=spans_of_partitions(log.frame)), doubts


def _sample_of(section: Section, reader: PartReader) -> _Sample:
    request = reader.request
    _, table, roles = reader.settle(section)
    is_reshaped = bool(table.tallies) or request.split or request.matrix
    declares_direction = any(
        words <= {"directed", "undirected"}
        for words in words_in_type_columns(table, roles).values()
    )
    if is_reshaped or declares_direction or "time" not in roles or "duration" in roles:
        raise NeedsConverting
    if blank_end_column(table, request) is not None:
        raise NeedsConverting
    if request.options.time_format and table.frame[roles["time"]].dtype.kind != "M":
        raise NeedsConverting
    rows = read_rows(table.copy(), roles, request.options, report_gaps=False)
    if len(rows.events) == 0:
        raise NeedsConverting
    return _Sample(table, roles, rows.events.take(np.zeros(0, np.intp)), rows.clock)


def _open(frame: Any, sample: _Sample, request: Request) -> tuple[Log, list[str]]:
    frame = with_one_id_type(frame)
    needed = [role for role in sample.roles if role != "end"]
    if "weight" in needed and not _holds_numbers(frame.collect_schema()["weight"]):
        raise NeedsConverting
    row_count = int(_run(frame.select(rows=nw.len()))["rows"].iloc[0])
    for role in needed:
        frame = frame.filter(is_present(frame, role))
    if "end" in sample.roles and _run(frame.filter(~is_present(frame, "end")).head(1)).size:
        raise NeedsConverting
    frame = with_ticks(frame, sample.clock, request.options.time_unit)
    frame, counts = _without_blank_ids(frame, sample.table)
    totals = _checked_totals(frame, sample.clock)
    _report_incomplete_rows(row_count - totals.events, row_count, sample, request)

    ids = NodeIds(_ids_of(counts[0].index, sample.table), _ids_of(counts[1].index, sample.table))
    uses = counts[0].to_numpy(), counts[1].to_numpy()
    empty, settled = empty_network(sample.table, sample.roles, request, ids, uses)
    codes = [settled.source_codes, settled.target_codes]
    tick_type = np.int64 if isinstance(totals.first, int) else np.float64
    times: dict[str, Any] = {
        name: np.zeros(0, tick_type) for name in ("time", "end") if name in sample.roles
    }
    log = Log(
        frame=frame,
        empty=empty._with_data(events=replace(sample.events, **times), clock=sample.clock),
        keys=_one_key_for_each_node([each.index for each in counts], codes),
        read_cells=lambda answer: (None, {}),
        totals=totals,
        activity=activity_of(codes, list(uses)),
    )
    return log, sample.table.doubts


def _run(query: Any) -> pd.DataFrame:
    report_progress("Opening the log")
    return query.collect(backend="pandas").to_native()


def _holds_numbers(dtype: Any) -> bool:
    return bool(dtype.is_numeric() or dtype == nw.Boolean)


def _ids_of(keys: pd.Index, table: RawTable) -> list[Any]:
    """Return the id that `read` makes of each of the engine's values, or a blank."""
    ids, codes = to_ids(pd.Series(keys), tidy=not table.exact_ids)
    return [ids[code] if code >= 0 else "" for code in codes.tolist()]


def _without_blank_ids(frame: Any, table: RawTable) -> tuple[Any, list[pd.Series]]:
    """Return the rows whose ids are not blank text, and the events of each key at each end."""
    counts = []
    for end in _ENDS:
        answer = _run(count_query(frame, end))
        keys = pd.Index(answer[end].tolist())
        counts.append(pd.Series(answer["events"].to_numpy(np.int64), keys).sort_index())
    keys = counts[0].index.union(counts[1].index)
    if keys.dtype.kind == "f" and not (np.abs(keys) < 2**53).all():
        # An integer at the other end may have been rounded to fit.
        raise NeedsConverting
    if keys.dtype.kind in "iuf":
        return frame, counts
    blanks = [key for key, node in zip(keys, _ids_of(keys, table), strict=True) if node == ""]
    if not blanks:
        return frame, counts
    has_blank = nw.col("source").is_in(blanks) | nw.col("target").is_in(blanks)
    return _without_blank_ids(frame.filter(~has_blank), table)


def _checked_totals(frame: Any, clock: Clock) -> Totals:
    """Return the totals, unless a cell is such that `read` has something to say about it."""
    schema = frame.collect_schema()
    faults = {}
    if "end_tick" in schema:
        faults["backwards"] = nw.col("end_tick") < nw.col("tick")
    if "weight" in schema and schema["weight"].is_float():
        faults["infinite"] = nw.col("weight").abs() == float("inf")
    counts = {name: fault.cast(nw.Int64).sum() for name, fault in faults.items()}
    answer = _run(totals_query(frame, **counts))
    whole = clock.dated or schema["tick"].is_integer()
    totals = totals_of(answer, whole=whole)
    low, high = (-1e300, 1e300)
    if clock.dated:
        low = EARLIEST_SECOND * clock.per_second
        high = LATEST_SECOND * clock.per_second
    is_in_range = low <= totals.first and totals.last_end <= high
    is_too_long = whole and totals.last_end - totals.first >= LONGEST_SPAN
    if not is_in_range or is_too_long or answer[list(faults)].fillna(0).to_numpy().any():
        raise NeedsConverting
    return totals


def _report_incomplete_rows(count: int, rows: int, sample: _Sample, request: Request) -> None:
    if count and request.options.missing == "raise":
        advice = "Give missing='drop' to leave them out."
        if not is_worth_dropping(count, rows):
            advice = f"That is of {rows:,}, so check source=, target= and time=."
        lacking = "an end, a time or a weight" if "weight" in sample.roles else "an end or a time"
        raise InputError(
            f"The scanned data has {format_count(count, 'row')} without {lacking}. {advice}"
        )
    if count:
        sample.table.warn(dropped_rows_note(count, rows, None))


def _one_key_for_each_node(keys: list[pd.Index], codes: list[Array]) -> NodeKeys:
    """Return the keys, unless two are one node, or one is another node at each end."""
    pairs = pd.DataFrame({"key": keys[0].append(keys[1]), "code": np.concatenate(codes)})
    pairs = pairs.drop_duplicates()
    if not pairs["key"].is_unique or not pairs["code"].is_unique:
        raise NeedsConverting
    return NodeKeys(pd.Index(pairs["key"]), pairs["code"].to_numpy())
