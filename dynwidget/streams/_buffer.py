"""Holding a stream's newest events, and a summary of the older ones."""

from typing import Any

import numpy as np

from .._core import Array, EventTable

_SUMMARY_BINS = 512


def columns_of(events: EventTable) -> dict[str, Array]:
    """Return the columns that a stream holds, as far as these events have them."""
    columns = {
        name: getattr(events, name) for name in ("source", "target", "time", "end", "weight")
    }
    return {name: values for name, values in columns.items() if values is not None}


class Buffer:
    """Events in time order. What `table` has handed out is never written to again."""

    def __init__(self, example: EventTable) -> None:
        self._columns = {name: values[:0] for name, values in columns_of(example).items()}
        # The events are the stretch of the columns between these two.
        self._start = 0
        self._stop = 0

    def __len__(self) -> int:
        return self._stop - self._start

    @property
    def table(self) -> EventTable:
        """The events, without a copy."""
        columns: dict[str, Any] = {
            name: values[self._start : self._stop] for name, values in self._columns.items()
        }
        return EventTable(**columns)

    def add(self, batch: EventTable) -> None:
        """Add events that are sorted by time, whether or not they are the newest."""
        new = columns_of(batch)
        held = columns_of(self.table)
        is_in_order = len(self) == 0 or batch.time[0] >= held["time"][-1]
        types_fit = all(np.result_type(held[name], new[name]) == held[name].dtype for name in new)
        new_stop = self._stop + len(batch)
        if is_in_order and types_fit and new_stop <= len(self._columns["time"]):
            for name, values in new.items():
                self._columns[name][self._stop : new_stop] = values
            self._stop = new_stop
            return

        order: Array | slice = slice(None)
        if not is_in_order:
            order = np.argsort(np.concatenate([held["time"], batch.time]), kind="stable")
        total = len(self) + len(batch)
        for name in new:
            joined = np.concatenate([held[name], new[name]])[order]
            # Room for half as many again makes the copying cheap on average.
            self._columns[name] = np.empty(total + total // 2 + 1024, joined.dtype)
            self._columns[name][:total] = joined
        self._start = 0
        self._stop = total

    def take_oldest(self, count: int) -> EventTable:
        """Remove the oldest events, and return them."""
        oldest = self.table.take(slice(count))
        self._start += count
        return oldest


class Summary:
    """Counts in a fixed number of bins, which double in width to keep covering all of time."""

    def __init__(self, start: Any, width: Any) -> None:
        self.start = start
        self.width = width
        self.counts = np.zeros(_SUMMARY_BINS, np.int64)

    def add(self, times: Array) -> None:
        """Count these sorted times."""
        while times[0] < self.start or times[-1] >= self.start + self.width * _SUMMARY_BINS:
            merged = self.counts.reshape(-1, 2).sum(axis=1)
            empty = np.zeros_like(merged)
            if times[0] < self.start:
                self.start = self.start - self.width * _SUMMARY_BINS
                self.counts = np.concatenate([empty, merged])
            else:
                self.counts = np.concatenate([merged, empty])
            self.width = self.width * 2
        bins = np.minimum((times - self.start) // self.width, _SUMMARY_BINS - 1).astype(np.int64)
        # A new array, because snapshots share the old one.
        self.counts = self.counts + np.bincount(bins, minlength=_SUMMARY_BINS)

    def occupied(self) -> tuple[Array, Array]:
        """Return the bounds and the counts of the bins from the first that has events to the last."""
        first, last = np.flatnonzero(self.counts)[[0, -1]]
        return self.start + np.arange(first, last + 2) * self.width, self.counts[first : last + 1]
