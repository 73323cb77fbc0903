"""What an explorer asks of a scan: a first overview, and more detail for the time in view."""

from dataclasses import replace
from typing import Any

import narwhals as nw
import numpy as np

from .._table import EventTable
from ..network import Network
from ._scan import Scan

NODES, SLICES = 500, 1000
_LEAST_SLICES = 20


def opening_overview(scan: Scan, budget: int) -> Network:
    """With fewer slices, and then fewer nodes, if it could otherwise exceed a few times the budget."""
    nodes, room = NODES, 3 * budget
    while True:
        ids = scan._most_active(nodes)
        if scan._activity.loc[ids].sum().min() <= room:
            return scan.overview(SLICES, nodes)
        counts = scan._run(scan._among(ids).group_by("source", "target").agg(events=nw.len()))[
            "events"
        ]
        for slices in (SLICES, 500, 200, 100, 50, _LEAST_SLICES):
            if np.minimum(counts, slices).sum() <= room or (nodes == 1 and slices == _LEAST_SLICES):
                return scan.overview(slices, nodes)
        nodes //= 2


def detail(
    scan: Scan, overview: Network, window: tuple[Any, Any], budget: int
) -> tuple[EventTable, bool]:
    """The overview's nodes' events in a window, coded as in the overview, and whether they are exact."""
    ids = overview._nodes.index.tolist()
    part = scan.between(*window).subnetwork(ids)
    # Asking for one event too many tells in a single pass whether they all fit.
    rows = scan._run(part._frame.select("source", "target", "tick").drop_nulls().head(budget + 1))
    if exact := len(rows) <= budget:
        net = scan._network(rows, ids)
    else:
        most, totals = max(len(np.unique(overview._table.time)), _LEAST_SLICES), part._totals
        net = part._binned(part._complete, totals["first"], totals["last"], most, ids)
    code, table = overview._codes(net._nodes.index), net._table
    return replace(table, source=code[table.source], target=code[table.target]), exact
