"""A network that grows."""

import copy
import math
import threading
import weakref
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from .._core import (
    Clock,
    EventTable,
    check_choice,
    check_count,
    check_keywords,
    format_count,
    format_list,
    resolution_of,
)
from ..errors import InputError
from ..io import _id_index, read
from ..network import Network
from ..slicing import Adaptive, Slices, Slicing, _StreamSlicer
from ._buffer import Buffer, Summary, columns_of

if TYPE_CHECKING:
    from .._explorer import Source

_READING = ("source", "target", "time", "end", "weight", "time_unit", "time_format", "missing")


@dataclass(frozen=True, eq=False)
class Snapshot:
    """A stream at one moment. `origin` is the first time that it was given, and `step` its resolution."""

    network: Network
    origin: Any
    step: Any
    n_events: int
    n_late: int
    late: Literal["insert", "drop", "raise"]
    keep: int
    summary: Summary | None
    slicer: _StreamSlicer

    @cached_property
    def sliced(self) -> tuple[Slices, int]:
        return self.slicer.slices(self.network)


class Tap:
    """The batches that have arrived since a follower last looked."""

    def __init__(self) -> None:
        self.batches: list[EventTable] = []
        self.size = 0
        self.news = threading.Event()


class Stream:
    """Takes batches of events from any thread, slices them online, and holds the newest.

    Args:
        slicing: `Adaptive(...)`, which is the default, or `Uniform(width=...)`.
        keep: The most events held. Older ones are counted in `summary`.
        late: What becomes of an event that is older than one in an earlier batch: "insert" it at
            its own time, "drop" it, or "raise" and refuse its batch. `n_late` counts them all.
        nodes: A node table, as for `read`. Other nodes may still appear.
        directed: Whether events go from source to target.
        reading: source, target, time, end, weight, time_unit, time_format or missing, as for `read`.
    """

    def __init__(
        self,
        slicing: Slicing | None = None,
        keep: int = 1_000_000,
        *,
        late: Literal["insert", "drop", "raise"] = "insert",
        nodes: Any = None,
        directed: bool = False,
        **reading: Any,
    ) -> None:
        check_keywords("Stream", reading, _READING)
        check_choice("value of late", late, ("insert", "drop", "raise"))
        self._slicer, self._keep = _StreamSlicer(slicing or Adaptive()), check_count(keep, "keep")
        self._late, self._reading = late, reading
        self._empty = replace(read([], nodes=nodes, directed=directed), notes=(), _call=None)
        self._nodes, self._code_of = self._empty._data.nodes, dict(self._empty._data.code_by_id)
        self._lock = threading.RLock()
        self._buffer: Buffer | None = None
        self._summary: Summary | None = None
        self._clock, self._origin, self._step = Clock(), 0, 0
        self._n_events = self._n_late = 0
        self._notes: dict[str, None] = {}
        self._taps: weakref.WeakSet[Tap] = weakref.WeakSet()
        self._latest: Snapshot | None = None

    @property
    def n_events(self) -> int:
        """The events taken so far, held or summarised."""
        return self._n_events

    @property
    def n_late(self) -> int:
        return self._n_late

    @property
    def network(self) -> Network:
        """The events held now, with every node so far."""
        return self._snapshot().network

    @property
    def slices(self) -> Slices:
        """The slices of `network`. Slice 0 of these is slice `first_slice` of the whole stream."""
        return self._snapshot().sliced[0]

    @property
    def first_slice(self) -> int:
        return self._snapshot().sliced[1]

    @property
    def summary(self) -> pd.DataFrame:
        """The events no longer held, as start, stop and count in up to 512 equal stretches."""
        snapshot = self._snapshot()
        bounds, counts = (
            snapshot.summary.occupied() if snapshot.summary else (np.zeros(1), np.zeros(0, int))
        )
        times = snapshot.network._data.clock.column(bounds)
        return pd.DataFrame({"start": times[:-1], "stop": times[1:], "count": counts})

    def push(self, batch: Any) -> None:
        """Add a data frame, or a list of (source, target, time). A bad batch is refused whole."""
        if hasattr(batch, "__len__") and len(batch) == 0:
            return
        net = batch if isinstance(batch, Network) else read(batch, **self._options_for(batch))
        if net.static:
            raise InputError("The batch has no time column. Name it with Stream(time=...).")
        if net.n_events:
            with self._lock:
                self._accept(net)

    def __repr__(self) -> str:
        held = f"{len(self._buffer or ()):,} held"
        events, nodes = (
            format_count(self._n_events, "event"),
            format_count(len(self._code_of), "node"),
        )
        return f"Stream of {events} ({held}, {self._n_late:,} late) among {nodes}"

    def _open_source(self, budget: int) -> "Source":
        """Return this stream as an explorer's source. Scripts that only compute never import one."""
        from ._source import StreamFeed

        source, _ = StreamFeed(self, Tap()).advance()
        return source

    def _options_for(self, batch: Any) -> dict[str, Any]:
        """Plain rows are source, target and time: one small batch is too little to infer from."""
        first: Any = batch[0] if isinstance(batch, list | tuple) else None
        plain = type(first) in (list, tuple) and not (first and isinstance(first[-1], dict))
        if isinstance(first, str | int) or (plain and len(first) < 3):
            raise InputError(
                "The batch was refused: give a list of rows, such as [(source, target, time)]."
            )
        return {**({"source": 0, "target": 1, "time": 2} if plain else {}), **self._reading}

    def _accept(self, net: Network) -> None:
        table, clock = self._conformed(net)
        late = (
            0
            if self._buffer is None
            else int(np.searchsorted(table.time, self._buffer.table.time[-1]))
        )
        if late and self._buffer and self._late == "raise":
            self._n_late += late
            raise InputError(
                f"The batch was refused: it has {format_count(late, 'event')} from before "
                f"{clock.moment(self._buffer.table.time[-1])}, "
                "the newest so far. Stream(late='insert') takes such events."
            )
        # Nothing below can fail on the batch's account.
        self._n_late, self._clock, self._latest = self._n_late + late, clock, None
        if net._data.events.extra:
            self._notes[
                f"A stream does not hold the columns {format_list(net._data.events.extra)}."
            ] = None
        table, on_time = (
            (table.take(slice(late, None)), 0) if self._late == "drop" else (table, late)
        )
        if len(table):
            table = self._coded(table, net)
            self._store(table, on_time)
        for tap in self._taps:
            tap.batches.append(table)
            tap.size += len(table)
            while tap.size - len(tap.batches[0]) >= self._keep:
                tap.size -= len(tap.batches.pop(0))
            tap.news.set()

    def _conformed(self, net: Network) -> tuple[EventTable, Clock]:
        """The batch's events in the stream's own unit of time, if they are of its kind."""
        table, own = replace(net._data.events, extra={}, merged=False), net._data.clock
        clock = self._clock
        if self._buffer is None:
            clock = replace(own, unit=own.unit and ("ns" if own.unit == "ns" else "us"))
            self._slicer.check(net._with_data(clock=clock))
        elif (own.dated, own.zone is None) != (clock.dated, clock.zone is None):
            kinds = [
                ("dates with a zone" if each.zone else "dates without a zone")
                if each.dated
                else "numbers"
                for each in (own, clock)
            ]
            raise InputError(
                "The batch was refused: its times are {}, but the stream's are {}.".format(*kinds)
            )
        elif list(columns_of(table)) != (expected := list(columns_of(self._buffer.table))):
            raise InputError(
                f"The batch was refused: it has {format_list(columns_of(table))}, but the stream "
                f"has {format_list(expected)}."
            )
        if own.unit != clock.unit:
            try:
                stored = {
                    name: own.column(times).array.as_unit(clock.unit, round_ok=False).asi8
                    for name in ("time", "end")
                    if (times := getattr(table, name)) is not None
                }
            except ValueError as error:
                raise InputError(
                    f"The batch was refused: its times do not fit the stream's unit, {clock.unit}: {error}"
                ) from None
            table = replace(table, **stored)
        return table, clock

    def _coded(self, table: EventTable, net: Network) -> EventTable:
        ids, code = net._data.nodes.index.tolist(), np.zeros(net.n_nodes, np.int32)
        used = pd.unique(np.column_stack([table.source, table.target]).ravel())
        code[used] = [
            self._code_of.setdefault(ids[node], len(self._code_of)) for node in used.tolist()
        ]
        return replace(table, source=code[table.source], target=code[table.target])

    def _store(self, table: EventTable, on_time: int) -> None:
        if self._buffer is None:
            self._buffer, self._origin = Buffer(table), table.time[0].item()
        step = resolution_of(np.sort(np.append(table.time, self._origin))) or 0
        whole = isinstance(step, int) and isinstance(self._step, int)
        self._step = (
            math.gcd(step, self._step) if whole else min(step or self._step, self._step or step)
        )
        self._n_events += len(table)
        self._buffer.add(table)
        excess, fresh = len(self._buffer) - self._keep, table.time[on_time:]
        if excess > 0:
            if self._summary is None:
                self._slicer.settle(self._held())
                self._summary, fresh = Summary(self._slicer.origin, self._step or 1), fresh[:0]
            self._summary.add(self._buffer.take_oldest(excess).time)
            self._slicer.advance(fresh, self._buffer.table.time[0])

    def _held(self) -> Network:
        if len(self._nodes) < len(self._code_of):
            listed = self._empty._data.nodes.reset_index(drop=True)
            self._nodes = listed.reindex(np.arange(len(self._code_of))).set_axis(
                _id_index(list(self._code_of))
            )
        table = self._buffer.table if self._buffer else self._empty._data.events
        older = self._n_events - len(table)
        notes = (
            *self._notes,
            *([f"{older:,} older events are held only as a summary."] if older else []),
        )
        return replace(
            self._empty._with_data(events=table, nodes=self._nodes, clock=self._clock), notes=notes
        )

    def _snapshot(self, tap: Tap | None = None) -> Snapshot:
        """With a tap, which from now on gets exactly the batches that this snapshot lacks."""
        with self._lock:
            if tap is not None:
                self._taps.add(tap)
                tap.batches, tap.size = [], 0
                tap.news.clear()
            if self._latest is None or self._latest.n_late != self._n_late:
                counts = self._n_events, self._n_late, self._late, self._keep
                self._latest = Snapshot(
                    self._held(),
                    self._origin,
                    self._step or 1,
                    *counts,
                    copy.copy(self._summary),
                    copy.copy(self._slicer),
                )
            return self._latest
