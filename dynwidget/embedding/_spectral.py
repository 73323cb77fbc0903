"""A quick embedding from the Laplacian's eigenvectors."""

from dataclasses import dataclass

import numpy as np

from .._core import param, report_progress, seed_param
from .._graph import adjacency_matrix, connected_components_of, induced_subgraph, smooth_vectors
from ..network import Network, _check_network
from ._base import Embedder, Embedding
from ._projection import PROJECTION_HELP, Projection


@dataclass(frozen=True)
class Spectral(Embedder):
    """Laplacian eigenmaps (Belkin and Niyogi 2003). Much quicker than Node2Vec, and coarser.

    Each component is embedded on its own, and all but the largest are set at random places.

    Example:
        >>> dw.embedding.Spectral(dimensions=8).apply(dw.datasets.synthetic_school())
        Embedding of 120 points in 8 dimensions
    """

    dimensions: int = param(16, "The number of eigenvectors.", min=2, max=256, slider=(2, 64))
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def apply(self, net: Network) -> Embedding:
        graph = adjacency_matrix(_check_network(net), weighted=True)
        rng = np.random.default_rng(self.seed)
        vectors = np.zeros((net.n_nodes, self.dimensions))
        for number, nodes in enumerate(connected_components_of(graph)):
            report_progress("Finding eigenvectors")
            if len(nodes) > 1:
                component = induced_subgraph(graph, nodes)
                columns = smooth_vectors(
                    component, self.dimensions, normalised=True, seed=self.seed
                )
                # Vectors that split off a few nodes would otherwise fling those far from the rest.
                vectors[nodes, : columns.shape[1]] = np.arcsinh(columns * np.sqrt(component.sum()))
            if number > 0:
                vectors[nodes] = 0.2 * vectors[nodes] + 2 * rng.standard_normal(self.dimensions)
        return Embedding(vectors, self.projection, self.seed)
