"""Who and how much: a network's events added up by node, by pair and by group."""

from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, EventTable, sum_by, value_ranks
from .._groups import node_values
from ..errors import InputError
from ..network import Network, _check_network

_MOST_GROUPS = 5000


def nodes(net: Network) -> pd.DataFrame:
    """Return a row for each node, by id: events, sent, received, partners, weight, first, last.

    A self-loop is one event, both sent and received, and makes no partner. Without direction, each
    end both sends and receives. Without weights, each event weighs 1. `first` and `last` are the
    times at which events start, and are missing for a node that has none.

    Example:
        >>> rows = [("a", "b", 10), ("a", "b", 20), ("c", "a", 30)]
        >>> dw.metrics.nodes(dw.read(rows, source=0, target=1, time=2, directed=True)).loc["a"].tolist()
        [3, 2, 1, 2, 3, 10, 30]
    """
    data = _check_network(net)._data
    events = data.events
    counts = _counts_of(events)
    not_loops = np.flatnonzero(events.source != events.target)
    end_nodes = np.concatenate([events.source, events.target[not_loops]])
    end_events = np.concatenate([np.arange(len(events)), not_loops])
    totals = sum_by(end_nodes, counts[end_events], net.n_nodes)
    is_link = events.pairs.low != events.pairs.high
    linked_nodes = np.concatenate([events.pairs.low[is_link], events.pairs.high[is_link]])
    columns = {
        "events": totals,
        "sent": sum_by(events.source, counts, net.n_nodes) if net.directed else totals,
        "received": sum_by(events.target, counts, net.n_nodes) if net.directed else totals,
        "partners": np.bincount(linked_nodes, minlength=net.n_nodes),
        "weight": sum_by(end_nodes, _weights_of(events)[end_events], net.n_nodes),
        **_first_and_last(net, end_nodes, end_events, net.n_nodes),
    }
    return pd.DataFrame(columns).set_axis(data.nodes.index)


def pairs(net: Network) -> pd.DataFrame:
    """Return a row for each pair, the busiest first: source, target, events, weight, duration, first, last.

    With direction, a to b and b to a are two pairs. Without it, the source is the node that comes
    first in `net.nodes`. `duration` adds up the events' lengths, and is zero if they have no ends.

    Example:
        >>> rows = [("a", "b", 10), ("b", "a", 20), ("c", "a", 30)]
        >>> dw.metrics.pairs(dw.read(rows, source=0, target=1, time=2))
          source target  events  weight  duration  first  last
        0      a      b       2       2         0     10    20
        1      a      c       1       1         0     30    30
    """
    data = _check_network(net)._data
    events = data.events
    keys, pair_of_event = np.unique(_pair_keys_of(net), return_inverse=True)
    sources, targets = np.divmod(keys, max(net.n_nodes, 1))
    ends = events.time if events.end is None else events.end
    durations = sum_by(pair_of_event, ends - events.time, len(keys))
    if data.clock.dated:
        durations = durations.astype(f"timedelta64[{data.clock.unit}]")
    columns = {
        "source": data.nodes.index.take(sources),
        "target": data.nodes.index.take(targets),
        "events": sum_by(pair_of_event, _counts_of(events), len(keys)),
        "weight": sum_by(pair_of_event, _weights_of(events), len(keys)),
        "duration": durations,
        **_first_and_last(net, pair_of_event, np.arange(len(events)), len(keys)),
    }
    table = pd.DataFrame(columns)
    return table.sort_values("events", ascending=False, kind="stable", ignore_index=True)


def mixing(net: Network, by: Any) -> pd.DataFrame:
    """Return the number of events from each group (the rows) to each group (the columns).

    `by` is anything that can be the Explorer's `color`. Nodes without a value are a last group,
    labelled NaN. Without direction the table is symmetric: an event between two groups is in both
    their cells, and one within a group is counted once.

    Example:
        >>> rows = [("a", "b", 10), ("b", "c", 20), ("c", "a", 30)]
        >>> net = dw.read(rows, source=0, target=1, time=2, directed=True)
        >>> dw.metrics.mixing(net, by={"a": "x", "b": "x", "c": "y"}).to_numpy().tolist()
        [[1, 1], [1, 0]]
    """
    title, values = node_values(_check_network(net), by)
    _, first_members, group_of_node = np.unique(
        value_ranks(values), return_index=True, return_inverse=True
    )
    names = pd.Index(values.iloc[first_members].tolist(), name=title)
    return pd.DataFrame(_mixing_counts(net, group_of_node, len(names)), names, names)


def _mixing_counts(
    net: Network, group_of_node: Array, n_groups: int, amounts: Array | None = None
) -> Array:
    """Return a square array of the events, or of their amounts, from group to group."""
    if n_groups > _MOST_GROUPS:
        raise InputError(
            f"There are {n_groups:,} groups, and a table of mixing holds {_MOST_GROUPS:,}. Use "
            "dw.metrics.pairs, or a coarser attribute."
        )
    events = net._data.events
    cells = group_of_node[events.source].astype(np.int64) * n_groups + group_of_node[events.target]
    table = sum_by(cells, _counts_of(events) if amounts is None else amounts, n_groups**2)
    table = table.reshape(n_groups, n_groups)
    return table if net.directed else table + table.T - np.diag(np.diag(table))


def _pair_keys_of(net: Network) -> Array:
    """Return a number for each event that is the same within a pair, with its direction if any."""
    first = net._data.events.source
    second = net._data.events.target
    if not net.directed:
        first, second = np.minimum(first, second), np.maximum(first, second)
    return first.astype(np.int64) * net.n_nodes + second


def _counts_of(events: EventTable) -> Array:
    """Return how many events each row stands for."""
    return np.ones(len(events), np.int64) if events.count is None else events.count


def _weights_of(events: EventTable) -> Array:
    return _counts_of(events) if events.weight is None else events.weight


def _first_and_last(net: Network, keys: Array, rows: Array, size: int) -> dict[str, Any]:
    """Return the times of the first and the last of the event rows that have each key."""
    data = net._data
    first_rows = np.full(size, net.n_events)
    np.minimum.at(first_rows, keys, rows)
    last_rows = np.full(size, -1)
    np.maximum.at(last_rows, keys, rows)
    is_absent = last_rows < 0
    first_rows[is_absent] = -1
    times = data.clock.column(data.events.time).array
    if is_absent.any() and times.dtype.kind == "i":
        # As floats, large times would be rounded.
        times = pd.array(times, "Int64")
    return {
        "first": times.take(first_rows, allow_fill=True),
        "last": times.take(last_rows, allow_fill=True),
    }
