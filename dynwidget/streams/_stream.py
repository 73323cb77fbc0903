"""A network that grows, a batch at a time."""

import math
import threading
import weakref
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from .._core import (
    Array,
    EventTable,
    check_choice,
    check_count,
    check_keywords,
    format_count,
    is_path,
    resolution_of,
    warn_user,
)
from ..errors import InputError, MissingFileError
from ..io import read
from ..io.parts import OPEN_ENDS_NOTE, PartReader, check_span, request_from
from ..network import Network
from ..slicing import Adaptive, Slices, Slicing, _StreamSlicer
from ._batches import Batch, check_matches, clock_for_stream, on_stream_clock, read_batch
from ._buffer import Buffer, Summary
from ._nodes import Nodes
from ._state import Snapshot, State, Tap

if TYPE_CHECKING:
    from .._explorer import Source

_FOR_NODES = ("node_id", "node_columns")
_READING = (
    *("source", "target", "time", "end", "duration", "weight", "split", "matrix"),
    *("time_unit", "time_format", "missing", "sep", "header", "encoding", "decimal", "sheet"),
    *("limits", *_FOR_NODES),
)
_MOST_NOTES = 20
_RENAMED = "A later batch changed the type of the ids, so that 7 and '7' are one node."


class Stream:
    """Takes batches of events from any thread, slices them online, and holds the newest.

    Args:
        slicing: `Adaptive(...)`, which is the default, or `Uniform(width=...)`.
        keep: The most events held. Older ones are counted in `summary`.
        late: What becomes of an event that is older than one in an earlier batch: "insert" it at
            its own time, "drop" it, or "raise" and refuse its batch. `n_late` counts them all.
        nodes: A node table, as for `read`. Other nodes may still appear.
        directed: By default False, unless the first batch declares a direction.
        reading: Other arguments of `read`. Not `static`, nor `two_mode` and `merge_twins`, which
            need to see all the ids.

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
        directed: bool | None = None,
        **reading: Any,
    ) -> None:
        check_keywords("Stream", reading, _READING)
        check_choice("value of late", late, ("insert", "drop", "raise"))
        slicer = _StreamSlicer(slicing or Adaptive())
        self._keep = check_count(keep, "keep")
        self._late = late
        self._reader = PartReader(request_from({**reading, "directed": directed}), "batch")
        for_nodes = {name: reading[name] for name in (*_FOR_NODES, "limits") if name in reading}
        listed = read([], nodes=nodes, directed=directed, **for_nodes)
        self._empty = replace(listed, notes=(), _call=None)
        self._nodes = Nodes.listed_in(listed._data.nodes, textual=is_path(nodes))
        self._lock = threading.RLock()
        self._state = State(slicer)
        self._n_late = 0
        self._notes: dict[str, None] = {}
        self._taps: weakref.WeakSet[Tap] = weakref.WeakSet()
        self._latest_snapshot: Snapshot | None = None

    @property
    def n_events(self) -> int:
        """The number of events taken so far, held or summarised."""
        return self._state.n_events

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
        reader = self._reader.copy()
        try:
            read_in = read_batch(batch, reader)
            # Before anything changes, since the user may have made warnings errors.
            for doubt in read_in.doubts:
                warn_user(doubt)
            if len(read_in.events):
                with self._lock:
                    self._accept(read_in)
                    self._reader = reader
        except MissingFileError:
            raise
        except InputError as error:
            raise InputError(f"The batch was refused: {error}") from None
        with self._lock:
            taps = list(self._taps)
        for tap in taps:
            tap.after_push()

    def __repr__(self) -> str:
        events = format_count(self.n_events, "event")
        nodes = format_count(len(self._nodes), "node")
        held = len(self._state.buffer or ())
        return f"Stream of {events} ({held:,} held, {self._n_late:,} late) among {nodes}"

    def _open_source(self, budget: int) -> "Source":
        """Return this stream as an explorer's source. Scripts that only compute never import one."""
        from ._source import StreamFeed

        source, _ = StreamFeed(self, Tap()).advance()
        return source

    def _accept(self, batch: Batch) -> None:
        state = self._state.copy()
        is_first = state.buffer is None
        batch = self._on_own_clock(batch, state)
        late_count = self._count_late(batch.events)
        if self._late == "drop":
            batch = batch.take(slice(late_count, None))
        naming = self._nodes.name(batch)
        events = replace(batch.events, source=naming.source, target=naming.target)
        if len(events):
            self._store(
                state, replace(batch, events=events), 0 if self._late == "drop" else late_count
            )
        if naming.renamed is not None or (state.buffer and state.buffer.open_count):
            state.revision += 1

        # Nothing below can fail on the batch's account.
        if is_first and batch.directed and self._reader.request.directed is None:
            self._empty = replace(self._empty, directed=True)
        self._nodes.adopt(naming)
        self._state = state
        self._n_late += late_count
        self._latest_snapshot = None
        for note in (*batch.notes, *([_RENAMED] if naming.renamed else ())):
            if len(self._notes) < _MOST_NOTES:
                self._notes[note] = None
        for tap in self._taps:
            tap.add(replace(events, extra={}), self._keep)

    def _on_own_clock(self, batch: Batch, state: State) -> Batch:
        if state.buffer is not None:
            check_matches(batch, state.clock, state.buffer.table)
            return on_stream_clock(batch, state.clock, state.buffer.table.time)
        state.clock = clock_for_stream(batch.clock)
        batch = on_stream_clock(batch, state.clock, batch.events.time)
        state.slicer.check(self._empty._with_data(events=batch.events, clock=state.clock))
        return batch

    def _count_late(self, events: EventTable) -> int:
        """Count the first events, which are older than the newest held. They may refuse the batch."""
        if self._state.buffer is None:
            return 0
        newest = self._state.buffer.table.time[-1]
        count = int(np.searchsorted(events.time, newest))
        if count and self._late == "raise":
            self._n_late += count
            raise InputError(
                f"it has {format_count(count, 'event')} from before "
                f"{self._state.clock.moment(newest)}, the newest so far. "
                "Stream(late='insert') takes such events."
            )
        return count

    def _store(self, state: State, batch: Batch, late_count: int) -> None:
        times = batch.events.time
        if state.buffer is None:
            state.buffer = Buffer(batch)
            state.origin = times[0].item()
        _check_span(times, state)
        batch_step = resolution_of(np.sort(np.append(times, state.origin))) or 0
        state.step = _common_step(state.step, batch_step)
        state.n_events += len(times)
        state.buffer.add(batch)
        excess = len(state.buffer) - self._keep
        if excess <= 0:
            return

        new_times = times[late_count:]
        if state.summary is None:
            # Settling slices all that is held, these events included.
            state.slicer.settle(
                self._empty._with_data(events=state.buffer.table, clock=state.clock)
            )
            new_times = new_times[:0]
            state.summary = Summary(state.slicer.origin, state.step or 1)
        state.summary.add(state.buffer.take_oldest(excess))
        state.slicer.advance(new_times, state.buffer.table.time[0])

    def _held_network(self) -> Network:
        state = self._state
        events = state.buffer.events(state.clock) if state.buffer else self._empty._data.events
        notes = list(self._notes)
        if open_count := state.buffer.open_count if state.buffer else 0:
            notes.append(OPEN_ENDS_NOTE.format(format_count(open_count, "open end")))
        if older := state.n_events - len(events):
            notes.append(f"{older:,} older events are held only as a summary.")
        net = self._empty._with_data(events=events, nodes=self._nodes.table, clock=state.clock)
        return replace(net, notes=tuple(notes), _is_part=bool(older))

    def _snapshot(self, tap: Tap | None = None) -> Snapshot:
        """Return the stream as it is. A tap gets from now on exactly the batches that this lacks."""
        with self._lock:
            if tap is not None:
                self._taps.add(tap)
                tap.clear()
            state = self._state
            # A refused batch changes nothing but the count of late events.
            if self._latest_snapshot is None or self._latest_snapshot.n_late != self._n_late:
                self._latest_snapshot = Snapshot(
                    network=self._held_network(),
                    origin=state.origin,
                    step=state.step or 1,
                    n_events=state.n_events,
                    n_late=self._n_late,
                    late=self._late,
                    keep=self._keep,
                    summary=state.summary,
                    slicer=state.slicer,
                    revision=state.revision,
                )
            return self._latest_snapshot


def _check_span(times: Array, state: State) -> None:
    if times.dtype.kind == "i" and isinstance(state.origin, int):
        check_span(np.array([state.origin, times[0], times[-1]]), state.clock, "the stream")


def _common_step(first: Any, second: Any) -> Any:
    """Return a step that the times of both lie on. A step of 0 is unknown."""
    if isinstance(first, int) and isinstance(second, int):
        return math.gcd(first, second)
    return min(first, second) if first and second else first or second
