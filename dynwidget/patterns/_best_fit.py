"""The matcher that aligns each template to the graph."""

from dataclasses import dataclass

import numpy as np

from .._core import seed_param
from .._graph import connected_components_of, csr_arrays
from ..model import param
from ._matcher import _UNDEFINED, Match, Matcher, Piece

# Any sparse graph has a fair path, cycle and hub by chance, so their agreement is raised to a power.
_DISCOUNT, _HUB_DISCOUNT = 1.6, 1.3
# A loop with a pendant holds a path as long as its cycle. A cycle through this share of the nodes
# is the stronger evidence.
_RING_SHARE = 0.8


@dataclass(frozen=True)
class BestFit(Matcher):
    """Lays each template over the graph as well as it can, and takes the one that agrees best.

    Agreement is the edges that both have, over the edges that either has. Ties go to chain, then
    clique, loop and egocentric: one edge is a chain and a triangle is a clique.
    """

    threshold: float = param(0.62, "The score below which a graph is undefined.", min=0, max=1)
    seed: int = seed_param()

    def _fit(self, piece: Piece) -> Match:
        if piece.edges == 0:
            return Match(_UNDEFINED, 0.0)
        clique, egocentric = _clique(piece), _egocentric(piece)
        chain = loop = 0.0
        # A dense graph cannot be a chain or a loop, which spares it the search for them.
        if (piece.size / piece.edges) ** _DISCOUNT >= max(self.threshold, clique, egocentric):
            chain, loop = self._chain_and_loop(piece)
        scores = {"chain": chain, "clique": clique, "loop": loop, "egocentric": egocentric}
        best = max(scores, key=scores.__getitem__)
        return Match(best if scores[best] >= self.threshold else _UNDEFINED, scores[best])

    def _chain_and_loop(self, piece: Piece) -> tuple[float, float]:
        from ._longest import longest

        whole, parts = longest(piece, self.seed), [piece]
        if whole.path < piece.size - 1:
            graph = piece.sparse()
            pieces = [nodes for nodes in connected_components_of(graph) if len(nodes) > 1]
            parts = (
                [Piece(*csr_arrays(graph[nodes][:, nodes])[:2]) for nodes in pieces]
                if len(pieces) > 1
                else parts
            )
        # The chain runs through every part, by edges that the graph lacks.
        path = (
            whole.path if len(parts) == 1 else sum(longest(part, self.seed).path for part in parts)
        )
        chain, loop = path / (piece.edges + len(parts) - 1), whole.cycle / piece.edges
        if whole.cycle >= max(path - 1, _RING_SHARE * np.count_nonzero(piece.degree)):
            chain = 0.0
        return chain**_DISCOUNT, loop**_DISCOUNT


def _clique(piece: Piece) -> float:
    """The best clique on the nodes of highest degree. Nodes of one degree come in together."""
    degree = piece.degree
    if degree.min() == piece.size - 1:
        return 1.0 if piece.size > 2 else 0.0
    weaker_end = np.minimum(np.repeat(degree, degree), degree[piece.neighbors])
    nodes = np.cumsum(np.bincount(degree)[::-1])
    inside = np.cumsum(np.bincount(weaker_end, minlength=len(nodes))[::-1]) / 2
    agreement = inside / (piece.edges + nodes * (nodes - 1) / 2 - inside)
    # Anything has a triangle or two, so a clique takes four nodes unless it is all that there is.
    least = 3 if np.count_nonzero(degree) <= 3 else 4
    return float(agreement[nodes >= least].max(initial=0))


def _egocentric(piece: Piece) -> float:
    """The star on the hub. Its leaves may know each other, if sparsely and with no second hub."""
    second, hub = np.sort(piece.degree)[-2:].tolist()
    others = np.count_nonzero(piece.degree) - 1
    if others < 3:
        return 0.0
    among_leaves = (piece.edges - hub) / (others * (others - 1) / 2)
    rivalry = max(second - 2, 0) / (others - 1)
    return max(
        (hub / piece.edges) ** _HUB_DISCOUNT,
        (hub / others) ** 2 * (1 - among_leaves) * (1 - rivalry) ** 0.5,
    )
