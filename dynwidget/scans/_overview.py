"""Summarising a scan in equal slices of time, in the engine or from events held in memory."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, format_count, report_progress
from ..errors import EngineError
from ..network import Network
from ._duckdb import load_coded_events
from ._engine import in_engine
from ._log import CHANGED
from ._tables import in_fixed_order, merge_repeats

if TYPE_CHECKING:
    from ._scan import Scan


class HeldEvents:
    """The events among one set of a scan's nodes, loaded so that a zoom needs no query."""

    def __init__(self) -> None:
        self._entry: tuple[Array, Network, int] | None = None

    def among(self, codes: Array) -> tuple[Network | None, int]:
        """Return the events, if they are held for these nodes, and about how many each stands for."""
        entry = self._entry
        if entry is None or not np.array_equal(entry[0], codes):
            return None, 0
        _, events, stride = entry
        return events, stride

    def load(self, scan: "Scan", codes: Array, stride: int) -> None:
        """Hold one event in every `stride`. Only DuckDB can hand them over a few at a time."""
        _, held_stride = self.among(codes)
        if held_stride == stride or not scan._frame.implementation.is_duckdb():
            return
        self._entry = None
        log = scan._log
        query = scan._rows_among(codes).select("source", "target", "tick").to_native()
        own_codes = np.arange(len(codes), dtype=np.int32)
        report_progress("Loading the most active nodes' events")
        with log.lock, in_engine():
            log.check()
            events = load_coded_events(query, log.keys.keys_of(codes), own_codes, stride)
        net = log.empty._part(in_fixed_order(events.sorted()), log.empty._data.nodes.iloc[codes])
        self._entry = codes, net, stride


class TimeBins:
    """Equal slices of the time from `start` up to `stop`, as far as a scan has events there."""

    def __init__(self, scan: "Scan", count: int, start: Any = None, stop: Any = None) -> None:
        is_whole = scan._log.has_whole_ticks
        first = scan._totals.first
        last = scan._totals.last
        if start is not None and (low := scan._clock.store(start, "A time")) > first:
            first = math.ceil(low) if is_whole else low
        if stop is not None and (high := scan._clock.store(stop, "A time")) <= last:
            last = math.ceil(high) - 1 if is_whole else high

        self.first = first
        offset = nw.col("tick") - first
        if is_whole:
            self.set_whole_grid(first, (last - first + count) // count)
        else:
            self.width = (last - first) / count or 1.0
            self.number = (offset / self.width).floor().clip(0, count - 1).cast(nw.Int64)

    def set_whole_grid(self, first: int, width: int) -> None:
        """Let the slices start at a whole stored time, and have a whole width."""
        self.first = first
        self.width = width
        # An expression for the slice of each event.
        self.number = ((nw.col("tick") - first) // width).cast(nw.Int64)

    def starts_of(self, numbers: Any) -> Any:
        """Return the stored time at which each of these slices starts."""
        return self.first + numbers * self.width


def overview_of(scan: "Scan", slice_count: int, node_count: int) -> Network:
    """Do what `Scan.overview` says."""
    codes = scan._most_active(node_count)
    bins = TimeBins(scan, slice_count)
    held, stride = scan._held.among(codes)
    if held is None or stride > 1:
        net = merge_in_engine(scan, scan._rows_among(codes), bins, codes)
    else:
        events = held._data.events
        ticks = nw.from_native(pd.DataFrame({"tick": events.time}, copy=False))
        starts = bins.starts_of(ticks.select(bins.number)["tick"].to_numpy())
        net = held._with_data(events=merge_repeats(replace(events, time=starts), scan.directed))
    left_out = scan.n_events - int(net._data.events.extra["count"].sum())
    if left_out < 0 or (left_out and len(codes) == scan.n_nodes):
        raise EngineError(CHANGED.format("the log"))
    note = (
        f"Overview in up to {format_count(slice_count, 'slice')} of the {len(codes):,} most active of "
        f"{format_count(scan.n_nodes, 'node')}; {left_out:,} of "
        f"{format_count(scan.n_events, 'event')} involve others and are left out."
    )
    return replace(net, notes=(*net.notes, note))


def merge_in_engine(scan: "Scan", rows: Any, bins: TimeBins, codes: Array) -> Network:
    """Return one event for each pair in each slice, from some of a scan's rows."""
    groups = rows.select("source", "target", slice=bins.number).group_by(
        "slice", "source", "target"
    )
    merged = scan._log.run(groups.agg(weight=nw.len()))
    merged["tick"] = bins.starts_of(merged.pop("slice"))
    return scan._summary_of(merged, codes)
