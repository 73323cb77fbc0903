"""What NetSimile counts round each node."""

import numpy as np
from numba import njit

from .._core import Array

# From this size and density on, a matrix product beats walking the neighbours' neighbours.
_LEAST_SIZE = 300
_LEAST_DENSITY = 0.05


def egonet_counts(starts: Array, neighbors: Array) -> Array:
    """Return two rows: the edges among each node's neighbours, and the nodes two steps from it."""
    size = len(starts) - 1
    if size < _LEAST_SIZE or len(neighbors) < _LEAST_DENSITY * size**2:
        return _count_by_walking(starts, neighbors)
    adjacency = np.zeros((size, size), np.float32)
    adjacency[np.repeat(np.arange(size), np.diff(starts)), neighbors] = 1
    two_step_paths = adjacency @ adjacency
    np.fill_diagonal(two_step_paths, 0)
    triangles = (two_step_paths * adjacency).sum(axis=1, dtype=float) / 2
    two_steps_away = ((two_step_paths > 0) & (adjacency == 0)).sum(axis=1)
    return np.array([triangles, two_steps_away])


@njit(cache=True, nogil=True)
def _count_by_walking(starts: Array, neighbors: Array) -> Array:
    size = len(starts) - 1
    counts = np.zeros((2, size))
    triangles = counts[0]
    two_steps_away = counts[1]
    is_neighbor_of = np.full(size, -1, np.int64)
    was_counted_for = np.full(size, -1, np.int64)
    for node in range(size):
        was_counted_for[node] = node
        for edge in range(starts[node], starts[node + 1]):
            is_neighbor_of[neighbors[edge]] = node
        for edge in range(starts[node], starts[node + 1]):
            neighbor = neighbors[edge]
            for next_edge in range(starts[neighbor], starts[neighbor + 1]):
                other = neighbors[next_edge]
                if is_neighbor_of[other] == node:
                    # Each such edge is met from both of its ends.
                    triangles[node] += 0.5
                elif was_counted_for[other] != node:
                    was_counted_for[other] = node
                    two_steps_away[node] += 1
    return counts
