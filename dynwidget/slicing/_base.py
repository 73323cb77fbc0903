"""What every slicing shares: the slices, and the network of their merged events."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from .._core import (
    Array,
    Clock,
    EventTable,
    Model,
    check_memory,
    first_at_or_after,
    format_count,
    is_integer,
    positions_in_runs,
    read_only,
    short_repr,
    sum_by,
)
from .._graph import aggregated_graph
from ..errors import InputError
from ..network import Network, _check_network

if TYPE_CHECKING:
    import networkx as nx

MOST_SLICES = 1_000_000
_MOST_PRESENCES = 200_000_000
_BYTES_PER_PRESENCE = 90


class Presences(NamedTuple):
    """Each time that an event is present in a slice, in order of slice.

    Attributes:
        event: The event's row. Without durations, these are simply all the rows.
        slice_number: The slice.
        merged_event: The row of `Slices.network` that it becomes part of.
    """

    event: Array | slice
    slice_number: Array
    merged_event: Array


class Slices:
    """Consecutive half-open stretches of time that together hold every event.

    Args:
        net: The network.
        bounds: Rising times, one more than there are slices, from the first event or earlier to
            after the last.

    Example:
        >>> net = dw.read({"source": list("aab"), "target": list("bbc"), "time": [1, 2, 7]})
        >>> dw.slicing.Slices(net, [0, 5, 10]).network.events
          source target  time  weight  count
        0      a      b     0       2      2
        1      b      c     5       1      1
    """

    def __init__(self, net: Network, bounds: Iterable[Any]) -> None:
        data = _check_network(net)._data
        edges = np.array([data.clock.store(bound, "A slice bound") for bound in bounds])
        if len(edges) < 2 or (np.diff(edges) <= 0).any():
            raise InputError("Slice bounds must be two or more times, each later than the last.")
        if net.time_range is not None:
            holds_starts = edges[0] <= data.first_time and data.events.time[-1] < edges[-1]
            if not holds_starts or edges[-1] < data.last_time:
                first, last = net.time_range
                raise InputError(
                    "Slice bounds must start at or before the first event and end after the last: "
                    f"the data runs from {first} to {last}."
                )
        self._net = net
        self._given_edges = edges

    def __len__(self) -> int:
        return len(self._edges) - 1

    @property
    def bounds(self) -> Any:
        """Slice i is [bounds[i], bounds[i + 1]). An array, or a DatetimeIndex for dates."""
        clock = self._net._data.clock
        return clock.column(self._edges) if clock.dated else read_only(self._edges)

    @cached_property
    def index(self) -> Array:
        """The slice in which each row of `net.events` starts."""
        times = self._net._data.events.time
        edges = self._edges
        # numpy would compare integers with floats as floats, and merge large times.
        if times.dtype.kind == "i" and edges.dtype.kind == "f":
            edges = np.ceil(edges).astype(np.int64)
        events_per_slice = np.diff(np.searchsorted(times, edges))
        return read_only(np.repeat(np.arange(len(self)), events_per_slice))

    @cached_property
    def network(self) -> Network:
        """One event for each pair and slice, at the slice's start, with a `count` and a `weight`.

        `count` is the number of events merged and `weight` their total weight, or their number if
        the data has no weights. An event with a duration counts in each slice that it covers.
        """
        events = self.numbered._data.events
        timed_events = replace(events, time=self._edges_of(events.time))
        return self.numbered._with_data(events=timed_events, clock=self._net._data.clock)

    @cached_property
    def numbered(self) -> Network:
        """`network` with the slice's number as the time, as a sliced sequence view draws it."""
        net = self._net
        events = _merge(net._data.events, self._presences())
        note = f"Sliced: {net.n_events:,} events became {len(events):,} in {len(self):,} slices."
        numbered = net._with_data(events=events, clock=Clock())
        return replace(numbered, notes=(*net.notes, note), _call=None)

    def graph(self, number: int) -> "nx.Graph":
        """Return one slice in networkx: its active nodes, and edges with a `count` and a `weight`."""
        if not is_integer(number) or not -len(self) <= number < len(self):
            raise InputError(f"There is no slice {short_repr(number)}; use 0 to {len(self) - 1:,}.")
        number %= len(self)
        return aggregated_graph(self.numbered.between(number, number + 1), active_only=True)

    def __repr__(self) -> str:
        return f"{format_count(len(self), 'slice')} of {format_count(self._net.n_events, 'event')}"

    @property
    def _edges(self) -> Array:
        """The bounds as stored times."""
        return self._given_edges

    def _edges_of(self, numbers: Array) -> Array:
        """Return the stored time at which each of these slices starts."""
        return self._edges[numbers]

    def _slices_before(self, ends: Array) -> Array:
        """Return the slice that holds the instant just before each of these stored times."""
        return np.searchsorted(self._edges, ends) - 1

    def _presences(self) -> Presences:
        events = self._net._data.events
        rows, numbers = (
            (slice(None), self.index) if events.end is None else self._spread(events.end)
        )
        # A merged event is a pair, with its direction if that counts, in a slice. Counting only the
        # slices that have events keeps the product within an int64.
        is_backward = self._net.directed & (events.source > events.target)
        directed_pair = (events.pairs.of_event.astype(np.int64) * 2 + is_backward)[rows]
        occupied_slice = np.cumsum(np.diff(numbers, prepend=-1) > 0)
        merged_event, _ = pd.factorize(
            occupied_slice * (2 * len(events.pairs.count)) + directed_pair
        )
        return Presences(rows, numbers, merged_event)

    def _applied_to(self, other: Network) -> "Slices":
        """Return these slices of another network, without its events that start outside them."""
        times = other._data.events.time
        first = first_at_or_after(times, self._edges[0])
        past = first_at_or_after(times, self._edges[-1])
        return slices_at(other._with_events(slice(first, past)), self._edges)

    def _slices_of(self, other: Network) -> tuple[Array, Array]:
        """Return a row of another network, and a slice, for each slice that such a row is in."""
        inside = self._applied_to(other)
        ends = inside._net._data.events.end
        rows, numbers = (slice(None), inside.index) if ends is None else inside._spread(ends)
        n_before = first_at_or_after(other._data.events.time, self._edges[0])
        return n_before + np.arange(inside._net.n_events)[rows], numbers

    def _spread(self, ends: Array) -> tuple[Array, Array]:
        """Return an event and a slice for each slice that an event lasts into, in order of slice."""
        slice_counts = np.maximum(self._slices_before(ends) - self.index, 0) + 1
        total = int(slice_counts.sum(dtype=float))
        what = f"These events last so long that they would appear {total:,} times in {len(self):,} slices"
        if total > _MOST_PRESENCES:
            raise InputError(f"{what}. Use fewer, wider slices.")
        check_memory(total * _BYTES_PER_PRESENCE, f"{what}. That", "Use fewer, wider slices.")
        rows = np.repeat(np.arange(len(ends)), slice_counts)
        numbers = self.index[rows] + positions_in_runs(slice_counts)
        order = np.argsort(numbers, kind="stable")
        return rows[order], numbers[order]


@dataclass(frozen=True)
class Slicing(Model):
    """Base of the slicings. Your own overrides `apply`.

    Example:
        >>> class Halves(dw.slicing.Slicing):
        ...     def apply(self, net):
        ...         first, last = net.time_range
        ...         return dw.slicing.Slices(net, [first, (first + last) / 2, last + 1])
        >>> Halves().apply(dw.read({"source": ["a", "b"], "target": ["b", "c"], "time": [0, 8]}))
        2 slices of 2 events
    """

    def apply(self, net: Network) -> Slices:
        """Return slices that together hold every event of the network."""
        raise NotImplementedError(f"{type(self).__name__} must define apply(net).")


def slices_at(net: Network, edges: Array) -> Slices:
    """Return slices from bounds that are stored times, and known to be right."""
    slices = Slices.__new__(Slices)
    slices._net = net
    slices._given_edges = edges
    return slices


def end_of(net: Network) -> Any:
    """Return a stored time just past every event: one step after the last start, or the last end."""
    data = net._data
    last_start = data.events.time[-1].item() if net.n_events else 0
    if data.last_time > last_start:
        return data.last_time
    after = last_start + data.time_step
    # A large float may be too coarse for the step to change it.
    return after if after > last_start else float(np.nextafter(last_start, np.inf))


def _check_slices(value: Any, most: int = MOST_SLICES) -> Slices:
    """Return the value, if it is slices and no more than `most` of them."""
    if not isinstance(value, Slices):
        raise InputError(
            f"Expected slices, not {type(value).__name__}. "
            "Make them with dw.slicing.Uniform().apply(net)."
        )
    if len(value) > most:
        raise InputError(
            f"{len(value):,} slices are too many here; the limit is {most:,}. Use wider slices, or "
            "Uniform() or Adaptive() to have them chosen."
        )
    return value


def _merge(events: EventTable, presences: Presences) -> EventTable:
    """Return the merged events, with their slice's number as their time."""
    rows, numbers, merged_event = presences
    # They are numbered as they first appear, so that a new maximum marks one's first presence.
    firsts = np.flatnonzero(np.diff(np.maximum.accumulate(merged_event), prepend=-1))
    earlier_counts = None if events.count is None else events.count[rows]
    counts = np.bincount(merged_event, earlier_counts).astype(np.int64)
    weights = counts.copy()
    if events.weight is not None:
        weights = sum_by(merged_event, events.weight[rows], len(counts))
    return EventTable(
        source=events.source[rows][firsts],
        target=events.target[rows][firsts],
        time=numbers[firsts],
        weight=weights,
        extra={"count": pd.Series(counts)},
        merged=True,
    )
