"""Counting every event of a scan on a row: that of its node, or a band of the nodes not drawn."""

from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import Array, format_count
from .._explorer import ROUND_SECONDS, EndTotals
from ._overview import TimeBins
from ._scan import Scan

_BINS = 800
_MOST_BANDS = 4
_AMOUNTS = ("both", "sent", "received")


class EndCounter:
    """Asks the engine how many events each drawn node, and each band of the others, has over time.

    The bands are by a node's number of events, so the engine needs no list of their members.
    """

    def __init__(self, scan: Scan, drawn_ids: list[Any]) -> None:
        self._scan = scan
        self._drawn_ids = drawn_ids
        self._other_activity = scan._activity.sum(axis=1).drop(drawn_ids)
        self._band_floors = _band_floors(self._other_activity.to_numpy())

    def count_all(self) -> EndTotals:
        """Count the whole log. Only a few numbers for each row and stretch of time come back."""
        bins = _round_bins(self._scan, (None, None))
        ends = _ends_of(self._scan._complete_rows, bins)
        is_drawn = nw.col("node").is_in(self._drawn_ids)
        band = nw.lit(0, nw.Int64)
        if len(self._band_floors) > 1:
            rows = self._scan._complete_rows
            nodes = nw.concat([rows.select(node=nw.col(end)) for end in ("source", "target")])
            ends = ends.join(nodes.group_by("node").agg(activity=nw.len()), on="node")
            for floor in self._band_floors[:-1]:
                band = band + (nw.col("activity") < int(floor)).cast(nw.Int64)
        # The others all take one drawn node's id, which has the right type, and differ by band.
        keyed = ends.with_columns(
            node=nw.when(is_drawn).then(nw.col("node")).otherwise(nw.lit(self._drawn_ids[0])),
            band=nw.when(is_drawn).then(nw.lit(-1, nw.Int64)).otherwise(band),
        )
        table = self._scan._run(_sum_amounts(keyed, "node", "band", "bin"))
        return self._totals_of(table, table["band"].to_numpy(), bins)

    def count_window(self, window: tuple[Any, Any]) -> EndTotals:
        """Count a window whose events would fit in memory, without a pass over the rest of the log."""
        bins = _round_bins(self._scan, window)
        ends = _ends_of(self._scan.between(*window)._frame.drop_nulls(), bins)
        table = self._scan._run(_sum_amounts(ends, "node", "bin"))
        activity = self._other_activity.reindex(table["node"].tolist()).to_numpy()
        band = (activity[:, None] < self._band_floors[:-1]).sum(axis=1)
        return self._totals_of(table, np.where(np.isnan(activity), -1, band), bins)

    def _totals_of(self, table: pd.DataFrame, band: Array, bins: TimeBins) -> EndTotals:
        node_code = pd.Index(self._drawn_ids).get_indexer(table["node"].tolist())
        key = np.where(band < 0, node_code, len(self._drawn_ids) + band)
        sums = table[list(_AMOUNTS)].astype(np.int64).groupby([table["bin"].to_numpy(), key]).sum()
        return EndTotals(
            band_names=self._band_names(),
            start=bins.starts_of(sums.index.get_level_values(0).to_numpy(np.int64)),
            width=bins.width,
            key=sums.index.get_level_values(1).to_numpy(np.int64),
            **{amount: sums[amount].to_numpy() for amount in _AMOUNTS},
        )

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
    first = clock.moment(bins.first).tz_localize(None)
    since_monday = first - first.normalize() + pd.Timedelta(days=first.weekday())
    bins.set_whole_grid(
        bins.first - round(since_monday.total_seconds() * clock.per_second) % width, width
    )
    return bins


def _band_floors(activity: Array) -> Array:
    """Return the least activity in each band, from the busiest down. They hold similar traffic."""
    descending = np.sort(activity)[::-1]
    shares = np.arange(1, _MOST_BANDS) / _MOST_BANDS
    cuts = np.searchsorted(np.cumsum(descending), shares * descending.sum())
    return np.unique(np.append(descending[cuts], descending[-1]))[::-1]


def _ends_of(rows: Any, bins: TimeBins) -> Any:
    """Return a lazy row for each end of each event. A self-loop has one, both sent and received."""
    is_loop = nw.col("source") == nw.col("target")
    sources = rows.select(
        node=nw.col("source"),
        bin=bins.number,
        sent=nw.lit(1, nw.Int64),
        received=is_loop.cast(nw.Int64),
    )
    targets = rows.filter(~is_loop).select(
        node=nw.col("target"),
        bin=bins.number,
        sent=nw.lit(0, nw.Int64),
        received=nw.lit(1, nw.Int64),
    )
    return nw.concat([sources, targets])


def _sum_amounts(ends: Any, *keys: str) -> Any:
    sums = {"sent": nw.col("sent").sum(), "received": nw.col("received").sum()}
    return ends.group_by(*keys).agg(both=nw.len(), **sums)
