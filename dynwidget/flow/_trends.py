"""Enhancing the main trends (Eqs. 1 to 3), and counting inversions, compiled."""

import numpy as np
from numba import njit

from .._core import Array


@njit(cache=True, nogil=True, error_model="numpy")
def consistency(ranks: Array, node: Array, row_radius: int, column_radius: int) -> Array:
    """Eq. 1: how nearly parallel each tile's path runs to its neighbours'."""
    slices, size = ranks.shape
    scores = np.zeros((slices, size), np.float32)
    gaps = np.zeros(2 * column_radius + 1, np.int64)
    nearness = 1 / (1 + np.arange(2 * size + 1))
    area = (2 * row_radius + 1) * (2 * column_radius + 1)
    for column in range(slices):
        first, past = max(column - column_radius, 0), min(column + column_radius + 1, slices)
        for row in range(size):
            for other in range(row, min(row + row_radius + 1, size)):
                for at in range(first, past):
                    gaps[at - first] = ranks[at, node[column, other]] - ranks[at, node[column, row]]
                # The sum is convex between the gaps, so that the best shift k cancels one of them.
                best = 0.0
                for shift in range(past - first):
                    total = 0.0
                    for at in range(past - first):
                        total += nearness[abs(gaps[at] - gaps[shift])]
                    best = max(best, total)
                scores[column, row] += best / area
                if other != row:
                    scores[column, other] += best / area
    return scores


@njit(cache=True, nogil=True, error_model="numpy")
def enhance(
    incoming: Array, outgoing: Array, color: Array, sway: Array, persistence: Array, radius: int
) -> tuple[Array, Array, Array]:
    """One round of Eqs. 2 and 3. `sway` is influence times consistency."""
    slices, size = color.shape
    new_in, new_out, new_color = incoming.copy(), outgoing.copy(), color.copy()
    votes = np.zeros(color.max() + 1)
    for column in range(slices):
        for row in range(size):
            total = votes[color[column, row]] = persistence[column, row]
            into, out = total * incoming[column, row], total * outgoing[column, row]
            for other in range(max(row - radius, 0), min(row + radius + 1, size)):
                if other != row:
                    weight = sway[column, other] / abs(other - row)
                    total += weight
                    into += weight * incoming[column, other]
                    out += weight * outgoing[column, other]
                    votes[color[column, other]] += weight
            new_in[column, row], new_out[column, row] = into / total, out / total
            for candidate in range(len(votes)):
                if votes[candidate] > votes[new_color[column, row]]:
                    new_color[column, row] = candidate
            for candidate in range(len(votes)):
                votes[candidate] = 0
    return new_in, new_out, new_color


@njit(cache=True, nogil=True)
def count_inversions(permutations: Array) -> Array:
    """For each row, the pairs that are out of order, by a Fenwick tree."""
    size = permutations.shape[1]
    counts = np.zeros(len(permutations))
    for row in range(len(permutations)):
        tree = np.zeros(size + 1, np.int64)
        for place in range(size):
            counts[row] += place
            at = permutations[row, place] + 1
            while at > 0:
                counts[row] -= tree[at]
                at -= at & -at
            at = permutations[row, place] + 1
            while at <= size:
                tree[at] += 1
                at += at & -at
    return counts
