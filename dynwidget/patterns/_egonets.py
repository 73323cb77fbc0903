"""What NetSimile counts round each node."""

import numpy as np

from .._core import Array, compiled, interruptible, inverse_permutation, report_progress

# From this size and density on, a matrix product beats walking the neighbours' neighbours.
_LEAST_SIZE = 300
_LEAST_DENSITY = 0.05
_MOST_DENSE_SIZE = 5000
_HUB_DEGREE = 100
_SHARED_HUBS = 12
_STEPS_AT_ONCE = 50_000_000


def egonet_counts(starts: Array, neighbors: Array) -> Array:
    """Return two rows: the edges among each node's neighbours, and the nodes two steps from it."""
    size = len(starts) - 1
    if not _LEAST_SIZE <= size <= _MOST_DENSE_SIZE or len(neighbors) < _LEAST_DENSITY * size**2:
        return _count_by_walking(starts, neighbors)
    adjacency = np.zeros((size, size), np.float32)
    adjacency[np.repeat(np.arange(size), np.diff(starts)), neighbors] = 1
    two_step_paths = interruptible(lambda: adjacency @ adjacency)
    np.fill_diagonal(two_step_paths, 0)
    triangles = (two_step_paths * adjacency).sum(axis=1, dtype=float) / 2
    two_steps_away = ((two_step_paths > 0) & (adjacency == 0)).sum(axis=1)
    return np.array([triangles, two_steps_away])


def _count_by_walking(starts: Array, neighbors: Array) -> Array:
    """Count by gathering the neighbours' neighbours of one node after another.

    Nodes that share their busiest neighbours take their turns together, and keep what those have
    gathered. A hub's neighbours are then gathered once, and not once for each of them.
    """
    size = len(starts) - 1
    degree = np.diff(starts)
    order = np.arange(size)
    if degree.max(initial=0) > _HUB_DEGREE:
        neighbors, order = _busiest_first(starts, neighbors)
    counts = np.zeros((2, size))
    # For each node, how many of the gathered neighbours it is next to.
    cover = np.zeros(size, np.int64)
    gathered = np.zeros(degree.max(initial=0), np.int64)
    # The position in `order`, the number of gathered neighbours, and the nodes that they cover.
    state = np.zeros(3, np.int64)
    while state[0] < size:
        _walk(starts, neighbors, order, cover, gathered, state, counts)
        if state[0] < size:
            report_progress("Matching patterns")
    return counts


def _busiest_first(starts: Array, neighbors: Array) -> tuple[Array, Array]:
    """Return each node's neighbours from the busiest down, and the nodes sorted by their first few."""
    degree = np.diff(starts)
    rank = inverse_permutation(np.argsort(-degree, kind="stable"))
    owner = np.repeat(np.arange(len(degree)), degree)
    neighbors = neighbors[np.lexsort((rank[neighbors], owner))]
    keys = [
        np.where(degree > step, rank[neighbors.take(starts[:-1] + step, mode="clip")], -1)
        for step in reversed(range(_SHARED_HUBS))
    ]
    return neighbors, np.lexsort(keys)


@compiled()
def _walk(
    starts: Array,
    neighbors: Array,
    order: Array,
    cover: Array,
    gathered: Array,
    state: Array,
    counts: Array,
) -> None:
    """Fill in the counts of the next nodes, for a fraction of a second."""
    position, depth, covered = state[0], state[1], state[2]
    steps = 0
    while position < len(order) and steps < _STEPS_AT_ONCE:
        node = order[position]
        own = neighbors[starts[node] : starts[node + 1]]
        shared = 0
        while shared < min(depth, len(own)) and gathered[shared] == own[shared]:
            shared += 1
        for level in range(shared, depth):
            for edge in range(starts[gathered[level]], starts[gathered[level] + 1]):
                cover[neighbors[edge]] -= 1
                covered -= cover[neighbors[edge]] == 0
        depth = len(own)
        for level in range(shared, depth):
            gathered[level] = own[level]
            steps += starts[own[level] + 1] - starts[own[level]]
            for edge in range(starts[own[level]], starts[own[level] + 1]):
                covered += cover[neighbors[edge]] == 0
                cover[neighbors[edge]] += 1

        counts[1, node] = covered - (cover[node] > 0)
        for neighbor in own:
            # Each edge among the neighbours is met from both of its ends.
            counts[0, node] += cover[neighbor] / 2
            counts[1, node] -= cover[neighbor] > 0
        position += 1
    state[0] = position
    state[1] = depth
    state[2] = covered
