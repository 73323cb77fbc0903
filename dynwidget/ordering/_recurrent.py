"""The orders of DyNetVis, which grow outward from a hub."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, param, seed_param
from .._graph import adjacency_matrix, contract_groups, induced_subgraph, louvain, members_by_label
from ..network import Network, _check_network
from ._base import Order, Ordering, order_from_codes
from ._spectral import by_component

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True)
class RecurrentNeighbors(Ordering):
    """The best connected node in the middle, and each next to its most frequent partner.

    Linhares et al. 2017, "DyNetVis: A System for Visualization of Dynamic Networks". The halves
    grow in turn. When a half's last node has no partner left, the one before it supplies one.

    Example:
        >>> star = dw.read([("hub", "a"), ("hub", "b")], source=0, target=1)
        >>> dw.ordering.RecurrentNeighbors().apply(star).nodes
        ['a', 'hub', 'b']
    """

    def apply(self, net: Network) -> Order:
        graph = adjacency_matrix(_check_network(net))
        return order_from_codes(net, by_component(graph, _grow_from_hub))


@dataclass(frozen=True)
class Community(Ordering):
    """Louvain communities as blocks, with blocks and their nodes ordered by recurrent neighbours.

    The community-based node ordering (CNO) of Linhares et al. 2019.

    Example:
        >>> two_pairs = dw.read([("a", "c"), ("b", "d")])
        >>> dw.ordering.Community().apply(two_pairs).nodes
        ['a', 'c', 'b', 'd']
    """

    resolution: float = param(
        1.0, "Higher gives smaller communities.", above=0, slider=(0.2, 5), log=True
    )
    seed: int = seed_param()

    def apply(self, net: Network) -> Order:
        graph = adjacency_matrix(_check_network(net))
        communities = louvain(graph, self.resolution, self.seed)
        members_of = members_by_label(communities)
        codes: list[int] = []
        for community in by_component(contract_groups(graph, communities), _grow_from_hub):
            members = members_of[community]
            if len(members) > 2:
                members = members[by_component(induced_subgraph(graph, members), _grow_from_hub)]
            codes.extend(members)
        return order_from_codes(net, np.array(codes))


def _grow_from_hub(graph: "csr_array") -> Array:
    """Return the order of a connected graph."""
    size = graph.shape[0]
    degree = np.diff(graph.indptr)
    by_frequency = np.lexsort((graph.indices, -graph.data, np.repeat(np.arange(size), degree)))
    partners = graph.indices[by_frequency].tolist()
    starts = graph.indptr.tolist()
    untried = [iter(partners[starts[node] : starts[node + 1]]) for node in range(size)]
    hub = int(np.lexsort((-graph.sum(axis=1), -degree))[0])
    placed = {hub}

    def extend(half: list[int], trail: list[int]) -> None:
        """Add one node to a half. `trail` holds its nodes that may still have a partner to place."""
        while trail:
            partner = next((node for node in untried[trail[-1]] if node not in placed), None)
            if partner is not None:
                placed.add(partner)
                half.append(partner)
                trail.append(partner)
                return
            trail.pop()

    upper_half: list[int] = []
    lower_half: list[int] = []
    upper_trail = [hub]
    lower_trail = [hub]
    while len(placed) < size:
        extend(upper_half, upper_trail)
        extend(lower_half, lower_trail)
    return np.array([*reversed(upper_half), hub, *lower_half])
