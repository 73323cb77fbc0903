"""Small networks for tests: written out, or generated."""

import networkx as nx
import numpy as np
import pandas as pd
from hypothesis import strategies as st

import dynwidget as dw


def network(rows, nodes=None, extra=(), **options):
    frame = pd.DataFrame(list(rows), columns=["source", "target", "time", *extra])
    table = None if nodes is None else pd.DataFrame({"id": list(nodes)})
    return dw.read(
        frame, nodes=table, **{name: name for name in extra if name in ("end", "weight")}, **options
    )


def rows_of(net, *columns):
    return list(net.events[list(columns or ("source", "target", "time"))].itertuples(False, None))


def edge_list(graph):
    """A networkx graph as a network with every event at time 0."""
    return network([(u, v, 0) for u, v in graph.edges], graph.nodes)


@st.composite
def networks(draw, most_nodes=9, most_events=45, least_events=0, spans=(0, 5, 700, 3300)):
    size = draw(st.integers(1, most_nodes))
    node = st.integers(0, size - 1)
    # Events come in bursts, or nothing would overlap on a canvas of 1650 pixels.
    span = draw(st.sampled_from(spans))
    time = st.builds(
        int.__add__, st.sampled_from([0, span // 2, span]), st.integers(0, min(span, 9))
    )
    rows = draw(st.lists(st.tuples(node, node, time), min_size=least_events, max_size=most_events))
    return network(rows, range(size), directed=draw(st.booleans()))


@st.composite
def ordered_networks(draw, **options):
    net = draw(networks(**options))
    return net, draw(st.permutations(net.nodes.index.tolist()))


AWKWARD = {
    "nothing": lambda: network([]),
    "no events": lambda: network([], "abc"),
    "one event": lambda: network([("a", "b", 0)]),
    "one time": lambda: network([("a", "b", 5), ("b", "c", 5), ("a", "c", 5)]),
    "one date": lambda: network([("a", "b", "2024-03-31T01:30+01:00")]),
    "only a loop": lambda: network([("a", "a", 1)]),
    "loops and isolated": lambda: network([("a", "a", 1), ("a", "b", 2.5)], "abz", directed=True),
    "gap": lambda: network([("a", "b", 0), ("a", "b", 3)]),
    "1660": lambda: network([("a", "b", "1660-01-13"), ("b", "c", "1661-05-02")]),
    "huge": lambda: network([(2**53 + 1, 2**53, 17 * 10**17 + 1), (1, 2**53, 17 * 10**17 + 2)]),
    "signed": lambda: network(
        [("a", "b", 0, -2), ("b", "c", 1, 3), ("a", "c", 1, 0)], extra=["weight"]
    ),
    "lasting": lambda: network([("a", "b", 2, 5), ("c", "b", 3, 3)], extra=["end"], directed=True),
    "static": lambda: dw.read([("a", "b"), ("b", "c"), ("x", "y")]),
    "markup": lambda: network(
        [("<img src=x onerror=alert(1)>", "</script>", 0), ("$x^$", "=1+1", 1)]
    ),
}


def simple_graph(net):
    graph = nx.Graph(net.to_networkx())
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph


def _random_log(events, nodes):
    source, target = np.random.default_rng(0).integers(nodes, size=(2, events))
    return pd.DataFrame({"source": source, "target": target, "time": range(events)})


def _many_groups():
    nodes = pd.DataFrame({"id": range(200_000), "pair": [f"g{n // 2}" for n in range(200_000)]})
    return dw.read(_random_log(50_000, 200_000), nodes=nodes), {"color": "pair"}


def _many_communities():
    return network([(2 * pair, 2 * pair + 1, pair) for pair in range(100_000)]), {
        "color": "community"
    }


# Each gives a network, and the settings that make it extreme.
EXTREME = {
    "no events": lambda: (network([], "abc"), {}),
    "one node": lambda: (network([("a", "a", time) for time in range(3000)]), {}),
    "one time": lambda: (dw.read(_random_log(4000, 300).assign(time=5)), {}),
    "star": lambda: (network([(0, leaf, leaf) for leaf in range(1, 3000)]), {}),
    "no communities": lambda: (dw.read(_random_log(20_000, 500)), {}),
    "many groups": _many_groups,
    "many communities": _many_communities,
}
