"""Synthetic graphs of 5 to 40 nodes, each labelled by the generator that made it."""

import random

import networkx as nx

PATTERNS = {
    "chain": nx.path_graph,
    "loop": nx.cycle_graph,
    "clique": nx.complete_graph,
    "egocentric": lambda size: nx.star_graph(size - 1),
}
FLAWS = ("added", "missing", "pendant")


def flawed(name, flaw, rng):
    """A pattern with up to 15% of its edges added or missing, or of its nodes hung on as pendants."""
    size = rng.randint(5, 40)
    share = rng.uniform(0, 0.15)
    pendants = round(share * size) if flaw == "pendant" and size > 5 else 0
    graph = PATTERNS[name](size - pendants)
    count = round(share * graph.number_of_edges())
    if flaw == "added":
        absent = sorted(nx.non_edges(graph))
        graph.add_edges_from(rng.sample(absent, min(count, len(absent))))
    elif flaw == "missing":
        # A ring that lacks an edge is a chain, so it is closed again one node further on.
        for u, v in rng.sample(sorted(graph.edges), min(count, 1) if name == "loop" else count):
            graph.remove_edge(u, v)
            if name == "loop":
                graph.add_edge(u, next(iter(graph[v])))
    graph.add_edges_from((size - 1 - at, rng.randrange(size - pendants)) for at in range(pendants))
    return graph


def shapeless(rng):
    size, seed = rng.randint(12, 40), rng.randrange(2**31)
    return rng.choice(
        [
            lambda: nx.gnp_random_graph(size, rng.uniform(0.25, 0.45), seed),
            lambda: nx.random_regular_graph(4, size, seed),
            lambda: nx.barabasi_albert_graph(size, 2, seed),
            lambda: nx.random_labeled_tree(max(size, 20), seed=seed),
            lambda: nx.grid_2d_graph(4, max(4, size // 4)),
            lambda: nx.barbell_graph(size // 2, 0),
            lambda: nx.complete_bipartite_graph(size // 3, size - size // 3),
            lambda: nx.full_rary_tree(rng.randint(2, 3), max(size, 15)),
        ]
    )()


def labelled_graphs(seed=0, each=120):
    rng = random.Random(seed)
    graphs = [(name, flawed(name, FLAWS[at % 3], rng)) for name in PATTERNS for at in range(each)]
    return graphs + [("undefined", shapeless(rng)) for _ in range(each)]


def disguised(graph, rng):
    """The same graph with other names, and its nodes and edges in another order."""
    name = dict(
        zip(graph, (f"n{at}" for at in rng.sample(range(len(graph)), len(graph))), strict=True)
    )
    copy = nx.empty_graph(sorted(name.values()))
    copy.add_edges_from(
        rng.sample([(name[u], name[v]) for u, v in graph.edges], graph.number_of_edges())
    )
    return copy
