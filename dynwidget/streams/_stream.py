"""A network that grows, a batch at a time."""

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
    id_index,
    resolution_of,
)
from ..errors import InputError
from ..io import read
from ..network import Network
from ..slicing import Adaptive, Slices, Slicing, _StreamSlicer
from ._batches import check_matches, clock_for_stream, events_on_clock, read_batch
from ._buffer import Buffer, Summary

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
        """The slices of the held events, and how many came before them."""
        return self.slicer.slices(self.network)


class Tap:
    """The batches that have arrived since a follower last looked."""

    def __init__(self) -> None:
        self.batches: list[EventTable] = []
        self.news = threading.Event()
        self._size = 0

    def add(self, batch: EventTable, keep: int) -> None:
        """Add a batch, and forget those that the stream itself no longer holds."""
        self.batches.append(batch)
        self._size += len(batch)
        while self._size - len(self.batches[0]) >= keep:
            self._size -= len(self.batches.pop(0))
        self.news.set()

    def clear(self) -> None:
        self.batches = []
        self._size = 0
        self.news.clear()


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

    Example:
        >>> stream = dw.Stream(keep=2)
        >>> stream.push([("a", "b", 1), ("b", "c", 2)])
        >>> stream.push([("c", "d", 3)])
        >>> stream
        Stream of 3 events (2 held, 0 late) among 4 nodes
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
        self._slicer = _StreamSlicer(slicing or Adaptive())
        self._keep = check_count(keep, "keep")
        self._late = late
        self._reading = reading
        self._empty = replace(read([], nodes=nodes, directed=directed), notes=(), _call=None)
        self._nodes = self._empty._data.nodes
        self._code_by_id = dict(self._empty._data.code_by_id)
        self._lock = threading.RLock()
        self._buffer: Buffer | None = None
        self._summary: Summary | None = None
        self._clock = Clock()
        self._origin: Any = 0
        self._step: Any = 0
        self._n_events = 0
        self._n_late = 0
        self._notes: dict[str, None] = {}
        self._taps: weakref.WeakSet[Tap] = weakref.WeakSet()
        self._latest_snapshot: Snapshot | None = None

    @property
    def n_events(self) -> int:
        """The number of events taken so far, held or summarised."""
        return self._n_events

    @property
    def n_late(self) -> int:
        """The number of events that were older than one in an earlier batch."""
        return self._n_late

    @property
    def network(self) -> Network:
        """The events held now, with every node so far."""
        return self._snapshot().network

    @property
    def slices(self) -> Slices:
        """The slices of `network`. Slice 0 of these is slice `first_slice` of the whole stream."""
        slices, _ = self._snapshot().sliced
        return slices

    @property
    def first_slice(self) -> int:
        """The number of slices that came before those of `slices`."""
        _, earlier = self._snapshot().sliced
        return earlier

    @property
    def summary(self) -> pd.DataFrame:
        """The events no longer held, as start, stop and count in up to 512 equal stretches."""
        snapshot = self._snapshot()
        bounds = np.zeros(1)
        counts = np.zeros(0, int)
        if snapshot.summary is not None:
            bounds, counts = snapshot.summary.occupied()
        times = snapshot.network._data.clock.column(bounds)
        return pd.DataFrame({"start": times[:-1], "stop": times[1:], "count": counts})

    def push(self, batch: Any) -> None:
        """Add a data frame, or a list of (source, target, time). A bad batch is refused whole."""
        if hasattr(batch, "__len__") and len(batch) == 0:
            return
        net = read_batch(batch, self._reading)
        if net.n_events:
            with self._lock:
                self._accept(net)

    def __repr__(self) -> str:
        events = format_count(self._n_events, "event")
        nodes = format_count(len(self._code_by_id), "node")
        held = len(self._buffer or ())
        return f"Stream of {events} ({held:,} held, {self._n_late:,} late) among {nodes}"

    def _open_source(self, budget: int) -> "Source":
        """Return this stream as an explorer's source. Scripts that only compute never import one."""
        from ._source import StreamFeed

        source, _ = StreamFeed(self, Tap()).advance()
        return source

    def _accept(self, batch: Network) -> None:
        if self._buffer is None:
            clock = clock_for_stream(batch._data.clock)
            self._slicer.check(batch._with_data(clock=clock))
        else:
            clock = self._clock
            check_matches(batch, clock, self._buffer.table)
        events = events_on_clock(batch, clock)
        late_count = self._count_late(events)

        # Nothing below can fail on the batch's account.
        self._clock = clock
        self._latest_snapshot = None
        if other_columns := batch._data.events.extra:
            self._notes[f"A stream does not hold the columns {format_list(other_columns)}."] = None
        if self._late == "drop":
            events = events.take(slice(late_count, None))
            late_count = 0
        if len(events):
            events = self._with_own_codes(events, batch)
            self._store(events, late_count)
        for tap in self._taps:
            tap.add(events, self._keep)

    def _count_late(self, events: EventTable) -> int:
        """Count the first events, which are older than the newest held. They may refuse the batch."""
        if self._buffer is None:
            return 0
        newest = self._buffer.table.time[-1]
        count = int(np.searchsorted(events.time, newest))
        self._n_late += count
        if count and self._late == "raise":
            raise InputError(
                f"The batch was refused: it has {format_count(count, 'event')} from before "
                f"{self._clock.moment(newest)}, the newest so far. "
                "Stream(late='insert') takes such events."
            )
        return count

    def _with_own_codes(self, events: EventTable, batch: Network) -> EventTable:
        """Give the events the stream's node codes. New nodes get the next ones, as they appear."""
        ids = batch._data.nodes.index.tolist()
        appearing = pd.unique(np.column_stack([events.source, events.target]).ravel())
        codes = np.zeros(len(ids), np.int32)
        codes[appearing] = [
            self._code_by_id.setdefault(ids[node], len(self._code_by_id))
            for node in appearing.tolist()
        ]
        return replace(events, source=codes[events.source], target=codes[events.target])

    def _store(self, events: EventTable, late_count: int) -> None:
        if self._buffer is None:
            self._buffer = Buffer(events)
            self._origin = events.time[0].item()
        self._refine_step(resolution_of(np.sort(np.append(events.time, self._origin))) or 0)
        self._n_events += len(events)
        self._buffer.add(events)
        excess = len(self._buffer) - self._keep
        if excess <= 0:
            return

        new_times = events.time[late_count:]
        if self._summary is None:
            # Settling slices all that is held, these events included.
            self._slicer.settle(self._held_network())
            new_times = new_times[:0]
            self._summary = Summary(self._slicer.origin, self._step or 1)
        self._summary.add(self._buffer.take_oldest(excess).time)
        self._slicer.advance(new_times, self._buffer.table.time[0])

    def _refine_step(self, batch_step: Any) -> None:
        """Make the stream's step one that a batch's times lie on too. A step of 0 is unknown."""
        if isinstance(batch_step, int) and isinstance(self._step, int):
            self._step = math.gcd(batch_step, self._step)
        elif batch_step and self._step:
            self._step = min(batch_step, self._step)
        else:
            self._step = batch_step or self._step

    def _held_network(self) -> Network:
        if len(self._nodes) < len(self._code_by_id):
            listed = self._empty._data.nodes.reset_index(drop=True)
            ids = id_index(list(self._code_by_id))
            self._nodes = listed.reindex(np.arange(len(ids))).set_axis(ids)
        events = self._buffer.table if self._buffer else self._empty._data.events
        notes = list(self._notes)
        if older := self._n_events - len(events):
            notes.append(f"{older:,} older events are held only as a summary.")
        net = self._empty._with_data(events=events, nodes=self._nodes, clock=self._clock)
        return replace(net, notes=tuple(notes))

    def _snapshot(self, tap: Tap | None = None) -> Snapshot:
        """Return the stream as it is. A tap gets from now on exactly the batches that this lacks."""
        with self._lock:
            if tap is not None:
                self._taps.add(tap)
                tap.clear()
            # A refused batch changes nothing but the count of late events.
            if self._latest_snapshot is None or self._latest_snapshot.n_late != self._n_late:
                self._latest_snapshot = Snapshot(
                    network=self._held_network(),
                    origin=self._origin,
                    step=self._step or 1,
                    n_events=self._n_events,
                    n_late=self._n_late,
                    late=self._late,
                    keep=self._keep,
                    summary=copy.copy(self._summary),
                    slicer=copy.copy(self._slicer),
                )
            return self._latest_snapshot
