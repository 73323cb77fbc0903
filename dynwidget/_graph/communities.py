"""Louvain communities (Blondel et al. 2008)."""

from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, cached_per_object, report_progress
from ..network import Network
from .adjacency import adjacency_matrix, csr_arrays, members_by_label
from .coarsen import contract_groups

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@cached_per_object
def communities_of(net: Network) -> Array:
    """Return the community of each node, with pairs weighted by their number of events."""
    return louvain(adjacency_matrix(net))


def louvain(graph: "csr_array", resolution: float = 1.0, seed: int = 0) -> Array:
    """Return the community of each node. Communities are numbered from the largest down."""
    from .local_moves import local_moves

    report_progress("Finding communities")
    rng = np.random.default_rng(seed)
    labels = np.arange(graph.shape[0])
    # Contracting drops the edges inside a community, so strengths are carried along instead.
    strength = graph.sum(axis=1).astype(np.float64)
    while graph.nnz:
        order = rng.permutation(len(strength))
        moved = local_moves(*csr_arrays(graph), strength, order, resolution / strength.sum())
        distinct, groups = np.unique(moved, return_inverse=True)
        if len(distinct) == len(strength):
            break
        labels = groups[labels]
        strength = np.bincount(groups, strength)
        graph = contract_groups(graph, groups)

    communities = np.zeros(len(labels), np.int32)
    for number, members in enumerate(members_by_label(labels)):
        communities[members] = number
    return communities
