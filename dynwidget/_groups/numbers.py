"""Groups as plain numbers, for the models that order or sample by them."""

from typing import Any

import numpy as np
import pandas as pd

from .._core import Array, inverse_permutation, short_repr
from .._graph import communities_of
from ..errors import InputError
from ..network import Network
from .grouping import group_nodes
from .values import means_communities

# A community with less than this share of the events goes below the larger ones.
_MINOR_SHARE = 0.01


def group_numbers(net: Network, by: str | None, groups: Any) -> Array:
    """Return a number for each node that is equal within a group, and -1 for no group.

    They follow the attribute `by`, or else the given numbers, or else the communities.
    """
    if by is not None:
        return group_nodes(net, by).value
    if groups is None:
        return communities_of(net)
    numbers = np.asarray(groups)
    if numbers.shape != (net.n_nodes,) or (len(numbers) and numbers.dtype.kind not in "iu"):
        raise InputError(
            f"groups must be a whole number for each of the {net.n_nodes:,} nodes, not "
            f"{short_repr(groups)}."
        )
    # Small numbers without gaps, so that they can index an array.
    return np.where(numbers < 0, -1, np.unique(numbers, return_inverse=True)[1])


def runs_between_groups(net: Network, group_of_node: Array) -> Array:
    """Return for each event whether it joins two groups, or has a node that is in none."""
    events = net._data.events
    source_group = group_of_node[events.source]
    return np.asarray((source_group != group_of_node[events.target]) | (source_group < 0))


def follows_colors(model: Any) -> bool:
    """Return whether a model takes the colouring's groups, as `groups=` of its `apply`."""
    # A user's subclass may override `apply` or `priority` without that argument.
    return vars(type(model)).get("_follows_colors", False) and model.by is None


def group_order(net: Network, color: Any) -> Array:
    """Return the place of each node's group, from the top down, under the explorer's `color`.

    Groups go as the legend lists them, so the missing come last. Communities have no order of their
    own, and go by the mean position of their events in the log.
    """
    groups = group_nodes(net, color)
    # Values that share the colour of the others still keep together.
    keys = groups.of_node.astype(np.int64) * (net.n_nodes + 1) + groups.value
    if means_communities(net, color):
        keys = _places_by_time(net, groups.of_node, len(groups.names))[groups.of_node]
    return pd.factorize(keys, sort=True)[0]


def _places_by_time(net: Network, group_of_node: Array, n_groups: int) -> Array:
    group_of_event = group_of_node[net._data.events.source]
    n_events = np.bincount(group_of_event, minlength=n_groups)
    position_sums = np.bincount(group_of_event, np.arange(net.n_events), n_groups)
    is_minor = n_events < _MINOR_SHARE * net.n_events
    return inverse_permutation(np.lexsort((position_sums / n_events.clip(1), is_minor)))
