"""Each time slice as a point."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from .._core import Array, report_progress, seed_param, single_threaded_math
from ..model import Model, param
from ..slicing import Slices, _check_slices
from ._base import Embedding
from ._projection import PROJECTION_HELP, Projection

if TYPE_CHECKING:
    from scipy.sparse import csr_array

MOST_SNAPSHOTS = 100_000
_DENSE_UP_TO = 1500


@dataclass(frozen=True)
class SnapshotEmbedder(Model):
    """Base of the embeddings of slices. Your own overrides `apply` and returns `Embedding(vectors)`."""

    def apply(self, slices: Slices) -> Embedding:
        raise NotImplementedError(f"{type(self).__name__} must define apply(slices).")


@dataclass(frozen=True)
class Snapshots(SnapshotEmbedder):
    """Places slices together when the same pairs are active in them.

    Van den Elzen et al. 2016, "Reducing Snapshots to Points". A slice is the vector of its pairs'
    absolute weights, reduced to its principal components. Rows follow the slices.
    """

    window: int = param(
        1, "The slices summed into each point, centred on it.", min=1, slider=(1, 25)
    )
    scale: Literal["unit", "binary", "none"] = param(
        "unit", "Unit compares who meets whom, whatever the volume; none compares raw weights."
    )
    dimensions: int = param(20, "The principal components kept.", min=2, max=256, slider=(2, 64))
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def apply(self, slices: Slices) -> Embedding:
        from scipy import sparse

        table, count = _check_slices(slices, MOST_SNAPSHOTS).numbered._data.events, len(slices)
        report_progress("Comparing the slices")
        assert table.weight is not None
        shape = count, max(len(table.pairs.count), 1)
        matrix = sparse.csr_array(
            (np.abs(table.weight).astype(float), (table.time, table.pairs.of_event)), shape
        )
        offsets = [
            at for at in range(-((self.window - 1) // 2), self.window // 2 + 1) if abs(at) < count
        ]
        matrix = (
            sparse.diags_array([1.0] * len(offsets), offsets=offsets, shape=(count, count)) @ matrix
        )
        if self.scale == "binary":
            matrix = matrix.sign()
        elif self.scale == "unit":
            matrix = (
                sparse.diags_array(1 / np.maximum(matrix.sum(axis=1), 1e-300)) @ matrix
            ).sqrt()
        with single_threaded_math():
            vectors = _principal_components(matrix.tocsr(), self.dimensions, self.seed)
        # Rounding lets equal slices, such as the empty ones, share a place exactly.
        size = max(np.abs(vectors).max(), 1e-300)
        return Embedding((vectors / size).round(9) * size + 0.0, self.projection, self.seed)


def _principal_components(matrix: "csr_array", count: int, seed: int) -> Array:
    if min(matrix.shape) > _DENSE_UP_TO:
        from sklearn.decomposition import PCA

        return PCA(count, svd_solver="arpack", random_state=seed).fit_transform(matrix)
    mean = matrix.mean(axis=0)
    if matrix.shape[0] > matrix.shape[1]:
        axes = np.linalg.eigh(
            (matrix.T @ matrix).toarray() - matrix.shape[0] * np.outer(mean, mean)
        )[1]
        axes = axes[:, : -count - 1 : -1]
        return matrix @ axes - mean @ axes
    along = matrix @ mean
    values, vectors = np.linalg.eigh(
        (matrix @ matrix.T).toarray() - along - along[:, None] + mean @ mean
    )
    values = np.where(values > 1e-10 * abs(values[-1]), values, 0)
    return (vectors * np.sqrt(values))[:, : -count - 1 : -1]
