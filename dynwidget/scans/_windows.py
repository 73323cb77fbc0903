"""What an explorer asks of a scan: a first overview, and more detail for the time in view."""

from dataclasses import replace
from typing import Any

import narwhals as nw
import numpy as np
import pandas as pd

from .._arrays import one_of_each
from .._table import EventTable
from ..network import Network
from ._scan import Scan

NODES, SLICES = 500, 1000
_LEAST_SLICES = 20
# A smaller log answers a zoom at once. From a larger one, the drawn nodes' events are held in memory
# if they are no more than this many budgets.
_HELD_FROM, _MOST_HELD = 5_000_000, 10
# The share of the budget for a window whose events do not all fit.
_THINNED_SHARE = 0.4


def opening_overview(scan: Scan, budget: int) -> Network:
    slices, nodes, events = _size_that_fits(scan, 3 * budget)
    if scan.n_events >= _HELD_FROM and events <= _MOST_HELD * budget:
        scan._hold(scan._most_active(nodes))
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


def detail(
    scan: Scan, overview: Network, window: tuple[Any, Any], budget: int
) -> tuple[EventTable, bool]:
    """The overview's nodes' events in a window, coded as in the overview, and whether they are exact."""
    ids = overview._nodes.index.tolist()
    if (held := scan._held.get(frozenset(ids))) is not None:
        net, exact = _from_memory(held.between(*window), budget)
    else:
        slices = max(len(pd.unique(overview._table.time)), _LEAST_SLICES)
        net, exact = _from_engine(scan, ids, window, budget, slices)
    code, table = overview._codes(net._nodes.index), net._table
    return replace(table, source=code[table.source], target=code[table.target]), exact


def _from_memory(net: Network, budget: int) -> tuple[Network, bool]:
    if net.n_events <= budget:
        return net, True
    stride = -(-net.n_events // int(budget * _THINNED_SHARE))
    rows, _, count = one_of_each(net.n_events, stride, np.random.default_rng(0))
    table = replace(net._table.take(rows), extra={"count": pd.Series(count)}, merged=True)
    return replace(net, _table=table), False


def _from_engine(
    scan: Scan, ids: list[Any], window: tuple[Any, Any], budget: int, slices: int
) -> tuple[Network, bool]:
    frame = scan.between(*window).subnetwork(ids)._frame.drop_nulls()
    # Asking for one event too many tells in a single pass whether they all fit.
    rows = scan._run(frame.select("source", "target", "tick").head(budget + 1))
    if len(rows) <= budget:
        return scan._network(rows, ids), True
    first, last = scan._ticks_within(*window)
    return scan._binned(frame, first, last, slices, ids), False
