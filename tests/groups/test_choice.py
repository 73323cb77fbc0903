"""The colouring that is chosen when the user names none."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import dynwidget as dw
from dynwidget._graph import adjacency_matrix, communities_of, has_weak_communities, modularity
from dynwidget._graph.modularity import _chance_modularity
from dynwidget._groups import choose_color, group_nodes

from ..support.networks import edge_list, network, networks

NODES = np.arange(60)


def log_with(attributes, within_share=0.9):
    """Return synthetic events among three teams of twenty, and these node attributes."""
    rng = np.random.default_rng(0)
    source = rng.integers(60, size=3000)
    teammate = source // 20 * 20 + rng.integers(20, size=3000)
    target = np.where(rng.random(3000) < within_share, teammate, rng.integers(60, size=3000))
    events = pd.DataFrame({"source": source, "target": target, "time": range(3000)})
    return dw.read(events, nodes=pd.DataFrame({"id": NODES, **attributes}))


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({"sex": NODES % 2, "team": NODES // 20}, "team"),
        ({"floor": NODES // 40, "team": NODES // 20}, "team"),
        ({"sex": NODES % 2}, "community"),
        ({"name": [f"n{node}" for node in NODES], "age": NODES}, "community"),
        ({"site": ["here"] * 60, "tags": [[node] for node in NODES]}, "community"),
        ({"team": np.where(NODES % 3 == 0, NODES // 20, np.nan)}, "community"),
    ],
    ids=["telling", "finer", "unrelated", "distinct", "constant", "mostly missing"],
)
def test_an_attribute_is_chosen_if_it_bears_on_who_meets_whom(attributes, expected):
    assert choose_color(log_with(attributes)) == expected


def test_two_kinds_that_only_meet_each_other_are_chosen():
    rows = [(buyer, 30 + (buyer * step) % 30, step) for buyer in range(30) for step in range(20)]
    events = pd.DataFrame(rows, columns=["source", "target", "time"])
    assert (
        choose_color(dw.read(events, nodes=pd.DataFrame({"id": NODES, "kind": NODES < 30})))
        == "kind"
    )


def test_any_attribute_goes_before_weak_communities():
    assert choose_color(log_with({"sex": NODES % 2}, within_share=0)) == "sex"


@pytest.mark.parametrize("graph", [nx.star_graph(50), nx.path_graph(4), nx.complete_graph(20)])
def test_what_does_not_divide_gets_no_colour(graph):
    assert choose_color(edge_list(graph)) is None


def test_communities_are_weak_in_a_random_graph_however_sparse():
    assert has_weak_communities(edge_list(nx.gnm_random_graph(500, 900, seed=0)))
    assert not has_weak_communities(log_with({}))
    w = dw.Explorer(log_with({}, within_share=0), views=())
    assert w._groups["remark"] == "chosen from the data; weak: little clearer than chance"
    assert dw.Explorer(log_with({}), views=(), color="community")._groups["remark"] == ""


@given(networks())
def test_modularity_equals_networkx(net):
    matrix = adjacency_matrix(net)
    groups = communities_of(net)
    parts = [np.flatnonzero(groups == group) for group in set(groups)]
    expected = nx.community.modularity(nx.Graph(matrix), parts) if matrix.nnz else 0
    assert modularity(matrix, groups) == pytest.approx(expected, abs=1e-9)


def test_a_community_is_named_after_its_busiest_and_still_coloured_by_number():
    rows = [("Ann", "Bo"), ("Ann", "Bo"), ("Ann", "Cy"), ("Maximiliane", "Xa")]
    groups = group_nodes(network((*row, 0) for row in rows), "community", {1: "black"})
    assert groups.names == ["Ann, Bo, …", "Maximiliane, …"]
    assert groups.colors[1] == "#000000"


@pytest.mark.parametrize("degree", [4, 16, 64])
def test_the_estimate_of_chance_is_near_what_louvain_finds_in_a_random_graph(degree):
    net = edge_list(nx.gnm_random_graph(1500, 750 * degree, seed=0))
    graph = adjacency_matrix(net)
    assert _chance_modularity(graph) == pytest.approx(
        modularity(graph, communities_of(net)), abs=0.07
    )
