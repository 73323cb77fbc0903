"""`dw.scan`: its arguments, and the choice of how to open the data."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

import narwhals as nw

from .._core import is_path, records_call, source_of, suggests_keywords, warn_user
from ..errors import InputError
from ..io import Limits
from ..io.parts import (
    Column,
    Columns,
    LogFile,
    PartReader,
    Request,
    Section,
    TimeUnit,
    fits_one_block,
    list_files,
    load,
    read_network,
    request_from,
    sections_of_file,
    sections_of_frame,
)
from ..network import Network
from ._engine import in_engine
from ._in_memory import log_of_network
from ._in_place import open_frame, open_parquet
from ._log import Log
from ._scan import Scan
from ._spool import spool
from ._typed import NeedsConverting


@suggests_keywords
@records_call
def scan(
    data: Any,
    *,
    source: str | int | None = None,
    target: str | int | None = None,
    time: Columns = None,
    end: Columns = None,
    duration: str | int | None = None,
    weight: Column = None,
    nodes: Any = None,
    node_id: str | int | None = None,
    node_columns: Sequence[str] | None = None,
    directed: bool | None = None,
    static: bool = False,
    split: str | Literal[False] | None = None,
    two_mode: bool | None = None,
    matrix: bool | None = None,
    merge_twins: bool | None = None,
    time_unit: TimeUnit | None = None,
    time_format: str | None = None,
    missing: Literal["raise", "drop"] = "raise",
    sep: str | None = None,
    header: bool | None = None,
    encoding: str | None = None,
    decimal: Literal[".", ","] | None = None,
    sheet: str | int | None = None,
    limits: Limits | None = None,
    memory_limit: str | None = None,
) -> Scan:
    """Open a log that need not fit in memory. It is understood exactly as `read` understands it.

    Args:
        data: Files, as a path, a pattern, a folder or a list; or a lazy frame.
        source, target, time, end, duration, weight, nodes, node_id, node_columns, directed: As for `read`.
        static, split, two_mode, matrix, merge_twins, time_unit, time_format, missing: The same.
        sep, header, encoding, decimal, sheet, limits: The same.
        memory_limit: For files: what DuckDB may use, such as "2GB".

    Returns:
        A scan, which an explorer can show and which runs a query for each question.

    Example:
        >>> log = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "time": [10, 30]})
        >>> log.to_parquet("log.parquet")
        >>> dw.scan("log.parquet").n_events
        2
    """
    request = request_from(locals(), "dw.scan")
    if isinstance(data, Network):
        if nodes is None:
            return Scan(log_of_network(data), data.directed)
        request = replace(request, directed=data.directed)
        data = data.events
    with in_engine():
        log, doubts = _open_with_or_without_values(data, request, memory_limit)
    for doubt in doubts:
        warn_user(doubt)
    return Scan(log, log.empty.directed)


def _open_with_or_without_values(
    data: Any, request: Request, memory_limit: str | None
) -> tuple[Log, list[str]]:
    """Open the log. Weights and ends that nobody asked for must not keep it from opening."""
    try:
        return _Opener(data, request, memory_limit).open()
    except InputError as error:
        fault = error
    with suppress(InputError):
        inferred = _Opener(data, request, memory_limit).inferred_columns()
        unasked = [role for role in ("end", "weight") if role in inferred]
        unasked = [role for role in unasked if not request.is_given(role)]
        if unasked:
            columns = request.columns | inferred | dict.fromkeys(unasked, False)
            log, doubts = _Opener(data, replace(request, columns=columns), memory_limit).open()
            reason = str(fault).splitlines()[0]
            note = f"The scan has no {' and no '.join(unasked)}, only plain columns. {reason}"
            empty = replace(log.empty, notes=(*log.empty.notes, note))
            return replace(log, empty=empty), [*doubts, note]
    raise fault


class _Opener:
    """Opens data in the cheapest way that gives what `read` gives."""

    def __init__(self, data: Any, request: Request, memory_limit: str | None) -> None:
        self._data = data
        self._request = request
        self._memory_limit = memory_limit
        self._files: list[LogFile] = []
        self._remarks: list[str] = []
        self._frame = None
        if paths := _paths_in(data):
            self._files, self._remarks = list_files(paths, request.nodes)
        elif isinstance(frame := nw.from_native(data, pass_through=True), nw.LazyFrame):
            self._frame = frame
        elif not isinstance(frame, nw.DataFrame):
            raise InputError(f"Cannot scan a {type(data).__name__}. Give paths, or a lazy frame.")

    def open(self) -> tuple[Log, list[str]]:
        """Return the log, and what the user is to be warned of."""
        log, doubts = self._open()
        return replace(log, remarks=(*self._remarks, *log.remarks)), doubts

    def inferred_columns(self) -> dict[str, Any]:
        """Return how a call would name the column of each role."""
        _, table, roles = self._reader().settle(self._first_section())
        return table.keys_of(roles)

    def _open(self) -> tuple[Log, list[str]]:
        if not self._files and self._frame is None:
            return self._read_whole(self._data)
        with suppress(NeedsConverting):
            if self._frame is not None:
                return open_frame(self._frame, self._reader())
            return open_parquet(self._files, self._reader(), self._memory_limit)
        paths = [file.path for file in self._files]
        is_plain = all(file.partition.empty for file in self._files)
        if len(paths) == 1 and is_plain and fits_one_block(self._files[0], self._request):
            return self._read_whole(self._data if _is_file(self._data) else paths[0])
        if len(paths) > 1 and is_plain and self._are_snapshots():
            return self._read_whole(paths)
        only_file = paths[0] if len(paths) == 1 else None
        return spool(only_file, self._sections, self._reader(), self._memory_limit)

    def _read_whole(self, data: Any) -> tuple[Log, list[str]]:
        net, doubts = read_network(data, self._request)
        return log_of_network(net), doubts

    def _reader(self) -> PartReader:
        is_short = is_path(self._data) or 0 < len(_paths_in(self._data)) <= 3
        return PartReader(self._request, source_of(self._data) if is_short else "data", strict=True)

    def _sections(self) -> Iterator[Section]:
        if self._frame is not None:
            yield from sections_of_frame(self._frame)
        elif not self._files:
            yield Section(load(self._data, self._request))
        for file in self._files:
            yield from sections_of_file(file, self._request)

    def _first_section(self) -> Section:
        """Return the first section that has rows, or else the last."""
        for section in self._sections():
            if len(section.table.frame):
                break
        return section

    def _are_snapshots(self) -> bool:
        """Return whether the files have no times, so that each is one time."""
        return "time" not in self.inferred_columns()


def _paths_in(data: Any) -> Sequence[Any]:
    if is_path(data):
        return [data]
    if isinstance(data, list | tuple) and all(map(is_path, data)):
        return data
    return []


def _is_file(data: Any) -> bool:
    return is_path(data) and Path(data).expanduser().is_file()
