"""The smoothest functions on a graph: eigenvectors of its Laplacian."""

import warnings
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, single_threaded_math
from .coarsen import contract_groups, heavy_neighbor_groups

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_DENSE_UP_TO = 1000


def smooth_vectors(graph: "csr_array", count: int, *, normalised: bool, seed: int = 0) -> Array:
    """Up to `count` columns for a connected graph, the Fiedler vector first.

    `normalised` solves L x = λ D x, which keeps a few weakly tied nodes from taking the lead.
    """
    import scipy.linalg  # noqa: F401  (loads its BLAS before that is held to one thread)

    mass = graph.sum(axis=1) if normalised else np.ones(graph.shape[0])
    with single_threaded_math(), warnings.catch_warnings():
        # A vector that has not quite converged still orders and places nodes well.
        warnings.simplefilter("ignore")
        vectors = _solve(graph, mass, count, np.random.default_rng(seed))
    # An eigenvector's sign is arbitrary; fix it by the first entry that is clearly not zero.
    clear = np.abs(vectors) > 1e-6 * np.abs(vectors).max(axis=0)
    return vectors * -np.sign(vectors[clear.argmax(axis=0), np.arange(vectors.shape[1])])


def _solve(graph: "csr_array", mass: Array, count: int, rng: np.random.Generator) -> Array:
    from scipy import linalg, sparse
    from scipy.sparse.linalg import lobpcg

    size = graph.shape[0]
    count = min(count, size - 1)
    if count < 1:
        return np.zeros((size, 0))
    root = np.sqrt(mass)[:, None]
    degree = graph.sum(axis=1)[:, None]

    def laplacian(vectors: Array) -> Array:
        """Applied without being built, which on a large graph would double the memory."""
        scaled = vectors.reshape(size, -1) / root
        return (degree * scaled - graph @ scaled) / root

    if size <= max(_DENSE_UP_TO, 6 * count):
        matrix = (np.diag(degree.ravel()) - graph.toarray()) / root / root.T
        return linalg.eigh(matrix, subset_by_index=(1, count))[1] / root
    # Iteration alone is slow to straighten a long, thin graph. A coarser copy gives it the outline.
    group = heavy_neighbor_groups(graph, rng)
    outline = (
        _solve(contract_groups(graph, group), np.bincount(group, mass), count, rng)[group] * root
    )
    start = rng.standard_normal((size, count)) * 1e-3 / np.sqrt(size)
    start[:, : outline.shape[1]] += outline
    values, vectors = lobpcg(
        laplacian,
        start,
        M=sparse.diags_array(mass / degree.ravel()),
        Y=root,
        largest=False,
        tol=1e-7,
        maxiter=max(25, 150 // count),
    )
    return vectors[:, np.argsort(values)] / root
