"""Putting events in an order that does not depend on the order in which an engine returns them."""

import numpy as np
import pandas as pd

from .._core import Array, EventTable


def in_fixed_order(events: EventTable) -> EventTable:
    """Return events that are sorted by time, with those of one time sorted by source and target."""
    order = np.argsort(_sort_keys(events.time, events.source, events.target), kind="stable")
    return EventTable(events.source[order], events.target[order], events.time)


def merge_repeats(events: EventTable, directed: bool) -> EventTable:
    """Return one event for each time and pair, which counts the others or adds up their weights."""
    source = events.source if directed else np.minimum(events.source, events.target)
    target = events.target if directed else np.maximum(events.source, events.target)
    keys = _sort_keys(events.time, source, target)
    order = np.argsort(keys, kind="stable")
    starts = np.flatnonzero(np.diff(keys[order], prepend=-1))
    if events.weight is None or len(starts) == 0:
        counts = np.diff(starts, append=len(keys))
    else:
        counts = np.add.reduceat(events.weight[order].astype(np.int64), starts)
    rows = order[starts]
    return EventTable(
        source=source[rows],
        target=target[rows],
        time=events.time[rows],
        weight=counts,
        extra={"count": pd.Series(counts)},
        merged=True,
    )


def _sort_keys(time: Array, source: Array, target: Array) -> Array:
    """Return a number for each event that sorts as its three parts do. `time` is sorted."""
    keys = np.zeros(len(time), np.int64)
    np.cumsum(time[1:] != time[:-1], out=keys[1:])
    node_count = int(max(source.max(initial=0), target.max(initial=0))) + 1
    if len(time) * node_count**2 >= 2**63:
        # Numbering only the pairs that occur keeps the product in range.
        _, pairs = np.unique(source * np.int64(node_count) + target, return_inverse=True)
        return keys * len(time) + pairs
    for end in (source, target):
        keys *= node_count
        keys += end
    return keys
