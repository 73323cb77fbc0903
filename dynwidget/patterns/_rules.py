"""The customised matcher of the paper."""

import math
from dataclasses import dataclass

from .._core import param, seed_param
from ._matcher import _UNDEFINED, Match, Matcher, Piece


@dataclass(frozen=True)
class Rules(Matcher):
    """Algorithm 1 of Wang, Baciu and Li 2017, with the thresholds of their section 6.1.

    As published, it calls a ring of five to seven nodes undefined, and sends a hub whose leaves
    form a long path down the branch for cycles. A path's length is counted in edges.

    Example:
        >>> import networkx as nx
        >>> dw.patterns.Rules().match(nx.path_graph(8))
        'chain'
    """

    cycle: float = param(
        0.5, "The share of nodes that the longest cycle must exceed.", min=0, max=1
    )
    clique: float = param(0.7, "The density that a clique must exceed.", min=0, max=1)
    loop: float = param(0.3, "The density that a loop must stay below.", min=0, max=1)
    egocentric: float = param(
        0.7, "The share of nodes that a hub's degree must exceed.", min=0, max=1
    )
    chain: float = param(0.6, "The share of nodes that the longest path must exceed.", min=0, max=1)
    seed: int = seed_param()

    def _fit(self, piece: Piece) -> Match:
        return Match(self._pattern_of(piece) if piece.edges else _UNDEFINED, math.nan)

    def _pattern_of(self, piece: Piece) -> str:
        from ._longest import longest

        path, cycle = longest(piece, self.seed)
        if cycle / piece.size > self.cycle:
            density = 2 * piece.edges / (piece.size * (piece.size - 1))
            if density > self.clique:
                return "clique"
            return "loop" if density < self.loop else _UNDEFINED
        if piece.degree.max() / piece.size > self.egocentric:
            return "egocentric"
        return "chain" if path / piece.size > self.chain else _UNDEFINED
