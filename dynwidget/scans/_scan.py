"""A log that is queried where it lies. The queries are written once, in narwhals, for any engine."""

import math
import threading
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import (
    Clock,
    call_of,
    check_count,
    format_count,
    format_list,
    natural_key,
    naturally_sorted,
    python_scalar,
    report_progress,
    short_repr,
    warn_user,
)
from ..errors import InputError
from ..io import read
from ..io.infer import is_worth_dropping
from ..network import Network
from ._engine import in_engine
from ._overview import HeldEvents, overview_of
from ._tables import in_fixed_order, merge_repeats

if TYPE_CHECKING:
    from .._explorer import Source

MOST_COLLECTED = 20_000_000


class Totals(NamedTuple):
    """The rows of a log, those of them that are complete, and the first and last stored time."""

    rows: int
    events: int
    first: Any
    last: Any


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

    # A lazy frame of source, target, time, and tick, which is the stored time.
    _frame: Any
    _clock: Clock
    _node_table: Any
    directed: bool
    _missing: str
    _notes: tuple[str, ...]
    _call: str | None = None
    # An embedded engine takes one query at a time.
    _lock: Any = field(default_factory=threading.RLock)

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
        return self._clock.moment(self._totals.first), self._clock.moment(self._totals.last)

    def between(self, start: Any = None, stop: Any = None) -> "Scan":
        """Return a scan of the events in [start, stop). Nothing is read yet."""
        name = "Each end of a time range"
        low = -math.inf if start is None else self._clock.store(start, name)
        high = math.inf if stop is None else self._clock.store(stop, name)
        if high < low:
            raise InputError(f"The time range ends ({stop}) before it starts ({start}).")
        frame = self._frame
        if low != -math.inf:
            frame = frame.filter(nw.col("time") >= self._time_literal(low))
        if high != math.inf:
            frame = frame.filter(nw.col("time") < self._time_literal(high))
        return replace(self, _frame=frame, _call=self._method_call("between", start, stop))

    def subnetwork(self, ids: Iterable[Hashable]) -> "Scan":
        """Return a scan of the events among these nodes. Nothing is read yet."""
        return self._of_nodes(ids, touching=False)

    def collect(self, most: int = MOST_COLLECTED) -> Network:
        """Load the exact events, if there are no more than `most`."""
        if self.n_events > check_count(most, "most", 0):
            raise InputError(
                f"{self.n_events:,} events are more than the {most:,} that are loaded at once. "
                "Narrow the time or the nodes, use overview(), or raise most=."
            )
        return self._to_network(self._run(self._complete_rows.select("source", "target", "tick")))

    def overview(self, slices: int = 1000, nodes: int = 500) -> Network:
        """Return the most active nodes, with one event for each pair in each of equal slices of time.

        An event stands at its slice's start, and `weight` is the number of events that it merges.
        The network's notes say what was left out.
        """
        return overview_of(self, check_count(slices, "slices"), check_count(nodes, "nodes"))

    def __repr__(self) -> str:
        engine = self._frame.implementation.name.lower()
        return "\n  ".join([f"Scan on {engine}; nothing is loaded until asked for", *self._notes])

    def _open_source(self, budget: int) -> "Source":
        """Return this log as an explorer's source. Scripts that only compute never import one."""
        from ._source import ScanSource

        return ScanSource(self, budget)

    def _run(self, query: Any) -> pd.DataFrame:
        report_progress("Querying the log")
        with self._lock, in_engine():
            return query.collect(backend="pandas").to_native()

    @cached_property
    def _totals(self) -> Totals:
        tick = nw.col("tick")
        is_complete = ~(nw.col("source").is_null() | nw.col("target").is_null() | tick.is_null())
        query = self._frame.select(
            rows=nw.len(),
            events=is_complete.cast(nw.Int64).sum(),
            first=tick.min(),
            last=tick.max(),
        )
        # An empty log gives nulls. A column at a time, large integers do not pass through floats.
        result = self._run(query).fillna(0)
        rows, events, first, last = (python_scalar(result[name].iloc[0]) for name in Totals._fields)
        if self._has_whole_ticks:
            first = int(first)
            last = int(last)
        if not math.isfinite(first + last):
            raise InputError("The scanned data has a time that is not finite. Filter it out first.")
        self._report_incomplete_rows(int(rows - events), int(rows))
        return Totals(int(rows), int(events), first, last)

    def _report_incomplete_rows(self, count: int, rows: int) -> None:
        if count and self._missing == "raise":
            advice = "Give missing='drop' to leave them out."
            if not is_worth_dropping(count, rows):
                advice = f"That is of {rows:,}, so check source=, target= and time=."
            raise InputError(
                f"The scanned data has {format_count(count, 'row')} without an end or a time. {advice}"
            )
        if count:
            warn_user(f"Dropped {format_count(count, 'incomplete row')}.")

    @property
    def _has_whole_ticks(self) -> bool:
        return self._clock.dated or self._frame.collect_schema()["tick"].is_integer()

    @property
    def _complete_rows(self) -> Any:
        has_gaps = self._totals.rows > self._totals.events
        return self._frame.drop_nulls() if has_gaps else self._frame

    @cached_property
    def _activity(self) -> pd.DataFrame:
        """The number of events of each node, by id, as a source and as a target."""
        columns = {}
        for end in ("source", "target"):
            counts = self._run(self._complete_rows.group_by(end).agg(events=nw.len()))
            columns[end] = pd.Series(counts["events"].to_numpy(np.int64), counts[end].tolist())
        return pd.DataFrame(columns).fillna(0)

    @cached_property
    def _held(self) -> HeldEvents:
        return HeldEvents()

    def _most_active(self, count: int) -> list[Any]:
        """Return the ids of the busiest nodes. Ties go by id."""
        events = self._activity.sum(axis=1).nlargest(count, keep="all")
        ids = sorted(events.index.tolist(), key=lambda node: (-events[node], natural_key(node)))
        return ids[:count]

    def _rows_among(self, ids: list[Any]) -> Any:
        if len(ids) == self.n_nodes:
            return self._complete_rows
        return self._complete_rows.filter(nw.col("source").is_in(ids) & nw.col("target").is_in(ids))

    def _of_nodes(self, ids: Iterable[Hashable], *, touching: bool) -> "Scan":
        """Return a scan of the events with both ends among these nodes, or if `touching` one."""
        if isinstance(ids, str) or not isinstance(ids, Iterable):
            raise InputError(f"Expected a list of node ids, such as [{short_repr(ids)}].")
        wanted = [python_scalar(node) for node in ids]
        has_numeric_ids = self._frame.collect_schema()["source"].is_numeric()
        of_wrong_type = [node for node in wanted if isinstance(node, str) == has_numeric_ids]
        if of_wrong_type:
            raise InputError(
                f"Unknown node {format_list(of_wrong_type, 5)}. This log's ids are "
                f"{'numbers' if has_numeric_ids else 'text'}."
            )
        has_source = nw.col("source").is_in(wanted)
        has_target = nw.col("target").is_in(wanted)
        frame = self._frame.filter(has_source | has_target if touching else has_source & has_target)
        return replace(self, _frame=frame, _call=self._method_call("subnetwork", wanted))

    def _method_call(self, method: str, *args: Any) -> str | None:
        return None if self._call is None else call_of(f"{self._call}.{method}", *args)

    def _time_literal(self, stored: Any) -> Any:
        """Return the first value of the time column's own type that is not before a stored time."""
        time_type = self._frame.collect_schema()["time"]
        if time_type == nw.Date:
            return self._clock.moment(stored).ceil("D").date()
        if time_type == nw.Datetime:
            return self._clock.moment(stored).to_pydatetime()
        return math.ceil(stored) if time_type.is_integer() else stored

    def _to_network(self, rows: pd.DataFrame, ids: list[Any] | None = None) -> Network:
        """Return the network of `source`, `target`, `tick` and, for merged events, `weight`."""
        times = self._clock.column(rows["tick"].to_numpy())
        data = read(
            rows.drop(columns="tick").assign(time=times),
            nodes=None if ids is None else naturally_sorted(ids),
        )._data
        if "weight" in rows:
            events = merge_repeats(data.events, self.directed)
        else:
            events = in_fixed_order(data.events)
        notes = list(self._notes)
        if dropped := self._totals.rows - self._totals.events:
            notes.append(f"Dropped {format_count(dropped, 'incomplete row')}.")
        nodes = self._attributes_of(data.nodes.index)
        data = replace(data, events=events, nodes=nodes, clock=self._clock)
        return Network(data, self.directed, notes=tuple(notes))

    def _attributes_of(self, ids: pd.Index) -> pd.DataFrame:
        if self._node_table is None or len(ids) == 0:
            return pd.DataFrame(index=ids)
        # A self-loop for each id lets `read` match the node table as it would in memory.
        loops = read(pd.DataFrame({"source": ids, "target": ids}), nodes=self._node_table)
        return loops._data.nodes.reindex(ids)
