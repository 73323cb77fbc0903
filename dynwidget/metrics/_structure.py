"""The eight metrics of Zhou et al. 2020."""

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
    """Measure a network, or a sample of it: a node sample, a subnetwork or a list of ids."""
    _check_network(net)
    if sample is None:
        return _structure_of(net)
    part: Any = getattr(sample, "network", sample)
    part = part if isinstance(part, Network) else net.subnetwork(part)
    kept, whole = net._data.codes_of(part._data.nodes.index), path_statistics_of(net)
    own, original = _structure_of(part), communities_of(net)
    if len(kept) == 0:
        return replace(own, qsc=0.0, ssc=0.0, reached=0.0)
    before = np.bincount(original)
    after = np.bincount(original[kept], minlength=len(before))
    return replace(
        own,
        abd=_mean(whole.betweenness[kept]),
        qsc=min(1.0, float(before @ after / np.sqrt(float(before @ before) * (after @ after)))),
        ssc=_variation_of_information(original[kept], communities_of(part)),
        reached=_mean(after > 0),
        estimated=own.estimated or whole.estimated,
    )


@cached_per_object
def _structure_of(net: Network) -> Structure:
    graph, found = adjacency_matrix(net), path_statistics_of(net)
    closed, degree = triangle_counts(graph), np.diff(graph.indptr).astype(np.float64)
    return Structure(
        abd=_mean(found.betweenness),
        acc=_mean(found.closeness),
        apl=float(
            (found.lengths * np.arange(len(found.lengths))).sum() / max(found.lengths.sum(), 1)
        ),
        cc=int(found.components),
        gcc=float(2 * closed.sum() / max((degree * (degree - 1)).sum(), 1)),
        lcc=_mean(clustering_coefficients(graph, closed)),
        estimated=found.estimated,
    )


def _mean(values: Array) -> float:
    return float(values.mean()) if len(values) else 0.0


def _variation_of_information(first: Array, second: Array) -> float:
    def entropy(labels: Array) -> float:
        shares = np.unique(labels, return_counts=True)[1] / len(labels)
        return float(-(shares * np.log(shares)).sum())

    joint = first.astype(np.int64) * (second.max() + 1) + second
    return max(0.0, 2 * entropy(joint) - entropy(first) - entropy(second))
