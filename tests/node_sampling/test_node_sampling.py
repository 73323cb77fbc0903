import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist
from scipy.stats import gaussian_kde

import dynwidget as dw
from dynwidget import node_sampling as samplers
from dynwidget.node_sampling._context_aware import density

from ..support.networks import edge_list, networks, simple_graph

BLUE_NOISE = samplers.ContextAware(beta=0, connected=False)
INDUCED = [
    samplers.ContextAware(),
    samplers.ContextAware(connected=False),
    BLUE_NOISE,
    samplers.RandomNode(),
    samplers.InducedEdge(),
    samplers.InducedWalk(),
    samplers.TopBetweenness(),
]
MET = [samplers.RandomEdge(), samplers.RandomWalk(), samplers.RandomJump()]


def scattered(net, spread=1):
    return dw.embedding.Embedding(np.random.default_rng(0).normal(size=(net.n_nodes, 2)) * spread)


@pytest.mark.parametrize("model", INDUCED + MET, ids=repr)
@given(net=networks(most_nodes=14), rate=st.floats(0, 1), spread=st.sampled_from([0, 1]))
def test_the_rate_gives_that_many_nodes(model, net, rate, spread):
    sample = model.apply(net, rate=rate, embedding=scattered(net, spread))
    assert len(set(sample.nodes)) == sample.network.n_nodes == round(rate * net.n_nodes)
    assert sample.nodes == model.apply(net, rate=rate, embedding=scattered(net, spread)).nodes
    kept, among = simple_graph(sample.network), simple_graph(net).subgraph(sample.nodes)
    assert all(among.has_edge(*edge) for edge in kept.edges)
    assert model in MET or kept.number_of_edges() == among.number_of_edges()


@given(networks(most_nodes=25, most_events=30), st.floats(0, 1))
def test_each_component_gets_its_share_in_one_piece(net, rate):
    graph, kept = (
        simple_graph(net),
        set(samplers.ContextAware().apply(net, rate, embedding=scattered(net)).nodes),
    )
    for component in nx.connected_components(graph):
        assert abs(len(kept & component) - len(kept) * len(component) / len(graph)) < 1
        assert not kept & component or nx.is_connected(graph.subgraph(kept & component))


def test_plain_blue_noise_is_a_poisson_disk_sample_with_the_radii_of_equation_4():
    net = edge_list(nx.empty_graph(1500))
    xy = scattered(net).xy
    sample = BLUE_NOISE.apply(net, 0.1, embedding=scattered(net))
    distances = cdist(xy[sample.nodes], xy)
    earlier, later = np.triu_indices(len(sample), 1)
    assert (distances[:, sample.nodes][earlier, later] >= sample.radii[earlier]).all()
    assert (distances < sample.radii[:, None]).any(axis=0).mean() > 0.97
    plain = gaussian_kde(xy.T)(xy.T)
    assert density(xy) == pytest.approx(np.maximum(plain / plain.max(), 0.1), abs=0.03)
    assert np.ptp(sample.radii * density(xy)[sample.nodes]) < 1e-9


def test_betweenness_draws_the_sample_to_bridges():
    net = edge_list(nx.powerlaw_cluster_graph(600, 2, 0.4, seed=0))
    models = [samplers.TopBetweenness(), samplers.ContextAware(connected=False), BLUE_NOISE]
    top, favoured, plain = (
        dw.metrics.structure(net, m.apply(net, 0.1, embedding=scattered(net))).abd for m in models
    )
    assert top >= favoured > 2 * plain


def test_walks_stay_connected_and_edges_are_not_induced():
    net = edge_list(nx.complete_graph(60))
    assert dw.metrics.structure(samplers.RandomWalk().apply(net, 0.5).network).cc == 1
    assert samplers.RandomEdge().apply(net, 0.5).network.n_events < 40
    assert samplers.InducedEdge().apply(net, 0.5).network.n_events == 435


def test_compare(school):
    table = samplers.compare(school, rate=0.2, repeats=2, embedding=dw.embedding.Spectral())
    assert len(table) == 9 and table.loc["Original", "apl"] == dw.metrics.structure(school).apl
    runs = [
        dw.metrics.structure(school, samplers.RandomNode(seed).apply(school, 0.2)).gcc
        for seed in (0, 1)
    ]
    assert table.loc["RandomNode", "gcc"] == pytest.approx(np.mean(runs))


def test_compare_varies_the_embedding_unless_it_is_computed(school):
    def mean_of(runs):
        return np.mean([dw.metrics.structure(school, sample).lcc for sample in runs])

    models = [samplers.ContextAware(seed=seed) for seed in (0, 1)]
    embedders = [dw.embedding.Node2Vec(walks=2, projection="pca", seed=seed) for seed in (0, 1)]
    first = embedders[0].apply(school)
    varied = mean_of(
        m.apply(school, 0.2, embedding=e) for m, e in zip(models, embedders, strict=True)
    )
    shared = mean_of(model.apply(school, 0.2, embedding=first) for model in models)
    assert varied != shared
    for embedding, expected in ((embedders[0], varied), (first, shared)):
        table = samplers.compare(school, 0.2, 2, samplers=models[:1], embedding=embedding)
        assert table.loc["ContextAware", "lcc"] == pytest.approx(expected)


def test_refusals(school):
    with pytest.raises(dw.InputError, match="from 0 to 1"):
        samplers.RandomNode().apply(school, 2)
    with pytest.raises(dw.InputError, match="120 nodes"):
        samplers.ContextAware().apply(
            school, 0.5, embedding=dw.embedding.Embedding(np.zeros((3, 2)))
        )
