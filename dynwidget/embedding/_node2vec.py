"""node2vec: biased random walks, read as sentences by skip-gram."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, report_progress, seed_param
from .._graph import adjacency_matrix, csr_arrays
from ..model import param
from ..network import Network, _check_network
from ._base import Embedder, Embedding
from ._projection import PROJECTION_HELP, Projection
from ._skipgram import SkipGram

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Walks are made and learnt a batch at a time, so that no corpus is ever stored.
_STEPS_PER_BATCH = 200_000
_FIRST_RATE, _LAST_RATE = 0.025, 0.0001


@dataclass(frozen=True)
class Node2Vec(Embedder):
    """Places nodes together when random walks meet them together.

    Grover and Leskovec 2016, "node2vec: Scalable Feature Learning for Networks", on the graph
    aggregated over time and without direction. Vectors have length 1, so that distance follows
    cosine similarity; a node without neighbours gets zeros.
    """

    dimensions: int = param(64, "The length of each vector.", min=2, max=512, slider=(8, 256))
    walks: int = param(10, "Walks started from each node.", min=1, slider=(1, 50))
    length: int = param(80, "Nodes in a walk.", min=2, slider=(5, 200))
    window: int = param(
        10, "How many steps apart two nodes still count as met.", min=1, slider=(1, 20)
    )
    p: float = param(1.0, "Low values make walks step back.", above=0, slider=(0.1, 10), log=True)
    q: float = param(
        1.0, "Low values make walks move outward.", above=0, slider=(0.1, 10), log=True
    )
    weighted: bool = param(True, "Follow ties by their events' total absolute weight, or number.")
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def apply(self, net: Network) -> Embedding:
        graph = adjacency_matrix(_check_network(net), weighted=self.weighted)
        if not self.weighted:
            graph.data[:] = 1
        vectors = np.zeros((net.n_nodes, self.dimensions), np.float32)
        if graph.nnz:
            linked = np.diff(graph.indptr) > 0
            learnt = self._learn(graph)[linked]
            vectors[linked] = learnt / np.linalg.norm(learnt, axis=1, keepdims=True)
        return Embedding(vectors, self.projection, self.seed)

    def _learn(self, graph: "csr_array") -> Array:
        report_progress("Learning node vectors", 0)
        rng = np.random.default_rng(self.seed)
        # A long walk visits a node in proportion to its strength, which stands in for a word count.
        learner = SkipGram(graph.sum(axis=1), self.dimensions, rng)
        total, done = self.walks * np.count_nonzero(np.diff(graph.indptr)), 0
        for walks in self._walks(graph, rng):
            progress = (done + np.arange(len(walks))) / total
            learner.learn(walks, self.window, _FIRST_RATE + (_LAST_RATE - _FIRST_RATE) * progress)
            done += len(walks)
            report_progress("Learning node vectors", done / total)
        return learner.vectors

    def _walks(self, graph: "csr_array", rng: np.random.Generator) -> Iterator[Array]:
        from ._walks import running_shares as _running_shares
        from ._walks import walk_from as _walk_from

        starts, neighbors, weights = csr_arrays(graph)
        shares = np.zeros(len(weights))
        _running_shares(starts, weights, shares)
        linked = np.flatnonzero(np.diff(starts)).astype(np.int32)
        batch = max(1, _STEPS_PER_BATCH // self.length)
        for _ in range(self.walks):
            origins = rng.permutation(linked)
            for first in range(0, len(origins), batch):
                own = origins[first : first + batch]
                state = rng.integers(2**63, size=1, dtype=np.uint64)
                walks = np.zeros((len(own), self.length), np.int32)
                _walk_from(own, starts, neighbors, shares, 1 / self.p, 1 / self.q, state, walks)
                yield walks
