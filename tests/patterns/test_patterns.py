import dataclasses
import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from scipy import stats
from scipy.spatial.distance import canberra, pdist

import dynwidget as dw
from dynwidget.patterns import (
    BestFit,
    Evolution,
    Match,
    Matcher,
    NetSimile,
    Pattern,
    Rules,
    _longest,
)
from dynwidget.patterns._matcher import Piece

from ..support.networks import network, networks
from ..support.pattern_graphs import PATTERNS, disguised, labelled_graphs

small_graphs = st.builds(
    nx.gnp_random_graph, st.integers(1, 8), st.floats(0.1, 0.9), st.integers(0, 999)
)


def brute_force(graph):
    paths = (path for u, v in combinations(graph, 2) for path in nx.all_simple_paths(graph, u, v))
    return max(map(len, paths), default=1) - 1, max(map(len, nx.simple_cycles(graph)), default=0)


def algorithm_1(graph):
    size, (depth, cycle) = len(graph), brute_force(graph)
    if cycle > size / 2:
        return (
            "clique"
            if nx.density(graph) > 0.7
            else "loop"
            if nx.density(graph) < 0.3
            else "undefined"
        )
    if 10 * max(degree for _, degree in graph.degree) > 7 * size:
        return "egocentric"
    return "chain" if 10 * depth > 6 * size else "undefined"


@given(small_graphs)
def test_rules_follow_algorithm_1(graph):
    assert _longest.longest(Piece.from_networkx(graph)) == brute_force(graph)
    assert Rules().match(graph) == algorithm_1(graph)


def test_rules_on_every_graph_of_up_to_six_nodes_and_their_published_quirks():
    assert all(Rules().match(graph) == algorithm_1(graph) for graph in nx.graph_atlas_g()[1:209])
    assert [Rules().match(nx.cycle_graph(size)) for size in (5, 7, 8)] == [
        "undefined",
        "undefined",
        "loop",
    ]


@pytest.mark.parametrize("seed", range(10))
def test_the_bounded_search_is_exact_on_sparse_graphs(seed):
    graph = nx.gnm_random_graph(20, 24, seed)
    assert _longest.longest(Piece.from_networkx(graph)) == brute_force(graph)


def plain_signature(graph):
    clustering, rows = nx.clustering(graph), []
    for node in graph:
        ego, near = set(nx.ego_graph(graph, node)), list(graph[node])
        means = [
            np.mean([values[other] for other in near] or 0) for values in (graph.degree, clustering)
        ]
        counts = [
            graph.subgraph(ego).number_of_edges(),
            nx.cut_size(graph, ego),
            len(nx.node_boundary(graph, ego)),
        ]
        rows.append([len(near), clustering[node], *means, *counts])
    columns = np.array(rows).T
    moments = [
        [f(c) if c.std() > 1e-9 else 0 for c in columns] for f in (stats.skew, stats.kurtosis)
    ]
    return np.concatenate([np.median(columns, 1), columns.mean(1), columns.std(1), *moments]).round(
        9
    )


@given(small_graphs.filter(nx.number_of_edges))
def test_net_simile_equals_a_plain_version(graph):
    own = plain_signature(graph)
    scores = {
        name: 1 - canberra(own, plain_signature(make(len(graph)))) / 35
        for name, make in PATTERNS.items()
    }
    found = NetSimile(threshold=0).fit(graph)
    assert found.score == pytest.approx(max(scores.values())) == scores[found.pattern]


def test_best_fit_is_right_whatever_the_names_and_order():
    graphs, rng = labelled_graphs(), random.Random(0)
    found = [BestFit().match(graph) for _, graph in graphs]
    assert len(graphs) >= 500 and {len(graph) for _, graph in graphs} == set(range(5, 41))
    assert np.mean([name == label for name, (label, _) in zip(found, graphs, strict=True)]) >= 0.95
    assert found == [BestFit().match(disguised(graph, rng)) for _, graph in graphs]


def test_best_fit_on_the_smallest_and_on_a_fan():
    fan = nx.compose(nx.star_graph(12), nx.path_graph(range(1, 13)))
    graphs = [
        nx.Graph(),
        nx.empty_graph(3),
        nx.path_graph(2),
        nx.path_graph(3),
        nx.cycle_graph(3),
        nx.cycle_graph(4),
        nx.star_graph(3),
        fan,
    ]
    expected = [
        "undefined",
        "undefined",
        "chain",
        "chain",
        "clique",
        "loop",
        "egocentric",
        "egocentric",
    ]
    assert [BestFit().match(graph) for graph in graphs] == expected


@pytest.mark.parametrize(
    "matcher", [BestFit(), Rules(), NetSimile()], ids=lambda m: type(m).__name__
)
def test_large_graphs(matcher):
    assert [matcher.match(make(320)) for make in PATTERNS.values()] == list(PATTERNS)


def history_of(graphs, **options):
    slices = dw.slicing.Uniform(1).apply(
        network([(u, v, time) for time, graph in enumerate(graphs) for u, v in graph.edges])
    )
    return Evolution(**{"resolution": 0.01, **options}).apply(slices)


def test_every_change():
    graphs = [
        nx.path_graph(5),
        nx.cycle_graph(7),
        nx.cycle_graph(6),
        nx.star_graph(5),
        nx.Graph(),
        nx.Graph(),
        nx.complete_graph(4),
    ]
    table = history_of(graphs).table.fillna({"pattern": "", "previous_pattern": ""})
    assert table[
        ["slice", "size", "pattern", "previous_pattern", "change", "structure_changed"]
    ].to_numpy().tolist() == [
        [0, 5, "chain", "", "appear", False],
        [1, 7, "loop", "chain", "expand", True],
        [2, 6, "loop", "loop", "shrink", False],
        [3, 6, "egocentric", "loop", "same size", True],
        [4, 0, "", "egocentric", "disappear", False],
        [6, 4, "clique", "", "appear", False],
    ]
    assert table["members"].iloc[[0, 4]].tolist() == [(0, 1, 2, 3, 4), ()]


def test_a_partition_in_pieces_takes_the_pattern_of_the_largest():
    broken = nx.disjoint_union(nx.path_graph(2), nx.cycle_graph(6))
    row = history_of([broken, nx.complete_graph(8)]).table.iloc[0]
    assert row[["pattern", "size", "pieces", "matched"]].tolist() == ["loop", 8, 2, 6]
    rows = [
        history_of([nx.barbell_graph(6, 0)], split=split).table.iloc[0] for split in (True, False)
    ]
    assert [(row["pattern"], row["matched"]) for row in rows] == [("clique", 6), ("undefined", 12)]


@given(networks(most_nodes=12, spans=(5,)))
def test_partitions_and_links_follow_the_definitions(net):
    slices = dw.slicing.Uniform(2).apply(net)
    history = Evolution(split=False).apply(slices)
    table, community = history.table.query("size > 0"), history.communities
    for number in range(len(slices)):
        graph = slices.graph(number)
        expected = {
            label: {node for node in graph if community[node] == label}
            for label in community[list(graph)]
        }
        rows = table[table["slice"] == number]
        assert dict(zip(rows["partition"], map(set, rows["members"]), strict=True)) == expected
        for members, pattern in rows.query("pieces == 1")[["members", "pattern"]].to_numpy():
            assert pattern == BestFit().match(graph.subgraph(members))
        across = sum(
            count for u, v, count in graph.edges(data="count") if community[u] != community[v]
        )
        assert history.links.query(f"slice == {number}")["count"].sum() == across
    layout = history.layout
    first, second = np.triu_indices(len(layout), 1)
    assert (
        pdist(layout[["x", "y"]])
        >= layout["radius"].to_numpy()[first] + layout["radius"].to_numpy()[second]
    ).all()


def test_patterns_and_matchers_of_ones_own():
    @dataclasses.dataclass(frozen=True)
    class Trees(Matcher):
        def fit(self, graph):
            return Match("chain" if nx.is_tree(graph) else "undefined", 1.0)

    wheel = Pattern(
        "wheel", nx.wheel_graph, [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (2, 3), (3, 4), (4, 1)]
    )
    assert history_of([nx.wheel_graph(9)], matcher=NetSimile([wheel])).table[
        "pattern"
    ].tolist() == ["wheel"]
    assert history_of([nx.star_graph(4)], matcher=Trees()).table["pattern"].tolist() == ["chain"]
    for build, message in (
        (lambda size: 1 / 0, "ZeroDivisionError"),
        (str, "Expected a networkx graph"),
    ):
        with pytest.raises(
            dw.InputError, match=f"'odd' failed to build a graph of 5 nodes.*{message}"
        ):
            NetSimile([Pattern("odd", build, [])]).match(nx.path_graph(5))
    with pytest.raises(dw.InputError, match="corners 0 to 4"):
        Pattern("odd", nx.path_graph, [(0, 5)])


def test_real_data_is_not_mostly_undefined(data):
    authors = dw.from_groups(data / "VIS-author-articles.csv", "author", "year", sep="::")
    graph = authors.to_networkx()
    prolific = max(graph, key=lambda author: graph.degree(author, "count"))
    by_year = dw.slicing.Uniform(1).apply(authors.subnetwork([prolific, *graph[prolific]]))
    for slices in (by_year, dw.slicing.Uniform("1h").apply(dw.datasets.primary_school())):
        assert (
            Evolution().apply(slices).table["pattern"].value_counts(normalize=True)["undefined"]
            < 0.6
        )


def test_a_gif(school, tmp_path):
    morning = ("2024-09-16 08:30", "2024-09-16 11:30")
    w = dw.Explorer(
        school,
        views=(),
        slicing=dw.slicing.Uniform("1h"),
        time_range=morning,
        patterns=Evolution("class"),
    )
    w.to_gif(tmp_path / "school.gif", steps=2, size=(400, 300))
    with Image.open(tmp_path / "school.gif") as gif:
        assert (gif.size, gif.n_frames) == ((400, 300), 7)


@pytest.mark.parametrize("seed", range(3))
def test_egonets_round_hubs_are_counted_as_networkx_counts_them(seed):
    from dynwidget.patterns import _egonets
    from dynwidget.patterns._matcher import Piece

    rng = np.random.default_rng(seed)
    graph = nx.gnm_random_graph(400, 300, seed)
    for hub in range(4):
        graph.add_edges_from((hub, leaf) for leaf in rng.choice(np.arange(4, 400), 150).tolist())
    piece = Piece.from_networkx(graph)
    triangles, two_steps_away = _egonets.egonet_counts(piece.starts, piece.neighbors)
    assert triangles.tolist() == list(nx.triangles(graph).values())
    assert two_steps_away.tolist() == [len(nx.descendants_at_distance(graph, n, 2)) for n in graph]


def test_pieces_that_are_clustered_together_get_what_each_gets_alone():
    from dynwidget._graph import louvain
    from dynwidget.patterns._matcher import Piece
    from dynwidget.patterns._partitions import _main_clusters

    graphs = [nx.gnm_random_graph(10 + 7 * n, 20 + 15 * n, n) for n in range(12)]
    pieces = list(map(Piece.from_networkx, graphs))
    alone = [np.flatnonzero(louvain(piece.sparse()) == 0).tolist() for piece in pieces]
    assert [nodes.tolist() for nodes in _main_clusters(pieces)] == alone
