"""The newest events, and a summary of the older ones."""

from typing import Any

import numpy as np

from .._core import Array, EventTable

_SUMMARY_BINS = 512


def columns_of(table: EventTable) -> dict[str, Array]:
    columns = {name: getattr(table, name) for name in ("source", "target", "time", "end", "weight")}
    return {name: values for name, values in columns.items() if values is not None}


class Buffer:
    """Events in time order. What `table` has handed out is never written to again."""

    def __init__(self, like: EventTable) -> None:
        self._columns = {name: values[:0] for name, values in columns_of(like).items()}
        self._first = self._past = 0

    def __len__(self) -> int:
        return self._past - self._first

    @property
    def table(self) -> EventTable:
        held: dict[str, Any] = {
            name: values[self._first : self._past] for name, values in self._columns.items()
        }
        return EventTable(**held)

    def add(self, batch: EventTable) -> None:
        new, held = columns_of(batch), columns_of(self.table)
        in_order = len(self) == 0 or batch.time[0] >= held["time"][-1]
        same_types = all(np.result_type(held[name], new[name]) == held[name].dtype for name in new)
        total = len(self) + len(batch)
        if in_order and same_types and self._past + len(batch) <= len(self._columns["time"]):
            for name, values in new.items():
                self._columns[name][self._past : self._past + len(batch)] = values
            self._past += len(batch)
            return
        order = (
            slice(None)
            if in_order
            else np.argsort(np.concatenate([held["time"], batch.time]), kind="stable")
        )
        for name in new:
            joined = np.concatenate([held[name], new[name]])[order]
            # Room for half as many again makes the copying cheap on average.
            self._columns[name] = np.empty(total + total // 2 + 1024, joined.dtype)
            self._columns[name][:total] = joined
        self._first, self._past = 0, total

    def take_oldest(self, count: int) -> EventTable:
        oldest = self.table.take(slice(count))
        self._first += count
        return oldest


class Summary:
    """Counts in a fixed number of bins, which double in width to keep covering all of time."""

    def __init__(self, start: Any, width: Any) -> None:
        self.start, self.width = start, width
        self.counts = np.zeros(_SUMMARY_BINS, np.int64)

    def add(self, times: Array) -> None:
        while times[0] < self.start or times[-1] >= self.start + self.width * _SUMMARY_BINS:
            halves = [
                self.counts.reshape(-1, 2).sum(axis=1),
                np.zeros(_SUMMARY_BINS // 2, np.int64),
            ]
            if times[0] < self.start:
                self.start, halves = self.start - self.width * _SUMMARY_BINS, halves[::-1]
            self.counts, self.width = np.concatenate(halves), self.width * 2
        bins = np.minimum((times - self.start) // self.width, _SUMMARY_BINS - 1).astype(np.int64)
        self.counts = self.counts + np.bincount(bins, minlength=_SUMMARY_BINS)

    def occupied(self) -> tuple[Array, Array]:
        """The bounds and the counts of the bins from the first that has events to the last."""
        first, last = np.flatnonzero(self.counts)[[0, -1]]
        return self.start + np.arange(first, last + 2) * self.width, self.counts[first : last + 1]
