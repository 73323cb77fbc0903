"""The order of the Fiedler vector."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array
from .._graph import adjacency_matrix, connected_components_of, induced_subgraph, smooth_vectors
from ..network import Network, _check_network
from ._base import Order, Ordering, order_from_codes

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True)
class Spectral(Ordering):
    """By the Fiedler vector, which puts strongly tied nodes near each other.

    Example:
        >>> path = dw.read([("a", "c"), ("c", "d"), ("d", "b")])
        >>> dw.ordering.Spectral().apply(path).nodes
        ['a', 'c', 'd', 'b']
    """

    def apply(self, net: Network) -> Order:
        graph = adjacency_matrix(_check_network(net))
        return order_from_codes(net, by_component(graph, fiedler_order))


def fiedler_order(graph: "csr_array", *, normalised: bool = False) -> Array:
    """Return the nodes of a connected graph, sorted by its Fiedler vector."""
    vector = smooth_vectors(graph, 1, normalised=normalised)[:, 0]
    # Rounding makes nodes in equal positions tie exactly, whatever the processor.
    return np.argsort(np.round(vector / np.abs(vector).max(), 9), kind="stable")


def by_component(graph: "csr_array", arrange: Callable[["csr_array"], Array]) -> Array:
    """Arrange each connected component on its own, and stack them from the largest down."""
    components = connected_components_of(graph)
    if len(components) == 1 and graph.shape[0] > 2:
        # This spares a large graph a copy.
        return arrange(graph)
    arranged = [
        nodes if len(nodes) <= 2 else nodes[arrange(induced_subgraph(graph, nodes))]
        for nodes in components
    ]
    return np.concatenate(arranged) if arranged else np.zeros(0, np.intp)
