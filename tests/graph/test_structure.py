import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial.distance import pdist

import dynwidget as dw
from dynwidget._graph import (
    adjacency_matrix,
    circle_layout,
    communities_of,
    force_layout,
    members_by_label,
    path_statistics,
)

from ..support.networks import edge_list, networks, simple_graph


@given(networks(most_nodes=16, most_events=22))
def test_paths_and_clustering_equal_networkx(net):
    graph, found = simple_graph(net), path_statistics(adjacency_matrix(net))
    assert found.betweenness == pytest.approx(list(nx.betweenness_centrality(graph).values()))
    assert found.closeness == pytest.approx(list(nx.closeness_centrality(graph).values()))
    lengths = [
        d for u, far in nx.all_pairs_shortest_path_length(graph) for v, d in far.items() if u < v
    ]
    assert {d: n for d, n in enumerate(found.lengths) if n} == Counter(lengths)
    measured = dw.metrics.structure(net)
    assert measured.apl == pytest.approx(np.mean(lengths or 0))
    assert measured.cc == nx.number_connected_components(graph)
    assert (measured.gcc, measured.lcc) == pytest.approx(
        (nx.transitivity(graph), nx.average_clustering(graph))
    )


def test_pivots_estimate_large_components_and_say_so():
    graph = adjacency_matrix(
        edge_list(
            nx.disjoint_union(nx.powerlaw_cluster_graph(3000, 2, 0.3, seed=0), nx.path_graph(5))
        )
    )
    exact, rough = path_statistics(graph), path_statistics(graph, exact_up_to=1000)
    assert rough.estimated and not exact.estimated
    assert np.corrcoef(exact.betweenness, rough.betweenness)[0, 1] > 0.99
    assert rough.closeness == pytest.approx(exact.closeness, rel=0.06)
    assert rough.betweenness[-5:].tolist() == exact.betweenness[-5:].tolist()


def test_a_sample_is_measured_against_the_originals_communities():
    graph = nx.caveman_graph(3, 6)
    graph.add_edges_from([(0, 6), (6, 12)])
    kept = [0, 1, 2, 3, 7, 8]
    found = dw.metrics.structure(edge_list(graph), sample=kept)
    assert found.abd == pytest.approx(
        np.mean([nx.betweenness_centrality(graph)[node] for node in kept])
    )
    assert found.qsc == pytest.approx(6 / math.sqrt(3 * 20))
    assert (found.ssc, found.reached, found.cc) == pytest.approx((0, 2 / 3, 2))
    assert dw.metrics.structure(edge_list(nx.star_graph(4)), sample=[1, 2]).ssc == pytest.approx(
        math.log(2)
    )


@pytest.mark.parametrize(
    "graph", [nx.les_miserables_graph(), nx.powerlaw_cluster_graph(800, 3, 0.5, seed=1)]
)
def test_louvain_is_as_good_as_networkx(graph):
    graph = nx.Graph(nx.convert_node_labels_to_integers(graph).edges)
    net = edge_list(graph)
    ours = [set(net.nodes.index[members]) for members in members_by_label(communities_of(net))]
    theirs = nx.community.louvain_communities(graph, seed=0)
    assert nx.community.modularity(graph, ours) > nx.community.modularity(graph, theirs) - 0.015


def test_the_layout_unfolds_a_grid_and_is_seeded():
    grid = nx.grid_2d_graph(25, 25)
    graph = adjacency_matrix(edge_list(nx.convert_node_labels_to_integers(grid)))
    xy = force_layout(graph)
    assert np.corrcoef(pdist(xy), pdist(list(grid)))[0, 1] > 0.95
    assert (force_layout(graph) == xy).all() and (force_layout(graph, seed=1) != xy).any()


@pytest.mark.parametrize("size", [3, 4, 5])
def test_rounding_errors_do_not_turn_a_layout_without_a_long_side(size):
    graph = adjacency_matrix(edge_list(nx.complete_graph(size))).astype(float)
    radii = np.ones(size)
    for error in (1e-15, 1e-14, 1e-13):
        nudged = graph.copy()
        nudged.data[0] += error
        assert np.allclose(force_layout(nudged), force_layout(graph), atol=1e-6)
        assert np.allclose(circle_layout(nudged, radii), circle_layout(graph, radii), atol=1e-6)


@given(networks(most_nodes=30))
def test_circles_never_overlap(net):
    radii = 1.0 + np.arange(net.n_nodes) % 5
    first, second = np.triu_indices(net.n_nodes, 1)
    assert (
        pdist(circle_layout(adjacency_matrix(net), radii)) >= radii[first] + radii[second]
    ).all()
