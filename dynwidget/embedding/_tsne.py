"""t-SNE: exact for few points (van der Maaten and Hinton 2008), and else with a tree (2014).

With scikit-learn's in its place, the first view of a network takes over twice as long. It follows
the same schedule, and the tests hold it to the same faithfulness.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from .._core import Array, report_progress, single_threaded_math
from .._graph import box_tree, csr_arrays

EXACT_UP_TO = 1500
_EXAGGERATION = 12.0
_EARLY_STEPS = 250
_LEAST_EXTENT = 1e-6
_RESTORED_EXTENT = 1e-4
_DISTANCES_AT_ONCE = 2_000_000

# From x and y, as two rows, to the pull and the push on each point.
_Forces = Callable[[Array], Array]


def tsne(vectors: Array, start: Array, perplexity: float, steps: int) -> Array:
    """Return x and y for each vector, by gradient descent from `start`."""
    make_forces = _exact_forces if len(vectors) <= EXACT_UP_TO else _tree_forces
    forces = make_forces(vectors.astype(np.float64), perplexity)
    learning_rate = max(len(vectors) / _EXAGGERATION / 4, 50)
    xy = start.T.copy()
    phases = [(range(_EARLY_STEPS), _EXAGGERATION, 0.5), (range(_EARLY_STEPS, steps), 1.0, 0.8)]
    for phase_steps, exaggeration, momentum in phases:
        velocity = np.zeros_like(xy)
        gain = np.ones_like(xy)
        for step in phase_steps:
            report_progress("Projecting with t-SNE", step / steps)
            pull, push = forces(xy)
            gradient = 4 * (exaggeration * pull - push)
            # A coordinate that keeps going downhill speeds up, and one that overshoots slows down.
            gain = np.where(velocity * gradient < 0, gain + 0.2, gain * 0.8).clip(0.01)
            velocity = momentum * velocity - learning_rate * gain * gradient
            xy += velocity
            # Without clear groups, exaggeration shrinks all to a dot, in which digits would be lost.
            if 0 < (extent := np.ptp(xy, axis=1).max()) < _LEAST_EXTENT:
                xy = (xy - xy.mean(axis=1, keepdims=True)) * (_RESTORED_EXTENT / extent)
                velocity *= _RESTORED_EXTENT / extent
    return xy.T


def _exact_forces(vectors: Array, perplexity: float) -> _Forces:
    from ._tsne_loop import forces

    is_other = ~np.eye(len(vectors), dtype=bool)
    conditional = _conditional_affinities(_squared_distances(vectors), is_other, perplexity)
    return partial(forces, (conditional + conditional.T) / (2 * len(vectors)))


def _tree_forces(vectors: Array, perplexity: float) -> _Forces:
    """Let only near neighbours pull, and far boxes of points push as one."""
    from scipy.sparse import csr_array

    from ._tsne_loop import tree_forces

    count = len(vectors)
    nearest, squared = _nearest_neighbors(vectors, min(int(3 * perplexity), count - 1))
    rows = _conditional_affinities(squared, np.ones(squared.shape, bool), perplexity)
    starts = np.arange(count + 1) * nearest.shape[1]
    conditional = csr_array((rows.ravel(), nearest.ravel(), starts), (count, count))
    affinity = csr_arrays(((conditional + conditional.T) / (2 * count)).tocsr())

    def forces(xy: Array) -> Array:
        points = np.ascontiguousarray(xy.T)
        return tree_forces(*affinity, points, *box_tree(points))

    return forces


def _nearest_neighbors(vectors: Array, count: int) -> tuple[Array, Array]:
    """Return the nearest others of each vector, and their squared distances."""
    centred = vectors - vectors.mean(axis=0)
    lengths = np.einsum("ij,ij->i", centred, centred)
    nearest = np.zeros((len(vectors), count), np.int32)
    squared = np.zeros(nearest.shape)
    stride = max(1, _DISTANCES_AT_ONCE // len(vectors))
    with single_threaded_math():
        for first in range(0, len(vectors), stride):
            report_progress("Finding similar nodes", first / len(vectors))
            rows = np.arange(first, min(first + stride, len(vectors)))
            block = lengths[rows, None] + lengths - 2 * centred[rows] @ centred.T
            block[rows - first, rows] = np.inf
            nearest[rows] = np.argpartition(block, count - 1, axis=1)[:, :count]
            squared[rows] = np.take_along_axis(block, nearest[rows], axis=1).clip(0)
    return nearest, squared


def _squared_distances(vectors: Array) -> Array:
    # Differences, unlike dot products, keep their digits between points that nearly coincide.
    differences = (vectors - vector for vector in vectors)
    return np.array([np.einsum("ij,ij->i", each, each) for each in differences])


def _conditional_affinities(squared: Array, is_other: Array, perplexity: float) -> Array:
    """Return each row as a Gaussian over the other points, whose width gives this perplexity."""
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
