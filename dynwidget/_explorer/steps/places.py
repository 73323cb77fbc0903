"""The steps that put nodes, or slices, in a plane."""

import numpy as np

from ..._core import Array
from ..._graph import force_layout, symmetric_matrix
from ...embedding import Embedding, _check_embedding, _embedding_of
from ..cache import Analysis, step
from .slices import time_slices

MOST_EDGES = 200_000


@step
def node_embedding(analysis: Analysis) -> Embedding:
    """Return a vector for each node."""
    return _embedding_of(analysis.net, analysis.settings.embedding)


@step
def slice_embedding(analysis: Analysis) -> Embedding:
    """Return a vector for each time slice."""
    model = analysis.settings.snapshots
    slices = time_slices(analysis)
    return _check_embedding(model, model.apply(slices), len(slices), "slices")


@step
def graph_layout(analysis: Analysis) -> Array:
    """Lay out the whole network, so that nodes keep their places whatever is brushed or sampled."""
    net = analysis.net
    pairs = net._data.events.pairs
    drawn = drawn_pairs(analysis)
    graph = symmetric_matrix(pairs.low[drawn], pairs.high[drawn], pairs.count[drawn], net.n_nodes)
    return force_layout(graph, analysis.settings.layout_seed)


@step
def drawn_pairs(analysis: Analysis) -> Array:
    """Return which of the network's pairs the graph draws: all but self-loops, or the busiest."""
    pairs = analysis.net._data.events.pairs
    candidates = np.flatnonzero(pairs.low != pairs.high)
    if len(candidates) <= MOST_EDGES:
        return candidates
    # Ties are broken at random, or the earliest pairs would be the only ones.
    tie_breaker = np.random.default_rng(0).random(len(candidates), np.float32) / 2
    score = pairs.count[candidates] + tie_breaker
    busiest = np.argpartition(-score, MOST_EDGES)[:MOST_EDGES]
    return np.sort(candidates[busiest])


def drawn_edges(analysis: Analysis) -> tuple[Array, Array]:
    """Return the two ends of each edge that the graph draws."""
    pairs = analysis.net._data.events.pairs
    drawn = drawn_pairs(analysis)
    return pairs.low[drawn], pairs.high[drawn]


def edges_left_out(analysis: Analysis) -> int:
    """Return how many edges were too many to draw."""
    pairs = analysis.net._data.events.pairs
    return int(np.count_nonzero(pairs.low != pairs.high)) - len(drawn_pairs(analysis))
