"""The compiled phase of Louvain's method."""

import numpy as np
from numba import njit

from .._core import Array

_MOST_PASSES = 50


@njit(cache=True, nogil=True)
def local_moves(
    starts: Array, neighbors: Array, weights: Array, strength: Array, order: Array, penalty: float
) -> Array:
    """Move each node to the neighbouring community that gains most modularity, until none gains."""
    community, total = np.arange(len(order)), strength.copy()
    tie = np.zeros(len(order))
    for _ in range(_MOST_PASSES):
        moves = 0
        for node in order:
            own = best = community[node]
            for edge in range(starts[node], starts[node + 1]):
                tie[community[neighbors[edge]]] += weights[edge]
            total[own] -= strength[node]
            most = tie[own] - penalty * strength[node] * total[own] + 1e-12 * strength[node]
            for edge in range(starts[node], starts[node + 1]):
                other = community[neighbors[edge]]
                gain = tie[other] - penalty * strength[node] * total[other]
                if gain > most:
                    best, most = other, gain
            for edge in range(starts[node], starts[node + 1]):
                tie[community[neighbors[edge]]] = 0.0
            total[best] += strength[node]
            community[node] = best
            moves += best != own
        if moves == 0:
            break
    return community
