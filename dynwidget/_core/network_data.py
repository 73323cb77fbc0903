"""A network as arrays: the one interface through which the package reads a network's columns."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from .arrays import Array, read_only
from .checks import format_list, python_scalar, short_repr, unknown_name_message
from .clock import Clock, first_at_or_after, resolution_of
from .event_table import EventTable


@dataclass(frozen=True, eq=False)
class NetworkData:
    """The arrays behind a `Network`, which holds them as `net._data`.

    Users speak of ids and of times such as dates. The arrays hold codes, which are positions in
    the node table, and stored times, which are plain numbers. This class translates between them.

    Attributes:
        events: The read-only event columns, in time order.
        nodes: The node attributes, indexed by id. Do not change it.
        clock: Converts stored times to and from the user's times.
    """

    events: EventTable
    nodes: pd.DataFrame
    clock: Clock

    @property
    def first_time(self) -> Any:
        """The stored time of the first event, or 0 without events."""
        if len(self.events) == 0:
            return 0
        return python_scalar(self.events.time[0])

    @cached_property
    def last_time(self) -> Any:
        """The stored time at which the last event ends, or 0 without events."""
        if len(self.events) == 0:
            return 0
        if self.events.end is None:
            return python_scalar(self.events.time[-1])
        return python_scalar(self.events.end.max())

    @cached_property
    def time_step(self) -> Any:
        """The largest stored step that all times lie on, or one second if there is no step."""
        times = self.events.time
        if self.events.end is not None:
            times = np.union1d(times, self.events.end)
        return resolution_of(times) or self.clock.per_second

    @property
    def event_column_names(self) -> list[str]:
        """The events' columns besides their ends and times."""
        names = list(self.events.extra)
        return names if self.events.weight is None else ["weight", *names]

    def offsets(self, stored: Array | None = None) -> Array:
        """Return stored times, by default the events', as floats counted from the first event."""
        times = self.events.time if stored is None else stored
        return (times - self.first_time).astype(np.float64, copy=False)

    def rows_between(self, start: Any, stop: Any) -> Array | slice:
        """Return the positions of the events that overlap [start, stop), given in users' times."""
        low = -np.inf if start is None else self.clock.store(start, "The start of a time range")
        high = np.inf if stop is None else self.clock.store(stop, "The end of a time range")
        if high < low:
            raise InputError(f"The time range ends ({stop}) before it starts ({start}).")
        first_row = first_at_or_after(self.events.time, low)
        stop_row = first_at_or_after(self.events.time, high)
        if self.events.end is None or low == high:
            return slice(first_row, stop_row)
        still_running = np.flatnonzero(self.events.end[:first_row] > low)
        return np.concatenate([still_running, np.arange(first_row, stop_row)])

    @cached_property
    def events_per_node(self) -> Array:
        """The number of events that each node takes part in. A self-loop counts once."""
        source = self.events.source
        target = self.events.target
        as_source = np.bincount(source, minlength=len(self.nodes))
        as_target = np.bincount(target[source != target], minlength=len(self.nodes))
        return read_only(as_source + as_target)

    @cached_property
    def code_by_id(self) -> dict[Hashable, int]:
        """The code of each id."""
        return {node: code for code, node in enumerate(self.nodes.index.tolist())}

    def ids_of(self, codes: Array) -> list[Any]:
        """Return the id of each code."""
        return self.nodes.index.take(np.asarray(codes, np.intp)).tolist()

    def codes_of(self, ids: Iterable[Hashable]) -> Array:
        """Return the code of each id. An unknown id is an InputError."""
        if isinstance(ids, str | bytes) or not isinstance(ids, Iterable):
            raise InputError(f"Expected a list of node ids, such as [{short_repr(ids)}].")
        code_by_id = self.code_by_id
        codes = []
        unknown_ids = []
        for node in ids:
            if isinstance(node, Hashable) and node in code_by_id:
                codes.append(code_by_id[node])
            else:
                unknown_ids.append(node)
        if unknown_ids:
            raise InputError(
                f"Unknown node {format_list(unknown_ids, 5)}. This network's ids are "
                f"{format_list(self.nodes.index, 3) or 'none'}."
            )
        return np.array(codes, np.int32)

    def known_codes_of(self, ids: Iterable[Hashable]) -> Array:
        """Return the codes of the ids that it has: a stream's selection may hold newer nodes."""
        return self.codes_of([node for node in ids if node in self.code_by_id])

    def node_mask(self, codes: Array) -> Array:
        """Return a boolean for each node that is true for these codes."""
        mask = np.zeros(len(self.nodes), bool)
        mask[codes] = True
        return mask

    def attribute(self, name: Any) -> pd.Series:
        """Return a node attribute. An unknown name is an InputError that lists the known ones."""
        columns = self.nodes.columns
        if not isinstance(name, Hashable) or name not in columns:
            hint = "" if len(columns) else " Give dw.read a node table with nodes=."
            raise InputError(unknown_name_message("node attribute", name, columns) + hint)
        return self.nodes[name]

    @cached_property
    def labels(self) -> list[str]:
        """What each node is called on screen: its `label` or `name` attribute, or else its id."""
        id_texts = [str(node) for node in self.nodes.index.tolist()]
        column_by_name = {str(column).lower(): column for column in self.nodes.columns}
        label_column = column_by_name.get("label", column_by_name.get("name"))
        if label_column is None:
            return id_texts
        labels = self.nodes[label_column]
        return [
            id_text if is_missing else str(label)
            for id_text, label, is_missing in zip(id_texts, labels, labels.isna(), strict=True)
        ]
