"""The immutable event table that every model reads."""

import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ._core import (
    Array,
    Clock,
    EventTable,
    call_of,
    first_at_or_after,
    format_count,
    format_duration,
    format_list,
    python_scalar,
    read_only,
    resolution_of,
    short_repr,
    unknown_name_message,
)
from .errors import InputError

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Network"]


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Nodes, and the events between them in time order. Make one with `dw.read`.

    Attributes:
        directed: Whether an event goes from its source to its target.
        static: Whether the data had no times. Every event is then at time 0.
        notes: What was inferred, dropped or merged on the way here.
        credit: Whom to cite, and the terms of use, for a published data set.
    """

    _table: EventTable
    _nodes: pd.DataFrame
    _clock: Clock
    directed: bool = False
    static: bool = False
    notes: tuple[str, ...] = ()
    credit: str = ""
    # The Python that makes this network, where that is known.
    _call: str | None = None

    @property
    def n_nodes(self) -> int:
        return len(self._nodes)

    @property
    def n_events(self) -> int:
        return len(self._table)

    @property
    def nodes(self) -> pd.DataFrame:
        """The node attributes, indexed by id. Changing the frame does not change the network."""
        return self._nodes.copy(deep=False)

    @property
    def events(self) -> pd.DataFrame:
        """source, target, time, then end, weight and other columns where the data has them."""
        return self._events.copy(deep=False)

    @property
    def time_range(self) -> tuple[Any, Any] | None:
        """The first and the last time in the data, or None without events."""
        if self.n_events == 0:
            return None
        return self._clock.moment(self._first), self._clock.moment(self._last)

    @property
    def resolution(self) -> Any:
        """The largest step that all times lie on: 20 for sensors read every 20 seconds.

        A Timedelta for dates. With fewer than two distinct times it is 1, or one second.
        """
        return self._clock.duration(self._step)

    def between(self, start: Any = None, stop: Any = None) -> "Network":
        """The events in [start, stop), with all the nodes. None leaves that side open.

        An event with a duration is included, uncut, if it overlaps the range.
        """
        part = self._with_events(self._rows_between(start, stop))
        return replace(part, _call=self._then("between", start, stop))

    def subnetwork(self, ids: Iterable[Hashable]) -> "Network":
        """These nodes and the events among them."""
        codes = self._codes(ids)
        keep = self._flags(codes)
        table = self._table.take(keep[self._table.source] & keep[self._table.target])
        code = (np.cumsum(keep) - 1).astype(np.int32)
        table = replace(table, source=code[table.source], target=code[table.target])
        call = self._call and self._then("subnetwork", self._ids(codes))
        return replace(self, _table=table, _nodes=self._nodes[keep], _call=call)

    def overview(self, slices: int = 1000, nodes: int = 500) -> "Network":
        """What `Scan.overview` gives for the same events."""
        from .scans import scan

        return replace(
            scan(self).overview(slices, nodes), _call=self._then("overview", slices, nodes)
        )

    def to_networkx(self, *, events: bool = False) -> "nx.Graph":
        """The graph aggregated over time, with each edge's `count` of events and total `weight`.

        With `events`, a multigraph with an edge for each event, which `dw.read` takes back.
        """
        from ._graph import aggregated_graph, event_graph

        return event_graph(self) if events else aggregated_graph(self)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a .csv, .parquet or dynamic .gexf file, whole or not at all. Add .gz to compress.

        A CSV file gets its node table beside it, as name.nodes.csv, if the events do not imply it.
        """
        from .io import _write_network

        _write_network(self, path)

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        events = format_count(self.n_events, "edge" if self.static else "event")
        lines = [f"Network: {format_count(self.n_nodes, 'node')}, {events}, {kind}"]
        if self.time_range and not self.static:
            first, last = self.time_range
            lines.append(f"Time: {first} to {last}, in steps of {format_duration(self.resolution)}")
        if len(self._nodes.columns):
            lines.append(f"Node attributes: {format_list(self._nodes.columns)}")
        return "\n  ".join([*lines, *self.notes, *filter(None, [self.credit])])

    @cached_property
    def _events(self) -> pd.DataFrame:
        table, ids = self._table, self._nodes.index
        columns = {
            "source": ids.take(table.source),
            "target": ids.take(table.target),
            "time": self._clock.column(table.time),
        }
        if table.end is not None:
            columns["end"] = self._clock.column(table.end)
        if table.weight is not None:
            columns["weight"] = table.weight
        return pd.DataFrame({**columns, **table.extra})

    @property
    def _first(self) -> Any:
        return python_scalar(self._table.time[0]) if self.n_events else 0

    @cached_property
    def _last(self) -> Any:
        if self.n_events == 0:
            return 0
        return python_scalar(
            self._table.time[-1] if self._table.end is None else self._table.end.max()
        )

    @cached_property
    def _step(self) -> Any:
        times, ends = self._table.time, self._table.end
        step = resolution_of(times if ends is None else np.union1d(times, ends))
        return step or self._clock.per_second

    def _offsets(self, stored: Array | None = None) -> Array:
        """Stored times, by default the events', as floats counted from the first event."""
        times = self._table.time if stored is None else stored
        return (times - self._first).astype(np.float64, copy=False)

    @cached_property
    def _activity(self) -> Array:
        """The number of events that each node takes part in."""
        table = self._table
        others = table.target[table.source != table.target]
        counts = np.bincount(table.source, minlength=self.n_nodes)
        return read_only(counts + np.bincount(others, minlength=self.n_nodes))

    def _rows_between(self, start: Any, stop: Any) -> Array | slice:
        table = self._table
        low = -np.inf if start is None else self._clock.store(start, "The start of a time range")
        high = np.inf if stop is None else self._clock.store(stop, "The end of a time range")
        if high < low:
            raise InputError(f"The time range ends ({stop}) before it starts ({start}).")
        first, past = first_at_or_after(table.time, low), first_at_or_after(table.time, high)
        if table.end is None or low == high:
            return slice(first, past)
        return np.concatenate([np.flatnonzero(table.end[:first] > low), np.arange(first, past)])

    def _with_events(self, rows: Array | slice) -> "Network":
        return replace(self, _table=self._table.take(rows), _call=None)

    def _then(self, method: str, *args: Any) -> str | None:
        return call_of(self._call and f"{self._call}.{method}", *args)

    def _ids(self, codes: Array) -> list[Any]:
        return self._nodes.index.take(np.asarray(codes, np.intp)).tolist()

    def _codes(self, ids: Iterable[Hashable]) -> Array:
        """The position of each id in the node table."""
        if isinstance(ids, str | bytes) or not isinstance(ids, Iterable):
            raise InputError(f"Expected a list of node ids, such as [{short_repr(ids)}].")
        wanted = list(ids)
        codes = [
            self._code_of.get(node, -1) if isinstance(node, Hashable) else -1 for node in wanted
        ]
        if strangers := [node for node, code in zip(wanted, codes, strict=True) if code < 0]:
            raise InputError(
                f"Unknown node {format_list(strangers, 5)}. This network's ids are "
                f"{format_list(self._nodes.index, 3) or 'none'}."
            )
        return np.array(codes, np.int32)

    def _known_codes(self, ids: Iterable[Hashable]) -> Array:
        """The codes of those ids that it has: a stream's selection may hold newer nodes."""
        return self._codes([node for node in ids if node in self._code_of])

    @cached_property
    def _code_of(self) -> dict[Hashable, int]:
        return {node: code for code, node in enumerate(self._nodes.index.tolist())}

    def _flags(self, codes: Array) -> Array:
        flags = np.zeros(self.n_nodes, bool)
        flags[codes] = True
        return flags

    def _attribute(self, name: Any) -> pd.Series:
        if not isinstance(name, Hashable) or name not in self._nodes.columns:
            hint = "" if len(self._nodes.columns) else " Give dw.read a node table with nodes=."
            raise InputError(
                unknown_name_message("node attribute", name, self._nodes.columns) + hint
            )
        return self._nodes[name]

    @cached_property
    def _labels(self) -> list[str]:
        """What each node is called on screen: its `label` or `name` attribute, or else its id."""
        ids = [str(node) for node in self._nodes.index.tolist()]
        by_name = {str(column).lower(): column for column in self._nodes.columns}
        column = by_name.get("label", by_name.get("name"))
        if column is None:
            return ids
        given = self._nodes[column]
        return [
            own if absent else str(label)
            for own, label, absent in zip(ids, given, given.isna(), strict=True)
        ]


def _check_network(value: Any) -> Network:
    if not isinstance(value, Network):
        raise InputError(
            f"Expected a Network, not {type(value).__name__}. Make one with dw.read()."
        )
    return value
