"""Sparse adjacency matrices and their connected components."""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array
from ..network import Network

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def adjacency_matrix(net: Network, *, weighted: bool = False) -> "csr_array":
    """Symmetric and without self-loops.

    An entry is the pair's number of events or, if `weighted`, the sum of their absolute weights.
    """
    pairs, weight = net._data.events.pairs, net._data.events.weight
    values = pairs.count
    if weighted and weight is not None:
        values = np.bincount(pairs.of_event, np.abs(weight), len(pairs.count))
    keep = (pairs.low != pairs.high) & (values > 0)
    return symmetric_matrix(pairs.low[keep], pairs.high[keep], values[keep], net.n_nodes)


def edges_of(net: Network) -> tuple[Array, Array]:
    """The two ends of each distinct pair, without self-loops."""
    pairs = net._data.events.pairs
    proper = pairs.low != pairs.high
    return pairs.low[proper], pairs.high[proper]


def symmetric_matrix(first: Array, second: Array, values: Array, size: int) -> "csr_array":
    from scipy.sparse import csr_array

    half = csr_array((values.astype(np.float64), (first, second)), shape=(size, size))
    return (half + half.T).tocsr()


def csr_arrays(graph: "csr_array") -> tuple[Array, Array, Array]:
    """Row starts, neighbours and weights, in the one set of types that kernels are compiled for."""
    graph.sort_indices()
    return (
        graph.indptr.astype(np.int64),
        graph.indices.astype(np.int32, copy=False),
        graph.data.astype(np.float64, copy=False),
    )


def connected_components_of(graph: "csr_array") -> list[Array]:
    """The nodes of each connected component, the largest component first."""
    from scipy.sparse.csgraph import connected_components

    return (
        members_by_label(connected_components(graph, directed=False)[1]) if graph.shape[0] else []
    )


def members_by_label(labels: Array) -> list[Array]:
    """The positions that hold each label, the commonest label first."""
    order = np.argsort(labels, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []
    return sorted(groups, key=lambda group: (-len(group), group[0]))
