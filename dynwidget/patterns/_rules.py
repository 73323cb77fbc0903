"""The customised matcher of the paper."""

import math
from dataclasses import dataclass

from .._core import seed_param
from ..model import param
from ._matcher import _UNDEFINED, Match, Matcher, Piece


@dataclass(frozen=True)
class Rules(Matcher):
    """Algorithm 1 of Wang, Baciu and Li 2017, with the thresholds of their section 6.1.

    As published, it calls a ring of five to seven nodes undefined, and sends a hub whose leaves
    form a long path down the branch for cycles. A path's length is counted in edges.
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
        from ._longest import longest

        size = piece.size
        if piece.edges == 0:
            return Match(_UNDEFINED, math.nan)
        found, density = longest(piece, self.seed), 2 * piece.edges / (size * (size - 1))
        if found.cycle / size > self.cycle:
            name = (
                "clique" if density > self.clique else "loop" if density < self.loop else _UNDEFINED
            )
        elif piece.degree.max() / size > self.egocentric:
            name = "egocentric"
        else:
            name = "chain" if found.path / size > self.chain else _UNDEFINED
        return Match(name, math.nan)
