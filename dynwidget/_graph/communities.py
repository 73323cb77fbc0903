"""Louvain communities (Blondel et al. 2008)."""

from typing import TYPE_CHECKING

import numpy as np

from .._core.arrays import Array
from .._core.progress import report
from ..network import Network, _remembered
from .adjacency import adjacency, arrays_of, members_of
from .coarsen import contracted

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@_remembered
def communities(net: Network) -> Array:
    return louvain(adjacency(net))


def louvain(graph: "csr_array", resolution: float = 1.0, seed: int = 0) -> Array:
    """The community of each node, numbered from the largest down."""
    from .local_moves import local_moves

    report("Finding communities")
    rng = np.random.default_rng(seed)
    labels, strength = np.arange(graph.shape[0]), graph.sum(axis=1).astype(np.float64)
    while graph.nnz:
        moved = local_moves(
            *arrays_of(graph), strength, rng.permutation(len(strength)), resolution / strength.sum()
        )
        distinct, group = np.unique(moved, return_inverse=True)
        if len(distinct) == len(strength):
            break
        labels, strength, graph = (
            group[labels],
            np.bincount(group, strength),
            contracted(graph, group),
        )
    ranked = np.zeros(len(labels), np.int32)
    for label, members in enumerate(members_of(labels)):
        ranked[members] = label
    return ranked
