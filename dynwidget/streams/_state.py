"""What a stream holds: now, at an earlier moment, and since a follower last looked."""

import copy
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from .._core import Clock, EventTable
from ..network import Network
from ..slicing import Slices, _StreamSlicer
from ._buffer import Buffer, Summary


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
    # Changes whenever an event or a node that was already there has changed.
    revision: int

    @cached_property
    def sliced(self) -> tuple[Slices, int]:
        """The slices of the held events, and how many came before them."""
        return self.slicer.slices(self.network)


@dataclass
class State:
    """All that a batch changes. It is tried on a copy, so that a refusal leaves no trace."""

    slicer: _StreamSlicer
    buffer: Buffer | None = None
    summary: Summary | None = None
    clock: Clock = field(default_factory=Clock)
    origin: Any = 0
    step: Any = 0
    n_events: int = 0
    revision: int = 0

    def copy(self) -> "State":
        return replace(
            self,
            slicer=self.slicer.copy(),
            buffer=None if self.buffer is None else self.buffer.copy(),
            summary=copy.copy(self.summary),
        )


class Tap:
    """The batches that have arrived since a follower last looked."""

    def __init__(self) -> None:
        self.batches: list[EventTable] = []
        self.news = threading.Event()
        self.after_push: Callable[[], None] = lambda: None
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
