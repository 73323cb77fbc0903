"""Webbase: node2vec, betweenness, the way from file to sample, and panning the diagram."""

from dataclasses import replace
from functools import partial

import numpy as np

import dynwidget as dw
from dynwidget._graph import adjacency_matrix, communities_of, edges_of, louvain, path_statistics

from .page import bench_page, frame_seconds
from .tools import Median, alone, data, duration, in_new_process, megabytes, seconds, versus

TO_SAMPLE = """
import dynwidget as dw
from benchmarks.tools import seconds
w = dw.Explorer(dw.read({path!r}), node_sample_rate=0.1)
w._repr_mimebundle_()
result = seconds(lambda: setattr(w, "node_sample_rate", 0.15), 1)
"""


def purity(vectors, labels):
    """The share of each node's ten nearest neighbours that are in its Louvain community."""
    from sklearn.neighbors import NearestNeighbors

    nearest = NearestNeighbors(n_neighbors=10, metric="cosine").fit(vectors).kneighbors()[1]
    return np.mean(labels[nearest] == labels[:, None])


def run():
    import igraph
    from gensim.models import Word2Vec

    path = data("web-webbase-2001.mtx")
    net, small = dw.read(path), dw.datasets.synthetic_school()
    graph, labels, model = (
        adjacency_matrix(net),
        communities_of(net),
        dw.embedding.Node2Vec(dimensions=128),
    )
    model.apply(small), path_statistics(adjacency_matrix(small))
    words = np.array([str(node) for node in range(net.n_nodes)], object)
    settings = {"vector_size": 128, "window": 10, "sg": 1, "negative": 5, "sample": 0}

    def one_round(seed):
        kept, own = [], replace(model, seed=seed)
        ours = seconds(lambda: kept.append(own.apply(net).vectors), 1)
        walks = own._walks(graph, np.random.default_rng(seed))
        corpus = [walk for batch in walks for walk in words[batch].tolist()]
        train = partial(Word2Vec, workers=2, min_count=0, epochs=1, seed=seed, **settings)
        peer = seconds(lambda: kept.append(train(corpus).wv[words]), 1)
        return ours, peer, *(purity(vectors, labels) for vectors in kept)

    ours, peer, *purities = np.transpose([one_round(seed) for seed in range(3)])
    yield versus(
        "Walks and training, 128 dimensions",
        Median(ours),
        "gensim's training alone, two workers",
        Median(peer),
    )
    own, gensims = (
        f"{each.mean():.5f} ({each.min():.5f} to {each.max():.5f})" for each in purities
    )
    yield "Neighbour purity, mean and range of three seeds", own, f"gensim: {gensims}", ""

    theirs = igraph.Graph(net.n_nodes, np.column_stack(edges_of(net)).tolist())
    yield versus(
        "Exact betweenness",
        seconds(lambda: path_statistics(graph)),
        "igraph",
        seconds(theirs.betweenness, 1),
    )
    yield versus(
        "Louvain",
        seconds(lambda: louvain(graph), 5),
        "igraph",
        seconds(theirs.community_multilevel, 5),
    )

    # The first run fills numba's cache.
    in_new_process(TO_SAMPLE.format(path=str(path)))
    total, memory, new_rate = in_new_process(TO_SAMPLE.format(path=str(path)))
    yield alone(
        "From the file to the drawn sample, in a new process",
        f"{duration(total)}, {megabytes(memory)}",
    )
    yield alone("A new rate after that", duration(new_rate))

    moves = [
        {"_viewports": {"graph": {"zoom": 1 + at / 8, "x": at / 200, "y": 0}}} for at in range(40)
    ]
    with bench_page() as page:
        (frame,) = frame_seconds(page, dw.Explorer(net, views=["graph"]), moves)
    yield alone(
        "A frame of panning and zooming the graph", f"{duration(frame)} ({1 / frame:.0f} a second)"
    )
