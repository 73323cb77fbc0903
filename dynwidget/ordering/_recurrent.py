"""The orders of DyNetVis, which grow outward from a hub."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, seed_param
from .._graph import adjacency_matrix, contract_groups, louvain, members_by_label
from ..model import param
from ..network import Network
from ._base import Ordering
from ._spectral import by_component

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True)
class RecurrentNeighbors(Ordering):
    """The best connected node in the middle, and each next to its most frequent partner.

    Linhares et al. 2017, "DyNetVis: A System for Visualization of Dynamic Networks". The halves
    grow in turn. When a half's last node has no partner left, the one before it supplies one.
    """

    def _arrange(self, net: Network) -> Array:
        return by_component(adjacency_matrix(net), _grown)


@dataclass(frozen=True)
class Community(Ordering):
    """Louvain communities as blocks, with blocks and their nodes ordered by recurrent neighbours.

    The community-based node ordering (CNO) of Linhares et al. 2019.
    """

    resolution: float = param(
        1.0, "Higher gives smaller communities.", above=0, slider=(0.2, 5), log=True
    )
    seed: int = seed_param()

    def _arrange(self, net: Network) -> Array:
        graph = adjacency_matrix(net)
        labels = louvain(graph, self.resolution, self.seed)
        members = members_by_label(labels)
        blocks = [members[label] for label in by_component(contract_groups(graph, labels), _grown)]
        parts = [b if len(b) < 3 else b[by_component(graph[b][:, b], _grown)] for b in blocks]
        return np.concatenate(parts) if parts else labels


def _grown(graph: "csr_array") -> Array:
    """The order of a connected graph."""
    size, degree = graph.shape[0], np.diff(graph.indptr)
    by_frequency = np.lexsort((graph.indices, -graph.data, np.repeat(np.arange(size), degree)))
    partners, starts = graph.indices[by_frequency].tolist(), graph.indptr.tolist()
    untried = [iter(partners[starts[node] : starts[node + 1]]) for node in range(size)]
    hub = int(np.lexsort((-graph.sum(axis=1), -degree))[0])
    placed = {hub}
    halves: tuple[list[int], list[int]] = [], []
    # The nodes of each half that may still have a partner to place.
    trails = [hub], [hub]
    while len(placed) < size:
        for half, trail in zip(halves, trails, strict=True):
            while trail:
                partner = next((node for node in untried[trail[-1]] if node not in placed), None)
                if partner is not None:
                    placed.add(partner)
                    half.append(partner)
                    trail.append(partner)
                    break
                trail.pop()
    return np.array([*halves[0][::-1], hub, *halves[1]])
