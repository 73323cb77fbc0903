"""Poisson disk sampling, compiled. The points are sorted by x."""

import heapq

import numpy as np

from .._core import Array, compiled, next_uniform


@compiled()
def best_first(starts: Array, neighbors: Array, by_rank: Array, rank: Array) -> Array:
    """Visit a connected graph, always at the best ranked node next to those visited.

    Returns two rows: the nodes in the order visited, and the node that each was reached from.
    """
    result = np.full((2, len(rank)), -1, np.int64)
    order = result[0]
    parents = result[1]
    parents[by_rank[0]] = by_rank[0]
    frontier_ranks = [np.int32(0)]
    for position in range(len(rank)):
        node = by_rank[heapq.heappop(frontier_ranks)]
        order[position] = node
        for edge in range(starts[node], starts[node + 1]):
            neighbor = neighbors[edge]
            if parents[neighbor] < 0:
                parents[neighbor] = node
                heapq.heappush(frontier_ranks, rank[neighbor])
    return result


@compiled()
def grow_connected(
    x: Array, y: Array, radii: Array, order: Array, parents: Array, starts: Array, neighbors: Array
) -> Array:
    """Return each node in `order` that no disk covers, after the ancestors that link it in."""
    is_covered = np.zeros(len(x), np.bool_)
    touches_sample = np.zeros(len(x), np.bool_)
    touches_sample[order[0]] = True
    trail = np.zeros(len(x), np.int64)
    kept = np.zeros(len(x), np.int64)
    kept_count = 0
    for candidate in order:
        if is_covered[candidate]:
            continue
        trail[0] = candidate
        trail_end = 0
        while not touches_sample[trail[trail_end]]:
            trail[trail_end + 1] = parents[trail[trail_end]]
            trail_end += 1
        for step in range(trail_end, -1, -1):
            node = trail[step]
            kept[kept_count] = node
            kept_count += 1
            _cover(x, y, node, radii[node], is_covered)
            for edge in range(starts[node], starts[node + 1]):
                touches_sample[neighbors[edge]] = True
    return kept[:kept_count]


@compiled()
def scatter(
    x: Array, y: Array, radii: Array, order: Array, spreads: bool, random_state: Array
) -> Array:
    """Return each node in `order` that no disk covers.

    If it `spreads`, a random node within twice the radius of a kept one goes first (section 4.2.1).
    """
    is_covered = np.zeros(len(x), np.bool_)
    was_active = np.zeros(len(x), np.bool_)
    active = np.zeros(len(x) + 1, np.int64)
    kept = np.zeros(len(x), np.int64)
    kept_count = 0
    for root in order:
        active[0] = root
        active_count = 1
        while active_count:
            pick = int(next_uniform(random_state) * active_count)
            node = active[pick]
            active_count -= 1
            active[pick] = active[active_count]
            if is_covered[node]:
                continue
            kept[kept_count] = node
            kept_count += 1
            _cover(x, y, node, radii[node], is_covered)

            reach = 2 * radii[node] if spreads else 0.0
            first = np.searchsorted(x, x[node] - reach)
            stop = np.searchsorted(x, x[node] + reach)
            for other in range(first, stop):
                is_near = (x[other] - x[node]) ** 2 + (y[other] - y[node]) ** 2 < reach**2
                if is_near and not is_covered[other] and not was_active[other]:
                    was_active[other] = True
                    active[active_count] = other
                    active_count += 1
    return kept[:kept_count]


@compiled()
def _cover(x: Array, y: Array, node: int, radius: float, is_covered: Array) -> None:
    """Mark a node, and all the nodes in its disk."""
    is_covered[node] = True
    first = np.searchsorted(x, x[node] - radius)
    stop = np.searchsorted(x, x[node] + radius)
    for other in range(first, stop):
        is_covered[other] |= (x[other] - x[node]) ** 2 + (y[other] - y[node]) ** 2 < radius**2
