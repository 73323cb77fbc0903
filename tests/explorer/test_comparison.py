"""The comparison view's tables of models, and its sample in pieces."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import dynwidget as dw
from dynwidget._explorer.views.comparison.supernodes import pieces, supernodes

from ..support.networks import AWKWARD, networks, simple_graph

KINDS = ["node samplers", "event samplers", "slicings"]
QUICK = {"views": "comparison", "embedding": dw.embedding.Spectral()}


def table_of(w):
    rivals = w._comparison["rivals"]
    headings = [heading for heading, _ in rivals["columns"]]
    return {row["name"]: dict(zip(headings, row["cells"], strict=True)) for row in rivals["rows"]}


def test_event_samplers_are_measured_as_the_sequence_view_would_draw_them(school):
    order = dw.ordering.MinLength()
    own = dw.sampling.Random(seed=5)
    w = dw.Explorer(school, compare="event samplers", ordering=order, sampling=own, **QUICK)
    rate = w._comparison["rivals"]["rate"]
    table = table_of(w)
    samplers = {
        "EOD": dw.sampling.EOD(),
        "Stratified": dw.sampling.Stratified("class"),
        "your Random": own,
    }
    for name, sampler in samplers.items():
        sample = sampler.apply(school, rate, order=order)
        mixing = dw.metrics.mixing(sample.network, by="class").to_numpy()
        assert table[name]["legible pairs"] == str(
            dw.metrics.clutter(school, order, sample).legible_pairs
        )
        assert table[name]["between groups"] == f"{1 - np.trace(mixing) / len(sample):.0%}"
    assert table["all events"]["trend error"] == "0.000"
    assert [row["name"] for row in w._comparison["rivals"]["rows"] if row["isCurrent"]] == [
        "your Random"
    ]


def test_all_node_samplers_are_measured_at_the_rate_in_use(school):
    w = dw.Explorer(school, compare="node samplers", node_sample_rate=0.1, **QUICK)
    expected = dw.node_sampling.compare(school, 0.1, 1, embedding=w.embedding).drop("Original")
    table = table_of(w)
    assert list(table) == [*expected.index, "all nodes"]
    for name, row in expected.iterrows():
        assert (table[name]["cc"], table[name]["apl"]) == (f"{row['cc']:.0f}", f"{row['apl']:.3g}")


@pytest.mark.slow
@pytest.mark.parametrize("name", AWKWARD)
def test_every_comparison_of_an_awkward_network_can_be_drawn(name):
    w = dw.Explorer(AWKWARD[name](), **QUICK)
    for w.compare in KINDS:
        for chart in w._comparison["rivals"]["charts"]:
            shares = np.concatenate(
                [np.frombuffer(each["buffer"], "f4") for each in chart["curves"]]
            )
            assert ((shares > -1e-6) & (shares < 1 + 1e-6)).all()
        w.figure("comparison").draw_without_rendering()


@given(networks(most_nodes=25), st.sampled_from(["RandomNode", "RandomEdge"]))
def test_the_pieces_have_the_components_of_the_sample(net, name):
    sampler = getattr(dw.node_sampling, name)()
    w = dw.Explorer(net, node_sampling=sampler, node_sample_rate=0.6, **QUICK)
    with w._analysing() as analysis:
        parts = pieces(analysis)
        circles = supernodes(analysis)
    drawn = nx.empty_graph(len(parts.size))
    drawn.add_edges_from(parts.links.tolist())
    components = nx.connected_components(simple_graph(sampler.apply(net, 0.6).network))
    sizes = [parts.size[list(each)].sum() for each in nx.connected_components(drawn)]
    assert sorted(sizes) == sorted(map(len, components))
    assert parts.n_components == len(sizes)
    assert len(np.unique(parts.xy, axis=0)) == len(parts.xy)
    away = np.linalg.norm(parts.xy - circles.xy[parts.supernode], axis=1)
    assert (away <= 1.5 * circles.radius[parts.supernode]).all()
