from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import pdist
from threadpoolctl import threadpool_limits

import dynwidget as dw
from dynwidget._graph import adjacency_matrix
from dynwidget.embedding import Node2Vec

from ..support.networks import AWKWARD, edge_list, network, networks, rows_of


def purity(points, labels, neighbours=5):
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    labels = np.asarray(labels)
    return np.mean(labels[np.argsort(distances)[:, 1 : neighbours + 1]] == labels[:, None])


@pytest.mark.parametrize(("p", "q"), [(1, 1), (0.25, 4), (4, 0.25), (0.01, 1), (100, 0.01)])
def test_walks_follow_the_transition_probabilities(p, q):
    edges = [(0, 1, 1), (1, 2, 2), (0, 2, 1), (1, 3, 3), (3, 4, 1), (1, 4, 0.5)]
    graph = nx.Graph([(u, v, {"weight": w}) for u, v, w in edges])
    net = network([(u, v, 0, w) for u, v, w in edges], extra=["weight"])
    model = Node2Vec(walks=300, length=200, p=p, q=q)
    walks = np.vstack(
        list(model._walks(adjacency_matrix(net, weighted=True), np.random.default_rng(0)))
    )
    steps = Counter(
        zip(*(walks[:, at : 198 + at].ravel().tolist() for at in range(3)), strict=True)
    )
    checked = 0
    for before, here in graph.to_directed().edges:
        odds = {
            to: tie["weight"] * (1 / p if to == before else 1 if to in graph[before] else 1 / q)
            for to, tie in graph[here].items()
        }
        seen = sum(steps[before, here, to] for to in graph)
        for to in graph if seen > 500 else ():
            expected = odds.get(to, 0) / sum(odds.values())
            assert steps[before, here, to] / seen == pytest.approx(expected, abs=2.5 / seen**0.5)
            checked += 1
    assert checked >= 20


def test_the_kernel_equals_plain_gradient_descent():
    from dynwidget._core import next_uniform
    from dynwidget.embedding._skipgram import SkipGram

    rng = np.random.default_rng(0)
    learner, walks = (
        SkipGram(np.arange(1.0, 13), 20, rng),
        rng.integers(12, size=(8, 15), dtype=np.int32),
    )
    inputs, outputs, state = (
        learner._inputs[:, :20].astype(float),
        np.zeros((12, 20)),
        learner._random_state.copy(),
    )
    for walk in walks:
        for place, centre in enumerate(walk):
            reach = 1 + int(next_uniform(state) * 3)
            met = [*walk[max(0, place - reach) : place], *walk[place + 1 : place + reach + 1]]
            noise = [
                learner._noise[int(next_uniform(state) * len(learner._noise))] for _ in range(5)
            ]
            targets = list(dict.fromkeys([centre, *noise]))
            before = outputs[targets]
            errors = np.equal(targets, centre) - 1 / (1 + np.exp(-inputs[met] @ before.T))
            for node, error in zip(met, errors, strict=True):
                outputs[targets] += 0.1 * np.outer(error, inputs[node])
                inputs[node] += 0.1 * error @ before
    learner.learn(walks, 3, np.full(8, 0.1))
    assert np.abs(inputs).max() > 0.3
    assert learner.vectors == pytest.approx(inputs + outputs, abs=0.01)


@pytest.mark.parametrize(
    "projection", ["auto", pytest.param("umap", marks=pytest.mark.slow), "pca"]
)
def test_classes_come_apart(school, projection):
    embedding = Node2Vec(projection=projection).apply(school)
    assert embedding.vectors.shape == (120, 64)
    assert purity(embedding.vectors, school.nodes["class"]) > 0.9
    assert purity(embedding.xy, school.nodes["class"]) > (0.6 if projection == "pca" else 0.9)


def test_weights_matter():
    net = network(
        [(u, v, 0, 30 if u % 2 == v % 2 else 1) for u in range(20) for v in range(u)],
        extra=["weight"],
    )
    sides = net.nodes.index % 2
    assert purity(Node2Vec().apply(net).vectors, sides) > 0.95
    assert purity(Node2Vec(weighted=False).apply(net).vectors, sides) < 0.7


def test_one_seed_gives_one_result_on_any_number_of_threads():
    net = edge_list(nx.karate_club_graph())
    with threadpool_limits(1):
        alone = Node2Vec().apply(net).xy
    assert (Node2Vec().apply(net).xy == alone).all()
    assert (Node2Vec(seed=1).apply(net).xy != alone).any()


@pytest.mark.parametrize("case", AWKWARD)
@pytest.mark.parametrize(
    "model", [Node2Vec(), dw.embedding.Spectral()], ids=["node2vec", "spectral"]
)
def test_awkward_networks(case, model):
    net = AWKWARD[case]()
    xy = model.apply(net).xy
    assert xy.shape == (net.n_nodes, 2)
    assert np.isfinite(xy).all()


def test_unknown_projection():
    with pytest.raises(dw.InputError, match="'tsne'"):
        Node2Vec(projection="mds")


@pytest.mark.parametrize("exact_up_to", [0, 1500], ids=["tree", "exact"])
def test_tsne_is_as_faithful_as_scikit_learns(school, monkeypatch, exact_up_to):
    from sklearn.manifold import TSNE, trustworthiness

    vectors = Node2Vec().apply(school).vectors
    monkeypatch.setattr("dynwidget.embedding._tsne.EXACT_UP_TO", exact_up_to)
    ours = dw.embedding.Embedding(vectors, "tsne").xy
    theirs = TSNE(perplexity=0.8 * 120**0.5, max_iter=750, random_state=0).fit_transform(vectors)
    assert trustworthiness(vectors, ours) >= trustworthiness(vectors, theirs) - 0.003
    assert 0.7 < np.ptp(ours) / np.ptp(theirs) < 1.4


@pytest.mark.parametrize("count", [600, 1800], ids=["exact", "tree"])
def test_tsne_does_not_collapse_vectors_without_groups(count):
    from sklearn.manifold import trustworthiness

    vectors = np.random.default_rng(0).normal(size=(count, 30))
    assert trustworthiness(vectors, dw.embedding.Embedding(vectors, "tsne").xy) > 0.7


def test_spectral_separates_groups_and_components(school):
    assert (
        purity(dw.embedding.Spectral(dimensions=5).apply(school).vectors, school.nodes["class"])
        > 0.95
    )
    net = edge_list(nx.caveman_graph(5, 8))
    assert purity(dw.embedding.Spectral().apply(net).xy, net.nodes.index // 8) == 1


def test_given_vectors_go_by_position_or_by_id():
    net, xy = network([("a", "b", 0)]), [[1, 2], [3, 4]]
    for vectors in (xy, {"b": xy[1], "a": xy[0]}, pd.DataFrame(xy[::-1], ["b", "a"])):
        assert dw.embedding.Given(vectors).apply(net).xy.tolist() == xy
    assert dw.embedding.Given(xy) == dw.embedding.Given(xy) != dw.embedding.Given(xy[::-1])
    for vectors, message in (
        ([[1, 2]], "1 rows"),
        ({"a": [1]}, "node 'b'"),
        ([[1], [np.nan]], "finite"),
    ):
        with pytest.raises(dw.InputError, match=message):
            dw.embedding.Given(vectors).apply(net)


@given(networks(least_events=1), st.sampled_from([3, 50]))
def test_snapshots_keep_the_distances_between_slices(net, count):
    slices = dw.slicing.Uniform(count=count).apply(net)
    pairs = [frozenset(row[:2]) for row in rows_of(net)]
    plain = np.zeros((count, len(pairs)))
    np.add.at(plain, (slices.index, [pairs.index(pair) for pair in pairs]), 1)
    found = dw.embedding.Snapshots(scale="none", dimensions=64).apply(slices).vectors
    assert pdist(found) == pytest.approx(pdist(plain), abs=1e-5)


def test_recurring_states_are_clusters(school):
    slices = dw.slicing.Uniform("30min").apply(school)
    busy = np.unique(slices.index)
    lunch = np.isin(slices.bounds[busy].strftime("%H:%M"), ["10:00", "12:00", "12:30", "13:00"])
    assert purity(dw.embedding.Snapshots(dimensions=3).apply(slices).vectors[busy], lunch, 3) > 0.85


@pytest.mark.parametrize("window", [20, 80])
def test_hubs_do_not_make_the_vectors_run_away(window):
    net = dw.read([(f"hub {leaf % 8}", f"leaf {leaf}") for leaf in range(2400)], static=True)
    vectors = dw.embedding.Node2Vec(window=window, walks=2).apply(net).vectors
    hub = np.array([int(node.split()[1]) % 8 for node in net.nodes.index])
    likeness = vectors @ vectors.T
    assert likeness[hub == hub[:, None]].min() > likeness[hub != hub[:, None]].max()
