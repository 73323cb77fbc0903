"""Exact t-SNE (van der Maaten and Hinton 2008) for small inputs, compiled.

For a few hundred points this takes a tenth of the time that importing scikit-learn's does. It
follows the same schedule, and the tests hold it to the same faithfulness.
"""

import numpy as np
from numba import njit

from .._arrays import Array

_EXAGGERATION = 12.0
_EARLY_STEPS = 250


def exact_tsne(vectors: Array, start: Array, perplexity: float, steps: int) -> Array:
    affinity = _conditional(_squared_distances(vectors.astype(np.float64)), perplexity)
    affinity = (affinity + affinity.T) / (2 * len(vectors))
    xy, rate = start.T.copy(), max(len(vectors) / _EXAGGERATION / 4, 50)
    for count, pull, momentum in (
        (_EARLY_STEPS, _EXAGGERATION, 0.5),
        (steps - _EARLY_STEPS, 1.0, 0.8),
    ):
        velocity, gain = np.zeros_like(xy), np.ones_like(xy)
        for _ in range(count):
            gradient = _gradient(affinity, xy[0], xy[1], pull)
            gain = np.where(velocity * gradient < 0, gain + 0.2, gain * 0.8).clip(0.01)
            velocity = momentum * velocity - rate * gain * gradient
            xy += velocity
    return xy.T


def _squared_distances(vectors: Array) -> Array:
    # Differences, unlike dot products, keep their digits between points that nearly coincide.
    differences = (vectors - vector for vector in vectors)
    return np.array([np.einsum("ij,ij->i", each, each) for each in differences])


def _conditional(squared: Array, perplexity: float) -> Array:
    """Each row as a Gaussian over the other points, whose width gives this perplexity."""
    others = ~np.eye(len(squared), dtype=bool)
    squared = squared - np.where(others, squared, np.inf).min(axis=1, keepdims=True)
    squared = np.where(others, squared, 0) / np.maximum(squared.mean(axis=1, keepdims=True), 1e-300)
    log_precision = np.full((len(squared), 1), 8.0)
    for halving in range(18):
        precision = np.exp(log_precision)
        weights = np.exp(-precision * squared) * others
        total = weights.sum(axis=1, keepdims=True)
        entropy = np.log(total) + precision * (weights * squared).sum(axis=1, keepdims=True) / total
        log_precision += np.where(entropy > np.log(perplexity), 8, -8) / 2**halving
    return weights / total


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def _gradient(affinity: Array, x: Array, y: Array, pull: float) -> Array:
    gradient, push = np.zeros((2, len(x))), np.zeros((2, len(x)))
    total = 0.0
    for point in range(len(x)):
        pull_x = pull_y = push_x = push_y = nearness = 0.0
        for other in range(len(x)):
            dx, dy = x[point] - x[other], y[point] - y[other]
            near = 1 / (1 + dx * dx + dy * dy)
            nearness += near
            pull_x += affinity[point, other] * near * dx
            pull_y += affinity[point, other] * near * dy
            push_x += near * near * dx
            push_y += near * near * dy
        total += nearness - 1
        gradient[0, point], gradient[1, point] = pull_x, pull_y
        push[0, point], push[1, point] = push_x, push_y
    for axis in range(2):
        for point in range(len(x)):
            gradient[axis, point] = 4 * (pull * gradient[axis, point] - push[axis, point] / total)
    return gradient
