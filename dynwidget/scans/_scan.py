"""The queries, written once in narwhals for every engine."""

import math
import threading
import warnings
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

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
)
from ..errors import DataWarning, EngineError, Error, InputError
from ..io import read
from ..network import Network
from ._duckdb import coded_events
from ._tables import in_one_order, merged

if TYPE_CHECKING:
    from .._explorer import Source

MOST_COLLECTED = 20_000_000


@contextmanager
def in_engine() -> Iterator[None]:
    try:
        yield
    except Error:
        raise
    except Exception as error:  # each engine has exceptions of its own
        raise EngineError(
            f"The query failed: {type(error).__name__}: {str(error)[:600]}"
        ) from error


@dataclass(frozen=True, eq=False, repr=False)
class Scan:
    """A log that stays in its files or its cluster. Make one with `dw.scan`."""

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
        return self._totals["events"]

    @property
    def n_nodes(self) -> int:
        """The nodes that have events."""
        return len(self._activity)

    @property
    def time_range(self) -> tuple[Any, Any] | None:
        totals = self._totals
        return (
            (self._clock.moment(totals["first"]), self._clock.moment(totals["last"]))
            if totals["events"]
            else None
        )

    def between(self, start: Any = None, stop: Any = None) -> "Scan":
        """The events in [start, stop). The engine applies the filter; nothing is read yet."""
        low, high = (
            None if end is None else self._clock.store(end, "Each end of a time range")
            for end in (start, stop)
        )
        if low is not None and high is not None and high < low:
            raise InputError(f"The time range ends ({stop}) before it starts ({start}).")
        frame = (
            self._frame
            if low in (None, -math.inf)
            else self._frame.filter(nw.col("time") >= self._literal(low))
        )
        return replace(
            self,
            _frame=frame
            if high in (None, math.inf)
            else frame.filter(nw.col("time") < self._literal(high)),
            _call=call_of(self._call and f"{self._call}.between", start, stop),
        )

    def subnetwork(self, ids: Iterable[Hashable]) -> "Scan":
        """The events among these nodes. The engine applies the filter; nothing is read yet."""
        return self._of_nodes(ids, touching=False)

    def collect(self, most: int = MOST_COLLECTED) -> Network:
        """The exact events, if there are no more than `most`."""
        if self.n_events > check_count(most, "most", 0):
            raise InputError(
                f"{self.n_events:,} events are more than the {most:,} that are loaded at once. Narrow the "
                "time or the nodes, use overview(), or raise most=."
            )
        return self._network(self._run(self._complete.select("source", "target", "tick")))

    def overview(self, slices: int = 1000, nodes: int = 500) -> Network:
        """The most active nodes, with one event for each pair in each of equal slices of time.

        An event stands at its slice's start, and `weight` is the number of events that it merges.
        The network's notes say what was left out.
        """
        slices, ids = check_count(slices, "slices"), self._most_active(check_count(nodes, "nodes"))
        first, last = self._ticks_within(None, None)
        held, stride = self._held_among(ids)
        if held is None or stride > 1:
            net = self._binned(self._among(ids), first, last, slices, ids)
        else:
            number, width = self._slicing(first, last, slices)
            ticks = nw.from_native(pd.DataFrame({"tick": held._data.events.time}, copy=False))
            starts = first + ticks.select(number)["tick"].to_numpy() * width
            net = held._with_data(
                events=merged(replace(held._data.events, time=starts), self.directed)
            )
        left_out = self.n_events - int(net._data.events.extra["count"].sum())
        note = (
            f"Overview in up to {format_count(slices, 'slice')} of the {len(ids):,} most active of "
            f"{format_count(self.n_nodes, 'node')}; "
            f"{left_out:,} of {format_count(self.n_events, 'event')} involve others and are left out."
        )
        return replace(net, notes=(*net.notes, note))

    def __repr__(self) -> str:
        return "\n  ".join(
            [
                f"Scan on {self._frame.implementation.name.lower()}; nothing is loaded until asked for",
                *self._notes,
            ]
        )

    def _open_source(self, budget: int) -> "Source":
        """Return this log as an explorer's source. Scripts that only compute never import one."""
        from ._source import ScanSource

        return ScanSource(self, budget)

    def _run(self, query: Any) -> pd.DataFrame:
        report_progress("Querying the log")
        with self._lock, in_engine():
            return query.collect(backend="pandas").to_native()

    @cached_property
    def _totals(self) -> dict[str, Any]:
        whole = ~(
            nw.col("source").is_null() | nw.col("target").is_null() | nw.col("tick").is_null()
        )
        tick = nw.col("tick")
        found = self._run(
            self._frame.select(
                rows=nw.len(), events=whole.cast(nw.Int64).sum(), first=tick.min(), last=tick.max()
            )
        )
        totals = {
            name: 0 if pd.isna(column.iloc[0]) else python_scalar(column.iloc[0])
            for name, column in found.items()
        }
        exact = ["rows", "events", *(["first", "last"] if self._is_whole else [])]
        totals |= {name: int(totals[name]) for name in exact}
        if not math.isfinite(totals["first"] + totals["last"]):
            raise InputError("The scanned data has a time that is not finite. Filter it out first.")
        if lacking := totals["rows"] - totals["events"]:
            if self._missing == "raise":
                raise InputError(
                    f"The scanned data has {format_count(lacking, 'row')} without an end or a "
                    "time. Give missing='drop' to leave them out."
                )
            warnings.warn(
                f"Dropped {format_count(lacking, 'incomplete row')}.", DataWarning, stacklevel=4
            )
        return totals

    @property
    def _is_whole(self) -> bool:
        return self._clock.dated or self._frame.collect_schema()["tick"].is_integer()

    @property
    def _complete(self) -> Any:
        return (
            self._frame.drop_nulls()
            if self._totals["rows"] > self._totals["events"]
            else self._frame
        )

    @cached_property
    def _activity(self) -> pd.DataFrame:
        """Each node's events as a source and as a target."""
        counts = {
            end: self._run(self._complete.group_by(end).agg(events=nw.len())).set_index(end)[
                "events"
            ]
            for end in ("source", "target")
        }
        return pd.DataFrame(
            {end: own.astype(np.int64).set_axis(own.index.tolist()) for end, own in counts.items()}
        ).fillna(0)

    def _most_active(self, count: int) -> list[Any]:
        totals = self._activity.sum(axis=1).nlargest(count, keep="all")
        return sorted(totals.index.tolist(), key=lambda node: (-totals[node], natural_key(node)))[
            :count
        ]

    def _among(self, ids: list[Any]) -> Any:
        if len(ids) == self.n_nodes:
            return self._complete
        return self._complete.filter(nw.col("source").is_in(ids) & nw.col("target").is_in(ids))

    def _of_nodes(self, ids: Iterable[Hashable], *, touching: bool) -> "Scan":
        if isinstance(ids, str) or not isinstance(ids, Iterable):
            raise InputError(f"Expected a list of node ids, such as [{short_repr(ids)}].")
        wanted, numeric = (
            [python_scalar(node) for node in ids],
            self._frame.collect_schema()["source"].is_numeric(),
        )
        if strangers := [node for node in wanted if isinstance(node, str) == numeric]:
            raise InputError(
                f"Unknown node {format_list(strangers, 5)}. This log's ids are "
                f"{'numbers' if numeric else 'text'}."
            )
        first, second = nw.col("source").is_in(wanted), nw.col("target").is_in(wanted)
        return replace(
            self,
            _frame=self._frame.filter(first | second if touching else first & second),
            _call=call_of(self._call and f"{self._call}.subnetwork", wanted),
        )

    def _literal(self, stored: Any) -> Any:
        kind = self._frame.collect_schema()["time"]
        if kind in (nw.Datetime, nw.Date):
            moment = self._clock.moment(stored)
            return moment.ceil("D").date() if kind == nw.Date else moment.to_pydatetime()
        return math.ceil(stored) if kind.is_integer() else stored

    @cached_property
    def _held(self) -> dict[frozenset[Any], tuple[Network, int]]:
        """Loaded events among one set of nodes, and about how many each stands for."""
        return {}

    def _held_among(self, ids: list[Any]) -> tuple[Network | None, int]:
        return self._held.get(frozenset(ids), (None, 0))

    def _hold(self, ids: list[Any], stride: int) -> None:
        """Only from DuckDB, which can hand them over a few at a time. A cluster keeps its events."""
        if self._held_among(ids)[1] == stride or not self._frame.implementation.is_duckdb():
            return
        self._held.clear()
        # One event for each node shows which code it gets.
        net = self._network(
            pd.DataFrame({"source": ids, "target": ids, "tick": range(len(ids))}), ids
        )
        query = self._among(ids).select("source", "target", "tick").to_native()
        report_progress("Loading the most active nodes' events")
        with self._lock, in_engine():
            table = coded_events(query, ids, net._data.events.source, stride)
        self._held[frozenset(ids)] = net._with_data(events=in_one_order(table.sorted())), stride

    def _ticks_within(self, start: Any, stop: Any) -> tuple[Any, Any]:
        """The first and last stored time that an event in [start, stop) can have."""
        first, last = self._totals["first"], self._totals["last"]
        if start is not None and (low := self._clock.store(start, "A time")) > first:
            first = math.ceil(low) if self._is_whole else low
        if stop is not None and (high := self._clock.store(stop, "A time")) <= last:
            last = math.ceil(high) - 1 if self._is_whole else high
        return first, last

    def _slicing(self, first: Any, last: Any, slices: int) -> tuple[Any, Any]:
        """An expression for each event's slice, and the slices' width."""
        offset = nw.col("tick") - first
        if self._is_whole:
            width = -(-(last - first + 1) // slices)
            return (offset // width).cast(nw.Int64), width
        width = (last - first) / slices or 1.0
        return (offset / width).floor().clip(0, slices - 1).cast(nw.Int64), width

    def _binned(self, frame: Any, first: Any, last: Any, slices: int, ids: list[Any]) -> Network:
        number, width = self._slicing(first, last, slices)
        rows = self._run(
            frame.with_columns(slice=number)
            .group_by("slice", "source", "target")
            .agg(weight=nw.len())
        )
        return self._network(rows.assign(tick=first + rows.pop("slice") * width), ids)

    def _network(self, rows: pd.DataFrame, ids: list[Any] | None = None) -> Network:
        """Of `source`, `target`, `tick` and, where events are merged, `weight`."""
        weighted, time = "weight" in rows, self._clock.column(rows["tick"].to_numpy())
        net = read(
            rows.drop(columns="tick").assign(time=time),
            nodes=None if ids is None else naturally_sorted(ids),
            directed=self.directed,
        )
        dropped = self._totals["rows"] - self._totals["events"]
        notes = (
            *self._notes,
            *([f"Dropped {format_count(dropped, 'incomplete row')}."] if dropped else []),
        )
        return replace(
            net._with_data(
                events=merged(net._data.events, self.directed)
                if weighted
                else in_one_order(net._data.events),
                nodes=self._attributes_of(net._data.nodes.index),
                clock=self._clock,
            ),
            notes=notes,
            _call=None,
        )

    def _attributes_of(self, ids: pd.Index) -> pd.DataFrame:
        if self._node_table is None or len(ids) == 0:
            return pd.DataFrame(index=ids)
        listed = read(
            pd.DataFrame({"source": ids, "target": ids}), nodes=self._node_table
        )._data.nodes
        return listed.reindex(ids)
