"""A log that is queried where it lies. The queries are written once, in narwhals, for any engine."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import (
    Array,
    Clock,
    EventTable,
    call_of,
    check_count,
    check_memory,
    format_count,
    format_list,
    natural_key,
    python_scalar,
    short_repr,
)
from ..errors import EngineError, InputError
from ..network import Network
from ._duckdb import PLACE_COLUMNS
from ._engine import in_engine
from ._log import CHANGED, Log, Totals, activity_of, count_query, totals_of, totals_query
from ._overview import HeldEvents, overview_of
from ._tables import in_fixed_order, merge_repeats
from ._windows import rows_between

if TYPE_CHECKING:
    from .._explorer import Source

MOST_COLLECTED = 20_000_000
_BYTES_PER_EVENT = 60
_MOST_SLICES = 10**18
_ENDS = ("source", "target")


@dataclass(frozen=True, eq=False, repr=False)
class Scan:
    """A log that stays in its files or its cluster. Make one with `dw.scan`.

    Attributes:
        directed: Whether an event goes from its source to its target.

    Example:
        >>> log = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "time": [10, 30]})
        >>> log.to_parquet("log.parquet")
        >>> dw.scan("log.parquet").between(20, 40).collect().events
          source target  time
        0      b      c    30
    """

    _log: Log
    directed: bool
    # The rows of the log's frame that `between` and `subnetwork` have left, or None for all.
    _narrowed: Any = None
    _call: str | None = None

    @property
    def n_events(self) -> int:
        """The number of events."""
        return self._totals.events

    @property
    def n_nodes(self) -> int:
        """The number of nodes that have events."""
        return len(self._activity)

    @property
    def time_range(self) -> tuple[Any, Any] | None:
        """The first and the last time in the log, or None without events."""
        if self.n_events == 0:
            return None
        return self._clock.moment(self._totals.first), self._clock.moment(self._totals.last_end)

    def between(self, start: Any = None, stop: Any = None) -> "Scan":
        """Return a scan of the events that overlap [start, stop). Nothing is read yet."""
        rows = self._rows_between(start, stop, by_start=False)
        return replace(self, _narrowed=rows, _call=self._method_call("between", start, stop))

    def subnetwork(self, ids: Iterable[Hashable]) -> "Scan":
        """Return a scan of the events among these nodes. Nothing is read yet."""
        return self._of_nodes(ids, touching=False)

    def collect(self, most: int = MOST_COLLECTED) -> Network:
        """Load the exact events with all their columns, if there are no more than `most`.

        For a whole scan this is what `read` gives. A narrowed one has only the nodes with events.
        """
        if self.n_events > check_count(most, "most", 0):
            raise InputError(
                f"{self.n_events:,} events are more than the {most:,} that are loaded at once. "
                "Narrow the time or the nodes, use overview(), or raise most=."
            )
        what = f"Loading {self.n_events:,} events"
        check_memory(self.n_events * _BYTES_PER_EVENT, what, "Narrow the time or the nodes.")
        events = self._all_events()
        if self._narrowed is None:
            return self._log.empty._with_data(events=events)
        return self._network_of(events, np.union1d(events.source, events.target))

    def overview(self, slices: int = 1000, nodes: int = 500) -> Network:
        """Return the most active nodes, with one event for each pair in each of equal slices of time.

        An event stands at its slice's start, and `weight` is the number of events that it merges.
        The network's notes say what was left out.
        """
        slices = check_count(slices, "slices", most=_MOST_SLICES)
        return overview_of(self, slices, check_count(nodes, "nodes"))

    def __repr__(self) -> str:
        engine = self._frame.implementation.name.lower()
        kind = "directed" if self.directed else "undirected"
        size = "part of a log"
        if self._narrowed is None:
            size = f"{format_count(self.n_nodes, 'node')}, {format_count(self.n_events, 'event')}"
        lines = [f"Scan on {engine}: {size}, {kind}", *self._log.empty.notes, *self._log.remarks]
        return "\n  ".join(lines)

    def _open_source(self, budget: int) -> "Source":
        """Return this log as an explorer's source. Scripts that only compute never import one."""
        from ._source import ScanSource

        return ScanSource(self, budget)

    @property
    def _frame(self) -> Any:
        return self._log.frame if self._narrowed is None else self._narrowed

    @property
    def _clock(self) -> Clock:
        return self._log.empty._data.clock

    @cached_property
    def _totals(self) -> Totals:
        if self._narrowed is None and self._log.totals is not None:
            return self._log.totals
        return totals_of(self._log.run(totals_query(self._frame)), whole=self._log.has_whole_ticks)

    @cached_property
    def _activity(self) -> pd.DataFrame:
        """The number of events of each node that has any, by code, as a source and as a target."""
        if self._narrowed is None and self._log.activity is not None:
            return self._log.activity
        answers = {end: self._log.run(count_query(self._frame, end)) for end in _ENDS}
        codes = [self._log.keys.codes_of(answer[end]) for end, answer in answers.items()]
        return activity_of(
            codes, [answer["events"].to_numpy(np.int64) for answer in answers.values()]
        )

    @cached_property
    def _held(self) -> HeldEvents:
        return HeldEvents()

    def _most_active(self, count: int) -> Array:
        """Return the codes of the busiest nodes, in the order of their ids, which also breaks ties."""
        events = self._activity.sum(axis=1).nlargest(count, keep="all")
        ids = self._log.empty._data.ids_of(events.index.to_numpy())
        by_id = sorted(range(len(ids)), key=lambda position: natural_key(ids[position]))
        events = events.iloc[by_id]
        is_chosen = events.rank(method="first", ascending=False) <= count
        return events.index[is_chosen].to_numpy(np.int32)

    def _rows_among(self, codes: Array, rows: Any = None) -> Any:
        """Return those of some rows, by default of all, that have both ends among active nodes."""
        rows = self._frame if rows is None else rows
        if len(codes) == self.n_nodes:
            return rows
        keys = self._log.keys.keys_of(codes)
        return rows.filter(nw.col("source").is_in(keys) & nw.col("target").is_in(keys))

    def _rows_between(self, start: Any, stop: Any, *, by_start: bool = True) -> Any:
        """Return the rows that start in [start, stop), or without `by_start` that overlap it."""
        name = "Each end of a time range"
        low = -math.inf if start is None else self._clock.store(start, name)
        high = math.inf if stop is None else self._clock.store(stop, name)
        if high < low:
            raise InputError(f"The time range ends ({stop}) before it starts ({start}).")
        lasts = "end_tick" in self._log.columns and not by_start and low < high
        return rows_between(self._log, self._frame, low, high, lasts=lasts)

    def _of_nodes(self, ids: Iterable[Hashable], *, touching: bool) -> "Scan":
        """Return a scan of the events with both ends among these nodes, or if `touching` one."""
        if isinstance(ids, str) or not isinstance(ids, Iterable):
            raise InputError(f"Expected a list of node ids, such as [{short_repr(ids)}].")
        wanted = [python_scalar(node) for node in ids]
        data = self._log.empty._data
        _check_id_types(wanted, data.nodes.index)
        keys = self._log.keys.keys_of(data.known_codes_of(wanted))
        has_source = nw.col("source").is_in(keys)
        has_target = nw.col("target").is_in(keys)
        rows = self._frame.filter(has_source | has_target if touching else has_source & has_target)
        return replace(self, _narrowed=rows, _call=self._method_call("subnetwork", wanted))

    def _method_call(self, method: str, *args: Any) -> str | None:
        return None if self._call is None else call_of(f"{self._call}.{method}", *args)

    def _all_events(self) -> EventTable:
        """Return the events in time order, and within one time in the order of the log."""
        log = self._log
        unwanted = [name for name in ("time", "end", "weight") if name in log.columns]
        answer = log.collect(self._frame.drop(*unwanted) if unwanted else self._frame)
        if len(answer) != self.n_events:
            raise EngineError(CHANGED.format("the log"))
        if places := [name for name in ("row", *PLACE_COLUMNS) if name in log.columns]:
            answer = answer.sort(*places)
        with in_engine():
            weight, extra = log.read_cells(answer)
        example = log.empty._data.events
        source, target = (log.keys.codes_of(answer[end].to_numpy()) for end in _ENDS)
        time, end = (
            answer[name].to_numpy().astype(example.time.dtype) if name in log.columns else None
            for name in ("tick", "end_tick")
        )
        assert time is not None
        return EventTable(source, target, time, end, weight, extra, example.merged).sorted()

    def _summary_of(self, rows: pd.DataFrame, codes: Array) -> Network:
        """Return the network of `source`, `target`, `tick` and, for merged events, `weight`."""
        source, target = (self._log.keys.codes_of(rows[end]) for end in _ENDS)
        time = rows["tick"].to_numpy(self._log.empty._data.events.time.dtype)
        weight = rows["weight"].to_numpy(np.int64) if "weight" in rows else None
        net = self._network_of(EventTable(source, target, time, weight=weight).sorted(), codes)
        events = net._data.events
        ordered = in_fixed_order(events) if weight is None else merge_repeats(events, self.directed)
        return net._with_data(events=ordered)

    def _network_of(self, events: EventTable, codes: Array) -> Network:
        """Return a network of only these nodes, in this order. The events have the log's codes."""
        empty = self._log.empty
        new_code = np.zeros(empty.n_nodes, np.int32)
        new_code[codes] = np.arange(len(codes))
        events = replace(events, source=new_code[events.source], target=new_code[events.target])
        return empty._part(events, empty._data.nodes.iloc[codes])


def _check_id_types(wanted: list[Any], index: pd.Index) -> None:
    """Refuse text among ids that are all numbers, and the reverse. Such a node is a mistake."""
    if index.dtype == object or len(index) == 0:
        return
    has_numeric_ids = index.dtype.kind in "iuf"
    if of_wrong_type := [node for node in wanted if isinstance(node, str) == has_numeric_ids]:
        raise InputError(
            f"Unknown node {format_list(of_wrong_type, 5)}. This log's ids are "
            f"{'numbers' if has_numeric_ids else 'text'}."
        )
