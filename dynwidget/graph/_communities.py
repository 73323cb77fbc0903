"""Louvain communities (Blondel et al. 2008)."""

from typing import TYPE_CHECKING

import numpy as np

from .._arrays import Array
from .._progress import report

if TYPE_CHECKING:
    from scipy.sparse import csr_array


def louvain(graph: "csr_array", resolution: float = 1.0, seed: int = 0) -> Array:
    """The community of each node, numbered from the largest down."""
    import networkx as nx
    from scipy.sparse import triu

    report("Finding communities")
    edges = triu(graph, format="coo")
    plain = nx.empty_graph(graph.shape[0])
    plain.add_weighted_edges_from(
        zip(edges.row.tolist(), edges.col.tolist(), edges.data.tolist(), strict=True)
    )
    found = nx.community.louvain_communities(
        plain, resolution=resolution, threshold=1e-5, seed=seed
    )
    labels = np.zeros(graph.shape[0], np.int32)
    for label, members in enumerate(sorted(found, key=lambda nodes: (-len(nodes), min(nodes)))):
        labels[list(members)] = label
    return labels
