"""The compiled forces of exact t-SNE."""

import numpy as np
from numba import njit

from .._core import Array


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def forces(affinity: Array, xy: Array) -> Array:
    """Return the pull and the push on each point. Their difference is a quarter of the gradient."""
    x = xy[0]
    y = xy[1]
    result = np.zeros((2, 2, len(x)))
    pull = result[0]
    push = result[1]
    total_similarity = 0.0
    for point in range(len(x)):
        pull_x = pull_y = push_x = push_y = similarities = 0.0
        for other in range(len(x)):
            dx = x[point] - x[other]
            dy = y[point] - y[other]
            similarity = 1 / (1 + dx * dx + dy * dy)
            similarities += similarity
            pull_x += affinity[point, other] * similarity * dx
            pull_y += affinity[point, other] * similarity * dy
            push_x += similarity * similarity * dx
            push_y += similarity * similarity * dy
        # Taking the point's similarity to itself off afterwards keeps the loop free of branches.
        total_similarity += similarities - 1
        pull[0, point] = pull_x
        pull[1, point] = pull_y
        push[0, point] = push_x
        push[1, point] = push_y
    for point in range(len(x)):
        push[0, point] /= total_similarity
        push[1, point] /= total_similarity
    return result
