"""Smaller graphs with the same outline."""

from typing import TYPE_CHECKING

import numpy as np

from .._arrays import Array
from ._adjacency import symmetric

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def heavy_neighbor_groups(graph: "csr_array", rng: np.random.Generator) -> Array:
    """Each node joins the neighbour that it matters most to, which at least halves their number."""
    from scipy.sparse.csgraph import connected_components

    size, degree = graph.shape[0], np.diff(graph.indptr)
    owner = np.repeat(np.arange(size), degree)
    appeal = graph.data / graph.sum(axis=1)[graph.indices] * (1 + 0.2 * rng.random(graph.nnz))
    linked = np.flatnonzero(degree)
    best = np.zeros(size)
    best[linked] = np.maximum.reduceat(appeal, graph.indptr[linked])
    chosen = appeal == best[owner]
    choices = symmetric(owner[chosen], graph.indices[chosen], appeal[chosen], size)
    return connected_components(choices, directed=False)[1]


def contracted(graph: "csr_array", group: Array) -> "csr_array":
    """One node for each group, tied by the total weight between groups."""
    edges = graph.tocoo()
    first, second = group[edges.row], group[edges.col]
    once = first < second
    return symmetric(first[once], second[once], edges.data[once], int(group.max(initial=-1)) + 1)
