"""The one interface to events, whether they are in memory, in files or still arriving."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, Protocol

from .._core import Array, EventTable
from ..network import Network, _check_network
from ..slicing import Slices, Uniform
from .filters import column_types
from .selection import Selection
from .time_codec import TimeCodec

EXACT_NOTE = "exact events in view"


@dataclass(frozen=True)
class Totals:
    """The size of the whole log."""

    n_nodes: int
    n_events: int


@dataclass(frozen=True, eq=False)
class Detail:
    """The events to draw on a continuous time axis.

    Attributes:
        network: The events, among the overview's nodes.
        note: What to tell the user if some events stand for others, and otherwise empty.
        time_step: The stored step of the times in view, if it is not the overview's.
    """

    network: Network
    note: str = ""
    time_step: float | None = None


@dataclass(frozen=True, eq=False)
class EndTotals:
    """All of a log's events, counted by row and stretch of time, where only some nodes are drawn.

    The arrays have an entry for each cell with events, in time order.

    Attributes:
        band_names: The name of each band that the other nodes are folded into.
        start: The stored time at which the cell starts.
        width: The stored length of every cell.
        key: The code of the cell's node, or the number of nodes plus that of its band.
        both, sent, received: Its events: all, and those of which it is the source and the target.
    """

    band_names: list[str]
    start: Array
    width: float
    key: Array
    both: Array
    sent: Array
    received: Array


@dataclass(frozen=True, eq=False)
class LiveStatus:
    """What a stream has taken in, besides the events that it holds.

    Attributes:
        n_events: The events so far, held or not.
        n_late: The events that came after a newer one.
        late_policy: What became of them.
        most_held: The most events that the stream holds.
        time_step: The stored step that the times so far lie on.
        older_counts: The events no longer held, counted in equal stretches of time.
        older_start: The stored time at which the first of those stretches starts.
    """

    n_events: int
    n_late: int
    late_policy: Literal["insert", "drop", "raise"]
    most_held: int
    time_step: Any
    older_counts: Array
    older_start: Any


class Feed(Protocol):
    """How a widget keeps up with a source that grows."""

    @property
    def has_news(self) -> threading.Event:
        """Set when a batch arrives, and cleared by `advance`."""

    def call_after_push(self, callback: Callable[[], None]) -> None:
        """Have the thread that pushes a batch call this afterwards."""

    def peek(self) -> "Source":
        """Return the source as it is now, without counting its batches as seen."""

    def advance(self) -> tuple["Source", list[EventTable]]:
        """Return the source as it is now, and the batches since the last call."""

    def only_adds_to(self, source: "Source") -> bool:
        """Return whether the batches since that moment have left its events and nodes as they were."""

    def n_held(self) -> int:
        """Return how many events the source holds now."""


class Source:
    """A log at one moment. It never changes, so steps can be cached on it.

    This class is the source of a network in memory. Scans and streams override what differs.

    Attributes:
        network: The overview: what the models run on, and what gives every view its nodes.
    """

    def __init__(self, network: Network, slices: Slices | None = None) -> None:
        self.network = network
        self._slices = slices

    @property
    def overview_note(self) -> str:
        """What to tell the user if the overview's events stand for others, and otherwise empty."""
        return ""

    @property
    def totals(self) -> Totals:
        """The size of the log, of which the overview may be a part."""
        return Totals(self.network.n_nodes, self.network.n_events)

    def detail_follows_zoom(self, budget: int) -> bool:
        """Return whether `detail` depends on its window. If not, zooming costs nothing."""
        return False

    def detail(self, window: tuple[Any, Any] | None, budget: int) -> Detail:
        """Return the events to draw, as exact within the window as a budget of events allows."""
        return Detail(self.network)

    def end_totals(self, window: tuple[Any, Any] | None, budget: int) -> EndTotals | None:
        """Return counts of all events, finer in a small window, if the overview leaves nodes out."""
        return None

    def filter_columns(self, budget: int) -> list[str]:
        """Return the names that `filters` may use."""
        return list(column_types(self.network))

    def select(self, selection: Selection) -> Network:
        """Return the selected events, exactly."""
        return selection.apply(self.network)

    def own_slices(self) -> Slices | None:
        """Return the slices that came with the events, as a stream's do, and a saved stream's."""
        return self._slices

    def default_slices(self) -> Slices:
        """Return the slices to use when the user has chosen no slicing."""
        slices = self.own_slices()
        return Uniform().apply(self.network) if slices is None else slices

    @property
    def time_codec(self) -> TimeCodec:
        """How this log's times travel to the browser."""
        data = self.network._data
        return TimeCodec(
            data.clock,
            origin=data.first_time,
            first=data.first_time,
            last=data.last_time,
            time_step=data.time_step,
            brush_step=data.time_step,
        )

    @property
    def call(self) -> str | None:
        """The Python that opens this log, where that is known."""
        return self.network._call

    @property
    def live_status(self) -> LiveStatus | None:
        """The counts of a source that grows, and otherwise None."""
        return None

    @property
    def feed(self) -> Feed | None:
        """The way to later moments of a source that grows, and otherwise None."""
        return None


def open_source(data: Any, budget: int) -> Source:
    """Return the source of a network, or of anything that provides one, as scans and streams do."""
    if hasattr(type(data), "_open_source"):
        return data._open_source(budget)
    return Source(_check_network(data))
