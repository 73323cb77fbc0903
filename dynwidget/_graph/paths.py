"""Everything that shortest paths give, from one search per node. Edges count one step each."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, cached_per_object, parallel_map, report_progress
from ..network import Network
from .adjacency import adjacency_matrix, csr_arrays, members_by_label

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# A component is searched from every node while its nodes times its edges stay below this.
EXACT_UP_TO = 2_000_000_000
PIVOTS = 500
_STEPS_PER_BATCH, _MOST_BATCHES = 2_000_000, 64


@dataclass(frozen=True, eq=False)
class PathStatistics:
    """Normalised as networkx does. `lengths[d]` is the number of pairs d steps apart."""

    betweenness: Array
    closeness: Array
    lengths: Array
    components: int
    estimated: bool


@cached_per_object
def path_statistics_of(net: Network) -> PathStatistics:
    return path_statistics(adjacency_matrix(net))


def path_statistics(graph: "csr_array", *, exact_up_to: int = EXACT_UP_TO) -> PathStatistics:
    """Leaves are folded into their neighbours, whose searches then stand for theirs too."""
    from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

    from .searches import search_from

    size, degree = graph.shape[0], np.diff(graph.indptr)
    count, component = connected_components(graph, directed=False) if size else (0, degree)
    if graph.nnz == 0:
        return PathStatistics(np.zeros(size), np.zeros(size), np.zeros(1), count, False)
    reach = np.bincount(component)[component]
    is_leaf = (degree == 1) & (reach > 2)
    parent = graph.indices[graph.indptr[:-1][is_leaf]]
    leaves = np.bincount(parent, minlength=size).astype(np.float64)
    # Neighbours that lie together in memory are searched faster.
    core = reverse_cuthill_mckee(graph, symmetric_mode=True)
    core = core[~is_leaf[core]]
    starts, neighbors, _ = csr_arrays(graph[core][:, core])
    edges = np.bincount(component, degree)[component[core]] / 2
    sources, scale = _sources(component[core], reach[core] * edges > exact_up_to)
    # The split follows from the graph alone, so that sums come out the same on any number of cores.
    batches = min(len(sources), 1 + int(edges[sources].sum()) // _STEPS_PER_BATCH, _MOST_BATCHES)
    pieces = np.array_split(np.arange(len(sources)), batches)
    totals = np.zeros((3, len(core) + 2))
    searches = parallel_map(
        lambda own: search_from(starts, neighbors, leaves[core], sources[own], scale[own]), pieces
    )
    for done, part in enumerate(searches):
        report_progress("Measuring paths", done / len(pieces))
        totals += part

    through, distance = np.zeros(size), np.zeros(size)
    through[core], distance[core] = totals[:2, :-2]
    through += leaves * (2 * (reach - 1 - leaves) + leaves - 1)
    distance += leaves
    distance[is_leaf] = distance[parent] + reach[is_leaf] - 2
    totals[2, 1:3] += 2 * leaves.sum(), (leaves * (leaves - 1)).sum()
    closeness = np.divide(
        (reach - 1.0) ** 2 / (size - 1), distance, out=np.zeros(size), where=distance > 0
    )
    return PathStatistics(
        through / max((size - 1) * (size - 2), 1),
        closeness,
        np.trim_zeros(totals[2], "b") / 2,
        count,
        bool((scale > 1).any()),
    )


def _sources(component: Array, too_large: Array) -> tuple[Array, Array]:
    """The nodes to search from, and how many nodes each stands for."""
    sources, scales = [np.flatnonzero(~too_large)], [np.ones(np.count_nonzero(~too_large))]
    large, rng = np.flatnonzero(too_large), np.random.default_rng(0)
    for members in members_by_label(component[large]):
        pivots = rng.permutation(large[members])[:PIVOTS]
        sources.append(pivots)
        scales.append(np.full(len(pivots), len(members) / len(pivots)))
    return np.concatenate(sources), np.concatenate(scales)


def triangle_counts(graph: "csr_array") -> Array:
    """The number of triangles at each node."""
    from .searches import count_triangles

    return count_triangles(*csr_arrays(graph)[:2])


def clustering_coefficients(graph: "csr_array", closed: Array) -> Array:
    degree = np.diff(graph.indptr).astype(np.float64)
    return 2 * closed / np.maximum(degree * (degree - 1), 1)
