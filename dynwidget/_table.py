"""The columns behind a network."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._arrays import Array, frozen, looked_up
from ._sorting import stable_order
from ._threads import WORTH_A_THREAD, in_parallel


class Pairs(NamedTuple):
    """The distinct unordered node pairs, self-loops included."""

    of_event: Array
    low: Array
    high: Array
    count: Array  # type: ignore[assignment]


@dataclass(frozen=True, eq=False)
class EventTable:
    """Read-only columns sorted by time. Nodes are codes: positions in the node table."""

    source: Array
    target: Array
    time: Array
    end: Array | None = None
    weight: Array | None = None
    extra: dict[str, pd.Series] = field(default_factory=dict)
    merged: bool = False

    def __post_init__(self) -> None:
        for column in fields(self):
            values = getattr(self, column.name)
            if isinstance(values, np.ndarray):
                object.__setattr__(self, column.name, frozen(values))

    def __len__(self) -> int:
        return len(self.time)

    @property
    def count(self) -> Array | None:
        """How many original events each row stands for, if slicing has merged them."""
        return self.extra["count"].to_numpy() if self.merged else None

    def take(self, rows: Array | slice) -> "EventTable":
        return self._picked(rows, lambda values: values[rows], map)

    def sorted(self) -> "EventTable":
        return self.reordered(order_of_times(self.time))

    def reordered(self, order: Array | None) -> "EventTable":
        if order is None:
            return self
        each = in_parallel if len(order) >= WORTH_A_THREAD else map
        return self._picked(order, lambda values: looked_up(values, order), each)

    def _picked(
        self, rows: Array | slice, pick: Callable[[Array], Array], each: Any
    ) -> "EventTable":
        """`pick` takes these rows from an array, and `each` maps it over the columns."""
        source, target, time, end, weight = each(
            lambda values: None if values is None else pick(values),
            [self.source, self.target, self.time, self.end, self.weight],
        )
        extra = {
            name: column.iloc[rows].reset_index(drop=True) for name, column in self.extra.items()
        }
        return EventTable(source, target, time, end, weight, extra, self.merged)

    @cached_property
    def pairs(self) -> Pairs:
        codes, distinct = pd.factorize(pair_keys(self.source, self.target), size_hint=1024)
        return Pairs(
            frozen(codes.astype(np.int32)),
            frozen((distinct >> 32).astype(np.int32)),
            frozen((distinct & 0xFFFFFFFF).astype(np.int32)),
            frozen(np.bincount(codes, minlength=len(distinct))),
        )


def order_of_times(time: Array) -> Array | None:
    """None if they are in order."""
    return None if (time[1:] >= time[:-1]).all() else stable_order(time)


def pair_keys(first: Array, second: Array) -> Array:
    """One number for each unordered pair of node codes."""
    keys = np.minimum(first, second).astype(np.int64)
    keys <<= 32
    keys |= np.maximum(first, second)
    return keys
