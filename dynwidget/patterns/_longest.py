"""The longest path and the longest cycle. Both are NP-hard, so large graphs get a bounded search."""

from typing import NamedTuple

import numpy as np

from .._core import Array, compiled
from ._matcher import Piece

EXACT_UP_TO = 16
_MOST_ROOTS = 48
_STEPS_PER_ROOT = 150_000
_BRIEF_STEPS_PER_ROOT = 2000


class Longest(NamedTuple):
    """Both lengths in edges. `cycle` is 0 if none was found."""

    path: int
    cycle: int


def longest(piece: Piece, seed: int = 0, *, briefly: bool = False) -> Longest:
    """Return the longest path and cycle: exactly in a small graph, or else the longest found."""
    if piece.edges == 0:
        return Longest(0, 0)
    if piece.size <= EXACT_UP_TO:
        return Longest(*_search_subsets(piece.starts, piece.neighbors))
    degree = piece.degree
    # Nodes with few ways in are tried first, before they are cut off (Warnsdorff's rule).
    priority = degree + np.random.default_rng(seed).random(piece.size)
    node_of_edge = np.repeat(np.arange(piece.size), degree)
    edge_order = np.argsort(node_of_edge * (piece.size + 1.0) + priority[piece.neighbors])
    roots = np.argsort(np.where(degree > 0, priority, np.inf))[:_MOST_ROOTS]
    budget = (_BRIEF_STEPS_PER_ROOT if briefly else _STEPS_PER_ROOT) + 4 * piece.edges
    return Longest(*_search_depth_first(piece.starts, piece.neighbors[edge_order], roots, budget))


@compiled()
def _search_subsets(starts: Array, neighbors: Array) -> tuple[int, int]:
    """Solve exactly, by dynamic programming over the sets of nodes. A set is a mask of bits."""
    size = len(starts) - 1
    adjacent = np.zeros(size, np.int64)
    for node in range(size):
        for edge in range(starts[node], starts[node + 1]):
            adjacent[node] |= 1 << neighbors[edge]

    # For each set, where a path through all of its nodes can end: if it may start anywhere, and
    # if it must start at the lowest node. The second closes into a cycle.
    free_ends = np.zeros(1 << size, np.int64)
    rooted_ends = np.zeros(1 << size, np.int64)
    path = cycle = 0
    for nodes in range(1, 1 << size):
        count = 0
        lowest = -1
        for end in range(size):
            if not nodes >> end & 1:
                continue
            count += 1
            if lowest < 0:
                lowest = end
            rest = nodes ^ (1 << end)
            if rest == 0 or free_ends[rest] & adjacent[end]:
                free_ends[nodes] |= 1 << end
            if rest == 0 or (end != lowest and rooted_ends[rest] & adjacent[end]):
                rooted_ends[nodes] |= 1 << end
        if free_ends[nodes]:
            path = max(path, count - 1)
        if count > 2 and rooted_ends[nodes] & adjacent[lowest]:
            cycle = max(cycle, count)
    return path, cycle


@compiled()
def _search_depth_first(
    starts: Array, neighbors: Array, roots: Array, budget: int
) -> tuple[int, int]:
    """Backtrack from each root, for up to `budget` steps each."""
    size = len(starts) - 1
    trail = np.zeros(size, np.int64)
    next_edge = np.zeros(size, np.int64)
    path = cycle = far_end = total_steps = 0
    for attempt in range(len(roots) + 2):
        # The second attempt and the last start from the far end of the best path so far.
        root = far_end if attempt in (1, len(roots) + 1) else roots[max(attempt - 1, 0)]
        depth_of = np.full(size, -1, np.int64)
        depth_of[root] = 0
        trail[0] = root
        next_edge[0] = starts[root]
        depth = steps = 0
        while depth >= 0 and steps < budget and cycle < size:
            node = trail[depth]
            if next_edge[depth] == starts[node + 1]:
                depth_of[node] = -1
                depth -= 1
                continue
            neighbor = neighbors[next_edge[depth]]
            next_edge[depth] += 1
            steps += 1
            if depth_of[neighbor] < 0:
                depth += 1
                depth_of[neighbor] = depth
                trail[depth] = neighbor
                next_edge[depth] = starts[neighbor]
                if depth > path:
                    path = depth
                    far_end = neighbor
            elif depth - depth_of[neighbor] >= 2:
                cycle = max(cycle, depth - depth_of[neighbor] + 1)
        total_steps += steps
        if cycle == size or (attempt > 0 and total_steps > _MOST_ROOTS * _STEPS_PER_ROOT):
            break
    return path, cycle
