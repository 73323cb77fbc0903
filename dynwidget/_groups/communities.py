"""What communities are called."""

import numpy as np

from .._core import Array
from ..network import Network

# A second member is named only if the two fit in this many letters.
_MOST_LETTERS = 12


def member_activity(net: Network) -> Array:
    """Return each node's events or, where all weights are positive, their weight."""
    events = net._data.events
    if events.weight is None or not (events.weight > 0).all():
        return net._data.events_per_node
    ends = np.concatenate([events.source, events.target])
    return np.bincount(ends, np.tile(events.weight, 2), net.n_nodes)


def community_name(net: Network, members: Array, activity: Array) -> str:
    """Return the labels of the busiest members, as in "Ann, Bo, …"."""
    by_activity = np.argsort(-activity[members], kind="stable")
    labels = [net._data.labels[node] for node in members[by_activity[:2]]]
    if len(", ".join(labels)) > _MOST_LETTERS:
        labels = labels[:1]
    return ", ".join(labels if len(labels) == len(members) else [*labels, "…"])
