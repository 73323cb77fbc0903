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
    return louvain(adjacency_matrix(net))


def louvain(graph: "csr_array", resolution: float = 1.0, seed: int = 0) -> Array:
    """The community of each node, numbered from the largest down."""
    from .local_moves import local_moves

    report_progress("Finding communities")
    rng = np.random.default_rng(seed)
    labels, strength = np.arange(graph.shape[0]), graph.sum(axis=1).astype(np.float64)
    while graph.nnz:
        moved = local_moves(
            *csr_arrays(graph),
            strength,
            rng.permutation(len(strength)),
            resolution / strength.sum(),
        )
        distinct, group = np.unique(moved, return_inverse=True)
        if len(distinct) == len(strength):
            break
        labels, strength, graph = (
            group[labels],
            np.bincount(group, strength),
            contract_groups(graph, group),
        )
    ranked = np.zeros(len(labels), np.int32)
    for label, members in enumerate(members_by_label(labels)):
        ranked[members] = label
    return ranked
