from itertools import permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import dynwidget as dw
from dynwidget import ordering

from ..support.networks import AWKWARD, edge_list, network, networks, rows_of

PLAIN = [
    ordering.Appearance(),
    ordering.Label(),
    ordering.Degree(),
    ordering.Spectral(),
    ordering.MinLength(),
    ordering.RecurrentNeighbors(),
    ordering.Community(),
]


def total_length(events, nodes):
    row = {node: place for place, node in enumerate(nodes)}
    return sum(abs(row[u] - row[v]) for u, v, _ in events)


@pytest.mark.parametrize("model", PLAIN, ids=repr)
@given(net=networks())
def test_every_node_gets_one_row(model, net):
    assert sorted(model.apply(net).nodes) == sorted(net.nodes.index)


@pytest.mark.parametrize("model", PLAIN, ids=repr)
@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_networks(model, case):
    net = AWKWARD[case]()
    assert set(model.apply(net).nodes) == set(net.nodes.index)


def test_sorting_orders():
    people = pd.DataFrame({"id": ["n10", "n2", "N3", "idle"], "age": [30, None, 20, 40]})
    events = pd.DataFrame([("N3", "n10", 0), ("n2", "n10", 1), ("n2", "n10", 2)])
    net = dw.read(events, source=0, target=1, time=2, nodes=people)
    assert ordering.Appearance().apply(net).nodes == ["N3", "n10", "n2", "idle"]
    assert ordering.Label().apply(net).nodes == ["idle", "n2", "N3", "n10"]
    assert ordering.Degree().apply(net).nodes == ["n10", "n2", "N3", "idle"]
    assert ordering.Attribute("age").apply(net).nodes == ["N3", "n10", "idle", "n2"]
    assert ordering.Attribute("age", True).apply(net).nodes == ["idle", "n10", "N3", "n2"]
    assert ordering.Given(["idle", "n2"]).apply(net).nodes == ["idle", "n2", "n10", "N3"]


def test_refusals():
    net = network([("a", "b", 0)])
    with pytest.raises(dw.InputError, match="Unknown node 'z'"):
        ordering.Given(["z"]).apply(net)
    with pytest.raises(dw.InputError, match="repeats node 'a'"):
        ordering.Given(["a", "a"]).apply(net)
    with pytest.raises(dw.InputError, match="Unknown node attribute 'age'"):
        ordering.Attribute("age").apply(net)
    with pytest.raises(dw.InputError, match="leaves out node 'b'"):
        dw.metrics.clutter(net, order=["a"])


def test_spectral_follows_the_fiedler_vector():
    graph = nx.connected_watts_strogatz_graph(40, 4, 0.2, seed=1)
    vector = np.linalg.eigh(nx.laplacian_matrix(graph).toarray())[1][:, 1]
    expected = np.argsort(vector).tolist()
    assert ordering.Spectral().apply(edge_list(graph)).nodes in (expected, expected[::-1])


@given(networks(most_nodes=10))
def test_no_single_move_shortens_min_length(net):
    nodes, events = ordering.MinLength().apply(net).nodes, rows_of(net)
    best = total_length(events, nodes)
    for node in nodes:
        others = [other for other in nodes if other != node]
        for row in range(len(nodes)):
            assert total_length(events, [*others[:row], node, *others[row:]]) >= best


@pytest.mark.parametrize("seed", range(5))
def test_min_length_is_near_the_optimum_of_small_networks(seed):
    events = [(*pair, 0) for pair in np.random.default_rng(seed).integers(7, size=(30, 2)).tolist()]
    found = total_length(events, ordering.MinLength().apply(network(events, range(7))).nodes)
    assert found <= 1.02 * min(total_length(events, order) for order in permutations(range(7)))


def test_min_length_untangles_a_large_shuffled_band():
    ids = np.random.default_rng(0).permutation(1500).tolist()
    events = [(ids[at], ids[at + step], 0) for at in range(1497) for step in (1, 2, 3)]
    net = network(events)
    assert total_length(events, ordering.MinLength().apply(net).nodes) <= 1.05 * total_length(
        events, ids
    )


def test_recurrent_neighbors_grows_from_the_hub():
    counts = {"ha": 5, "hb": 4, "hc": 1, "hd": 1, "ac": 3, "bd": 2, "ce": 1}
    net = network([(*pair, 0) for pair, count in counts.items() for _ in range(count)])
    assert ordering.RecurrentNeighbors().apply(net).nodes == list("ecahbd")


def test_communities_are_blocks():
    nodes = ordering.Community().apply(edge_list(nx.ring_of_cliques(6, 5))).nodes
    assert all(len({node // 5 for node in nodes[at : at + 5]}) == 1 for at in range(0, 30, 5))


def test_blocks_by_attribute_have_shorter_edges_than_a_plain_sort(school):
    order = ordering.MinLength(by="class").apply(school)
    assert school.nodes["class"][order.nodes].is_monotonic_increasing
    shuffled = dw.read(school.events, nodes=school.nodes.sample(frac=1, random_state=0))
    plain = ordering.Attribute("class").apply(shuffled)
    assert total_length(rows_of(school), order.nodes) < 0.9 * total_length(
        rows_of(school), plain.nodes
    )
