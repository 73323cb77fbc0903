"""The compiled phase of Louvain's method."""

import numpy as np

from .._core import Array, compiled

_MOST_PASSES = 50


def local_moves(
    starts: Array, neighbors: Array, weights: Array, strength: Array, order: Array, penalties: Array
) -> Array:
    """Move each node to the neighbouring community that gains most modularity, until none gains.

    A node's penalty is the resolution over the total strength. Returns the community of each node.
    """
    community = np.arange(len(order))
    weight_into = np.zeros(len(order))
    graph = starts, neighbors, weights
    _move_nodes(*graph, strength, order, penalties, community, strength.copy(), weight_into)
    return community


@compiled()
def _move_nodes(
    starts: Array,
    neighbors: Array,
    weights: Array,
    strength: Array,
    order: Array,
    penalties: Array,
    community: Array,
    community_strength: Array,
    weight_into: Array,
) -> None:
    for _ in range(_MOST_PASSES):
        moves = 0
        for node in order:
            current = community[node]
            penalty = penalties[node]
            for edge in range(starts[node], starts[node + 1]):
                weight_into[community[neighbors[edge]]] += weights[edge]
            community_strength[current] -= strength[node]

            best = current
            best_gain = (
                weight_into[current] - penalty * strength[node] * community_strength[current]
            )
            # Staying wins a tie, or rounding could move a node back and forth for ever.
            best_gain += 1e-12 * strength[node]
            for edge in range(starts[node], starts[node + 1]):
                other = community[neighbors[edge]]
                gain = weight_into[other] - penalty * strength[node] * community_strength[other]
                if gain > best_gain:
                    best = other
                    best_gain = gain

            for edge in range(starts[node], starts[node + 1]):
                weight_into[community[neighbors[edge]]] = 0.0
            community_strength[best] += strength[node]
            community[node] = best
            moves += best != current
        if moves == 0:
            break
