"""Counting every event of a scan on a row: that of its node, or a band of the nodes not drawn."""

from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, format_count
from .._explorer import ROUND_SECONDS, EndTotals
from ._duckdb import relation_beside
from ._engine import in_engine
from ._overview import TimeBins
from ._scan import Scan

_BINS = 800
_MOST_BANDS = 4


class EndCounter:
    """Asks the engine how many events each drawn node, and each band of the others, has over time."""

    def __init__(self, scan: Scan, drawn_codes: Array) -> None:
        self._scan = scan
        self._other_activity = scan._activity.sum(axis=1).drop(drawn_codes)
        self._band_floors = _band_floors(self._other_activity.to_numpy())
        bands = (self._other_activity.to_numpy()[:, None] < self._band_floors).sum(axis=1)
        keys = pd.DataFrame(
            {
                "node": scan._log.keys.keys_of(np.append(drawn_codes, self._other_activity.index)),
                "key": np.concatenate([np.arange(len(drawn_codes)), len(drawn_codes) + bands]),
            }
        )
        with scan._log.lock, in_engine():
            self._keys = _in_engine_of(scan._frame, keys)

    def count(self, window: tuple[Any, Any] = (None, None)) -> EndTotals:
        """Count a window of the log. Only a few numbers for each row and stretch of time come back."""
        bins = _round_bins(self._scan, window)
        is_loop = (nw.col("source") == nw.col("target")).cast(nw.Int64)
        rows = self._scan._rows_between(*window)
        sent = self._count_by(rows.select(node="source", bin=bins.number, loops=is_loop))
        received = self._count_by(rows.select(node="target", bin=bins.number, loops=is_loop))
        sent, received = sent.align(received, fill_value=0)
        cells = sent.index.to_frame().astype(np.int64)
        return EndTotals(
            band_names=self._band_names(),
            start=bins.starts_of(cells["bin"].to_numpy()),
            width=bins.width,
            key=cells["key"].to_numpy(),
            # A self-loop is one event of its node, not two.
            both=(sent["events"] + received["events"] - sent["loops"]).to_numpy(np.int64),
            sent=sent["events"].to_numpy(np.int64),
            received=received["events"].to_numpy(np.int64),
        )

    def _count_by(self, ends: Any) -> pd.DataFrame:
        """Return the events and the self-loops of some ends, indexed by bin and key, in order."""
        groups = ends.join(self._keys, on="node").group_by("bin", "key")
        table = self._scan._log.run(groups.agg(events=nw.len(), loops=nw.col("loops").sum()))
        return table.astype(np.int64).set_index(["bin", "key"]).sort_index()

    def _band_names(self) -> list[str]:
        activity = self._other_activity
        names = []
        ceiling = np.inf
        for floor in self._band_floors:
            members = activity[(activity >= floor) & (activity < ceiling)]
            least = int(members.min())
            most = int(members.max())
            events = format_count(most, "event")
            if least < most:
                events = f"{least:,} to {events}"
            names.append(f"{format_count(len(members), 'other node')}, with {events} each")
            ceiling = floor
        return names


def _round_bins(scan: Scan, window: tuple[Any, Any]) -> TimeBins:
    """Return equal stretches of a window. For dates they are round, such as local days."""
    bins = TimeBins(scan, _BINS, *window)
    clock = scan._clock
    widths = [seconds * clock.per_second for seconds in ROUND_SECONDS]
    width = next((each for each in widths if bins.width <= each <= 3 * bins.width), None)
    if not clock.dated or width is None:
        return bins
    bins.set_whole_grid(bins.first - round(clock.since_monday(bins.first)) % width, width)
    return bins


def _band_floors(activity: Array) -> Array:
    """Return the least activity in each band, from the busiest down. They hold similar traffic."""
    descending = np.sort(activity)[::-1]
    shares = np.arange(1, _MOST_BANDS) / _MOST_BANDS
    cuts = np.searchsorted(np.cumsum(descending), shares * descending.sum())
    return np.unique(np.append(descending[cuts], descending[-1]))[::-1]


def _in_engine_of(frame: Any, keys: pd.DataFrame) -> Any:
    """Return a table of nodes as a lazy frame that can be joined with the log's."""
    if frame.implementation.is_duckdb():
        table = nw.from_native(relation_beside(frame.to_native(), keys))
    elif frame.implementation.is_pandas():
        table = nw.from_native(keys).lazy()
    else:
        is_spark = frame.implementation.is_spark_like()
        session = frame.to_native().sparkSession if is_spark else None
        table = nw.from_native(keys).lazy(frame.implementation, session=session)
    return table.with_columns(nw.col("node").cast(frame.collect_schema()["source"]))
