"""The immutable event table that every model reads."""

import html
import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ._core import (
    Array,
    EventTable,
    NetworkData,
    call_of,
    first_name_among,
    format_count,
    format_duration,
    format_list,
    harmless_notes,
    independent,
    suggests_keywords,
    warn_user,
    without_unused_values,
)
from .errors import InputError

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Network"]

_SHOWN_EVENTS = 5
_SHOWN_COLUMNS = 12


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """Nodes, and the events between them in time order. Make one with `dw.read`.

    A network never changes. Its methods return new ones.

    Attributes:
        directed: Whether an event goes from its source to its target.
        static: Whether the data had no times. Every event is then at time 0.
        notes: What was inferred, dropped or merged on the way here.
        credit: Whom to cite, and the terms of use, for a published data set.

    Example:
        >>> net = dw.read([("a", "b", 10), ("b", "c", 30)], source=0, target=1, time=2)
        >>> net.n_nodes, net.n_events, net.time_range
        (3, 2, (10, 30))
        >>> net.between(20, 40).events
          source target  time
        0      b      c    30
    """

    _data: NetworkData
    directed: bool = False
    static: bool = False
    notes: tuple[str, ...] = ()
    credit: str = ""
    # The Python that makes this network, where that is known.
    _call: str | None = None
    # Whether events or nodes have been taken out, of which no file may then hold a trace.
    _is_part: bool = False
    # For a part, the ids of the network that it was first taken from.
    _ids_of_whole: pd.Index | None = None

    @property
    def n_nodes(self) -> int:
        """The number of nodes, with or without events."""
        return len(self._data.nodes)

    @property
    def n_events(self) -> int:
        """The number of events."""
        return len(self._data.events)

    @property
    def nodes(self) -> pd.DataFrame:
        """The node attributes, indexed by id. Changing the frame does not change the network."""
        return independent(self._data.nodes)

    @property
    def events(self) -> pd.DataFrame:
        """A row for each event: source, target, time, and any end, weight and other columns."""
        return independent(self._event_frame)

    @property
    def time_range(self) -> tuple[Any, Any] | None:
        """The first and the last time in the data, or None without events."""
        if self.n_events == 0:
            return None
        data = self._data
        return data.clock.moment(data.first_time), data.clock.moment(data.last_time)

    @property
    def resolution(self) -> Any:
        """The largest step that all times lie on: 20 for sensors read every 20 seconds.

        A Timedelta for dates. With fewer than two distinct times it is 1, or one second.
        """
        return self._data.clock.duration(self._data.time_step)

    def between(self, start: Any = None, stop: Any = None) -> "Network":
        """Return the events in [start, stop), with all the nodes. None leaves that side open.

        An event with a duration is included, uncut, if it overlaps the range.
        """
        part = self._with_events(self._data.rows_between(start, stop))
        return replace(part, _call=self._method_call("between", start, stop))

    def subnetwork(self, ids: Iterable[Hashable]) -> "Network":
        """Return these nodes and the events among them."""
        data = self._data
        codes = data.codes_of(ids)
        is_kept = data.node_mask(codes)
        events = data.events.take(is_kept[data.events.source] & is_kept[data.events.target])
        # The kept nodes close ranks, so each one's code is the number of kept nodes before it.
        new_code = (np.cumsum(is_kept) - 1).astype(np.int32)
        events = replace(events, source=new_code[events.source], target=new_code[events.target])
        part = self._part(events, data.nodes[is_kept])
        if self._call is None:
            return part
        return replace(part, _call=self._method_call("subnetwork", data.ids_of(codes)))

    def overview(self, slices: int = 1000, nodes: int = 500) -> "Network":
        """Return what `Scan.overview` gives for the same events."""
        from .scans import scan

        overview = scan(self).overview(slices, nodes)
        return replace(overview, _call=self._method_call("overview", slices, nodes))

    def to_networkx(self, *, events: bool = False) -> "nx.Graph":
        """Return the graph aggregated over time, with each edge's `count` and total `weight`.

        With `events`, return a multigraph with an edge for each event, which `dw.read` takes back.
        """
        from ._graph import aggregated_graph, event_graph

        return event_graph(self) if events else aggregated_graph(self)

    @suggests_keywords
    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a .csv, .parquet or dynamic .gexf file, whole or not at all. Add .gz to compress.

        `dw.read` gives the same network back, and a warning names whatever it would not. A CSV file
        gets its node table beside it, as name.nodes.csv, if the events do not imply it, and its
        types, zone and credit as name.csv.about.json, if those cannot be inferred. The files of a part
        of a network hold nothing of the rest.
        """
        from .io import _write_network

        _write_network(self._for_sharing(), path)

    def __repr__(self) -> str:
        return "\n  ".join(self._summary_lines())

    def _repr_html_(self) -> str:
        """Return the summary and the first events, for a notebook. Users' text stays text."""
        title, *lines = map(html.escape, self._summary_lines())
        first_events = self._with_events(slice(_SHOWN_EVENTS)).events
        if self.static:
            first_events = first_events.drop(columns="time")
        rows = first_events.to_html(index=False, max_cols=_SHOWN_COLUMNS, na_rep="")
        # The classes keep MathJax from taking two dollar signs for a formula.
        return (
            f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{title}</b><br>'
            f"{'<br>'.join(lines)}</p>{rows}</div>"
        )

    def _summary_lines(self) -> list[str]:
        kind = "directed" if self.directed else "undirected"
        events = format_count(self.n_events, "edge" if self.static else "event")
        lines = [f"Network: {format_count(self.n_nodes, 'node')}, {events}, {kind}"]
        if self.time_range and not self.static:
            first, last = self.time_range
            lines.append(f"Time: {first} to {last}, in steps of {format_duration(self.resolution)}")
        if len(self._data.nodes.columns):
            lines.append(f"Node attributes: {format_list(self._data.nodes.columns)}")
        lines.extend(self.notes)
        if self.credit:
            lines.append(self.credit)
        return lines

    @cached_property
    def _event_frame(self) -> pd.DataFrame:
        """The events in the user's own ids and times."""
        events = self._data.events
        ids = self._data.nodes.index
        clock = self._data.clock
        columns = {
            "source": ids.take(events.source),
            "target": ids.take(events.target),
            "time": clock.column(events.time),
        }
        if events.end is not None:
            columns["end"] = clock.column(events.end)
        if events.weight is not None:
            columns["weight"] = events.weight
        return pd.DataFrame({**columns, **events.extra})

    def _with_data(self, **parts: Any) -> "Network":
        """Return a copy with other `events`, `nodes` or `clock`."""
        return replace(self, _data=replace(self._data, **parts))

    def _with_events(self, rows: Array | slice) -> "Network":
        """Return a copy with only these events, and all the nodes."""
        return self._part(self._data.events.take(rows))

    def _part(self, events: EventTable, nodes: pd.DataFrame | None = None) -> "Network":
        """Return a network of some of the events and nodes."""
        nodes = self._data.nodes if nodes is None else nodes
        ids = self._data.nodes.index if self._ids_of_whole is None else self._ids_of_whole
        part = self._with_data(events=events, nodes=nodes)
        return replace(part, _call=None, _is_part=True, _ids_of_whole=ids)

    def _for_sharing(self) -> "Network":
        """Return the network or, if it is a part of one, a copy that holds no trace of the rest."""
        if not self._is_part:
            return self
        self._warn_of_removed_ids()
        events = self._data.events
        extra = {name: without_unused_values(column) for name, column in events.extra.items()}
        nodes = self.nodes
        for position in range(nodes.shape[1]):
            nodes.isetitem(position, without_unused_values(nodes.iloc[:, position]))
        net = self._with_data(events=replace(events, extra=extra), nodes=nodes)
        return replace(net, notes=harmless_notes(self.notes), _call=None)

    def _warn_of_removed_ids(self) -> None:
        """Warn of a column, such as a person's manager, that names a node which was taken out."""
        if self._ids_of_whole is None or self._ids_of_whole is self._data.nodes.index:
            return
        removed = self._ids_of_whole[~self._ids_of_whole.isin(self._data.nodes.index)]
        for name, column in (*self._data.nodes.items(), *self._data.events.extra.items()):
            if (node := first_name_among(column, removed)) is not None:
                warn_user(f"The column {name!r} names {node!r}, a node that is not in this part.")

    def _method_call(self, method: str, *args: Any) -> str | None:
        """Return the Python that calls this method on this network, if that can be written."""
        if self._call is None:
            return None
        return call_of(f"{self._call}.{method}", *args)


def _check_network(value: Any) -> Network:
    """Return the value if it is a Network, and otherwise say how to make one."""
    if not isinstance(value, Network):
        raise InputError(
            f"Expected a Network, not {type(value).__name__}. Make one with dw.read()."
        )
    return value
