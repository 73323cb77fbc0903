"""Exact t-SNE (van der Maaten and Hinton 2008) for small inputs.

With scikit-learn's in its place, the first view of a small network takes over twice as long. It
follows the same schedule, and the tests hold it to the same faithfulness.
"""

import numpy as np

from .._core import Array

_EXAGGERATION = 12.0
_EARLY_STEPS = 250


def exact_tsne(vectors: Array, start: Array, perplexity: float, steps: int) -> Array:
    """Return x and y for each vector, by gradient descent from `start`."""
    from ._tsne_loop import forces

    conditional = _conditional_affinities(
        _squared_distances(vectors.astype(np.float64)), perplexity
    )
    affinity = (conditional + conditional.T) / (2 * len(vectors))
    learning_rate = max(len(vectors) / _EXAGGERATION / 4, 50)
    xy = start.T.copy()
    phases = [(_EARLY_STEPS, _EXAGGERATION, 0.5), (steps - _EARLY_STEPS, 1.0, 0.8)]
    for phase_steps, exaggeration, momentum in phases:
        velocity = np.zeros_like(xy)
        gain = np.ones_like(xy)
        for _ in range(phase_steps):
            pull, push = forces(affinity, xy)
            gradient = 4 * (exaggeration * pull - push)
            # A coordinate that keeps going downhill speeds up, and one that overshoots slows down.
            gain = np.where(velocity * gradient < 0, gain + 0.2, gain * 0.8).clip(0.01)
            velocity = momentum * velocity - learning_rate * gain * gradient
            xy += velocity
    return xy.T


def _squared_distances(vectors: Array) -> Array:
    # Differences, unlike dot products, keep their digits between points that nearly coincide.
    differences = (vectors - vector for vector in vectors)
    return np.array([np.einsum("ij,ij->i", each, each) for each in differences])


def _conditional_affinities(squared: Array, perplexity: float) -> Array:
    """Return each row as a Gaussian over the other points, whose width gives this perplexity."""
    is_other = ~np.eye(len(squared), dtype=bool)
    # Counting from the nearest point, in units of the mean, keeps the exponentials in range.
    squared = squared - np.where(is_other, squared, np.inf).min(axis=1, keepdims=True)
    scale = np.maximum(squared.mean(axis=1, keepdims=True), 1e-300)
    squared = np.where(is_other, squared, 0) / scale
    log_precision = np.full((len(squared), 1), 8.0)
    for halving in range(18):
        precision = np.exp(log_precision)
        weights = np.exp(-precision * squared) * is_other
        total = weights.sum(axis=1, keepdims=True)
        entropy = np.log(total) + precision * (weights * squared).sum(axis=1, keepdims=True) / total
        log_precision += np.where(entropy > np.log(perplexity), 8, -8) / 2**halving
    return weights / total
