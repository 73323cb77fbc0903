"""Choosing what to colour the nodes by, when the user has not."""

from collections.abc import Hashable

import numpy as np
import pandas as pd

from .._core import Array, as_text, value_ranks
from .._graph import communities_of, has_weak_communities
from ..network import Network
from .colors import PALETTE

# Fewer nodes than this are read one by one.
_LEAST_NODES = 10
_LEAST_MEAN_GROUP_SIZE = 3
# The share of the nodes that must get a colour of their group's own.
_LEAST_COLORED_SHARE = 0.6
_MOST_SHARE_OF_ONE_GROUP = 0.97
# In nats. From here on, an attribute bears on who meets whom.
_LEAST_ASSOCIATION = 0.02


def choose_color(net: Network) -> Hashable | None:
    """Return the node attribute that says most about who meets whom, or else "community", or None.

    The kinds of a two-mode network go first. An attribute that says nothing about it still goes
    before weak communities.
    """
    if _has_two_modes(net):
        return "kind"
    is_active = net._data.events_per_node > 0
    if is_active.sum() < _LEAST_NODES:
        return None
    association = {}
    for name, values in net._data.nodes.items():
        groups = _largest_groups(values[is_active]) if _is_categorical(values) else None
        if groups is not None:
            group_of_node = np.full(net.n_nodes, -1)
            group_of_node[is_active] = groups
            association[name] = _association(net, group_of_node)
    best = max(association, key=association.__getitem__, default=None)
    if best is not None and association[best] >= _LEAST_ASSOCIATION:
        return best
    # An attribute of this name would be taken in place of the communities.
    if "community" in net._data.nodes:
        return best
    has_communities = _divides_well(communities_of(net)[is_active])
    if not has_communities or (best is not None and has_weak_communities(net)):
        return best
    return "community"


def _has_two_modes(net: Network) -> bool:
    """Return whether the attribute "kind" has two values, and every event joins one to the other."""
    kinds = net._data.nodes.get("kind")
    if kinds is None or not _is_categorical(kinds) or net.n_events == 0:
        return False
    codes, distinct = pd.factorize(as_text(kinds))
    pairs = net._data.events.pairs
    return len(distinct) == 2 and bool((codes[pairs.low] != codes[pairs.high]).all())


def _is_categorical(values: pd.Series) -> bool:
    """Return whether the values name kinds. Many distinct numbers or dates are a scale instead."""
    if values.dtype.kind in "iufmM":
        return values.nunique() <= len(PALETTE)
    return all(isinstance(value, Hashable) for value in values.head(100))


def _largest_groups(values: pd.Series) -> Array | None:
    """Return a number for each value, -1 for missing and rare ones, or None if they divide badly."""
    is_present = values.notna().to_numpy()
    codes = np.where(is_present, value_ranks(values), -1)
    distinct, sizes = np.unique(codes[is_present], return_counts=True)
    if len(distinct) * _LEAST_MEAN_GROUP_SIZE > is_present.sum():
        return None
    largest = pd.Index(distinct[np.argsort(-sizes, kind="stable")[: len(PALETTE)]])
    groups = largest.get_indexer(codes)
    return groups if _divides_well(groups) else None


def _divides_well(groups: Array) -> bool:
    """Return whether the groups that get a colour hold most nodes, and none holds nearly all.

    Groups are numbered from the largest down.
    """
    colored = groups[(groups >= 0) & (groups < len(PALETTE))]
    if len(colored) < _LEAST_COLORED_SHARE * len(groups):
        return False
    return bool(np.bincount(colored).max() <= _MOST_SHARE_OF_ONE_GROUP * len(colored))


def _association(net: Network, group_of_node: Array) -> float:
    """Return the mutual information of the groups at an event's two ends, beyond what chance gives.

    It is high both where groups keep to themselves and where they only meet others.
    """
    pairs = net._data.events.pairs
    first = group_of_node[pairs.low]
    second = group_of_node[pairs.high]
    counts = (first >= 0) & (second >= 0) & (pairs.low != pairs.high)
    table = np.zeros((len(PALETTE), len(PALETTE)))
    np.add.at(table, (first[counts], second[counts]), pairs.count[counts])
    table += table.T
    is_used = table.any(axis=0)
    if is_used.sum() < 2:
        return 0.0
    shares = table[is_used][:, is_used] / table.sum()
    expected = np.outer(shares.sum(axis=0), shares.sum(axis=0))
    is_seen = shares > 0
    information = (shares[is_seen] * np.log(shares[is_seen] / expected[is_seen])).sum()
    # A pair's events are no independent evidence. This many equal pairs would say as much.
    weights = pairs.count[counts].astype(np.float64)
    effective_pairs = weights.sum() ** 2 / (weights**2).sum()
    degrees_of_freedom = is_used.sum() * (is_used.sum() - 1) / 2
    return float(information - degrees_of_freedom / effective_pairs)
