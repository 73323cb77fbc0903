"""What every matcher shares."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from .._core import Array, Model, run_starts, short_repr
from .._graph import csr_arrays, symmetric_matrix
from ..errors import InputError

if TYPE_CHECKING:
    import networkx as nx
    from scipy.sparse import csr_array

_UNDEFINED = "undefined"
# Edges between the corners of a pentagon, numbered clockwise from the top.
_Glyph = tuple[tuple[int, int], ...]
GLYPHS: dict[str, _Glyph] = {
    "chain": ((3, 4), (0, 4), (0, 1), (1, 2)),
    "loop": ((0, 1), (1, 2), (2, 3), (3, 4), (0, 4)),
    "clique": tuple((low, high) for high in range(5) for low in range(high)),
    "egocentric": ((0, 1), (0, 2), (0, 3), (0, 4)),
}


class Match(NamedTuple):
    """A pattern's name, and a score from 0 to 1. Matchers that only decide give NaN.

    Example:
        >>> import networkx as nx
        >>> dw.patterns.BestFit().fit(nx.complete_graph(5))
        Match(pattern='clique', score=1.0)
    """

    pattern: str
    score: float


class Piece(NamedTuple):
    """A simple graph as bare arrays: thousands are matched, and scipy's cost more to make."""

    starts: Array
    neighbors: Array

    @classmethod
    def from_sparse(cls, graph: "csr_array") -> "Piece":
        starts, neighbors, _ = csr_arrays(graph)
        return cls(starts, neighbors)

    @classmethod
    def from_edges(cls, first: Array, second: Array, size: int) -> "Piece":
        return cls.from_sparse(symmetric_matrix(first, second, np.ones(len(first)), size))

    @classmethod
    def from_networkx(cls, graph: Any) -> "Piece":
        if not hasattr(graph, "adj"):
            raise InputError(f"Expected a networkx graph, not {short_repr(graph)}.")
        codes = {node: code for code, node in enumerate(graph)}
        edges = [
            (codes[first], codes[second]) for first, second in graph.edges() if first != second
        ]
        first, second = np.array(edges, np.int64).reshape(-1, 2).T
        return cls.from_edges(first, second, len(codes))

    @property
    def size(self) -> int:
        """The number of nodes."""
        return len(self.starts) - 1

    @property
    def edges(self) -> int:
        """The number of edges."""
        return len(self.neighbors) // 2

    @property
    def degree(self) -> Array:
        return self.starts[1:] - self.starts[:-1]

    def is_connected(self) -> bool:
        """Return whether every node can be reached from the first."""
        starts = self.starts.tolist()
        neighbors = self.neighbors.tolist()
        reached = {0}
        waiting = [0]
        while waiting:
            node = waiting.pop()
            new = set(neighbors[starts[node] : starts[node + 1]]) - reached
            reached |= new
            waiting += new
        return len(reached) == self.size

    def sparse(self) -> "csr_array":
        """Return the adjacency matrix."""
        from scipy.sparse import csr_array

        ones = np.ones(len(self.neighbors))
        return csr_array((ones, self.neighbors, self.starts), (self.size, self.size))

    def among(self, nodes: Array) -> "Piece":
        """Return the graph among some of the nodes, which are in rising order."""
        is_kept = np.zeros(self.size, bool)
        is_kept[nodes] = True
        is_inside = np.repeat(is_kept, self.degree) & is_kept[self.neighbors]
        edges_before = run_starts(is_inside)
        new_number = (np.cumsum(is_kept) - 1).astype(np.int32)
        starts = np.append(edges_before[self.starts[nodes]], edges_before[-1])
        return Piece(starts, new_number[self.neighbors[is_inside]])


@dataclass(frozen=True)
class Matcher(Model):
    """Base of the matchers. Direction, weights and self-loops are ignored.

    Your own overrides `fit`, and `glyphs` if it has patterns of its own.

    Example:
        >>> import networkx as nx
        >>> class Dense(dw.patterns.Matcher):
        ...     def fit(self, graph):
        ...         density = nx.density(graph)
        ...         return dw.patterns.Match("clique" if density > 0.5 else "undefined", density)
        >>> Dense().match(nx.complete_graph(4))
        'clique'
    """

    def match(self, graph: "nx.Graph") -> str:
        """Return "chain", "loop", "clique", "egocentric", a pattern of your own, or "undefined"."""
        return self.fit(graph).pattern

    def fit(self, graph: "nx.Graph") -> Match:
        """Return the pattern of a graph, with its score."""
        return self._fit(Piece.from_networkx(graph))

    @property
    def glyphs(self) -> dict[str, _Glyph]:
        """Each pattern's edges between the corners of a pentagon, 0 to 4 clockwise from the top."""
        return dict(GLYPHS)

    def _fit(self, piece: Piece) -> Match:
        """Do what `fit` does, on bare arrays. The built-in matchers override this, for speed."""
        raise NotImplementedError(f"{type(self).__name__} must define fit(graph).")

    def _fit_piece(self, piece: Piece) -> Match:
        """Match a piece, through networkx only if a user's `fit` needs that."""
        if type(self).fit is Matcher.fit:
            return self._fit(piece)
        import networkx as nx

        return Match(*self.fit(nx.from_scipy_sparse_array(piece.sparse())))
