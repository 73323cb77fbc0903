"""The steps that put nodes, or slices, in a plane."""

import numpy as np

from ..._core import Array
from ..._graph import force_layout, symmetric_matrix
from ...embedding import Embedding, _check_embedding, _embedding_of
from ..cache import Analysis, step
from .slices import slices

MOST_EDGES = 200_000


@step
def embedding(analysis: Analysis) -> Embedding:
    return _embedding_of(analysis.net, analysis.settings.embedding)


@step
def layout(analysis: Analysis) -> Array:
    """Of the whole network, so that nodes keep their places whatever is brushed or sampled."""
    net, kept = analysis.net, drawn_pairs(analysis)
    pairs = net._data.events.pairs
    graph = symmetric_matrix(pairs.low[kept], pairs.high[kept], pairs.count[kept], net.n_nodes)
    return force_layout(graph, analysis.settings.layout_seed)


@step
def drawn_pairs(analysis: Analysis) -> Array:
    """Which of the network's pairs the graph draws: all but self-loops, or else the busiest."""
    pairs = analysis.net._data.events.pairs
    proper = np.flatnonzero(pairs.low != pairs.high)
    if len(proper) <= MOST_EDGES:
        return proper
    # Ties are broken at random, or the earliest pairs would be the only ones.
    busiest = pairs.count[proper] + np.random.default_rng(0).random(len(proper), np.float32) / 2
    return np.sort(proper[np.argpartition(-busiest, MOST_EDGES)[:MOST_EDGES]])


def drawn_edges(analysis: Analysis) -> tuple[Array, Array]:
    pairs, kept = analysis.net._data.events.pairs, drawn_pairs(analysis)
    return pairs.low[kept], pairs.high[kept]


def edges_left_out(analysis: Analysis) -> int:
    pairs = analysis.net._data.events.pairs
    return int(np.count_nonzero(pairs.low != pairs.high)) - len(drawn_pairs(analysis))


@step
def snapshots(analysis: Analysis) -> Embedding:
    model, cut = analysis.settings.snapshots, slices(analysis)
    return _check_embedding(model, model.apply(cut), len(cut), "slices")
