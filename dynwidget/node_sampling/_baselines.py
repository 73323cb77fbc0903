"""The six baselines of Zhou et al. 2020, and one that the paper leaves out."""

import random
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .._core import param, seed_param
from .._graph import adjacency_matrix, edges_of, path_statistics_of
from ..network import Network
from ._base import Choice, LazyEmbedding, NodeSampler

# A walk that has met nothing new for this many steps starts again elsewhere.
_PATIENCE = 10_000


@dataclass(frozen=True)
class RandomNode(NodeSampler):
    """Random nodes, and the edges among them (RN).

    Example:
        >>> dw.node_sampling.RandomNode().apply(dw.datasets.synthetic_school(), 0.25)
        Sample of 30 of 120 nodes
    """

    seed: int = seed_param()

    def choose(self, net: Network, count: int) -> list[Hashable]:
        rows = np.random.default_rng(self.seed).permutation(net.n_nodes)
        return net.nodes.index[rows[:count]].tolist()


@dataclass(frozen=True)
class TopBetweenness(NodeSampler):
    """The nodes on the most shortest paths, and the edges among them. A strong baseline.

    Example:
        >>> dw.node_sampling.TopBetweenness().choose(dw.read([("a", "b"), ("b", "c")]), 1)
        ['b']
    """

    def choose(self, net: Network, count: int) -> list[Hashable]:
        # Rounding keeps the order of a sum from breaking a tie.
        betweenness = path_statistics_of(net).betweenness.round(14)
        rows = np.argsort(-betweenness, kind="stable")
        return net.nodes.index[rows[:count]].tolist()


@dataclass(frozen=True)
class RandomEdge(NodeSampler):
    """Random edges until they hold enough nodes; only those edges are kept (RE).

    Example:
        >>> dw.node_sampling.RandomEdge().apply(dw.datasets.synthetic_school(), 0.25)
        Sample of 30 of 120 nodes
    """

    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: LazyEmbedding) -> Choice:
        rng = np.random.default_rng(self.seed)
        edges = rng.permutation(np.column_stack(edges_of(net)))
        # Nodes without edges make up the number if the edges run out.
        ends = np.concatenate([edges.ravel(), rng.permutation(net.n_nodes)])
        nodes = pd.unique(ends)[:count]
        last_edge = np.argmax(ends == nodes[-1]) // 2
        return Choice(nodes, edges[: last_edge + 1])


@dataclass(frozen=True)
class InducedEdge(RandomEdge):
    """The nodes of random edges, and all the edges among them (TIES).

    Example:
        >>> dw.node_sampling.InducedEdge().apply(dw.datasets.synthetic_school(), 0.25)
        Sample of 30 of 120 nodes
    """

    def _choose(self, net: Network, count: int, embedding: LazyEmbedding) -> Choice:
        return Choice(super()._choose(net, count, embedding).nodes)


@dataclass(frozen=True)
class RandomWalk(NodeSampler):
    """The nodes and edges that one random walk meets (SRW). A trapped walk starts elsewhere.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> dw.metrics.structure(net, dw.node_sampling.RandomWalk().apply(net, 0.25)).cc
        1
    """

    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: LazyEmbedding) -> Choice:
        return _walk(net, count, 0.0, self.seed)


@dataclass(frozen=True)
class InducedWalk(RandomWalk):
    """The nodes that one random walk meets, and all the edges among them (ISRW).

    Example:
        >>> dw.node_sampling.InducedWalk().apply(dw.datasets.synthetic_school(), 0.25)
        Sample of 30 of 120 nodes
    """

    def _choose(self, net: Network, count: int, embedding: LazyEmbedding) -> Choice:
        return Choice(super()._choose(net, count, embedding).nodes)


@dataclass(frozen=True)
class RandomJump(NodeSampler):
    """The nodes and edges met by a random walk that now and then jumps anywhere (RJ).

    Example:
        >>> dw.node_sampling.RandomJump(jump=0.3).apply(dw.datasets.synthetic_school(), 0.25)
        Sample of 30 of 120 nodes
    """

    jump: float = param(0.15, "The chance of a jump at each step.", min=0, max=1)
    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: LazyEmbedding) -> Choice:
        return _walk(net, count, self.jump, self.seed)


def _walk(net: Network, count: int, jump_chance: float, seed: int) -> Choice:
    """Walk until `count` nodes are met. Return them, and the edges walked."""
    from scipy.sparse.csgraph import connected_components

    graph = adjacency_matrix(net)
    starts = graph.indptr.tolist()
    neighbors = graph.indices.tolist()
    component = connected_components(graph, directed=False)[1].tolist()
    unmet_in_component = np.bincount(component).tolist()
    rng = random.Random(seed)
    restarts = iter(rng.sample(range(net.n_nodes), net.n_nodes))

    met: dict[int, None] = {}
    edges: set[tuple[int, int]] = set()
    here = 0
    # Out of patience, so that the first step is a start.
    steps_without_news = _PATIENCE
    while len(met) < count:
        if steps_without_news >= _PATIENCE or unmet_in_component[component[here]] == 0:
            here = next(node for node in restarts if node not in met)
        elif rng.random() < jump_chance:
            here = rng.randrange(net.n_nodes)
        else:
            neighbor = neighbors[rng.randrange(starts[here], starts[here + 1])]
            edges.add((here, neighbor))
            here = neighbor
        steps_without_news += 1
        if here not in met:
            met[here] = None
            steps_without_news = 0
            unmet_in_component[component[here]] -= 1
    return Choice(np.array(list(met)), np.array(list(edges), np.int64).reshape(-1, 2))
