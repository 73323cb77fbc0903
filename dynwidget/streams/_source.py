"""A stream as an explorer's source."""

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from .._core import EventTable
from .._explorer import LiveStatus, Source, TimeCodec
from ..slicing import Slices

if TYPE_CHECKING:
    from ._state import Snapshot, Tap
    from ._stream import Stream


class StreamSource(Source):
    """A stream at one moment."""

    def __init__(self, snapshot: "Snapshot", feed: "StreamFeed") -> None:
        super().__init__(snapshot.network)
        self._snapshot = snapshot
        self._feed = feed

    def __eq__(self, other: object) -> bool:
        # Until the stream changes, every look at it finds the same results in the cache.
        return isinstance(other, StreamSource) and other._snapshot is self._snapshot

    def __hash__(self) -> int:
        return hash(self._snapshot)

    def own_slices(self) -> Slices:
        """Return the slices that the stream made online."""
        slices, _ = self._snapshot.sliced
        return slices

    @property
    def time_codec(self) -> TimeCodec:
        """Counts from the stream's first time, so that offsets stay valid as old events leave."""
        data = self.network._data
        origin = self._snapshot.origin
        has_events = self.network.n_events > 0
        return TimeCodec(
            data.clock,
            origin=origin,
            first=data.first_time if has_events else origin,
            last=data.last_time if has_events else origin,
            time_step=data.time_step,
            # The next event may come at any time.
            brush_step=1,
        )

    @property
    def live_status(self) -> LiveStatus:
        snapshot = self._snapshot
        if snapshot.summary is None:
            bounds = np.zeros(1)
            counts = np.zeros(0)
        else:
            bounds, counts = snapshot.summary.occupied()
        return LiveStatus(
            n_events=snapshot.n_events,
            n_late=snapshot.n_late,
            late_policy=snapshot.late,
            most_held=snapshot.keep,
            time_step=snapshot.step,
            older_counts=counts,
            older_start=bounds[0],
        )

    @property
    def feed(self) -> "StreamFeed":
        return self._feed


class StreamFeed:
    """One widget's way of keeping up with a stream. The explorer's `Feed` describes the methods."""

    def __init__(self, stream: "Stream", tap: "Tap") -> None:
        self._stream = stream
        self._tap = tap

    @property
    def has_news(self) -> threading.Event:
        return self._tap.news

    def call_after_push(self, callback: Callable[[], None]) -> None:
        self._tap.after_push = callback

    def peek(self) -> StreamSource:
        return StreamSource(self._stream._snapshot(), self)

    def advance(self) -> tuple[Source, list[EventTable]]:
        # Under the stream's lock, so that no batch is missed or counted twice.
        with self._stream._lock:
            batches = self._tap.batches
            snapshot = self._stream._snapshot(self._tap)
        return StreamSource(snapshot, self), batches

    def only_adds_to(self, source: Source) -> bool:
        assert isinstance(source, StreamSource)
        return source._snapshot.revision == self._stream._state.revision

    def n_held(self) -> int:
        return min(self._stream.n_events, self._stream._keep)
