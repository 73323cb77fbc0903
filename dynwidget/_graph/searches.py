"""Compiled searches of an unweighted graph."""

import numpy as np
from numba import njit

from .._core import Array


@njit(cache=True, nogil=True, error_model="numpy")
def search_from(
    starts: Array, neighbors: Array, leaves: Array, sources: Array, scales: Array
) -> Array:
    """Brandes's algorithm on a graph where each node also stands for its `leaves`.

    The rows of the result are, over ordered pairs: the paths through each node, the total distance
    to each node, and the number of pairs at each distance.
    """
    size = len(leaves)
    totals = np.zeros((3, size + 2))
    depth, queue = np.full(size, -1, np.int32), np.zeros(size, np.uint32)
    routes, credit = np.zeros(size), np.zeros(size)
    # The edges that lie on shortest paths, in the order found, so that going back skips the rest.
    upper, lower = np.zeros(len(neighbors), np.uint32), np.zeros(len(neighbors), np.uint32)
    for at in range(len(sources)):
        source, scale = sources[at], scales[at]
        queue[0], depth[source], routes[source] = source, 0, 1.0
        head, found, edges = 0, 1, 0
        while head < found:
            node = queue[head]
            head += 1
            for edge in range(starts[node], starts[node + 1]):
                other = np.uint32(neighbors[np.uint64(edge)])
                if depth[other] < 0:
                    depth[other], queue[found] = depth[node] + 1, other
                    found += 1
                if depth[other] > depth[node]:
                    routes[other] += routes[node]
                    upper[edges], lower[edges] = node, other
                    edges += 1
        for edge in range(edges - 1, -1, -1):
            node, other = upper[edge], lower[edge]
            credit[node] += routes[node] / routes[other] * (1 + leaves[other] + credit[other])
        own = leaves[source]
        for place in range(found):
            node = queue[place]
            if place:
                steps = depth[node]
                totals[0, node] += scale * (1 + own) * credit[node]
                totals[1, node] += scale * ((1 + own) * steps + own)
                totals[2, steps] += scale
                totals[2, steps + 1] += scale * (own + leaves[node])
                totals[2, steps + 2] += scale * own * leaves[node]
            depth[node], routes[node], credit[node] = -1, 0.0, 0.0
    return totals


@njit(cache=True, nogil=True)
def count_triangles(starts: Array, neighbors: Array) -> Array:
    """Each triangle is found once, from its best connected node, so that hubs cost little."""
    size = len(starts) - 1
    counts, marked_by = np.zeros(size), np.full(size, -1, np.int64)
    standing = (starts[1:] - starts[:-1]) * size + np.arange(size)
    for node in range(size):
        for edge in range(starts[node], starts[node + 1]):
            marked_by[neighbors[edge]] = node
        for edge in range(starts[node], starts[node + 1]):
            second = neighbors[edge]
            if standing[second] < standing[node]:
                for further in range(starts[second], starts[second + 1]):
                    third = neighbors[further]
                    if marked_by[third] == node and standing[third] < standing[second]:
                        counts[node] += 1
                        counts[second] += 1
                        counts[third] += 1
    return counts
