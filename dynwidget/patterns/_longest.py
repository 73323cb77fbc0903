"""The longest path and the longest cycle. Both are NP-hard, so large graphs get a bounded search."""

from typing import NamedTuple

import numpy as np
from numba import njit

from .._core import Array
from ._matcher import Piece

EXACT_UP_TO = 16
_STARTS = 48
_STEPS_PER_START = 150_000


class Longest(NamedTuple):
    """Both in edges. `cycle` is 0 if none was found."""

    path: int
    cycle: int


def longest(piece: Piece, seed: int = 0) -> Longest:
    if piece.edges == 0:
        return Longest(0, 0)
    if piece.size <= EXACT_UP_TO:
        return Longest(*_over_subsets(piece.starts, piece.neighbors))
    degree = piece.degree
    owner = np.repeat(np.arange(piece.size), degree)
    # Nodes with few ways in are tried first, before they are cut off (Warnsdorff's rule).
    haste = degree + np.random.default_rng(seed).random(piece.size)
    neighbors = piece.neighbors[np.argsort(owner * (piece.size + 1.0) + haste[piece.neighbors])]
    roots = np.argsort(np.where(degree > 0, haste, np.inf))[:_STARTS]
    return Longest(
        *_depth_first(piece.starts, neighbors, roots, _STEPS_PER_START + 4 * piece.edges)
    )


@njit(cache=True, nogil=True)
def _over_subsets(starts: Array, neighbors: Array) -> tuple[int, int]:
    """For each set of nodes, where a path through all of them can end: from anywhere, and from its lowest."""
    size = len(starts) - 1
    adjacent = np.zeros(size, np.int64)
    for node in range(size):
        for edge in range(starts[node], starts[node + 1]):
            adjacent[node] |= 1 << neighbors[edge]
    anywhere, rooted = np.zeros(1 << size, np.int64), np.zeros(1 << size, np.int64)
    path = cycle = 0
    for nodes in range(1, 1 << size):
        count, lowest = 0, -1
        for end in range(size):
            if nodes >> end & 1:
                count, lowest, rest = count + 1, end if lowest < 0 else lowest, nodes ^ (1 << end)
                if rest == 0 or anywhere[rest] & adjacent[end]:
                    anywhere[nodes] |= 1 << end
                if rest == 0 or (end != lowest and rooted[rest] & adjacent[end]):
                    rooted[nodes] |= 1 << end
        if anywhere[nodes]:
            path = max(path, count - 1)
        if count > 2 and rooted[nodes] & adjacent[lowest]:
            cycle = max(cycle, count)
    return path, cycle


@njit(cache=True, nogil=True)
def _depth_first(starts: Array, neighbors: Array, roots: Array, budget: int) -> tuple[int, int]:
    """Backtracking from each root, and then from the far end of the best path that it found."""
    size = len(starts) - 1
    trail, cursor = np.zeros(size, np.int64), np.zeros(size, np.int64)
    path = cycle = farthest = spent = 0
    for attempt in range(len(roots) + 2):
        root = farthest if attempt in (1, len(roots) + 1) else roots[max(attempt - 1, 0)]
        depth = np.full(size, -1, np.int64)
        trail[0], cursor[0], depth[root], top, steps = root, starts[root], 0, 0, 0
        while top >= 0 and steps < budget and cycle < size:
            node = trail[top]
            if cursor[top] == starts[node + 1]:
                depth[node], top = -1, top - 1
                continue
            other = neighbors[cursor[top]]
            cursor[top] += 1
            steps += 1
            if depth[other] < 0:
                top += 1
                trail[top], cursor[top], depth[other] = other, starts[other], top
                if top > path:
                    path, farthest = top, other
            elif top - depth[other] >= 2:
                cycle = max(cycle, top - depth[other] + 1)
        spent += steps
        if cycle == size or (attempt and spent > _STARTS * _STEPS_PER_START):
            break
    return path, cycle
