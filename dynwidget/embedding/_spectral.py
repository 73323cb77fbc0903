"""A quick embedding from the Laplacian."""

from dataclasses import dataclass

import numpy as np

from .._core import report_progress, seed_param
from .._graph import adjacency_matrix, connected_components_of, smooth_vectors
from ..model import param
from ..network import Network, _check_network
from ._base import Embedder, Embedding
from ._projection import PROJECTION_HELP, Projection


@dataclass(frozen=True)
class Spectral(Embedder):
    """Laplacian eigenmaps (Belkin and Niyogi 2003). Much quicker than Node2Vec, and coarser.

    Each component is embedded on its own, and all but the largest are set at random places.
    """

    dimensions: int = param(16, "The number of eigenvectors.", min=2, max=256, slider=(2, 64))
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def apply(self, net: Network) -> Embedding:
        graph, rng = (
            adjacency_matrix(_check_network(net), weighted=True),
            np.random.default_rng(self.seed),
        )
        vectors = np.zeros((net.n_nodes, self.dimensions))
        for place, nodes in enumerate(connected_components_of(graph)):
            report_progress("Finding eigenvectors")
            if len(nodes) > 1:
                part = graph[nodes][:, nodes]
                own = smooth_vectors(part, self.dimensions, normalised=True, seed=self.seed)
                # Vectors that split off a few nodes would otherwise fling those far from the rest.
                own = np.arcsinh(own * np.sqrt(part.sum()))
                vectors[nodes, : own.shape[1]] = own * (0.2 if place else 1)
            if place:
                vectors[nodes] += 2 * rng.standard_normal(self.dimensions)
        return Embedding(vectors, self.projection, self.seed)
