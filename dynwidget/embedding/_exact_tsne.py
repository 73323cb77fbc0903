"""Exact t-SNE (van der Maaten and Hinton 2008) for small inputs.

For a few hundred points this takes a tenth of the time that importing scikit-learn's does. It
follows the same schedule, and the tests hold it to the same faithfulness.
"""

import numpy as np

from .._core import Array

_EXAGGERATION = 12.0
_EARLY_STEPS = 250


def exact_tsne(vectors: Array, start: Array, perplexity: float, steps: int) -> Array:
    from ._tsne_loop import forces as _forces

    affinity = _conditional(_squared_distances(vectors.astype(np.float64)), perplexity)
    affinity = (affinity + affinity.T) / (2 * len(vectors))
    xy, rate = start.T.copy(), max(len(vectors) / _EXAGGERATION / 4, 50)
    pull, push = np.zeros_like(xy), np.zeros_like(xy)
    for count, exaggeration, momentum in (
        (_EARLY_STEPS, _EXAGGERATION, 0.5),
        (steps - _EARLY_STEPS, 1.0, 0.8),
    ):
        velocity, gain = np.zeros_like(xy), np.ones_like(xy)
        for _ in range(count):
            _forces(affinity, xy, pull, push)
            gradient = 4 * (exaggeration * pull - push)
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
