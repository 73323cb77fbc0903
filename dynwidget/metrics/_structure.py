"""The eight metrics of Zhou et al. 2020, of a graph and of a sample of its nodes."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core import Array, cached_per_object
from .._graph import (
    adjacency_matrix,
    clustering_coefficients,
    communities_of,
    path_statistics_of,
    triangle_counts,
)
from ..network import Network, _check_network

if TYPE_CHECKING:
    from ..node_sampling import NodeSample

# What each of the paper's abbreviations is called on screen.
_METRICS = {
    "abd": "Mean betweenness",
    "acc": "Mean closeness",
    "apl": "Mean path length",
    "cc": "Components",
    "gcc": "Global clustering",
    "lcc": "Local clustering",
    "qsc": "Community shares",
    "ssc": "Community change",
}


@dataclass(frozen=True)
class Structure:
    """Measures of the graph aggregated over time, without direction, weights or self-loops.

    Attributes:
        abd: The mean normalised betweenness; for a sample, that of its nodes in the original.
        acc: The mean closeness, scaled by the share of nodes that each can reach.
        apl: The mean length of the shortest path between connected nodes.
        cc: The number of connected components.
        gcc: Transitivity.
        lcc: The mean clustering coefficient.
        qsc: For a sample, the cosine between the counts of all and of kept nodes in each of the
            original's Louvain communities. 1 is best.
        ssc: For a sample, the variation of information, in nats, between those communities and
            its own. 0 is best.
        reached: For a sample, the share of those communities in which it has a node.
        estimated: Whether abd, acc and apl come from pivots, as on very large networks.

    Example:
        >>> triangle = dw.read([("a", "b"), ("b", "c"), ("c", "a")])
        >>> measures = dw.metrics.structure(triangle)
        >>> measures.apl, measures.cc, measures.gcc
        (1.0, 1, 1.0)
    """

    abd: float
    acc: float
    apl: float
    cc: int
    gcc: float
    lcc: float
    qsc: float | None = None
    ssc: float | None = None
    reached: float | None = None
    estimated: bool = False


def structure(net: Network, sample: "NodeSample | Any" = None) -> Structure:
    """Measure a network's graph, or a sample of it.

    Args:
        net: The whole network.
        sample: A node sample, a subnetwork or a list of ids.

    Returns:
        The measures. Those that compare a sample with the whole are None without one.

    Example:
        >>> path = dw.read([("a", "b"), ("b", "c"), ("c", "d")])
        >>> dw.metrics.structure(path, ["a", "b", "d"]).cc
        2
    """
    _check_network(net)
    if sample is None:
        return _structure_of(net)
    part: Any = getattr(sample, "network", sample)
    if not isinstance(part, Network):
        part = net.subnetwork(part)
    kept = net._data.codes_of(part._data.nodes.index)
    measures = _structure_of(part)
    if len(kept) == 0:
        return replace(measures, qsc=0.0, ssc=0.0, reached=0.0)

    whole_paths = path_statistics_of(net)
    communities = communities_of(net)
    sizes = np.bincount(communities)
    kept_sizes = np.bincount(communities[kept], minlength=len(sizes))
    cosine = sizes @ kept_sizes / np.sqrt(float(sizes @ sizes) * (kept_sizes @ kept_sizes))
    return replace(
        measures,
        abd=_mean(whole_paths.betweenness[kept]),
        qsc=min(1.0, float(cosine)),
        ssc=_variation_of_information(communities[kept], communities_of(part)),
        reached=_mean(kept_sizes > 0),
        estimated=measures.estimated or whole_paths.estimated,
    )


@cached_per_object
def _structure_of(net: Network) -> Structure:
    graph = adjacency_matrix(net)
    paths = path_statistics_of(net)
    triangles = triangle_counts(graph)
    degree = np.diff(graph.indptr).astype(np.float64)
    total_length = (paths.lengths * np.arange(len(paths.lengths))).sum()
    return Structure(
        abd=_mean(paths.betweenness),
        acc=_mean(paths.closeness),
        apl=float(total_length / max(paths.lengths.sum(), 1)),
        cc=int(paths.components),
        gcc=float(2 * triangles.sum() / max((degree * (degree - 1)).sum(), 1)),
        lcc=_mean(clustering_coefficients(graph, triangles)),
        estimated=paths.estimated,
    )


def _mean(values: Array) -> float:
    return float(values.mean()) if len(values) else 0.0


def _variation_of_information(first: Array, second: Array) -> float:
    joint = first.astype(np.int64) * (second.max() + 1) + second
    return max(0.0, 2 * _entropy(joint) - _entropy(first) - _entropy(second))


def _entropy(labels: Array) -> float:
    _, counts = np.unique(labels, return_counts=True)
    shares = counts / len(labels)
    return float(-(shares * np.log(shares)).sum())
