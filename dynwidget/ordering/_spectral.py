"""The order of the Fiedler vector."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array
from .._graph import adjacency_matrix, connected_components_of, smooth_vectors
from ..network import Network
from ._base import Ordering

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True)
class Spectral(Ordering):
    """By the Fiedler vector, which puts strongly tied nodes near each other."""

    def _arrange(self, net: Network) -> Array:
        return by_component(adjacency_matrix(net), fiedler_order)


def fiedler_order(graph: "csr_array", *, normalised: bool = False) -> Array:
    vector = smooth_vectors(graph, 1, normalised=normalised)[:, 0]
    # Rounding makes nodes in equal positions tie exactly, whatever the processor.
    return np.argsort(np.round(vector / np.abs(vector).max(), 9), kind="stable")


def by_component(graph: "csr_array", arrange: Callable[["csr_array"], Array]) -> Array:
    """Arrange each connected component on its own, and stack them from the largest down."""
    if len(found := connected_components_of(graph)) == 1 and graph.shape[0] > 2:
        return arrange(graph)
    parts = [nodes if len(nodes) < 3 else nodes[arrange(graph[nodes][:, nodes])] for nodes in found]
    return np.concatenate(parts) if parts else np.zeros(0, np.intp)
