"""A log as every query sees it, whichever engine holds it and however it was opened."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, report_progress
from ..errors import EngineError
from ..network import Network
from ._dask import Span
from ._engine import in_engine

CHANGED = "The query failed: {} has changed since it was scanned. Scan it again."
# From the engine's answer to its events' weights, and their other columns.
CellReader = Callable[[Any], tuple[Array | None, dict[str, pd.Series]]]


class Totals(NamedTuple):
    """The number of events, and as stored times the first start, the last start and the last end."""

    events: int
    first: Any
    last: Any
    last_end: Any


@dataclass(frozen=True, eq=False)
class NodeKeys:
    """What the engine calls each node that has events.

    Attributes:
        keys: The engine's values, each once.
        codes: The node of each.
    """

    keys: pd.Index
    codes: Array

    @classmethod
    def same_as_codes(cls, node_count: int) -> "NodeKeys":
        """Return the keys of an engine that holds the codes themselves."""
        return cls(pd.RangeIndex(node_count), np.arange(node_count, dtype=np.int32))

    def codes_of(self, keys: Any) -> Array:
        """Return the node of each of the engine's values."""
        positions = self.keys.get_indexer(keys)
        if (positions < 0).any():
            raise EngineError(CHANGED.format("the log"))
        return self.codes[positions]

    def keys_of(self, codes: Array) -> list[Any]:
        """Return the engine's value for each of these nodes that it knows, in their order."""
        positions = self._position_by_code.get_indexer(codes)
        return self.keys.take(positions[positions >= 0]).tolist()

    @cached_property
    def _position_by_code(self) -> pd.Index:
        return pd.Index(self.codes)


@dataclass(frozen=True, eq=False)
class Log:
    """A log's complete rows in an engine, and all that `read` would say of them.

    Attributes:
        frame: A narwhals lazy frame. `source` and `target` hold keys, `tick` the stored time and
            `end_tick` any stored end. If there is a column `time`, it has the dates as they lie in
            the files, so that a filter on it skips whole files. The rest is for `read_cells`.
        empty: The network without its events.
        keys: The keys of its nodes.
        read_cells: Gives the weights and the other columns of some of the frame's rows.
        totals, activity: As on `Scan`, if opening the log has already found them.
        spans: For a Dask frame, the time that each partition covers.
        check: Raises if the files are no longer those that were opened.
        remarks: Notes on the scan itself, which its networks do not get.
        keep_alive: What must last as long as the log, such as its temporary folder.
    """

    frame: Any
    empty: Network
    keys: NodeKeys
    read_cells: CellReader
    totals: Totals | None = None
    activity: pd.DataFrame | None = None
    spans: list[Span] | None = None
    check: Callable[[], None] = lambda: None
    remarks: tuple[str, ...] = ()
    keep_alive: Any = None
    # An embedded engine takes one query at a time.
    lock: Any = field(default_factory=threading.RLock)

    def run(self, query: Any) -> pd.DataFrame:
        """Return a query's answer in pandas."""
        return self.collect(query, backend="pandas").to_native()

    def collect(self, query: Any, backend: str | None = None) -> Any:
        """Return a query's answer as a narwhals frame."""
        report_progress("Querying the log")
        with self.lock, in_engine():
            self.check()
            return query.collect(backend=backend)

    @cached_property
    def columns(self) -> list[str]:
        return list(self.frame.collect_schema())

    @property
    def has_whole_ticks(self) -> bool:
        return self.empty._data.events.time.dtype.kind == "i"


def totals_of(answer: pd.DataFrame, *, whole: bool) -> Totals:
    """Return the totals in the answer to `totals_query`."""
    number = int if whole else float
    if not answer["events"].iloc[0]:
        return Totals(0, number(0), number(0), number(0))
    # A column at a time, large integers do not pass through floats.
    times = [number(answer[name].iloc[0]) for name in Totals._fields[1:]]
    return Totals(int(answer["events"].iloc[0]), *times)


def totals_query(frame: Any, **others: Any) -> Any:
    """Return the query for a frame's totals, and for some other aggregates in the same pass."""
    has_ends = "end_tick" in frame.collect_schema()
    return frame.select(
        events=nw.len(),
        first=nw.col("tick").min(),
        last=nw.col("tick").max(),
        last_end=nw.col("end_tick" if has_ends else "tick").max(),
        **others,
    )


def count_query(frame: Any, end: str) -> Any:
    """Return the query for the number of events of each key at one end."""
    return frame.group_by(end).agg(events=nw.len())


def activity_of(codes: list[Array], counts: list[Array]) -> pd.DataFrame:
    """Return the events of each node that has any, by code, as a source and as a target."""
    size = max(int(each.max(initial=-1)) for each in codes) + 1
    columns = {
        end: np.bincount(nodes, events, size).astype(np.int64)
        for end, nodes, events in zip(("source", "target"), codes, counts, strict=True)
    }
    activity = pd.DataFrame(columns)
    return activity[activity.any(axis=1)]
