"""Smaller graphs with the same outline."""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array
from .adjacency import symmetric_matrix

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def heavy_neighbor_groups(graph: "csr_array", rng: np.random.Generator) -> Array:
    """Each node joins the neighbour that it matters most to, which at least halves their number."""
    from scipy.sparse.csgraph import connected_components

    size, degree = graph.shape[0], np.diff(graph.indptr)
    appeal = rng.random(graph.nnz, np.float32)
    appeal += 5
    appeal *= graph.data
    appeal /= graph.sum(axis=1).astype(np.float32)[graph.indices]
    linked = np.flatnonzero(degree)
    best = np.zeros(size, np.float32)
    best[linked] = np.maximum.reduceat(appeal, graph.indptr[linked])
    chosen = np.flatnonzero(appeal == np.repeat(best, degree))
    owner = np.searchsorted(graph.indptr, chosen, "right") - 1
    choices = symmetric_matrix(owner, graph.indices[chosen], np.ones(len(chosen)), size)
    return connected_components(choices, directed=False)[1]


def contract_groups(graph: "csr_array", group: Array) -> "csr_array":
    """One node for each group, tied by the total weight between groups."""
    from scipy.sparse import csr_array

    nodes = np.arange(len(group), dtype=np.int32)
    shape = len(group), int(group.max(initial=-1)) + 1
    member = csr_array((np.ones(len(group)), (nodes, group.astype(np.int32))), shape)
    joined = member.T.tocsr() @ (graph @ member)
    joined.data[
        joined.indices == np.repeat(np.arange(shape[1], dtype=np.int32), np.diff(joined.indptr))
    ] = 0
    joined.eliminate_zeros()
    return joined
