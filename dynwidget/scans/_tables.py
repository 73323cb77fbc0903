"""Engines return rows in any order. These put events in one that does not depend on it."""

import numpy as np
import pandas as pd

from .._core import Array, EventTable


def in_one_order(table: EventTable) -> EventTable:
    """By time, source and target, of a table that is sorted by time."""
    order = np.argsort(_keys(table.time, table.source, table.target), kind="stable")
    return EventTable(table.source[order], table.target[order], table.time)


def merged(table: EventTable, directed: bool) -> EventTable:
    """One event for each time and pair, which counts the others or adds up their weights."""
    first, second = table.source, table.target
    if not directed:
        first, second = np.minimum(first, second), np.maximum(first, second)
    keys = _keys(table.time, first, second)
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    starts = np.flatnonzero(np.append(True, keys[1:] != keys[:-1])[: len(keys)])
    if table.weight is None or len(starts) == 0:
        count = np.diff(starts, append=len(keys))
    else:
        count = np.add.reduceat(table.weight[order].astype(np.int64), starts)
    rows = order[starts]
    extra = {"count": pd.Series(count)}
    return EventTable(first[rows], second[rows], table.time[rows], None, count, extra, True)


def _keys(time: Array, first: Array, second: Array) -> Array:
    """A number for each event that sorts as its three parts do. `time` is sorted."""
    keys = np.zeros(len(time), np.int64)
    np.cumsum(time[1:] != time[:-1], out=keys[1:])
    nodes = int(max(first.max(initial=0), second.max(initial=0))) + 1
    if len(time) * nodes**2 >= 2**63:
        pairs = np.unique(first * np.int64(nodes) + second, return_inverse=True)[1]
        return keys * len(time) + pairs
    for part in (first, second):
        keys *= nodes
        keys += part
    return keys
