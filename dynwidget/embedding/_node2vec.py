"""node2vec: biased random walks, read as sentences by skip-gram."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .._core import Array, check_memory, param, report_progress, seed_param
from .._graph import adjacency_matrix, csr_arrays
from ..errors import InputError
from ..network import Network, _check_network
from ._base import Embedder, Embedding
from ._projection import PROJECTION_HELP, Projection

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Walks are made and learnt a batch at a time, so that no corpus is ever stored.
_STEPS_PER_BATCH = 200_000
# The learning rate falls in a straight line from the first to the last.
_FIRST_RATE = 0.025
_LAST_RATE = 0.0001
_LONGEST_WALK = 1_000_000
# One walk is learnt in one go, which cannot be stopped.
_MOST_MEETINGS_PER_WALK = 20_000_000
_BYTES_PER_NUMBER = 24


@dataclass(frozen=True)
class Node2Vec(Embedder):
    """Places nodes together when random walks meet them together.

    Grover and Leskovec 2016, "node2vec: Scalable Feature Learning for Networks", on the graph
    aggregated over time and without direction. Vectors have length 1, so that distance follows
    cosine similarity; a node without neighbours gets zeros.

    Example:
        >>> dw.embedding.Node2Vec(dimensions=16).apply(dw.datasets.synthetic_school())
        Embedding of 120 points in 16 dimensions
    """

    dimensions: int = param(64, "The length of each vector.", min=2, max=512, slider=(8, 256))
    walks: int = param(10, "Walks started from each node.", min=1, max=100_000, slider=(1, 50))
    length: int = param(80, "Nodes in a walk.", min=2, max=_LONGEST_WALK, slider=(5, 200))
    window: int = param(
        10,
        "How many steps apart two nodes still count as met.",
        min=1,
        max=_LONGEST_WALK,
        slider=(1, 20),
    )
    p: float = param(1.0, "Low values make walks step back.", above=0, slider=(0.1, 10), log=True)
    q: float = param(
        1.0, "Low values make walks move outward.", above=0, slider=(0.1, 10), log=True
    )
    weighted: bool = param(True, "Follow ties by their events' total absolute weight, or number.")
    projection: Projection = param("auto", PROJECTION_HELP)
    seed: int = seed_param()

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.length * min(self.window, self.length) > _MOST_MEETINGS_PER_WALK:
            raise InputError(
                f"Node2Vec: length times window must be at most {_MOST_MEETINGS_PER_WALK:,}, not "
                f"{self.length:,} times {self.window:,}."
            )

    def apply(self, net: Network) -> Embedding:
        size = _check_network(net).n_nodes * self.dimensions * _BYTES_PER_NUMBER
        check_memory(size, f"Vectors of {self.dimensions} dimensions", "Use fewer.")
        graph = adjacency_matrix(net, weighted=self.weighted)
        if not self.weighted:
            graph.data[:] = 1
        vectors = np.zeros((net.n_nodes, self.dimensions), np.float32)
        if graph.nnz:
            has_neighbors = np.diff(graph.indptr) > 0
            learnt = self._learn(graph)[has_neighbors]
            vectors[has_neighbors] = learnt / np.linalg.norm(learnt, axis=1, keepdims=True)
        return Embedding(vectors, self.projection, self.seed)

    def _learn(self, graph: "csr_array") -> Array:
        report_progress("Learning node vectors", 0)
        from ._skipgram import SkipGram

        rng = np.random.default_rng(self.seed)
        # A long walk visits a node in proportion to its strength, which stands in for a word count.
        learner = SkipGram(graph.sum(axis=1), self.dimensions, rng)
        walk_count = self.walks * np.count_nonzero(np.diff(graph.indptr))
        done = 0
        for walks in self._walks(graph, rng):
            progress = (done + np.arange(len(walks))) / walk_count
            learner.learn(walks, self.window, _FIRST_RATE + (_LAST_RATE - _FIRST_RATE) * progress)
            done += len(walks)
            report_progress("Learning node vectors", done / walk_count)
        return learner.vectors

    def _walks(self, graph: "csr_array", rng: np.random.Generator) -> Iterator[Array]:
        """Yield batches of walks, each walk a row of node codes."""
        from ._walks import cumulative_shares, fill_walks

        starts, neighbors, weights = csr_arrays(graph)
        shares = cumulative_shares(starts, weights)
        nodes_with_neighbors = np.flatnonzero(np.diff(starts)).astype(np.int32)
        batch_size = max(1, _STEPS_PER_BATCH // self.length)
        for _ in range(self.walks):
            origins = rng.permutation(nodes_with_neighbors)
            for first in range(0, len(origins), batch_size):
                batch = origins[first : first + batch_size]
                walks = np.zeros((len(batch), self.length), np.int32)
                fill_walks(
                    walks,
                    origins=batch,
                    starts=starts,
                    neighbors=neighbors,
                    shares=shares,
                    back=1 / self.p,
                    outward=1 / self.q,
                    random_state=rng.integers(2**63, size=1, dtype=np.uint64),
                )
                yield walks
