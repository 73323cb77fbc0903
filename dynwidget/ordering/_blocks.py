"""The order that keeps each group together."""

from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np
import pandas as pd

from .._core import Array, param, report_progress
from .._graph import adjacency_matrix
from .._groups import group_numbers, group_order
from ..network import Network, _check_network
from ._base import Order, Ordering, order_from_codes
from ._min_length import MinLength, shortest_in_blocks

Within = Literal["auto", "length", "appearance", "activity"]

# Nodes are newcomers if this share of the events is over before their first.
_OPENING_SHARE = 0.1
# With this share of newcomers, their arrival is the story.
_LEAST_NEWCOMER_SHARE = 0.4
# Among more nodes than this, no order of a block makes its lines short enough to read.
_MOST_NODES_BY_LENGTH = 2000


@dataclass(frozen=True)
class Blocks(Ordering):
    """A block of rows for each group. In an explorer, the groups are those of the colouring.

    Applied alone, they are the values of `by`, or else communities. Communities go in the order in
    which they are busiest, and other groups in the order of their values.

    Example:
        >>> ward = {"a": {"role": "nurse"}, "b": {"role": "patient"}, "c": {"role": "nurse"}}
        >>> net = dw.read({"source": ["c", "b"], "target": ["b", "a"], "time": [1, 2]}, nodes=ward)
        >>> dw.ordering.Blocks("role", within="appearance").apply(net).nodes
        ['c', 'a', 'b']
    """

    _follows_colors: ClassVar[bool] = True

    by: str | None = param(None, "The attribute to group by, if not the colouring.", attribute=True)
    within: Within = param(
        "auto",
        "The order inside a block: shortest lines, first event, or most events. Auto goes by first "
        "event where many nodes join late.",
    )

    def apply(self, net: Network, *, groups: Array | None = None) -> Order:
        """Return the order. `groups` has a number for each row of `net.nodes`, lowest block first."""
        _check_network(net)
        if self.by is None and groups is not None:
            numbers = group_numbers(net, None, groups)
            # Nodes without a group come last.
            blocks = np.where(numbers < 0, numbers.max(initial=0) + 1, numbers)
        else:
            blocks = group_order(net, self.by or "community")
        within = self._within_for(net, n_blocks=len(np.unique(blocks)))
        if within == "length":
            return self._by_length(net, blocks)
        keys = [-net._data.events_per_node, blocks]
        if within == "appearance":
            keys.insert(1, _first_times(net))
        # The last key decides, and the earlier ones break ties.
        return order_from_codes(net, np.lexsort(keys))

    def _within_for(self, net: Network, n_blocks: int) -> str:
        """Return the order inside a block, with "auto" settled."""
        if self.within != "auto":
            return self.within
        if _newcomer_share(net) >= _LEAST_NEWCOMER_SHARE and n_blocks > 1:
            return "appearance"
        is_too_large = net.n_nodes > _MOST_NODES_BY_LENGTH and n_blocks > 1
        return "activity" if is_too_large else "length"

    def _by_length(self, net: Network, blocks: Array) -> Order:
        if len(np.unique(blocks)) <= 1:
            return MinLength().apply(net)
        report_progress("Ordering the rows")
        rng = np.random.default_rng(0)
        return order_from_codes(net, shortest_in_blocks(adjacency_matrix(net), blocks, rng))


def _first_times(net: Network) -> Array:
    """Return the rank of each node's first time. Nodes without events come last."""
    events = net._data.events
    time_rank, _ = pd.factorize(events.time)
    first = np.full(net.n_nodes, len(events))
    np.minimum.at(first, events.source, time_rank)
    np.minimum.at(first, events.target, time_rank)
    return first


def _newcomer_share(net: Network) -> float:
    """Return the share of the nodes with events that have none in the log's opening."""
    events = net._data.events
    if len(events) == 0:
        return 0.0
    opening_end = events.time[int(_OPENING_SHARE * len(events))]
    opening = slice(np.searchsorted(events.time, opening_end, "right"))
    is_early = net._data.node_mask(events.source[opening])
    is_early[events.target[opening]] = True
    return float(1 - is_early.sum() / np.count_nonzero(net._data.events_per_node))
