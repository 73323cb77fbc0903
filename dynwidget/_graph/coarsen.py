"""Merging nodes, to get a smaller graph with the same outline."""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array
from .adjacency import symmetric_matrix

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def heavy_neighbor_groups(graph: "csr_array", rng: np.random.Generator) -> Array:
    """Return a group for each node. Each joins the neighbour that it matters most to.

    That at least halves the number of nodes of a connected graph.
    """
    from scipy.sparse.csgraph import connected_components

    size = graph.shape[0]
    degree = np.diff(graph.indptr)
    # An edge's appeal is its share of the neighbour's strength, with some noise to break ties.
    appeal = rng.random(graph.nnz, np.float32)
    appeal += 5
    appeal *= graph.data
    appeal /= graph.sum(axis=1).astype(np.float32)[graph.indices]

    linked = np.flatnonzero(degree)
    best_appeal = np.zeros(size, np.float32)
    best_appeal[linked] = np.maximum.reduceat(appeal, graph.indptr[linked])
    best_edges = np.flatnonzero(appeal == np.repeat(best_appeal, degree))
    choosers = np.searchsorted(graph.indptr, best_edges, "right") - 1
    choices = symmetric_matrix(choosers, graph.indices[best_edges], np.ones(len(best_edges)), size)
    _, groups = connected_components(choices, directed=False)
    return groups


def contract_groups(graph: "csr_array", groups: Array) -> "csr_array":
    """Return the graph of the groups, tied by the total weight between them."""
    from scipy.sparse import csr_array

    group_count = int(groups.max(initial=-1)) + 1
    nodes = np.arange(len(groups), dtype=np.int32)
    membership = csr_array(
        (np.ones(len(groups)), (nodes, groups.astype(np.int32))), (len(groups), group_count)
    )
    contracted = membership.T.tocsr() @ (graph @ membership)
    rows = np.repeat(np.arange(group_count, dtype=np.int32), np.diff(contracted.indptr))
    contracted.data[contracted.indices == rows] = 0
    contracted.eliminate_zeros()
    return contracted
