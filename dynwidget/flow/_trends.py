"""Enhancing the main trends (Eqs. 1 to 3), and counting inversions, compiled.

As in the paper, a column of tiles is a slice and a row is a rank.
"""

import numpy as np

from .._core import Array, compiled, report_progress

_STEPS_AT_ONCE = 100_000_000


def consistency(ranks: Array, node: Array, row_radius: int, column_radius: int) -> Array:
    """Return Eq. 1: how nearly parallel each tile's path runs to its neighbours'."""
    column_count, row_count = ranks.shape
    scores = np.zeros((column_count, row_count), np.float32)
    steps_per_column = max(row_count, 1) * (row_radius + 1) * (2 * column_radius + 1) ** 2
    stride = max(1, _STEPS_AT_ONCE // steps_per_column)
    for start in range(0, column_count, stride):
        report_progress("Drawing the flow", start / column_count)
        stop = min(start + stride, column_count)
        _score_columns(scores, start, stop, ranks, node, row_radius, column_radius)
    return scores


@compiled(error_model="numpy")
def _score_columns(
    scores: Array,
    start: int,
    stop: int,
    ranks: Array,
    node: Array,
    row_radius: int,
    column_radius: int,
) -> None:
    column_count, row_count = ranks.shape
    gaps = np.zeros(2 * column_radius + 1, np.int64)
    closeness_of_gap = 1 / (1 + np.arange(2 * row_count + 1))
    window_area = (2 * row_radius + 1) * (2 * column_radius + 1)
    for column in range(start, stop):
        first = max(column - column_radius, 0)
        span = min(column + column_radius + 1, column_count) - first
        for row in range(row_count):
            for other_row in range(row, min(row + row_radius + 1, row_count)):
                for step in range(span):
                    step_ranks = ranks[first + step]
                    gaps[step] = step_ranks[node[column, other_row]] - step_ranks[node[column, row]]
                # The sum is convex between the gaps, so that the best shift k cancels one of them.
                best = 0.0
                for cancelled in range(span):
                    total = 0.0
                    for step in range(span):
                        total += closeness_of_gap[abs(gaps[step] - gaps[cancelled])]
                    best = max(best, total)
                scores[column, row] += best / window_area
                if other_row != row:
                    scores[column, other_row] += best / window_area


@compiled(error_model="numpy")
def smooth_moves(moves: Array, influence: Array, persistence: Array, radius: int) -> Array:
    """Return one round of Eq. 2: each tile's vector as a weighted mean with its neighbours'."""
    column_count, row_count = moves.shape
    smoothed = moves.copy()
    for column in range(column_count):
        for row in range(row_count):
            total_weight = persistence[column, row]
            total = total_weight * moves[column, row]
            for other in range(max(row - radius, 0), min(row + radius + 1, row_count)):
                if other != row:
                    weight = influence[column, other] / abs(other - row)
                    total_weight += weight
                    total += weight * moves[column, other]
            smoothed[column, row] = total / total_weight
    return smoothed


@compiled(error_model="numpy")
def vote_on_colors(color: Array, influence: Array, persistence: Array, radius: int) -> Array:
    """Return one round of Eq. 3: each tile's colour as the one with most weight round it."""
    column_count, row_count = color.shape
    winners = color.copy()
    votes = np.zeros(color.max() + 1)
    for column in range(column_count):
        for row in range(row_count):
            votes[color[column, row]] = persistence[column, row]
            for other in range(max(row - radius, 0), min(row + radius + 1, row_count)):
                if other != row:
                    votes[color[column, other]] += influence[column, other] / abs(other - row)
            for candidate in range(len(votes)):
                if votes[candidate] > votes[winners[column, row]]:
                    winners[column, row] = candidate
            for candidate in range(len(votes)):
                votes[candidate] = 0
    return winners


@compiled()
def count_inversions(permutations: Array) -> Array:
    """Return for each permutation the number of pairs that are out of order."""
    size = permutations.shape[1]
    counts = np.zeros(len(permutations))
    for row in range(len(permutations)):
        # A Fenwick tree of the values seen so far tells how many of them are smaller.
        tree = np.zeros(size + 1, np.int64)
        for seen in range(size):
            smaller = 0
            index = permutations[row, seen] + 1
            while index > 0:
                smaller += tree[index]
                index -= index & -index
            counts[row] += seen - smaller
            index = permutations[row, seen] + 1
            while index <= size:
                tree[index] += 1
                index += index & -index
    return counts
