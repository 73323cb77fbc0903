"""What every matcher shares."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._core import Array, short_repr
from .._graph import csr_arrays, symmetric_matrix
from ..errors import InputError
from ..model import Model

if TYPE_CHECKING:
    import networkx as nx
    from scipy.sparse import csr_array

_UNDEFINED = "undefined"
_Glyph = tuple[tuple[int, int], ...]
# Edges between the corners of a pentagon, numbered clockwise from the top.
GLYPHS: dict[str, _Glyph] = {
    "chain": ((3, 4), (0, 4), (0, 1), (1, 2)),
    "loop": ((0, 1), (1, 2), (2, 3), (3, 4), (0, 4)),
    "clique": tuple((a, b) for b in range(5) for a in range(b)),
    "egocentric": ((0, 1), (0, 2), (0, 3), (0, 4)),
}


class Match(NamedTuple):
    """A pattern's name, and a score from 0 to 1. Matchers that only decide give NaN."""

    pattern: str
    score: float


class Piece(NamedTuple):
    """A simple graph as bare arrays: thousands are matched, and scipy's cost more to make."""

    starts: Array
    neighbors: Array

    @property
    def size(self) -> int:
        return len(self.starts) - 1

    @property
    def edges(self) -> int:
        return len(self.neighbors) // 2

    @property
    def degree(self) -> Array:
        return self.starts[1:] - self.starts[:-1]

    def sparse(self) -> "csr_array":
        from scipy.sparse import csr_array

        return csr_array(
            (np.ones(len(self.neighbors)), self.neighbors, self.starts), (self.size,) * 2
        )


def piece_of(graph: Any) -> Piece:
    if not hasattr(graph, "adj"):
        raise InputError(f"Expected a networkx graph, not {short_repr(graph)}.")
    code = {node: place for place, node in enumerate(graph)}
    ends = np.array([(code[u], code[v]) for u, v in graph.edges() if u != v], np.int64).reshape(
        -1, 2
    )
    return piece_from(ends[:, 0], ends[:, 1], len(code))


def piece_from(first: Array, second: Array, size: int) -> Piece:
    return Piece(*csr_arrays(symmetric_matrix(first, second, np.ones(len(first)), size))[:2])


@dataclass(frozen=True)
class Matcher(Model):
    """Base of the matchers. Direction, weights and self-loops are ignored.

    Your own overrides `fit`, and `glyphs` if it has patterns of its own.
    """

    def match(self, graph: "nx.Graph") -> str:
        """ "chain", "loop", "clique", "egocentric", a pattern of your own, or "undefined"."""
        return self.fit(graph).pattern

    def fit(self, graph: "nx.Graph") -> Match:
        if type(self)._fit is Matcher._fit:
            raise NotImplementedError(f"{type(self).__name__} must define fit(graph).")
        return self._fit(piece_of(graph))

    @property
    def glyphs(self) -> dict[str, _Glyph]:
        """Each pattern's edges between the corners of a pentagon, 0 to 4 clockwise from the top."""
        return dict(GLYPHS)

    def _fit(self, piece: Piece) -> Match:
        raise NotImplementedError

    def _fit_piece(self, piece: Piece) -> Match:
        if type(self).fit is Matcher.fit and type(self)._fit is not Matcher._fit:
            return self._fit(piece)
        import networkx as nx

        return Match(*self.fit(nx.from_scipy_sparse_array(piece.sparse())))
