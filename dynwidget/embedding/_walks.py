"""The second-order random walks of node2vec, compiled."""

from numba import njit

from .._core import Array, next_uniform

_TRIES = 16


@njit(cache=True, nogil=True, error_model="numpy")
def running_shares(starts: Array, weights: Array, shares: Array) -> None:
    """For each edge, the share of its node's weight that lies on it and on the edges before it."""
    for node in range(len(starts) - 1):
        total = 0.0
        for edge in range(starts[node], starts[node + 1]):
            total += weights[edge]
            shares[edge] = total
        for edge in range(starts[node], starts[node + 1]):
            shares[edge] /= total


@njit(cache=True, nogil=True)
def walk_from(
    origins: Array,
    starts: Array,
    neighbors: Array,
    shares: Array,
    back: float,
    outward: float,
    state: Array,
    walks: Array,
) -> None:
    """Fills `walks` with one from each origin. `back` is 1 / p and `outward` is 1 / q.

    A step is drawn by weight and accepted by its bias, which needs no table for each edge. When
    extreme biases reject many draws in a row, one pass over the neighbours settles the step.
    """
    ceiling = max(back, 1.0, outward)
    biased = back != 1.0 or outward != 1.0
    for walk in range(len(origins)):
        previous = here = origins[walk]
        walks[walk, 0] = here
        for step in range(1, walks.shape[1]):
            first, past = starts[here], starts[here + 1]
            for _ in range(_TRIES):
                low, high, draw = first, past - 1, next_uniform(state)
                while low < high:
                    middle = (low + high) // 2
                    low, high = (middle + 1, high) if shares[middle] <= draw else (low, middle)
                chosen = neighbors[low]
                if step == 1 or not biased:
                    break
                bias = _bias(starts, neighbors, previous, chosen, back, outward)
                if next_uniform(state) * ceiling < bias:
                    break
            else:
                total = before = 0.0
                for edge in range(first, past):
                    bias = _bias(starts, neighbors, previous, neighbors[edge], back, outward)
                    weight, before = (shares[edge] - before) * bias, shares[edge]
                    total += weight
                    if next_uniform(state) * total < weight:
                        chosen = neighbors[edge]
            previous, here = here, chosen
            walks[walk, step] = here


@njit(inline="always")
def _bias(
    starts: Array, neighbors: Array, previous: int, candidate: int, back: float, outward: float
) -> float:
    if candidate == previous:
        return back
    low, high = starts[previous], starts[previous + 1] - 1
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if neighbors[middle] < candidate else (low, middle)
    return 1.0 if neighbors[low] == candidate else outward
