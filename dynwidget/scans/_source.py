"""A scan as an explorer's source: a first overview, and more detail for the time in view."""

import math
from functools import cached_property
from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, EventTable, resolution_of
from .._explorer import (
    EXACT_NOTE,
    Detail,
    EndTotals,
    Selection,
    Source,
    TimeCodec,
    Totals,
    thin,
    with_counts,
)
from ..network import Network
from ._end_totals import EndCounter
from ._engine import in_engine
from ._overview import TimeBins, merge_in_engine
from ._scan import Scan

NODES = 500
# The numbers of slices to try for the overview, from the most down.
_SLICE_COUNTS = (1000, 500, 200, 100, 50, 20)
# A smaller log answers a zoom at once. From this size on, the drawn nodes' events are held in memory.
_HELD_FROM = 5_000_000
# In budgets: all of them are held up to the first size, and beyond it a sample of the second.
_MOST_HELD = 10
_SAMPLE_HELD = 4
# The share of the budget for a window whose events do not all fit.
_THINNED_SHARE = 0.4
# The rows are counted again for a window of less than this share of the time and this many budgets.
_NARROW_SHARE = 0.3
_MOST_RECOUNTED = 2
_MERGED_NOTE = "aggregated; zoom in on continuous time for exact events"
# The overview's step is that of its slices, and the true one of fractional times is unknown.
_STEPS_PER_SLICE = 1e6


class ScanSource(Source):
    """The most active nodes of a scan, with their events merged until the user zooms in."""

    def __init__(self, scan: Scan, budget: int) -> None:
        super().__init__(_opening_overview(scan, budget))
        self._scan = scan
        self._codes = scan._log.empty._data.codes_of(self.network._data.nodes.index)
        self._end_counter = None
        if self.network.n_nodes < scan.n_nodes:
            self._end_counter = EndCounter(scan, self._codes)

    @property
    def overview_note(self) -> str:
        return _MERGED_NOTE

    @property
    def totals(self) -> Totals:
        return Totals(self._scan.n_nodes, self._scan.n_events)

    def detail_follows_zoom(self, budget: int) -> bool:
        return self._scan.n_events > budget

    def detail(self, window: tuple[Any, Any] | None, budget: int) -> Detail:
        """Return the log's events within the window, between the overview's for the other times."""
        overview = self.network._data
        if window is None and self.detail_follows_zoom(budget):
            return Detail(self.network, _MERGED_NOTE, overview.time_step)
        inside, stride = _events_in(
            self._scan, self.network, self._codes, window or (None, None), budget
        )
        events = inside._data.events
        parts = [events]
        if window is not None:
            # The overview's events have no duration, so those in the window are one slice of rows.
            covered: Any = overview.rows_between(*window)
            before = overview.events.take(slice(covered.start))
            after = overview.events.take(slice(covered.stop, None))
            parts = [before, *parts, after]
        return Detail(
            self.network._with_data(events=_join_counted(parts)),
            _note_for(stride),
            resolution_of(events.time) or overview.time_step,
        )

    def end_totals(self, window: tuple[Any, Any] | None, budget: int) -> EndTotals | None:
        if self._end_counter is None:
            return None
        totals = self._all_end_totals
        if window is None:
            return totals
        start, stop = (self.network._data.clock.store(end, "A time") for end in window)
        is_in_window = (totals.start + totals.width > start) & (totals.start < stop)
        n_events = totals.sent[is_in_window].sum()
        is_narrow = stop - start < _NARROW_SHARE * (totals.start[-1] - totals.start[0])
        if is_narrow and 0 < n_events <= _MOST_RECOUNTED * budget:
            return self._end_counter.count(window)
        return totals

    @cached_property
    def _all_end_totals(self) -> EndTotals:
        assert self._end_counter is not None
        return self._end_counter.count()

    def filter_columns(self, budget: int) -> list[str]:
        """Leave out the overview's own counts, and the hours of events that it has merged."""
        has_hours = self.network._data.clock.dated and not self.detail_follows_zoom(budget)
        return ["hour", "weekday", "source", "target"] if has_hours else ["source", "target"]

    def select(self, selection: Selection) -> Network:
        """Select from the log itself, and so also among the nodes that the overview leaves out."""
        # The engine narrows the log to what could be selected, and the usual rule does the rest.
        scan = self._scan
        if selection.time_range is not None:
            scan = scan.between(*selection.time_range)
        if selection.periods:
            scan = scan.between(selection.periods[0][0], selection.periods[-1][1])
        if selection.nodes:
            scan = scan._of_nodes(selection.nodes, touching=selection.needs_one_end)
        return selection.apply(scan.collect())

    @property
    def time_codec(self) -> TimeCodec:
        """Spans the whole log, which has times between and beyond those of the overview."""
        data = self.network._data
        first = self._scan._totals.first
        return TimeCodec(
            data.clock,
            origin=first,
            first=first,
            last=self._scan._totals.last,
            time_step=1 if isinstance(first, int) else data.time_step / _STEPS_PER_SLICE,
            brush_step=1,
        )

    @property
    def call(self) -> str | None:
        return self._scan._call


def _join_counted(parts: list[EventTable]) -> EventTable:
    """Return the parts as one table, in which each event's weight is how many it stands for."""
    counts = np.concatenate(
        [np.ones(len(part), np.int64) if part.count is None else part.count for part in parts]
    )
    events = EventTable(
        source=np.concatenate([part.source for part in parts]),
        target=np.concatenate([part.target for part in parts]),
        time=np.concatenate([part.time for part in parts]),
        weight=counts,
    )
    return with_counts(events, counts).sorted()


def _note_for(stride: int | None) -> str:
    """Say how many events a line stands for. None means that they are merged by slice."""
    if stride is None:
        return _MERGED_NOTE
    if stride == 1:
        return EXACT_NOTE
    return f"aggregated: a line stands for about {stride:,}; zoom in for exact events"


def _opening_overview(scan: Scan, budget: int) -> Network:
    slice_count, node_count, events = _size_that_fits(scan, 3 * budget)
    if scan.n_events >= _HELD_FROM:
        stride = 1 if events <= _MOST_HELD * budget else math.ceil(events / (_SAMPLE_HELD * budget))
        scan._held.load(scan, scan._most_active(node_count), stride)
    return scan.overview(slice_count, node_count)


def _size_that_fits(scan: Scan, room: int) -> tuple[int, int, int]:
    """Return the slices and nodes of an overview that fits, and at most how many events they have.

    Slices are given up before nodes.
    """
    node_count = NODES
    pairs = None
    while True:
        codes = scan._most_active(node_count)
        most_events = int(scan._activity.loc[codes].sum().min())
        if most_events <= room:
            return _SLICE_COUNTS[0], node_count, most_events
        if pairs is None:
            pairs = scan._log.run(
                scan._rows_among(codes).group_by("source", "target").agg(events=nw.len())
            )
        keys = scan._log.keys.keys_of(codes)
        counts = pairs["events"][pairs["source"].isin(keys) & pairs["target"].isin(keys)]
        for slice_count in _SLICE_COUNTS:
            # A pair has no more than one merged event in each slice.
            if np.minimum(counts, slice_count).sum() <= room:
                return slice_count, node_count, int(counts.sum())
        if node_count == 1:
            return _SLICE_COUNTS[-1], node_count, int(counts.sum())
        node_count //= 2


def _events_in(
    scan: Scan, overview: Network, codes: Array, window: tuple[Any, Any], budget: int
) -> tuple[Network, int | None]:
    """Return the drawn nodes' events in a window, and how many each stands for, or None if merged."""
    held, stride = scan._held.among(codes)
    if held is not None:
        held = held.between(*window)
        if held.n_events * stride > budget:
            return _thinned(held, stride, int(budget * _THINNED_SHARE))
        if stride == 1:
            return held, 1
    # DuckDB 1 already looks for its files while a query is being put together.
    with in_engine():
        rows = scan._rows_among(codes, scan._rows_between(*window))
        # Asking for one event too many tells in a single pass whether they all fit.
        events = scan._log.run(rows.select("source", "target", "tick").head(budget + 1))
    if len(events) <= budget:
        return scan._summary_of(events, codes), 1
    slice_count = max(len(pd.unique(overview._data.events.time)), _SLICE_COUNTS[-1])
    return merge_in_engine(scan, rows, TimeBins(scan, slice_count, *window), codes), None


def _thinned(held: Network, held_stride: int, room: int) -> tuple[Network, int]:
    """Thin held events, each of which stands for `held_stride`. Return them and their new stride."""
    events = held._data.events
    thinned = thin(events, np.arange(len(events)), room, np.random.default_rng(0))
    kept = with_counts(events.take(thinned.rows), thinned.counts * held_stride)
    return held._with_data(events=kept), held_stride * thinned.stride
