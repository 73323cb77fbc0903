"""The six baselines of Zhou et al. 2020, and one that the paper leaves out."""

import random
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .._core import seed_param
from .._graph import adjacency_matrix, edges_of, path_statistics_of
from ..embedding import Embedding
from ..model import param
from ..network import Network
from ._base import Choice, NodeSampler

# A walk that has met nothing new for this many steps starts again elsewhere.
_PATIENCE = 10_000


@dataclass(frozen=True)
class RandomNode(NodeSampler):
    """Random nodes, and the edges among them (RN)."""

    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        return Choice(np.random.default_rng(self.seed).permutation(net.n_nodes)[:count])


@dataclass(frozen=True)
class TopBetweenness(NodeSampler):
    """The nodes on the most shortest paths, and the edges among them. A strong baseline."""

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        return Choice(
            np.argsort(-path_statistics_of(net).betweenness.round(14), kind="stable")[:count]
        )


@dataclass(frozen=True)
class RandomEdge(NodeSampler):
    """Random edges until they hold enough nodes; only those edges are kept (RE)."""

    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        rng = np.random.default_rng(self.seed)
        edges = rng.permutation(np.column_stack(edges_of(net)))
        ends = np.concatenate([edges.ravel(), rng.permutation(net.n_nodes)])
        nodes = pd.unique(ends)[:count]
        return Choice(nodes, edges[: np.argmax(ends == nodes[-1]) // 2 + 1])


@dataclass(frozen=True)
class InducedEdge(RandomEdge):
    """The nodes of random edges, and all the edges among them (TIES)."""

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        return super()._choose(net, count, embedding)._replace(edges=None)


@dataclass(frozen=True)
class RandomWalk(NodeSampler):
    """The nodes and edges that one random walk meets (SRW). A trapped walk starts elsewhere."""

    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        return _walk(net, count, 0.0, self.seed)


@dataclass(frozen=True)
class InducedWalk(RandomWalk):
    """The nodes that one random walk meets, and all the edges among them (ISRW)."""

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        return super()._choose(net, count, embedding)._replace(edges=None)


@dataclass(frozen=True)
class RandomJump(NodeSampler):
    """The nodes and edges met by a random walk that now and then jumps anywhere (RJ)."""

    jump: float = param(0.15, "The chance of a jump at each step.", min=0, max=1)
    seed: int = seed_param()

    def _choose(self, net: Network, count: int, embedding: Callable[[], Embedding]) -> Choice:
        return _walk(net, count, self.jump, self.seed)


def _walk(net: Network, count: int, jump: float, seed: int) -> Choice:
    from scipy.sparse.csgraph import connected_components

    graph, rng = adjacency_matrix(net), random.Random(seed)
    starts, neighbors = graph.indptr.tolist(), graph.indices.tolist()
    component = connected_components(graph, directed=False)[1].tolist()
    unmet_in = np.bincount(component).tolist()
    restarts = iter(rng.sample(range(net.n_nodes), net.n_nodes))
    met: dict[int, None] = {}
    edges: set[tuple[int, int]] = set()
    here, idle = 0, _PATIENCE
    while len(met) < count:
        if idle >= _PATIENCE or unmet_in[component[here]] == 0:
            here = next(node for node in restarts if node not in met)
        elif rng.random() < jump:
            here = rng.randrange(net.n_nodes)
        else:
            before, here = here, neighbors[rng.randrange(starts[here], starts[here + 1])]
            edges.add((before, here))
        idle += 1
        if here not in met:
            met[here], idle = None, 0
            unmet_in[component[here]] -= 1
    return Choice(np.array(list(met)), np.array(list(edges), np.int64).reshape(-1, 2))
