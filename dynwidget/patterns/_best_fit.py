"""The matcher that aligns each template to the graph."""

from dataclasses import dataclass

import numpy as np

from .._core import param, seed_param
from .._graph import connected_components_of
from ._matcher import _UNDEFINED, Match, Matcher, Piece

# Any sparse graph has a fair path, cycle and hub by chance, so their agreement is raised to a power.
_PATH_DISCOUNT = 1.6
_HUB_DISCOUNT = 1.3
# A loop with a pendant holds a path as long as its cycle. A cycle through this share of the nodes
# is the stronger evidence.
_RING_SHARE = 0.8


@dataclass(frozen=True)
class BestFit(Matcher):
    """Lays each template over the graph as well as it can, and takes the one that agrees best.

    Agreement is the edges that both have, over the edges that either has. Ties go to chain, then
    clique, loop and egocentric: one edge is a chain and a triangle is a clique.

    Example:
        >>> import networkx as nx
        >>> dw.patterns.BestFit().fit(nx.cycle_graph(6))
        Match(pattern='loop', score=1.0)
    """

    threshold: float = param(0.62, "The score below which a graph is undefined.", min=0, max=1)
    seed: int = seed_param()

    def _fit(self, piece: Piece) -> Match:
        if piece.edges == 0:
            return Match(_UNDEFINED, 0.0)
        clique = _clique_score(piece)
        egocentric = _egocentric_score(piece)
        chain = loop = 0.0
        # A dense graph cannot be a chain or a loop, which spares it the search for them.
        best_possible = (piece.size / piece.edges) ** _PATH_DISCOUNT
        to_beat = max(self.threshold, clique, egocentric)
        if best_possible >= to_beat:
            # Where leaves rule both out, their scores are only reported, and a short search will do.
            leaves = int(np.count_nonzero(piece.degree == 1))
            most_edges = piece.size - max(leaves - 1, 0)
            is_hopeless = (most_edges / piece.edges) ** _PATH_DISCOUNT < to_beat
            chain, loop = self._chain_and_loop_scores(piece, briefly=is_hopeless)
        scores = {"chain": chain, "clique": clique, "loop": loop, "egocentric": egocentric}
        best = max(scores, key=scores.__getitem__)
        return Match(best if scores[best] >= self.threshold else _UNDEFINED, scores[best])

    def _chain_and_loop_scores(self, piece: Piece, *, briefly: bool) -> tuple[float, float]:
        from ._longest import longest

        path, cycle = longest(piece, self.seed, briefly=briefly)
        # A chain runs through every component, by edges that the graph lacks.
        missing_edges = 0
        if path < piece.size - 1 and not piece.is_connected():
            components = [
                nodes for nodes in connected_components_of(piece.sparse()) if len(nodes) > 1
            ]
            missing_edges = len(components) - 1
            if missing_edges:
                path = sum(longest(piece.among(nodes), self.seed).path for nodes in components)
        is_ring = cycle >= max(path - 1, _RING_SHARE * np.count_nonzero(piece.degree))
        chain = 0.0 if is_ring else path / (piece.edges + missing_edges)
        return chain**_PATH_DISCOUNT, (cycle / piece.edges) ** _PATH_DISCOUNT


def _clique_score(piece: Piece) -> float:
    """Score the best clique on the nodes of highest degree. Nodes of one degree come in together."""
    degree = piece.degree
    if degree.min() == piece.size - 1:
        return 1.0 if piece.size > 2 else 0.0
    # For each least degree, from the highest down: the nodes that have it, and the edges among them.
    node_counts = np.cumsum(np.bincount(degree)[::-1])
    weaker_end = np.minimum(np.repeat(degree, degree), degree[piece.neighbors])
    edges_inside = np.cumsum(np.bincount(weaker_end, minlength=len(node_counts))[::-1]) / 2
    clique_edges = node_counts * (node_counts - 1) / 2
    agreement = edges_inside / (piece.edges + clique_edges - edges_inside)
    # Anything has a triangle or two, so a clique takes four nodes unless it is all that there is.
    least_nodes = 3 if np.count_nonzero(degree) <= 3 else 4
    return float(agreement[node_counts >= least_nodes].max(initial=0))


def _egocentric_score(piece: Piece) -> float:
    """Score the star on the hub. Its leaves may know each other, if sparsely and with no second hub."""
    second_degree, hub_degree = np.sort(piece.degree)[-2:].tolist()
    others = np.count_nonzero(piece.degree) - 1
    if others < 3:
        return 0.0
    as_pure_star = (hub_degree / piece.edges) ** _HUB_DISCOUNT
    leaf_density = (piece.edges - hub_degree) / (others * (others - 1) / 2)
    rivalry = max(second_degree - 2, 0) / (others - 1)
    as_ego_network = (hub_degree / others) ** 2 * (1 - leaf_density) * (1 - rivalry) ** 0.5
    return max(as_pure_star, as_ego_network)
