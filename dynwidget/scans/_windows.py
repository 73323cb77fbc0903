"""What an explorer asks of a scan: a first overview, and more detail for the time in view."""

from dataclasses import replace
from typing import Any, NamedTuple

import narwhals as nw
import numpy as np
import pandas as pd

from .._core import EventTable, pick_one_per_run
from ..network import Network
from ._scan import Scan

NODES, SLICES = 500, 1000
_LEAST_SLICES = 20
# A smaller log answers a zoom at once. From a larger one, the drawn nodes' events are held in memory:
# all if they are at most so many budgets, and otherwise a sample of so many.
_HELD_FROM, _MOST_HELD, _SAMPLE_HELD = 5_000_000, 10, 4
# The share of the budget for a window whose events do not all fit.
_THINNED_SHARE = 0.4


def opening_overview(scan: Scan, budget: int) -> Network:
    slices, nodes, events = _size_that_fits(scan, 3 * budget)
    if scan.n_events >= _HELD_FROM:
        stride = 1 if events <= _MOST_HELD * budget else -(-events // (_SAMPLE_HELD * budget))
        scan._hold(scan._most_active(nodes), stride)
    return scan.overview(slices, nodes)


def _size_that_fits(scan: Scan, room: int) -> tuple[int, int, int]:
    """Slices and nodes, giving up slices first, and at most how many events those nodes share."""
    nodes, pairs = NODES, None
    while True:
        ids = scan._most_active(nodes)
        if (most := int(scan._activity.loc[ids].sum().min())) <= room:
            return SLICES, nodes, most
        if pairs is None:
            pairs = scan._run(scan._among(ids).group_by("source", "target").agg(events=nw.len()))
        counts = pairs["events"][pairs["source"].isin(ids) & pairs["target"].isin(ids)]
        for slices in (SLICES, 500, 200, 100, 50, _LEAST_SLICES):
            if np.minimum(counts, slices).sum() <= room or (nodes == 1 and slices == _LEAST_SLICES):
                return slices, nodes, int(counts.sum())
        nodes //= 2


class Detail(NamedTuple):
    """`stride` is about how many events each stands for: 1 if they are exact, None if they are merged."""

    table: EventTable
    stride: int | None


def detail(scan: Scan, overview: Network, window: tuple[Any, Any], budget: int) -> Detail:
    """The overview's nodes' events in a window, coded as in the overview."""
    net, stride = _events_in(scan, overview, window, budget)
    code, table = overview._data.codes_of(net._data.nodes.index), net._data.events
    return Detail(replace(table, source=code[table.source], target=code[table.target]), stride)


def _events_in(
    scan: Scan, overview: Network, window: tuple[Any, Any], budget: int
) -> tuple[Network, int | None]:
    ids = overview._data.nodes.index.tolist()
    held, stride = scan._held_among(ids)
    held = None if held is None else held.between(*window)
    if held is not None and held.n_events * stride > budget:
        return _thinned(held, stride, int(budget * _THINNED_SHARE))
    if held is not None and stride == 1:
        return held, 1
    frame = scan.between(*window).subnetwork(ids)._frame.drop_nulls()
    # Asking for one event too many tells in a single pass whether they all fit.
    rows = scan._run(frame.select("source", "target", "tick").head(budget + 1))
    if len(rows) <= budget:
        return scan._network(rows, ids), 1
    slices = max(len(pd.unique(overview._data.events.time)), _LEAST_SLICES)
    return scan._binned(frame, *scan._ticks_within(*window), slices, ids), None


def _thinned(net: Network, stride: int, room: int) -> tuple[Network, int]:
    further = -(-net.n_events // room)
    rows, _, count = pick_one_per_run(net.n_events, further, np.random.default_rng(0))
    table = replace(
        net._data.events.take(rows), extra={"count": pd.Series(count * stride)}, merged=True
    )
    return net._with_data(events=table), stride * further
