"""GraphFlow against the equations of Cui et al. 2014, written out plainly."""

import math
from collections import Counter
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

import dynwidget as dw
from dynwidget._explorer.views.flow import diagrams as _diagrams
from dynwidget.flow import GraphFlow, _lic
from dynwidget.flow._render import enhanced_tiles

from ..support.networks import AWKWARD, network, networks

STAGES = ("tiles", "lines", "lic", "final")
NETWORKX = {
    "degree": lambda graph: graph.degree,
    "strength": lambda graph: graph.degree(weight="weight"),
    "closeness": nx.closeness_centrality,
    "betweenness": nx.betweenness_centrality,
    "clustering": nx.clustering,
    "triangles": nx.triangles,
}


def sliced(net):
    return dw.slicing.Uniform(count=5).apply(net)


flows = st.builds(
    lambda net, rows, columns: GraphFlow(
        row_radius=rows,
        column_radius=columns,
        energy_radius=rows + 1,
        iterations=1,
        influence=2,
        persistence=0.7,
    ).apply(sliced(net), color=lambda node: node % 3),
    networks(spans=(5,), least_events=8),
    st.integers(0, 3),
    st.integers(0, 2),
)


def within(centre, radius, size):
    return range(max(centre - radius, 0), min(centre + radius + 1, size))


def path_through(flow, i, j):
    return flow.ranks[:, flow.ranks[i].tolist().index(j)].tolist()


def incoming(flow, i, j):
    return j - path_through(flow, i, j)[max(i - 1, 0)]


def color(flow, i, j):
    return flow.nodes[flow.ranks[i].tolist().index(j)] % 3


def consistency(flow, i, j):
    (slices, size), rows, columns = (
        flow.ranks.shape,
        flow._model.row_radius,
        flow._model.column_radius,
    )
    own, total = path_through(flow, i, j), 0
    for y in within(j, rows, size):
        other = path_through(flow, i, y)
        sums = (
            sum(1 / (1 + abs(other[x] - own[x] + k)) for x in within(i, columns, slices))
            for k in range(-size, size)
        )
        total += max(sums)
    return total / ((2 * rows + 1) * (2 * columns + 1))


@pytest.mark.parametrize("metric", NETWORKX)
@given(net=networks(spans=(5,)))
def test_metrics_equal_networkx(metric, net):
    def plain(graph):
        graph = nx.Graph(graph)
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        return NETWORKX[metric](graph)

    slices = sliced(dw.read(net.events, nodes=net.nodes))
    found, expected = (GraphFlow(measure).apply(slices) for measure in (metric, plain))
    np.testing.assert_allclose(found.values, expected.values, atol=1e-12)
    assert (found.ranks == expected.ranks).all()


@given(flows)
def test_ties_keep_the_previous_order_and_absent_nodes_come_last(flow):
    before = range(len(flow.nodes))
    for values, ranks in zip(np.nan_to_num(flow.values, nan=-1), flow.ranks, strict=True):
        assert np.argsort(ranks).tolist() == np.lexsort((before, -values)).tolist()
        before = ranks


@given(flows)
def test_equations_1_to_3(flow):
    size, radius = len(flow.nodes), flow._model.row_radius
    scores = np.array([[consistency(flow, i, j) for j in range(size)] for i in range(5)])
    np.testing.assert_allclose(flow._consistency, scores, rtol=1e-5)
    tiles = enhanced_tiles(flow, np.ones(scores.shape, np.float32))
    for i, j in product(range(5), range(size)):
        weights = {
            y: 0.7 if y == j else 2 * scores[i, y] / abs(y - j) for y in within(j, radius, size)
        }
        mean = sum(weight * incoming(flow, i, y) for y, weight in weights.items()) / sum(
            weights.values()
        )
        assert tiles.incoming[i, j] == pytest.approx(mean, abs=1e-4)
        votes = [
            sum(weight for y, weight in weights.items() if color(flow, i, y) == c) for c in range(3)
        ]
        assert votes[tiles.color[i, j]] == pytest.approx(max(votes), rel=1e-5)


@given(flows)
def test_equations_5_to_7(flow):
    size, radius = len(flow.nodes), flow._model.energy_radius
    for i in range(5):
        gradient = entropy = inversions = 0
        for j in range(size):
            window = list(product(within(i, radius, 5), within(j, radius, size)))
            gradient += sum(abs(incoming(flow, i, j) - incoming(flow, *tile)) for tile in window)
            shares = [
                count / len(window)
                for count in Counter(color(flow, *tile) for tile in window).values()
            ]
            entropy -= sum(share * math.log(share) for share in shares)
            earlier = [path_through(flow, i, y)[max(i - 1, 0)] for y in range(size)]
            inversions += sum((earlier[y] - earlier[j]) * (y - j) < 0 for y in range(size))
        found = [flow.energy(kind)[i] for kind in ("gradient", "entropy", "inversions")]
        assert found == pytest.approx([gradient, entropy, inversions])


def test_equation_8_is_minimised():
    distance = nx.floyd_warshall_numpy(nx.petersen_graph())
    weight = np.divide(1, distance**2, out=np.zeros((10, 10)), where=distance > 0)
    previous = np.random.default_rng(0).normal(size=(10, 2))

    def stress(flat):
        xy = flat.reshape(10, 2)
        pairs = (
            weight[i, j] * (distance[i, j] - math.dist(xy[i], xy[j])) ** 2
            for i, j in combinations(range(10), 2)
        )
        return sum(pairs) + 1.5 * ((xy - previous) ** 2).sum()

    found = _diagrams.stable_layout(distance, weight, previous, np.full(10, 1.5)).ravel()
    assert stress(found) == pytest.approx(minimize(stress, found).fun, rel=1e-3)
    assert stress(found) < stress(previous.ravel())


def test_equation_9_comes_to_rest():
    start = np.array([0.1, 0.1, 0.2, 0.25, 0.9])
    rest = _diagrams.bundled(start, 60)
    for original, p in zip(start, rest, strict=True):
        force = 60 * (original - p) + sum(
            (q - p) / ((q - p) ** 2 + _diagrams.SOFTENING**2) for q in rest
        )
        assert force == pytest.approx(0, abs=1e-3)
    assert np.ptp(rest[:4]) < np.ptp(start[:4]) / 2


def test_convolution_follows_the_streamlines():
    texture = np.random.default_rng(0).random((40, 90, 3), np.float32)
    found = _lic.convolve(texture, np.ones((40, 90), np.float32), np.full(3, 0.6, np.float32))
    steps = np.arange(-20, 20)
    kernel = 0.6 ** np.abs(steps) * (1 + (steps == 0))
    assert found[20, 45] == pytest.approx(
        kernel @ texture[20 + steps, 45 + steps] / kernel.sum(), abs=1e-3
    )


@pytest.fixture(scope="module")
def swap():
    """Two groups of 20 trade places at slice 37, with a little jostling throughout."""
    rng = np.random.default_rng(0)
    rows = [
        (node, node + 1, time, node % 20 + 100 * ((node < 20) == (time < 37)) + rng.normal(0, 2))
        for time in range(60)
        for node in range(0, 40, 2)
    ]
    slices = dw.slicing.Uniform(1).apply(network(rows, extra=["weight"]))
    return GraphFlow("strength").apply(slices, lambda node: node < 20, {True: "red", False: "blue"})


@pytest.mark.parametrize("kind", ["gradient", "inversions"])
def test_a_planted_swap_is_the_top_critical_slice_and_carving_keeps_it(swap, kind):
    widths = swap.widths(1, kind)
    assert swap.critical(3, kind)[0] == widths.argmax() == 37
    assert widths[37] > 4 and np.median(widths) < 1 and widths.mean() == pytest.approx(1)


def test_two_crossing_colours_yield_no_third(swap):
    def mixed(stage):
        red, green, blue, alpha = swap.image(600, 200, stage=stage, carving=1).reshape(-1, 4).T
        assert not green.any()
        return np.mean((np.minimum(red, blue) > 60) & (alpha > 30))

    assert mixed("final") < 0.01 and mixed("lic") > 5 * mixed("final")
    corners = swap.image(600, 200)[np.ix_([20, 180], [20, 580])][..., :3]
    assert corners.tolist() == [[[255, 0, 0], [0, 0, 255]], [[0, 0, 255], [255, 0, 0]]]


def test_an_enhanced_path_stands_out(swap):
    plain, enhanced = (
        swap.image(600, 200, enhance=nodes)[:, :300, 3].mean(axis=1) for nodes in ([], [18])
    )
    assert (
        enhanced[:10].mean() > 1.5 * enhanced[150:].mean()
        and enhanced[150:].mean() < plain[150:].mean()
    )


@pytest.mark.parametrize("case", AWKWARD)
def test_awkward_networks_draw(case):
    for count in (1, 9):
        flow = GraphFlow("betweenness").apply(
            dw.slicing.Uniform(count=count).apply(AWKWARD[case]())
        )
        for stage in STAGES:
            image = flow.image(60, 20, stage=stage, carving=1)
            assert image.shape == (20, 60, 4) and image[..., 3].any() == bool(flow.nodes)


def test_thirty_categories_and_tied_ranks():
    ring = network([(node, (node + 1) % 60, time) for node in range(60) for time in range(4)])
    flow = GraphFlow().apply(dw.slicing.Uniform(1).apply(ring), color=lambda node: f"g{node // 2}")
    assert len(flow.legend) == 6 and list(flow.legend)[-1] == "other"
    assert not flow.energy("inversions").any() and flow.critical() == []
    assert flow.image(80, 60)[..., 3].min() > 0


def test_too_many_nodes_are_said_to_be_left_out(school):
    with pytest.warns(dw.DataWarning, match="10 most active of 120"):
        flow = GraphFlow(max_nodes=10).apply(sliced(school))
    assert flow.ranks.shape == (5, 10) and "3A-01" in flow.nodes


@pytest.mark.parametrize(
    ("metric", "message"),
    [
        (
            lambda graph: {node: 1 / (len(graph) - 3) for node in graph},
            r"slice 2 .*ZeroDivisionError",
        ),
        (
            lambda graph: {node: math.nan if node == "c" else 1 for node in graph},
            "nan for node 'c' in slice 2",
        ),
        (lambda graph: {}, "None for node 'a' in slice 0"),
        (len, "slice 0 .*a number for each node"),
    ],
)
def test_a_faulty_metric_is_named_with_its_slice(metric, message):
    slices = dw.slicing.Uniform(1).apply(network([("a", "b", 0), ("a", "b", 2), ("b", "c", 2)]))
    with pytest.raises(dw.InputError, match=message):
        GraphFlow(metric).apply(slices)


def test_other_takes_about_its_share_of_the_picture():
    rng = np.random.default_rng(0)
    net = network([(*rng.integers(200, size=2).tolist(), at // 1000) for at in range(30_000)])
    flow = GraphFlow().apply(dw.slicing.Uniform(1).apply(net), color=lambda node: f"g{node % 10}")
    is_grey = np.ptp(flow.image(400, 200)[..., :3], axis=2) < 30
    assert 0.3 < is_grey.mean() < 0.7
