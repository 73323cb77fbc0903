"""Betweenness, closeness and path lengths, from one search per node. Each edge is one step."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, cached_per_object, parallel_map, report_progress
from ..network import Network
from .adjacency import adjacency_matrix, csr_arrays, induced_subgraph, members_by_label

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# A component is searched from every node while its nodes times its edges stay below this.
# A larger one is searched from some random pivots.
EXACT_UP_TO = 2_000_000_000
PIVOTS = 500
_STEPS_PER_BATCH = 2_000_000
_MOST_BATCHES = 64


@dataclass(frozen=True, eq=False)
class PathStatistics:
    """What the shortest paths of a graph give, normalised as networkx does.

    Attributes:
        betweenness: For each node.
        closeness: For each node.
        lengths: The number of pairs that are 0, 1, 2 and so on steps apart.
        components: The number of connected components.
        estimated: Whether some component was searched from pivots alone.
    """

    betweenness: Array
    closeness: Array
    lengths: Array
    components: int
    estimated: bool


@cached_per_object
def path_statistics_of(net: Network) -> PathStatistics:
    """Measure the paths of a network aggregated over time."""
    return path_statistics(adjacency_matrix(net))


def path_statistics(graph: "csr_array", *, exact_up_to: int = EXACT_UP_TO) -> PathStatistics:
    """Measure a graph's paths. Leaves are not searched from: their neighbour stands for them."""
    from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

    size = graph.shape[0]
    if graph.nnz == 0:
        return PathStatistics(np.zeros(size), np.zeros(size), np.zeros(1), size, False)
    degree = np.diff(graph.indptr)
    component_count, component = connected_components(graph, directed=False)
    component_size = np.bincount(component)[component]
    is_leaf = (degree == 1) & (component_size > 2)
    parent_of_leaf = graph.indices[graph.indptr[:-1][is_leaf]]
    leaves = np.bincount(parent_of_leaf, minlength=size).astype(np.float64)

    # The core is the nodes that are not leaves. In this order neighbours lie together in memory,
    # and are searched faster.
    core = reverse_cuthill_mckee(graph, symmetric_mode=True)
    core = core[~is_leaf[core]]
    component_edges = np.bincount(component, degree)[component[core]] / 2
    is_too_large = component_size[core] * component_edges > exact_up_to
    sources, scales = _choose_sources(component[core], is_too_large)
    steps = int(component_edges[sources].sum())
    totals = _search(induced_subgraph(graph, core), leaves[core], sources, scales, steps)

    paths_through = np.zeros(size)
    total_distance = np.zeros(size)
    paths_through[core] = totals[0, :-2]
    total_distance[core] = totals[1, :-2]
    ordered_pairs = totals[2]
    # The searches leave out the paths between a node's own leaves, and from those through it.
    paths_through += leaves * (2 * (component_size - 1 - leaves) + leaves - 1)
    total_distance += leaves
    total_distance[is_leaf] = total_distance[parent_of_leaf] + component_size[is_leaf] - 2
    ordered_pairs[1] += 2 * leaves.sum()
    ordered_pairs[2] += (leaves * (leaves - 1)).sum()

    closeness = np.divide(
        (component_size - 1.0) ** 2 / (size - 1),
        total_distance,
        out=np.zeros(size),
        where=total_distance > 0,
    )
    return PathStatistics(
        betweenness=paths_through / max((size - 1) * (size - 2), 1),
        closeness=closeness,
        lengths=np.trim_zeros(ordered_pairs, "b") / 2,
        components=component_count,
        estimated=bool((scales > 1).any()),
    )


def triangle_counts(graph: "csr_array") -> Array:
    """Return the number of triangles at each node."""
    from .searches import count_triangles

    starts, neighbors, _ = csr_arrays(graph)
    return count_triangles(starts, neighbors)


def clustering_coefficients(graph: "csr_array", triangles: Array) -> Array:
    """Return for each node the share of its pairs of neighbours that are tied."""
    degree = np.diff(graph.indptr).astype(np.float64)
    return 2 * triangles / np.maximum(degree * (degree - 1), 1)


def _choose_sources(component: Array, is_too_large: Array) -> tuple[Array, Array]:
    """Return the nodes to search from, and how many nodes each stands for."""
    exact = np.flatnonzero(~is_too_large)
    sources = [exact]
    scales = [np.ones(len(exact))]
    sampled = np.flatnonzero(is_too_large)
    rng = np.random.default_rng(0)
    for members in members_by_label(component[sampled]):
        pivots = rng.permutation(sampled[members])[:PIVOTS]
        sources.append(pivots)
        scales.append(np.full(len(pivots), len(members) / len(pivots)))
    return np.concatenate(sources), np.concatenate(scales)


def _search(graph: "csr_array", leaves: Array, sources: Array, scales: Array, steps: int) -> Array:
    """Add up what `search_from` gives for all the sources, in parallel batches."""
    report_progress("Measuring paths")
    from .searches import search_from

    starts, neighbors, _ = csr_arrays(graph)

    def search_batch(batch: Array) -> Array:
        return search_from(starts, neighbors, leaves, sources[batch], scales[batch])

    # The split follows from the graph alone, so that sums come out the same on any number of cores.
    batch_count = min(len(sources), 1 + steps // _STEPS_PER_BATCH, _MOST_BATCHES)
    batches = np.array_split(np.arange(len(sources)), batch_count)
    totals = np.zeros((3, len(leaves) + 2))
    for done, batch_totals in enumerate(parallel_map(search_batch, batches)):
        report_progress("Measuring paths", done / batch_count)
        totals += batch_totals
    return totals
