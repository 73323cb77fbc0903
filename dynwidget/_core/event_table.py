"""The columns behind a network."""

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from .arrays import Array, read_only


class Pairs(NamedTuple):
    """The distinct unordered node pairs, self-loops included, in order of first appearance.

    Attributes:
        of_event: The pair of each event.
        low: The lower node code of each pair.
        high: The higher node code of each pair.
        count: The number of events of each pair.
    """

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
                object.__setattr__(self, column.name, read_only(values))

    def __len__(self) -> int:
        return len(self.time)

    @property
    def count(self) -> Array | None:
        """How many original events each row stands for, if slicing has merged them."""
        return self.extra["count"].to_numpy() if self.merged else None

    def take(self, rows: Array | slice) -> "EventTable":
        """Return the events at these positions, or where this mask is true."""
        return EventTable(
            source=self.source[rows],
            target=self.target[rows],
            time=self.time[rows],
            end=None if self.end is None else self.end[rows],
            weight=None if self.weight is None else self.weight[rows],
            extra={
                name: column.iloc[rows].reset_index(drop=True)
                for name, column in self.extra.items()
            },
            merged=self.merged,
        )

    def sorted(self) -> "EventTable":
        """Return the events in time order. Events at one time keep their order."""
        if (self.time[1:] >= self.time[:-1]).all():
            return self
        return self.take(np.argsort(self.time, kind="stable"))

    @cached_property
    def pairs(self) -> Pairs:
        """The pairs of nodes that have events."""
        codes, distinct = pd.factorize(pair_keys(self.source, self.target), size_hint=1024)
        return Pairs(
            read_only(codes.astype(np.int32)),
            read_only((distinct >> 32).astype(np.int32)),
            read_only((distinct & 0xFFFFFFFF).astype(np.int32)),
            read_only(np.bincount(codes, minlength=len(distinct))),
        )


def pair_keys(first: Array, second: Array) -> Array:
    """Return one number for each unordered pair of node codes."""
    keys = np.minimum(first, second).astype(np.int64)
    keys <<= 32
    keys |= np.maximum(first, second)
    return keys
