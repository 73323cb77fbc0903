"""Embedding the time slices, so that each is a point."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from .._core import (
    Array,
    Model,
    check_memory,
    param,
    report_progress,
    seed_param,
    single_threaded_math,
)
from .._graph import weight_sizes
from ..slicing import Slices, _check_slices
from ._base import Embedding
from ._projection import PROJECTION_HELP, Projection

if TYPE_CHECKING:
    from scipy.sparse import csr_array

MOST_SNAPSHOTS = 100_000
_DENSE_UP_TO = 1500
_BYTES_PER_ENTRY = 36


@dataclass(frozen=True)
class SnapshotEmbedder(Model):
    """Base of the embeddings of slices. Your own overrides `apply`.

    Example:
        >>> class Volume(dw.embedding.SnapshotEmbedder):
        ...     def apply(self, slices):
        ...         events = np.bincount(slices.index, minlength=len(slices))
        ...         return dw.embedding.Embedding(events[:, None])
        >>> Volume().apply(dw.slicing.Uniform(count=12).apply(dw.datasets.synthetic_school()))
        Embedding of 12 points in 1 dimensions
    """

    def apply(self, slices: Slices) -> Embedding:
        """Return an embedding with a vector for each slice."""
        raise NotImplementedError(f"{type(self).__name__} must define apply(slices).")


@dataclass(frozen=True)
class Snapshots(SnapshotEmbedder):
    """Places slices together when the same pairs are active in them.

    Van den Elzen et al. 2016, "Reducing Snapshots to Points". A slice is the vector of its pairs'
    absolute weights, reduced to its principal components. Rows follow the slices.

    Example:
        >>> slices = dw.slicing.Uniform("1h").apply(dw.datasets.synthetic_school())
        >>> dw.embedding.Snapshots().apply(slices)
        Embedding of 33 points in 20 dimensions
    """

    window: int = param(
        1,
        "The slices summed into each point, centred on it.",
        min=1,
        max=2 * MOST_SNAPSHOTS,
        slider=(1, 25),
    )
    scale: Literal["unit", "binary", "none"] = param(
        "unit", "Unit compares who meets whom, whatever the volume; none compares raw weights."
    )
    dimensions: int = param(20, "The principal components kept.", min=2, max=256, slider=(2, 64))
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def apply(self, slices: Slices) -> Embedding:
        from scipy import sparse

        _check_slices(slices, MOST_SNAPSHOTS)
        report_progress("Comparing the slices")
        matrix = _sum_over_window(_weights_by_slice_and_pair(slices), self.window)
        if self.scale == "binary":
            matrix = matrix.sign()
        elif self.scale == "unit":
            # The square roots of a slice's shares are a vector of length 1.
            totals = np.maximum(matrix.sum(axis=1), 1e-300)
            matrix = (sparse.diags_array(1 / totals) @ matrix).sqrt()
        with single_threaded_math():
            vectors = _principal_components(matrix.tocsr(), self.dimensions, self.seed)
        # Rounding lets equal slices, such as the empty ones, share a place exactly. Adding zero
        # turns -0.0 into 0.0.
        largest = max(np.abs(vectors).max(), 1e-300)
        return Embedding((vectors / largest).round(9) * largest + 0.0, self.projection, self.seed)


def _weights_by_slice_and_pair(slices: Slices) -> "csr_array":
    from scipy.sparse import csr_array

    events = slices.numbered._data.events
    assert events.weight is not None
    weights = weight_sizes(events.weight)
    shape = (len(slices), max(len(events.pairs.count), 1))
    return csr_array((weights, (events.time, events.pairs.of_event)), shape)


def _sum_over_window(matrix: "csr_array", window: int) -> "csr_array":
    """Return each row as the sum of the `window` rows round it."""
    from scipy.sparse import diags_array

    rows = matrix.shape[0]
    rows_before = min((window - 1) // 2, rows - 1)
    rows_after = min(window // 2, rows - 1)
    offsets = list(range(-rows_before, rows_after + 1))
    entries = min(matrix.nnz * len(offsets), rows * matrix.shape[1]) + rows * len(offsets)
    check_memory(_BYTES_PER_ENTRY * entries, f"A window of {window:,} slices", "Use a shorter one.")
    return diags_array([1.0] * len(offsets), offsets=offsets, shape=(rows, rows)) @ matrix


def _principal_components(matrix: "csr_array", count: int, seed: int) -> Array:
    """Return the rows' first `count` components, without making the centred matrix, which is dense."""
    rows, columns = matrix.shape
    if min(rows, columns) > _DENSE_UP_TO:
        from sklearn.decomposition import PCA

        return PCA(count, svd_solver="arpack", random_state=seed).fit_transform(matrix)
    # The smaller of the two square products is decomposed. Its eigenvalues come in rising order.
    mean = matrix.mean(axis=0)
    if rows > columns:
        covariance = (matrix.T @ matrix).toarray() - rows * np.outer(mean, mean)
        axes = np.linalg.eigh(covariance).eigenvectors[:, ::-1][:, :count]
        return matrix @ axes - mean @ axes
    along_mean = matrix @ mean
    gram = (matrix @ matrix.T).toarray() - along_mean - along_mean[:, None] + mean @ mean
    values, vectors = np.linalg.eigh(gram)
    values = np.where(values > 1e-10 * abs(values[-1]), values, 0)
    return (vectors * np.sqrt(values))[:, ::-1][:, :count]
