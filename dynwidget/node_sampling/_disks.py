"""Poisson disks, compiled. Points are sorted by x."""

import heapq

import numpy as np
from numba import njit

from .._core import Array, next_uniform


@njit(cache=True, nogil=True)
def best_first(starts: Array, neighbors: Array, ranked: Array, rank: Array) -> tuple[Array, Array]:
    """Visit a connected graph, always at the best node next to those visited. Also each one's parent."""
    order, parent = np.zeros(len(rank), np.int64), np.full(len(rank), -1, np.int64)
    parent[ranked[0]] = ranked[0]
    frontier = [np.int32(0)]
    for place in range(len(rank)):
        node = order[place] = ranked[heapq.heappop(frontier)]
        for edge in range(starts[node], starts[node + 1]):
            if parent[neighbors[edge]] < 0:
                parent[neighbors[edge]] = node
                heapq.heappush(frontier, rank[neighbors[edge]])
    return order, parent


@njit(cache=True, nogil=True)
def grow_connected(
    x: Array, y: Array, radii: Array, order: Array, parent: Array, starts: Array, neighbors: Array
) -> Array:
    """Keep each node in `order` that no disk covers, and backtrack for those that link it in."""
    covered, linked = np.zeros(len(x), np.bool_), np.zeros(len(x), np.bool_)
    kept, trail = np.zeros(len(x), np.int64), np.zeros(len(x), np.int64)
    linked[order[0]] = True
    count = 0
    for node in order:
        if covered[node]:
            continue
        trail[0], length = node, 1
        while not linked[trail[length - 1]]:
            trail[length] = parent[trail[length - 1]]
            length += 1
        for step in range(length - 1, -1, -1):
            new = kept[count] = trail[step]
            count += 1
            _cover(x, y, new, radii[new], covered)
            for edge in range(starts[new], starts[new + 1]):
                linked[neighbors[edge]] = True
    return kept[:count]


@njit(cache=True, nogil=True)
def scatter(x: Array, y: Array, radii: Array, order: Array, spatial: bool, state: Array) -> Array:
    """Keep each node in `order` that no disk covers.

    If `spatial`, a random node within twice the radius of a kept one goes first (section 4.2.1).
    """
    covered, listed = np.zeros(len(x), np.bool_), np.zeros(len(x), np.bool_)
    kept, active = np.zeros(len(x), np.int64), np.zeros(len(x) + 1, np.int64)
    count = 0
    for root in order:
        active[0], waiting = root, 1
        while waiting:
            pick = int(next_uniform(state) * waiting)
            node, active[pick] = active[pick], active[waiting - 1]
            waiting -= 1
            if covered[node]:
                continue
            kept[count] = node
            count += 1
            _cover(x, y, node, radii[node], covered)
            reach = 2 * radii[node] if spatial else 0.0
            for other in range(
                np.searchsorted(x, x[node] - reach), np.searchsorted(x, x[node] + reach)
            ):
                near = (x[other] - x[node]) ** 2 + (y[other] - y[node]) ** 2 < reach**2
                if near and not covered[other] and not listed[other]:
                    listed[other], active[waiting] = True, other
                    waiting += 1
    return kept[:count]


@njit(cache=True, nogil=True)
def _cover(x: Array, y: Array, node: int, radius: float, covered: Array) -> None:
    covered[node] = True
    for other in range(np.searchsorted(x, x[node] - radius), np.searchsorted(x, x[node] + radius)):
        covered[other] |= (x[other] - x[node]) ** 2 + (y[other] - y[node]) ** 2 < radius**2
