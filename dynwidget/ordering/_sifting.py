"""The compiled step of MinLength: move each node in turn to its best row.

`pull[r]` is the weight that the node on row r has below it, less the weight above it. Swapping
neighbours u (above) and v changes the total length by pull[v] - pull[u] + 2 w(u, v), so trying one
more row costs one step.
"""

import numpy as np
from numba import njit

from .._core import Array, compiled


def sweep(
    starts: Array,
    neighbors: Array,
    weights: Array,
    order: Array,
    rows: Array,
    blocks: Array,
    longest_move: int,
) -> tuple[float, float, int]:
    """Improve `order` and its inverse `rows` in place. Return the gain, new length and steps."""
    scratch = np.zeros((2, len(order)))
    return _sweep(starts, neighbors, weights, order, rows, blocks, longest_move, *scratch)


@compiled()
def _sweep(
    starts: Array,
    neighbors: Array,
    weights: Array,
    order: Array,
    rows: Array,
    blocks: Array,
    longest_move: int,
    pull: Array,
    double_tie: Array,
) -> tuple[float, float, int]:
    """`double_tie` is twice the weight between each node and the one that is being moved."""
    size = len(order)
    for node in range(size):
        for edge in range(starts[node], starts[node + 1]):
            is_below = rows[neighbors[edge]] > rows[node]
            pull[rows[node]] += weights[edge] if is_below else -weights[edge]

    gain = 0.0
    steps = 3 * len(neighbors)
    for node in range(size):
        home = rows[node]
        for edge in range(starts[node], starts[node + 1]):
            double_tie[neighbors[edge]] = 2 * weights[edge]

        best_change = -1e-9
        best_row = home
        for direction in (1, -1):
            change = 0.0
            forward_pull = direction * pull[home]
            row = home + direction
            while 0 <= row < size and abs(row - home) <= longest_move:
                passed = order[row]
                if blocks[passed] != blocks[node]:
                    break
                forward_pull -= double_tie[passed]
                change += direction * pull[row] - forward_pull
                if change < best_change:
                    best_change = change
                    best_row = row
                row += direction
                steps += 1
        if best_row != home:
            gain -= best_change
            _move(order, rows, pull, double_tie, home, best_row)

        for edge in range(starts[node], starts[node + 1]):
            double_tie[neighbors[edge]] = 0.0

    length = 0.0
    for row in range(size):
        length -= row * pull[row]
    return gain, length, steps


@njit(inline="always")
def _move(order: Array, rows: Array, pull: Array, double_tie: Array, home: int, goal: int) -> None:
    """Move the node on row `home` to row `goal`, and those between one row the other way."""
    node = order[home]
    node_pull = pull[home]
    direction = 1 if goal > home else -1
    for row in range(home, goal, direction):
        passed = order[row + direction]
        order[row] = passed
        rows[passed] = row
        pull[row] = pull[row + direction] + direction * double_tie[passed]
        node_pull -= direction * double_tie[passed]
    order[goal] = node
    rows[node] = goal
    pull[goal] = node_pull
