"""The eigenvectors of a graph's Laplacian that vary least across its edges."""

import warnings
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, single_threaded_math
from .coarsen import contract_groups, heavy_neighbor_groups

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_DENSE_UP_TO = 1000


def smooth_vectors(graph: "csr_array", count: int, *, normalised: bool, seed: int = 0) -> Array:
    """Return up to `count` eigenvectors of a connected graph as columns, the Fiedler vector first.

    `normalised` solves L x = λ D x, which keeps a few weakly tied nodes from taking the lead.
    """
    import scipy.linalg  # noqa: F401  (loads its BLAS before that is held to one thread)

    mass = graph.sum(axis=1) if normalised else np.ones(graph.shape[0])
    # A vector that has not quite converged still orders and places nodes well.
    with single_threaded_math(), warnings.catch_warnings(action="ignore"):
        vectors = _solve(graph, mass, count, np.random.default_rng(seed))
    # An eigenvector's sign is arbitrary. Make the first entry that is clearly not zero negative.
    is_nonzero = np.abs(vectors) > 1e-6 * np.abs(vectors).max(axis=0)
    first_entries = vectors[is_nonzero.argmax(axis=0), np.arange(vectors.shape[1])]
    return vectors * -np.sign(first_entries)


def _solve(graph: "csr_array", mass: Array, count: int, rng: np.random.Generator) -> Array:
    """Solve L x = λ M x, as the symmetric problem that y = √M x turns it into."""
    from scipy import linalg, sparse
    from scipy.sparse.linalg import lobpcg

    size = graph.shape[0]
    count = min(count, size - 1)
    if count < 1:
        return np.zeros((size, 0))
    root_mass = np.sqrt(mass)[:, None]
    strength = graph.sum(axis=1)
    if size <= max(_DENSE_UP_TO, 6 * count):
        matrix = (np.diag(strength) - graph.toarray()) / root_mass / root_mass.T
        _, vectors = linalg.eigh(matrix, subset_by_index=(1, count))
        return vectors / root_mass

    def apply_laplacian(vectors: Array) -> Array:
        """Multiply without building the matrix, which on a large graph would double the memory."""
        scaled = vectors.reshape(size, -1) / root_mass
        return (strength[:, None] * scaled - graph @ scaled) / root_mass

    # Iteration alone is slow to straighten a long, thin graph. A coarser copy gives it the outline.
    groups = heavy_neighbor_groups(graph, rng)
    coarse_vectors = _solve(contract_groups(graph, groups), np.bincount(groups, mass), count, rng)
    start = rng.standard_normal((size, count)) * 1e-3 / np.sqrt(size)
    start[:, : coarse_vectors.shape[1]] += coarse_vectors[groups] * root_mass
    values, vectors = lobpcg(
        apply_laplacian,
        start,
        M=sparse.diags_array(mass / strength),
        Y=root_mass,
        largest=False,
        tol=1e-7,
        maxiter=max(25, 150 // count),
    )
    return vectors[:, np.argsort(values)] / root_mass
