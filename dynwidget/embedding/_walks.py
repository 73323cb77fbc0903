"""The second-order random walks of node2vec, compiled."""

import numpy as np

from .._core import Array, compiled, next_uniform

_MOST_TRIES = 16


def cumulative_shares(starts: Array, weights: Array) -> Array:
    """Return for each edge the share of its node's weight that lies on it and the edges before it."""
    shares = np.zeros(len(weights))
    _fill_shares(starts, weights, shares)
    return shares


@compiled(error_model="numpy")
def _fill_shares(starts: Array, weights: Array, shares: Array) -> None:
    for node in range(len(starts) - 1):
        total = 0.0
        for edge in range(starts[node], starts[node + 1]):
            total += weights[edge]
            shares[edge] = total
        for edge in range(starts[node], starts[node + 1]):
            shares[edge] /= total


@compiled()
def fill_walks(
    walks: Array,
    origins: Array,
    starts: Array,
    neighbors: Array,
    shares: Array,
    back: float,
    outward: float,
    random_state: Array,
) -> None:
    """Fill each row of `walks` with a walk from its origin. `back` is 1 / p and `outward` is 1 / q.

    A step is drawn by weight and accepted by its bias, which needs no table for each edge. When
    extreme biases reject many draws in a row, one pass over the neighbours settles the step.
    """
    largest_bias = max(back, 1.0, outward)
    is_biased = back != 1.0 or outward != 1.0
    for walk in range(len(origins)):
        previous = here = origins[walk]
        walks[walk, 0] = here
        for step in range(1, walks.shape[1]):
            for _ in range(_MOST_TRIES):
                draw = next_uniform(random_state)
                chosen = neighbors[_first_above(shares, draw, starts[here], starts[here + 1] - 1)]
                if step == 1 or not is_biased:
                    break
                bias = _bias(starts, neighbors, previous, chosen, back, outward)
                if next_uniform(random_state) * largest_bias < bias:
                    break
            else:
                # Each neighbour takes over with its share of the weight seen so far.
                total = 0.0
                share_before = 0.0
                for edge in range(starts[here], starts[here + 1]):
                    bias = _bias(starts, neighbors, previous, neighbors[edge], back, outward)
                    weight = (shares[edge] - share_before) * bias
                    share_before = shares[edge]
                    total += weight
                    if next_uniform(random_state) * total < weight:
                        chosen = neighbors[edge]
            previous = here
            here = chosen
            walks[walk, step] = here


@compiled(forceinline=True)
def _bias(
    starts: Array, neighbors: Array, previous: int, candidate: int, back: float, outward: float
) -> float:
    """Return the factor for a step back, to a neighbour of the previous node, or further out."""
    if candidate == previous:
        return back
    edge = _first_above(neighbors, candidate - 1, starts[previous], starts[previous + 1] - 1)
    return 1.0 if neighbors[edge] == candidate else outward


@compiled(forceinline=True)
def _first_above(values: Array, bound: float, low: int, high: int) -> int:
    """Return the first position from `low` whose sorted value is above `bound`, or else `high`."""
    while low < high:
        middle = (low + high) // 2
        if values[middle] <= bound:
            low = middle + 1
        else:
            high = middle
    return low
