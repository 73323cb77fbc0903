"""What every slicing shares: the slices, and the merged events in them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._core import (
    Array,
    Clock,
    EventTable,
    format_count,
    is_integer,
    positions_in_runs,
    read_only,
    short_repr,
)
from ..errors import InputError
from ..model import Model
from ..network import Network, _check_network

if TYPE_CHECKING:
    import networkx as nx

MOST_SLICES = 1_000_000
_MOST_PRESENCES = 200_000_000


class Slices:
    """Consecutive half-open stretches of time that together hold every event.

    A slicing model of your own returns `Slices(net, bounds)`: rising times, one more than there
    are slices, from the first event or earlier to after the last.
    """

    def __init__(self, net: Network, bounds: Iterable[Any]) -> None:
        self._net = _check_network(net)
        edges = np.array([net._data.clock.store(bound, "A slice bound") for bound in bounds])
        self._given = edges
        if len(edges) < 2 or (np.diff(edges) <= 0).any():
            raise InputError("Slice bounds must be two or more times, each later than the last.")
        if net.n_events and not (
            edges[0] <= net._data.first_time
            and net._data.events.time[-1] < edges[-1] >= net._data.last_time
        ):
            raise InputError(
                "Slice bounds must start at or before the first event and end after the last: "
                "the data runs from {} to {}.".format(*net.time_range or ())
            )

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
        firsts = np.searchsorted(self._net._data.events.time, self._comparable_edges)
        return read_only(np.repeat(np.arange(len(self)), np.diff(firsts)))

    @cached_property
    def network(self) -> Network:
        """One event for each pair and slice, at the slice's start, with a `count` and a `weight`.

        `count` is the number of events merged and `weight` their total weight, or their number if
        the data has no weights. An event with a duration counts in each slice that it covers.
        """
        table = self.numbered._data.events
        timed = replace(table, time=self._edges_of(table.time))
        return self.numbered._with_data(events=timed, clock=self._net._data.clock)

    @cached_property
    def numbered(self) -> Network:
        """`network` with the slice's number as the time, as a sliced sequence view draws it."""
        net = self._net
        table = _merged(net, *self._grouping())
        note = f"Sliced: {net.n_events:,} events became {len(table):,} in {len(self):,} slices."
        return replace(
            net._with_data(events=table, clock=Clock()), notes=(*net.notes, note), _call=None
        )

    def graph(self, number: int) -> "nx.Graph":
        """One slice in networkx: its active nodes, and edges with a `count` and a `weight`."""
        from .._graph import aggregated_graph

        if not is_integer(number) or not -len(self) <= number < len(self):
            raise InputError(f"There is no slice {short_repr(number)}; use 0 to {len(self) - 1:,}.")
        number %= len(self)
        return aggregated_graph(self.numbered.between(number, number + 1), one_slice=True)

    def __repr__(self) -> str:
        return f"{format_count(len(self), 'slice')} of {format_count(self._net.n_events, 'event')}"

    @property
    def _edges(self) -> Array:
        """The bounds as stored times."""
        return self._given

    def _edges_of(self, numbers: Array) -> Array:
        return self._edges[numbers]

    @property
    def _comparable_edges(self) -> Array:
        """Bounds that numpy compares exactly with the events' times."""
        whole_times = self._net._data.events.time.dtype.kind == "i"
        edges = self._edges
        return np.ceil(edges).astype(np.int64) if whole_times and edges.dtype.kind == "f" else edges

    def _last_index(self, ends: Array) -> Array:
        """The slice that holds the instant just before each end."""
        return np.searchsorted(self._edges, ends) - 1

    def _grouping(self) -> tuple[Array | slice, Array, Array]:
        """For each presence: its event, its slice, and the merged event that it becomes part of."""
        net, (events, numbers) = self._net, self._presences()
        table = net._data.events
        backward = net.directed & (table.source > table.target)
        pair = (table.pairs.of_event.astype(np.int64) * 2 + backward)[events]
        occupied = np.cumsum(np.diff(numbers, prepend=-1) > 0)
        return events, numbers, pd.factorize(occupied * (2 * len(table.pairs.count)) + pair)[0]

    def _presences(self) -> tuple[Array | slice, Array]:
        """An event and a slice for each time that an event is present, in order of slice."""
        ends = self._net._data.events.end
        if ends is None:
            return slice(None), self.index
        spans = np.maximum(self._last_index(ends) - self.index, 0) + 1
        if spans.sum() > _MOST_PRESENCES:
            raise InputError(
                f"These events last so long that they would appear {spans.sum():,} times in "
                f"{len(self):,} slices. Use fewer, wider slices."
            )
        numbers = np.repeat(self.index, spans) + positions_in_runs(spans)
        order = np.argsort(numbers, kind="stable")
        return np.repeat(np.arange(len(spans)), spans)[order], numbers[order]


def slices_at(net: Network, edges: Array) -> Slices:
    """Slices from bounds that are stored times, and known to be right."""
    slices = Slices.__new__(Slices)
    slices._net, slices._given = net, edges
    return slices


def _merged(net: Network, events: Array | slice, numbers: Array, group: Array) -> EventTable:
    table = net._data.events
    source, target = table.source[events], table.target[events]
    # Groups are numbered as they first appear, so that a new maximum marks a group's first event.
    first = np.flatnonzero(np.diff(np.maximum.accumulate(group), prepend=-1))
    earlier = table.count
    count = np.bincount(group, None if earlier is None else earlier[events]).astype(np.int64)
    weight = count if table.weight is None else np.bincount(group, table.weight[events])
    extra = {"count": pd.Series(count)}
    weight = weight.astype(np.int64 if table.weight is None else table.weight.dtype)
    return EventTable(source[first], target[first], numbers[first], None, weight, extra, True)


@dataclass(frozen=True)
class Slicing(Model):
    """Base of the slicings. Your own overrides `apply` and returns `Slices(net, bounds)`."""

    def apply(self, net: Network) -> Slices:
        raise NotImplementedError(f"{type(self).__name__} must define apply(net).")


def end_of(net: Network) -> Any:
    """A stored time just past every event: one step after the last start, or the last end."""
    last_start = net._data.events.time[-1].item() if net.n_events else 0
    if net._data.last_time > last_start:
        return net._data.last_time
    after = last_start + net._data.time_step
    return after if after > last_start else float(np.nextafter(last_start, np.inf))


def _check_slices(value: Any, most: int = MOST_SLICES) -> Slices:
    if not isinstance(value, Slices):
        raise InputError(
            f"Expected slices, not {type(value).__name__}. Make them with dw.slicing.Uniform().apply(net)."
        )
    if len(value) > most:
        raise InputError(
            f"{len(value):,} slices are too many here; the limit is {most:,}. Use wider slices, or "
            "Uniform() or Adaptive() to have them chosen."
        )
    return value
