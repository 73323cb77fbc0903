"""Sparse adjacency matrices and their connected components."""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array
from ..network import Network

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_LARGEST_WEIGHT = 1e30


def adjacency_matrix(net: Network, *, weighted: bool = False) -> "csr_array":
    """Return the network aggregated over time, as a symmetric matrix without self-loops.

    An entry is the pair's number of events or, if `weighted`, the sum of their absolute weights.
    """
    events = net._data.events
    pairs = events.pairs
    values = pairs.count
    if weighted and events.weight is not None:
        values = np.bincount(pairs.of_event, weight_sizes(events.weight), len(pairs.count))
    is_edge = (pairs.low != pairs.high) & (values > 0)
    return symmetric_matrix(pairs.low[is_edge], pairs.high[is_edge], values[is_edge], net.n_nodes)


def weight_sizes(weights: Array) -> Array:
    """Return absolute weights as floats. Vast ones are scaled down, so that squares stay finite."""
    sizes = np.abs(weights, dtype=np.float64)
    largest = sizes.max(initial=0)
    return sizes / largest if largest > _LARGEST_WEIGHT else sizes


def edges_of(net: Network) -> tuple[Array, Array]:
    """Return the two ends of each distinct pair, without self-loops."""
    pairs = net._data.events.pairs
    is_edge = pairs.low != pairs.high
    return pairs.low[is_edge], pairs.high[is_edge]


def symmetric_matrix(first: Array, second: Array, values: Array, size: int) -> "csr_array":
    """Return the matrix of these edges in both directions. Repeated edges add up."""
    from scipy.sparse import csr_array

    one_way = csr_array((values.astype(np.float64), (first, second)), shape=(size, size))
    return (one_way + one_way.T).tocsr()


def induced_subgraph(graph: "csr_array", nodes: Array) -> "csr_array":
    """Return the graph among these nodes, which are numbered from 0 in the given order."""
    return graph[nodes][:, nodes]


def csr_arrays(graph: "csr_array") -> tuple[Array, Array, Array]:
    """Return row starts, sorted neighbours and weights, in the types that loops are compiled for.

    The edges of node n are those from `starts[n]` up to `starts[n + 1]`.
    """
    graph.sort_indices()
    return (
        graph.indptr.astype(np.int64),
        graph.indices.astype(np.int32, copy=False),
        graph.data.astype(np.float64, copy=False),
    )


def connected_components_of(graph: "csr_array") -> list[Array]:
    """Return the nodes of each connected component, the largest component first."""
    from scipy.sparse.csgraph import connected_components

    if graph.shape[0] == 0:
        return []
    _, labels = connected_components(graph, directed=False)
    return members_by_label(labels)


def members_by_label(labels: Array) -> list[Array]:
    """Return the positions that hold each label, the commonest label first."""
    if len(labels) == 0:
        return []
    order = np.argsort(labels, kind="stable")
    boundaries = np.flatnonzero(np.diff(labels[order])) + 1
    return sorted(np.split(order, boundaries), key=lambda members: (-len(members), members[0]))
