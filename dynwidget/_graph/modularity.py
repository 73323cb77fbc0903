"""How clearly a graph falls into groups."""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, cached_per_object
from ..network import Network
from .adjacency import adjacency_matrix, symmetric_matrix
from .communities import communities_of, louvain

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_LEAST_LEAD_OVER_CHANCE = 0.1
# Louvain is slow where there is nothing to find, so a larger graph's chance is estimated.
_MOST_SHUFFLED_EDGES = 100_000


def modularity(graph: "csr_array", groups: Array) -> float:
    """Return the share of the weight that lies within groups, less the share that chance gives."""
    edges = graph.tocoo()
    total = edges.data.sum()
    if total == 0:
        return 0.0
    within = edges.data[groups[edges.row] == groups[edges.col]].sum()
    group_strength = np.bincount(groups[edges.row], edges.data)
    return float(within / total - ((group_strength / total) ** 2).sum())


@cached_per_object
def has_weak_communities(net: Network) -> bool:
    """Return whether the communities are hardly clearer than those of a shuffled network.

    Louvain finds a high modularity in any sparse graph, so the value alone says little. A few very
    busy pairs raise it too, so the graph is also tried without its weights.
    """
    graph = adjacency_matrix(net)
    if _lead_over_chance(graph, communities_of(net)) >= _LEAST_LEAD_OVER_CHANCE:
        return False
    unweighted = graph.sign()
    is_large = graph.nnz > 2 * _MOST_SHUFFLED_EDGES
    communities = communities_of(net) if is_large else louvain(unweighted)
    return _lead_over_chance(unweighted, communities) < _LEAST_LEAD_OVER_CHANCE


def _lead_over_chance(graph: "csr_array", communities: Array) -> float:
    if graph.nnz > 2 * _MOST_SHUFFLED_EDGES:
        return modularity(graph, communities) - _chance_modularity(graph)
    shuffled = _with_shuffled_partners(graph)
    return modularity(graph, communities) - modularity(shuffled, louvain(shuffled))


def _chance_modularity(graph: "csr_array") -> float:
    """Return about the best modularity of a random graph like this one (Reichardt and Bornholdt 2007)."""
    strength = graph.sum(axis=1)
    # For equal weights, each term is the square root of the degree.
    return float(0.97 * np.sqrt(graph.power(2).sum(axis=1)).sum() / strength.sum())


def _with_shuffled_partners(graph: "csr_array") -> "csr_array":
    """Return a graph with the same weights, in which each node has about as many partners."""
    edges = graph.tocoo()
    is_upper = edges.row < edges.col
    ends = np.concatenate([edges.row[is_upper], edges.col[is_upper]])
    first, second = np.random.default_rng(0).permutation(ends).reshape(2, -1)
    is_edge = first != second
    weights = edges.data[is_upper]
    return symmetric_matrix(first[is_edge], second[is_edge], weights[is_edge], graph.shape[0])
