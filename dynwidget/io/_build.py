"""From a raw table with known roles to a network."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import reduce
from itertools import chain
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from .._core import Array, Clock, EventTable, NetworkData, format_count, short_repr
from ..errors import DataWarning, InputError
from ..network import Network
from ._nodes import NodeTable, join_nodes
from ._options import Options
from ._raw import RawTable, unique_names
from .infer.cells import BadCell, settle_ids, to_candidate_ids, to_numbers, typed_column
from .infer.times import to_open_times, to_times

_RESERVED = ("source", "target", "time", "end", "weight")

# From a way to list the ids in the events, which takes time and is often not needed.
NodesFor = Callable[[Callable[[], list[Any]]], NodeTable | None]


def build(
    table: RawTable, roles: dict[str, Any], options: Options, nodes_for: NodesFor, directed: bool
) -> Network:
    reader = _Columns(table, roles, options)
    ends = [reader.ids("source"), reader.ids("target")]
    time, end, clock = reader.times()
    weight = reader.weights()
    rows = reader.complete_rows()
    places = [column[rows] for _, column in ends]
    # A large file gives both ends one list of ids, which then needs half the work.
    if ends[0][0] == ends[1][0] and table.textual:
        groups = [_in_use(ends[0][0], places)]
    else:
        groups = [_in_use(ids, [column]) for (ids, _), column in zip(ends, places, strict=True)]

    given = nodes_for(lambda: _distinct(groups))
    exact = table.exact_ids and (given is None or not given.textual)
    if given is None and not exact:
        groups = settle_ids(groups, [table.textual] * len(groups))
    elif given is not None and not exact:
        *groups, given.ids = settle_ids(
            [*groups, given.ids], [*[table.textual] * len(groups), given.textual]
        )
    nodes = join_nodes(_distinct(groups), given, table.notes)
    code_of = {node: code for code, node in enumerate(nodes.index.tolist())}
    codes = [np.array([code_of.get(node, -1) for node in ids], np.int32) for ids in groups]
    source, target = codes[0][places[0]], codes[-1][places[1]]

    def own(values: Any) -> Any:
        """Changing the caller's frame must not change the network."""
        return None if values is None else values[rows] if table.textual else values[rows].copy()

    events = EventTable(source, target, own(time), own(end), own(weight), reader.extras(rows))
    return Network(
        NetworkData(events.sorted(), nodes, clock),
        directed,
        "time" not in roles,
        tuple(table.notes),
        table.credit,
    )


def check_times(table: RawTable, roles: dict[str, Any], options: Options) -> None:
    _Columns(table, roles, options).times()


def _in_use(ids: list[Any], columns: list[Array]) -> list[Any]:
    """The ids, with a blank for each that is in no row."""
    used = np.zeros(len(ids), bool)
    for places in columns:
        used[places] = True
    return [node if use else "" for node, use in zip(ids, used.tolist(), strict=True)]


def _distinct(groups: list[list[Any]]) -> list[Any]:
    distinct = dict.fromkeys(chain.from_iterable(groups))
    distinct.pop("", None)
    return list(distinct)


class _Columns:
    """Reads the columns of one table, and keeps track of the cells that are absent."""

    def __init__(self, table: RawTable, roles: dict[str, Any], options: Options) -> None:
        self.table, self.roles, self.options = table, roles, options
        self.absent: dict[str, Array] = {}

    def ids(self, role: str) -> tuple[list[Any], Array]:
        with self._placing(role):
            ids, places = to_candidate_ids(
                self.table.exact(self.roles[role]), tidy=not self.table.exact_ids
            )
        self.absent[role] = places < 0
        return ids, places

    def times(self) -> tuple[Array, Array | None, Clock]:
        size = len(self.table.frame)
        if "time" not in self.roles:
            return np.zeros(size, np.int64), None, Clock()
        roles = [role for role in ("time", "end") if role in self.roles]
        with self._placing(*roles):
            # Read as one column, so that both get the same unit, zone and order of day and month.
            cells = [self._values(role) for role in roles]
            if len(cells) == 1:
                times = to_times(cells[0], self.options)
            else:
                alike = cells[0].dtype == cells[1].dtype or {
                    cell.dtype.kind for cell in cells
                } <= set("if")
                times = to_open_times(
                    pd.concat(cells if alike else [c.astype(object) for c in cells]), self.options
                )
        if self.table.zone and times.clock.zone:
            with suppress(KeyError, ValueError, TypeError, OSError):
                times = times._replace(clock=Clock(times.clock.unit, ZoneInfo(self.table.zone)))
        self.table.notes += filter(None, [times.note])
        for place, role in enumerate(roles):
            self.absent[role] = times.absent[place * size : (place + 1) * size]
        start, end = times.stored[:size], times.stored[size:]
        present = times.stored[~times.absent] if times.absent.any() else times.stored
        if (
            len(present)
            and present.dtype.kind == "i"
            and int(present.max()) - int(present.min()) >= 2**62
        ):
            raise InputError(
                f"{self.table.origin}: the times run from {times.clock.moment(present.min())} to "
                f"{times.clock.moment(present.max())}, too far to count in their unit. Use a coarser one."
            )
        if "end" not in self.roles:
            return start, None, times.clock
        with self._placing("end"):
            if (early := (end < start) & ~self.absent["time"] & ~self.absent["end"]).any():
                raise BadCell(int(early.argmax()), "is before the event's start")
        return start, end, times.clock

    def weights(self) -> Array | None:
        if "weight" not in self.roles:
            return None
        with self._placing("weight"):
            weight, self.absent["weight"] = to_numbers(self._values("weight"), self.options.decimal)
            if not (finite := np.isfinite(weight)).all():
                raise BadCell(int(finite.argmin()), "is not a finite weight")
        return weight

    def complete_rows(self) -> Array | slice:
        incomplete = reduce(np.logical_or, self.absent.values())
        if not incomplete.any():
            return slice(None)
        first, count = (
            int(incomplete.argmax()),
            format_count(int(incomplete.sum()), "incomplete row"),
        )
        role = next(role for role, absent in self.absent.items() if absent[first])
        place = self.table.place(self.table.frame.index[first], self.roles[role])
        if self.options.missing == "raise":
            raise InputError(
                f"{place}: the {role} is missing. Give missing='drop' to leave out {count}."
            )
        note = f"Dropped {count} of {len(incomplete):,}; the first is at {place}."
        self.table.notes.append(note)
        warnings.warn(note, DataWarning, stacklevel=4)
        return ~incomplete

    def extras(self, rows: Array | slice) -> dict[str, pd.Series]:
        frame = self.table.frame
        others = [name for name in frame.columns if name not in self.roles.values()]
        names = unique_names([*_RESERVED, *map(str, others)])[len(_RESERVED) :]
        extras = {}
        for name, column in zip(names, others, strict=True):
            values = self.table.exact(column) if frame[column].dtype.kind == "M" else frame[column]
            values = values.iloc[rows].reset_index(drop=True)
            extras[name] = (
                typed_column(values, self.options.decimal) if self.table.textual else values.copy()
            )
        return extras

    def _values(self, role: str) -> pd.Series:
        column = self.roles[role]
        as_text = self.options.decimal == "," or (self.options.time_format and role != "weight")
        return self.table.exact(column) if as_text else self.table.frame[column]

    @contextmanager
    def _placing(self, *roles: str) -> Iterator[None]:
        """Turn a bad cell of these columns, laid end to end, into an error that names its place."""
        try:
            yield
        except BadCell as bad:
            which, position = divmod(bad.position, max(len(self.table.frame), 1))
            column = self.roles[roles[which]]
            cells = self.table.frame[column]
            place = self.table.place(cells.index[position], column)
            raise InputError(
                f"{place}: {short_repr(cells.iloc[position])} {bad.problem}."
            ) from None
