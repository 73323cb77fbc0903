"""Holding a stream's newest events, and a summary of the older ones."""

import copy
from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, Clock, EventTable
from ..io.parts import ROLES, Extent, united_columns
from ._batches import Batch

_SUMMARY_BINS = 512
_MOST_CHUNKS = 256


class Buffer:
    """Events in time order. What has been handed out is never written to again."""

    def __init__(self, example: Batch) -> None:
        self._columns = {name: values[:0] for name, values in self._arrays_of(example, 0).items()}
        # The events are the stretch of the columns between these two.
        self._start = 0
        self._stop = 0
        # The other columns, in order of arrival. The column "place" gives each event's row there.
        self._chunks: list[pd.DataFrame] = []
        self._chunk_rows = 0
        self._textual = True

    def __len__(self) -> int:
        return self._stop - self._start

    def copy(self) -> "Buffer":
        """Return a buffer that can change while this one stays as it is. Only one may be kept."""
        other = copy.copy(self)
        other._columns = dict(self._columns)
        other._chunks = list(self._chunks)
        return other

    @property
    def table(self) -> EventTable:
        """The events as they arrived, without their other columns and without a copy."""
        columns: dict[str, Any] = {
            name: self._held(name) for name in ROLES if name in self._columns
        }
        return EventTable(**columns)

    @property
    def open_count(self) -> int:
        """The number of events that have not ended."""
        return int(self._held("is_open").sum()) if "is_open" in self._columns else 0

    def events(self, clock: Clock) -> EventTable:
        """Return the events with all their columns. Those that have not ended last until now."""
        table = self.table
        end = table.end
        if end is not None and self.open_count:
            is_open = self._held("is_open")
            extent = Extent(np.concatenate([table.time, end[~is_open]]), table.time)
            end = extent.cut(end, is_open.astype(np.int8), clock)
        self._gather_chunks()
        extra = dict(self._chunks[0].items()) if self._chunks else {}
        return EventTable(table.source, table.target, table.time, end, table.weight, extra)

    def add(self, batch: Batch) -> None:
        """Add events that are sorted by time, whether or not they are the newest."""
        if batch.events.extra or self._chunks:
            self._add_chunk(batch)
        new = self._arrays_of(batch, self._chunk_rows)
        self._chunk_rows += len(batch.events)
        held = {name: self._held(name) for name in new}
        is_in_order = len(self) == 0 or new["time"][0] >= held["time"][-1]
        types_fit = all(np.result_type(held[name], new[name]) == held[name].dtype for name in new)
        new_stop = self._stop + len(batch.events)
        if is_in_order and types_fit and new_stop <= len(self._columns["time"]):
            for name, values in new.items():
                self._columns[name][self._stop : new_stop] = values
            self._stop = new_stop
            return

        order: Array | slice = slice(None)
        if not is_in_order:
            order = np.argsort(np.concatenate([held["time"], new["time"]]), kind="stable")
        total = len(self) + len(batch.events)
        for name in new:
            joined = np.concatenate([held[name], new[name]])[order]
            # Room for half as many again makes the copying cheap on average.
            self._columns[name] = np.empty(total + total // 2 + 1024, joined.dtype)
            self._columns[name][:total] = joined
        self._start = 0
        self._stop = total

    def take_oldest(self, count: int) -> Array:
        """Remove the oldest events, and return their times."""
        oldest = self._held("time")[:count]
        self._start += count
        return oldest

    def _held(self, name: str) -> Array:
        return self._columns[name][self._start : self._stop]

    @staticmethod
    def _arrays_of(batch: Batch, first_place: int) -> dict[str, Array]:
        events = batch.events
        arrays = {name: getattr(events, name) for name in ROLES}
        if events.end is not None:
            arrays["is_open"] = (
                np.zeros(len(events), bool) if batch.is_open is None else batch.is_open
            )
        arrays["place"] = np.arange(first_place, first_place + len(events))
        return {name: values for name, values in arrays.items() if values is not None}

    def _add_chunk(self, batch: Batch) -> None:
        if not self._chunks and len(self):
            # The events so far had no other columns.
            self._number_places()
            self._chunks = [pd.DataFrame(index=range(len(self)))]
        elif len(self._chunks) >= _MOST_CHUNKS or self._chunk_rows > 2 * len(self):
            self._gather_chunks()
        self._textual &= batch.textual
        self._chunks.append(pd.DataFrame(batch.events.extra, index=range(len(batch.events))))

    def _gather_chunks(self) -> None:
        """Make one chunk, with a row for each held event in its order."""
        if not self._chunks:
            return
        frame = pd.DataFrame(united_columns(self._chunks, textual=self._textual))
        places = self._held("place")
        is_one_run = (np.diff(places) == 1).all()
        rows = slice(places[0], places[-1] + 1) if is_one_run else places
        self._chunks = [frame.iloc[rows].reset_index(drop=True)]
        self._number_places()

    def _number_places(self) -> None:
        self._columns["place"] = np.arange(len(self._columns["time"])) - self._start
        self._chunk_rows = len(self)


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
