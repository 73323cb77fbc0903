"""Projecting vectors to the plane."""

import tempfile
import warnings
from typing import Any, Literal, TypeAlias

import numpy as np

from .._core import Array, interruptible, report_progress, single_threaded_math
from ._tsne import tsne

Projection: TypeAlias = Literal["auto", "tsne", "umap", "pca"]

PROJECTION_HELP = (
    "How vectors reach the plane. Auto is t-SNE. UMAP first compiles, for a minute or so."
)
_PROJECTION_NAMES = {"tsne": "t-SNE", "umap": "UMAP", "pca": "PCA", "none": "its own coordinates"}

_TSNE_STEPS = 750
# Neighbourhoods mean nothing among fewer points.
_LEAST_POINTS = 10
# Distances are squared, in places as 32-bit floats.
_LARGEST_SQUARABLE = 1e15


def choose_method(projection: str, vectors: Array) -> str:
    """Return the method that a projection stands for. Two columns need "none"."""
    if projection != "auto":
        return projection
    return "none" if vectors.shape[1] <= 2 else "tsne"


def project(vectors: Array, method: str, seed: int) -> Array:
    """Return x and y for each vector."""
    if method == "none" or len(vectors) == 0:
        return _as_two_columns(vectors)
    report_progress(f"Projecting with {_PROJECTION_NAMES[method]}")
    largest = float(np.abs(vectors).max())
    if largest > _LARGEST_SQUARABLE:
        vectors = vectors / largest
    # Equal vectors share a place. Repeats would also crowd out each other's real neighbours.
    distinct, codes = np.unique(vectors, axis=0, return_inverse=True)
    if method == "pca" or len(distinct) < _LEAST_POINTS:
        return _pca(vectors)
    xy = _projected_by_tsne(distinct) if method == "tsne" else _projected_by_umap(distinct, seed)
    return xy[codes.ravel()].astype(np.float64)


def _as_two_columns(values: Array) -> Array:
    xy = np.zeros((len(values), 2))
    xy[:, : values.shape[1]] = values[:, :2]
    return xy


def _pca(vectors: Array) -> Array:
    centred = vectors.astype(np.float64) - vectors.mean(axis=0, dtype=np.float64)
    with single_threaded_math():
        axes = np.linalg.svd(centred, full_matrices=False).Vh[:2]
        # An axis's sign is arbitrary. Make its largest entry positive.
        largest_entries = axes[np.arange(len(axes)), np.abs(axes).argmax(axis=1)]
        axes *= np.sign(largest_entries)[:, None]
        return _as_two_columns(centred @ axes.T)


def _projected_by_tsne(vectors: Array) -> Array:
    start = _pca(vectors)
    start *= 1e-4 / start[:, 0].std()
    # A perplexity above the size of the groups would collapse each into a dot.
    perplexity = min(30, 0.8 * len(vectors) ** 0.5)
    return tsne(vectors, start, perplexity, _TSNE_STEPS)


def _projected_by_umap(vectors: Array, seed: int) -> Array:
    def fit() -> Array:
        neighbors = min(15, len(vectors) - 1)
        model = _import_umap().UMAP(
            n_neighbors=neighbors, min_dist=0.3, random_state=seed, n_jobs=1
        )
        with single_threaded_math():
            return model.fit_transform(vectors)

    # UMAP's own compiled loops must not meet an interrupt either, nor must its import.
    # It remarks on settings chosen here, which the user cannot act on.
    with warnings.catch_warnings(action="ignore"):
        return interruptible(fit)


def _import_umap() -> Any:
    try:
        import umap
    except RuntimeError:
        # Its loops must be cached somewhere, and numba has found no folder that can be written to.
        import numba

        numba.config.CACHE_DIR = tempfile.mkdtemp(prefix="dynwidget-")
        import umap
    return umap
