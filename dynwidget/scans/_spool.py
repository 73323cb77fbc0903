"""Reading a log once, a piece at a time, into temporary files that DuckDB can query.

This is for whatever an engine would read differently from `read`: all text, and typed columns
that need converting.
"""

import pickle
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, EventTable, report_progress, run_starts
from ..io.parts import LateEnds, PartReader, Piece, Request, Section, Whole, united_columns
from . import _duckdb
from ._in_memory import engine_columns, log_of_network
from ._log import Log, NodeKeys

PIECE_ROWS = 500_000
_COPIED = "It was read once into a temporary folder, since its cells needed converting."
# Yields the log's sections from the start, each time that it is called.
Sections = Callable[[], Iterator[Section]]


def spool(
    data: Any, sections: Sections, reader: PartReader, memory_limit: str | None
) -> tuple[Log, list[str]]:
    """Return the log, and what the user is to be warned of."""
    folder = tempfile.TemporaryDirectory(prefix="dynwidget-", ignore_cleanup_errors=True)
    try:
        return _spool(data, sections, reader, memory_limit, folder)
    except BaseException:
        folder.cleanup()
        raise


def _spool(
    data: Any,
    sections: Sections,
    reader: PartReader,
    memory_limit: str | None,
    folder: tempfile.TemporaryDirectory[str],
) -> tuple[Log, list[str]]:
    store = _Store(Path(folder.name))
    try:
        whole = _read_all(data, sections, reader, store)
    except LateEnds as late:
        whole = _read_all(data, sections, reader.with_ends(late.args[0]), store)
    empty, doubts = whole.finish()
    store.finish(whole)
    if len(store.sizes) == 1:
        events = replace(store.only_events(), merged=empty._data.events.merged)
        folder.cleanup()
        return log_of_network(empty._with_data(events=events.sorted())), doubts
    relation, connection = _duckdb.read_parquet(store.query_files(), memory_limit)
    log = Log(
        frame=nw.from_native(relation),
        empty=empty,
        keys=NodeKeys.same_as_codes(empty.n_nodes),
        read_cells=lambda answer: store.cells(answer["row"].to_numpy()),
        remarks=(_COPIED,),
        keep_alive=(folder, connection),
    )
    return log, doubts


def _read_all(data: Any, sections: Sections, reader: PartReader, store: "_Store") -> Whole:
    """Fill the store. If a later piece shows how an earlier one should be read, start again."""
    while True:
        whole = Whole(data, reader.request)
        store.sizes = []
        unsettled = None
        for group in _grouped(sections()):
            report_progress(f"Reading the log: {sum(store.sizes):,} events so far")
            piece = reader.read(group)
            unsettled = unsettled or piece.unsettled
            store.add(whole.add(piece), piece)
        if unsettled and reader.request.options.day_first is None:
            raise unsettled
        misread_columns = whole.word_columns & whole.number_columns
        if not unsettled and misread_columns <= set(reader.request.options.text_columns):
            return whole
        reader.request = _with_text_columns(reader.request, whole.word_columns)


def _with_text_columns(request: Request, names: set[str]) -> Request:
    return request.with_options(text_columns=(*request.options.text_columns, *names))


def _grouped(sections: Iterator[Section]) -> Iterator[list[Section]]:
    """Gather small sections, so that a folder of many small files makes few pieces."""
    group: list[Section] = []
    rows = 0
    has_yielded = False
    for section in sections:
        group.append(section)
        rows += len(section.table.frame)
        if rows >= PIECE_ROWS:
            yield group
            group = []
            rows = 0
            has_yielded = True
    if rows or (group and not has_yielded):
        yield group


class _Store:
    """The pieces on disk: a Parquet file of each for the engine, and beside it its other cells.

    Pickle keeps any type of column. The folder is this process's own, and only its user may enter.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.sizes: list[int] = []
        # Each piece's other columns without rows, so that a few rows get the types of all.
        self._examples: list[pd.DataFrame] = []
        self._textual = False

    def add(self, events: EventTable, piece: Piece) -> None:
        self._textual = piece.table.textual
        self._write("read", len(self.sizes), (events, piece.rows.clock, piece.rows.open_sides))
        self.sizes.append(len(events))

    def finish(self, whole: Whole) -> None:
        """Write each piece as the whole says that it must be."""
        for number, first_row in enumerate(run_starts(np.array(self.sizes))[:-1]):
            report_progress("Indexing the log", number / len(self.sizes))
            events = whole.final(*self._read("read", number))
            self._path("read", number).unlink()
            engine_columns(events, first_row).to_parquet(self._path("query", number), index=False)
            others = pd.DataFrame(events.extra, index=range(len(events)))
            others = others.drop(columns=whole.spent_columns, errors="ignore")
            self._write("cells", number, (events.weight, others))
            self._examples.append(others.iloc[:0].copy())

    def query_files(self) -> list[str]:
        return [str(self._path("query", number)) for number in range(len(self.sizes))]

    def only_events(self) -> EventTable:
        """Return the events of a store that has one piece."""
        columns = pd.read_parquet(self._path("query", 0))
        weight, others = self.cells(columns["row"].to_numpy())
        source, target, time = (columns[name].to_numpy() for name in ("source", "target", "tick"))
        end = columns["end_tick"].to_numpy() if "end_tick" in columns else None
        return EventTable(source, target, time, end, weight, others)

    def cells(self, rows: Array) -> tuple[Array | None, dict[str, pd.Series]]:
        """Return the weights and the other columns of some rows, which are in order."""
        starts = run_starts(np.array(self.sizes))
        cuts = np.searchsorted(rows, starts)
        weights = []
        frames = list(self._examples)
        for number in np.flatnonzero(np.diff(cuts)).tolist() or [0]:
            weight, others = self._read("cells", number)
            positions = rows[cuts[number] : cuts[number + 1]] - starts[number]
            frames[number] = others.iloc[positions]
            if weight is not None:
                weights.append(weight[positions])
        others = united_columns(frames, textual=self._textual)
        return np.concatenate(weights) if weights else None, others

    def _path(self, kind: str, number: int) -> Path:
        return self._folder / f"{kind}-{number}"

    def _write(self, kind: str, number: int, value: Any) -> None:
        with self._path(kind, number).open("wb") as file:
            pickle.dump(value, file, pickle.HIGHEST_PROTOCOL)

    def _read(self, kind: str, number: int) -> Any:
        with self._path(kind, number).open("rb") as file:
            return pickle.load(file)
