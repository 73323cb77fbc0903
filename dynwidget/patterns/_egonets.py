"""What NetSimile counts round each node, compiled."""

import numpy as np
from numba import njit

from .._core import Array

# Above this density a matrix product beats walking the neighbours' neighbours.
_DENSE = 0.05


def egonet_counts(starts: Array, neighbors: Array) -> tuple[Array, Array]:
    """For each node: the edges among its neighbours, and the nodes exactly two steps away."""
    size = len(starts) - 1
    if size < 300 or len(neighbors) < _DENSE * size**2:
        return _by_walking(starts, neighbors)
    matrix = np.zeros((size, size), np.float32)
    matrix[np.repeat(np.arange(size), np.diff(starts)), neighbors] = 1
    two_steps = matrix @ matrix
    np.fill_diagonal(two_steps, 0)
    return (two_steps * matrix).sum(axis=1, dtype=float) / 2, ((two_steps > 0) & (matrix == 0)).sum(
        axis=1
    )


@njit(cache=True, nogil=True)
def _by_walking(starts: Array, neighbors: Array) -> tuple[Array, Array]:
    size = len(starts) - 1
    closed, beyond = np.zeros(size), np.zeros(size)
    near, seen = np.full(size, -1, np.int64), np.full(size, -1, np.int64)
    for node in range(size):
        seen[node] = node
        for edge in range(starts[node], starts[node + 1]):
            near[neighbors[edge]] = node
        for edge in range(starts[node], starts[node + 1]):
            for further in range(starts[neighbors[edge]], starts[neighbors[edge] + 1]):
                other = neighbors[further]
                if near[other] == node:
                    closed[node] += 0.5
                elif seen[other] != node:
                    seen[other] = node
                    beyond[node] += 1
    return closed, beyond
