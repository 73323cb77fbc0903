"""The smoothest functions on a graph: eigenvectors of its Laplacian."""

import warnings
from typing import TYPE_CHECKING

import numpy as np
from threadpoolctl import threadpool_limits

from .._arrays import Array

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_DENSE_UP_TO = 1000


def smooth_vectors(graph: "csr_array", count: int, *, normalised: bool, seed: int = 0) -> Array:
    """Up to `count` columns for a connected graph, the Fiedler vector first.

    `normalised` solves L x = λ D x, which keeps a few weakly tied nodes from taking the lead.
    """
    from scipy import linalg, sparse
    from scipy.sparse.linalg import lobpcg

    size = graph.shape[0]
    count = min(count, size - 1)
    if count < 1:
        return np.zeros((size, 0))
    degree = graph.sum(axis=1)
    scale = sparse.diags_array(1 / np.sqrt(degree) if normalised else np.ones(size))
    laplacian = (scale @ (sparse.diags_array(degree) - graph) @ scale).tocsr()
    # One thread, because the order of a parallel sum would show in the result.
    with threadpool_limits(1), warnings.catch_warnings():
        if size <= max(_DENSE_UP_TO, 6 * count):
            vectors = linalg.eigh(laplacian.toarray(), subset_by_index=(1, count))[1]
        else:
            # A vector that has not quite converged still orders and places nodes well.
            warnings.simplefilter("ignore")
            values, vectors = lobpcg(
                laplacian,
                np.random.default_rng(seed).standard_normal((size, count)),
                M=sparse.diags_array(1 / laplacian.diagonal()),
                Y=(1 / scale.diagonal())[:, None],
                largest=False,
                tol=1e-6,
                maxiter=max(60, 400 // count),
            )
            vectors = vectors[:, np.argsort(values)]
    vectors = scale @ vectors
    # An eigenvector's sign is arbitrary; fix it by the first entry that is clearly not zero.
    clear = np.abs(vectors) > 1e-6 * np.abs(vectors).max(axis=0)
    return vectors * -np.sign(vectors[clear.argmax(axis=0), np.arange(count)])
