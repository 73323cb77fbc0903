"""Louvain communities (Blondel et al. 2008)."""

import functools
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, cached_per_object, inverse_permutation, report_progress, run_starts
from ..network import Network
from .adjacency import adjacency_matrix, csr_arrays
from .coarsen import contract_groups

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@cached_per_object
def communities_of(net: Network) -> Array:
    """Return the community of each node, with pairs weighted by their number of events."""
    return louvain(adjacency_matrix(net))


def louvain(graph: "csr_array", resolution: float = 1.0, seed: int = 0) -> Array:
    """Return the community of each node. Communities are numbered from the largest down."""
    report_progress("Finding communities")
    labels = louvain_in_parts(graph, np.zeros(graph.shape[0], np.intp), resolution, seed)
    _, first_members, sizes = np.unique(labels, return_index=True, return_counts=True)
    return inverse_permutation(np.lexsort((first_members, -sizes)))[labels]


def louvain_in_parts(
    graph: "csr_array", part: Array, resolution: float = 1.0, seed: int = 0
) -> Array:
    """Return labels for several graphs at once, the same as each would get alone.

    Args:
        graph: The graphs side by side, with no edge between two of them.
        part: The number of each node's graph, in rising order.
        resolution, seed: As for `louvain`.
    """
    from .local_moves import local_moves

    @functools.cache
    def shuffled(sizes: tuple[int, ...]) -> Array:
        """Return the order of a graph's nodes at the last of the levels that have these sizes."""
        rng = np.random.default_rng(seed)
        return [rng.permutation(size) for size in sizes][-1]

    labels = np.arange(graph.shape[0])
    # Contracting drops the edges inside a community, so strengths are carried along instead.
    strength = graph.sum(axis=1).astype(np.float64)
    sizes_by_level = []
    while graph.nnz:
        sizes = np.bincount(part)
        sizes_by_level.append(sizes.tolist())
        order = np.concatenate([shuffled(each) for each in zip(*sizes_by_level, strict=True)])
        order += run_starts(sizes)[part]
        totals = np.bincount(part, strength)
        penalties = resolution / np.where(totals > 0, totals, 1)[part]
        moved = local_moves(*csr_arrays(graph), strength, order, penalties)
        distinct, groups = np.unique(moved, return_inverse=True)
        if len(distinct) == len(strength):
            break
        labels = groups[labels]
        part = part[distinct]
        strength = np.bincount(groups, strength)
        graph = contract_groups(graph, groups)
    return labels
