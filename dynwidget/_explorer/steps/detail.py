"""Fitting more events than a browser can hold into its budget."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._core import Array, EventTable, pick_one_per_run, resolution_of
from ...network import Network
from ...scans import Scan
from ...scans._windows import detail
from ..cache import Analysis, step

# How the budget is shared: the time out of view, the time in view, and the selection within it.
_SHARES = (0.1, 0.45, 0.45)


@dataclass(frozen=True, eq=False)
class Fetched:
    """A scan's events for the time in view, between the overview's for the rest."""

    network: Network
    # As in `Detail`.
    stride: int | None
    step: float


@step
def fetched(analysis: Analysis) -> Fetched:
    net, settings = analysis.net, analysis.settings
    assert isinstance(settings.source, Scan)
    small = settings.source.n_events <= settings.max_events
    if settings.time_zoom is None and not small:
        return Fetched(net, None, net._data.time_step)
    window = (None, None) if small else settings.time_zoom
    inside, stride = detail(settings.source, net, window or (None, None), settings.max_events)
    parts = [inside]
    if not small and window:
        rows: Any = net._data.rows_between(*window)
        parts = [
            net._data.events.take(slice(rows.start)),
            inside,
            net._data.events.take(slice(rows.stop, None)),
        ]
    source, target, time = (
        np.concatenate([getattr(part, name) for part in parts])
        for name in ("source", "target", "time")
    )
    count = np.concatenate(
        [np.ones(len(part), np.int64) if part.count is None else part.count for part in parts]
    )
    table = EventTable(
        source, target, time, None, count, {"count": pd.Series(count)}, True
    ).sorted()
    return Fetched(
        net._with_data(events=table), stride, resolution_of(inside.time) or net._data.time_step
    )


def thinned(
    analysis: Analysis, net: Network, window: Array | slice, chosen: Array | None
) -> tuple[Array, Array, int, int]:
    """One event from each run of k in time order, to stand for the run.

    Returns those events, how many each stands for, and k for the window and for the selection in it.
    """
    stratum = np.zeros(net.n_events, np.int8)
    stratum[window] = 1
    if chosen is not None:
        stratum += chosen & (stratum == 1)
    sizes, budget = np.bincount(stratum, minlength=3), analysis.settings.max_events
    rooms = [max(1, int(budget * share)) for share in _SHARES]
    if sizes[1] + sizes[2] <= rooms[1] + rooms[2]:
        rooms[1:] = sizes[1:].clip(1).tolist()
    strides = [max(1, -(-int(size) // room)) for size, room in zip(sizes, rooms, strict=True)]
    rng, events, counts = np.random.default_rng(0), [], []
    for level, stride in enumerate(strides):
        own = np.flatnonzero(stratum == level)
        places, starts, lengths = pick_one_per_run(len(own), stride, rng)
        events.append(own[places])
        merged = net._data.events.count
        counts.append(
            lengths if merged is None or len(own) == 0 else np.add.reduceat(merged[own], starts)
        )
    order = np.argsort(np.concatenate(events), kind="stable")
    return np.concatenate(events)[order], np.concatenate(counts)[order], strides[1], strides[2]
