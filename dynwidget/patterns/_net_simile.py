"""The generic matcher of the paper, which compares statistics of the nodes."""

import functools
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._core import Array, Model, is_integer, param, short_repr
from ..errors import InputError
from ._matcher import _UNDEFINED, GLYPHS, Match, Matcher, Piece, _Glyph

# In the order that decides a tie.
_BUILT_IN_PATTERNS = ("chain", "clique", "loop", "egocentric")


@dataclass(frozen=True)
class Pattern(Model):
    """A pattern of your own, for NetSimile. One named like a built-in pattern replaces it.

    Example:
        >>> import networkx as nx
        >>> wheel = dw.patterns.Pattern("wheel", nx.wheel_graph, [(0, 1), (0, 2), (1, 2)])
        >>> dw.patterns.NetSimile([wheel]).match(nx.wheel_graph(9))
        'wheel'
    """

    name: str = param(help="What the table calls it.")
    build: Callable[[int], Any] = param(
        help="From a number of nodes to a networkx graph, or None if it has none of that size."
    )
    glyph: Iterable[tuple[int, int]] = param(
        help="Edges between a pentagon's corners, 0 to 4 clockwise from the top."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.name in ("", _UNDEFINED):
            raise InputError(f"A pattern cannot be called {self.name!r}.")
        object.__setattr__(self, "glyph", tuple(map(self._checked_edge, self.glyph)))

    def _checked_edge(self, edge: Any) -> tuple[int, int]:
        ends = tuple(edge) if isinstance(edge, Iterable) else (edge,)
        are_corners = all(is_integer(end) and 0 <= end <= 4 for end in ends)
        if len(ends) != 2 or not are_corners or ends[0] == ends[1]:
            raise InputError(
                f"The glyph of {self.name!r} has the edge {short_repr(ends)}. "
                "Join two of the corners 0 to 4."
            )
        return int(min(ends)), int(max(ends))

    def _signature(self, size: int) -> Array | None:
        try:
            graph = self.build(size)
            return None if graph is None else _signature_of(Piece.from_networkx(graph))
        except Exception as error:
            raise InputError(
                f"The pattern {self.name!r} failed to build a graph of {size} nodes: "
                f"{type(error).__name__}: {error} Return None for a size that it cannot have."
            ) from error


@dataclass(frozen=True)
class NetSimile(Matcher):
    """Compares statistics of seven node features with those of each pattern at the same size.

    Berlingerio et al. 2012, as Wang, Baciu and Li 2017 use it. The similarity is one less the
    Canberra distance over its 35 terms.

    Example:
        >>> import networkx as nx
        >>> dw.patterns.NetSimile().fit(nx.star_graph(6))
        Match(pattern='egocentric', score=1.0)
    """

    patterns: Iterable[Pattern] = param((), "Patterns of your own, besides the four.")
    threshold: float = param(0.5, "The similarity below which a graph is undefined.", min=0, max=1)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "patterns", tuple(self.patterns))
        for pattern in self.patterns:
            if not isinstance(pattern, Pattern):
                raise InputError(
                    "patterns must hold dw.patterns.Pattern(name, build, glyph), "
                    f"not {short_repr(pattern)}."
                )

    @property
    def glyphs(self) -> dict[str, _Glyph]:
        return GLYPHS | {pattern.name: tuple(pattern.glyph) for pattern in self.patterns}

    def _fit(self, piece: Piece) -> Match:
        if piece.edges == 0:
            return Match(_UNDEFINED, 0.0)
        signature = _signature_of(piece)
        built_in = {name: _built_in_signature(name, piece.size) for name in _BUILT_IN_PATTERNS}
        users = {pattern.name: pattern._signature(piece.size) for pattern in self.patterns}
        scores = {
            name: _similarity(signature, template)
            for name, template in (built_in | users).items()
            if template is not None
        }
        best = max(scores, key=scores.__getitem__)
        return Match(best if scores[best] >= self.threshold else _UNDEFINED, scores[best])


@functools.lru_cache(maxsize=4096)
def _built_in_signature(name: str, size: int) -> Array:
    if name == "clique":
        # All its nodes are alike, so one row of features does without the quadratic graph.
        degree = size - 1
        clustering = float(size > 2)
        features = [degree, clustering, degree, clustering, size * degree / 2, 0, 0]
        return _summarise(np.array([features]))
    nodes = np.arange(size)
    ends = {
        "chain": (nodes[:-1], nodes[1:]),
        "loop": (nodes, np.roll(nodes, 1)),
        "egocentric": (np.zeros(size - 1, int), nodes[1:]),
    }
    return _signature_of(Piece.from_edges(*ends[name], size))


def _signature_of(piece: Piece) -> Array:
    """Return five statistics of each of the seven features of the nodes."""
    from ._egonets import egonet_counts

    if piece.size == 0:
        raise InputError("The graph has no nodes.")
    degree = piece.degree.astype(np.float64)
    triangles, egonet_neighbors = egonet_counts(piece.starts, piece.neighbors)
    clustering = 2 * triangles / np.maximum(degree * (degree - 1), 1)
    node_of_edge = np.repeat(np.arange(piece.size), piece.degree)
    neighbors_degree = np.bincount(node_of_edge, degree[piece.neighbors], piece.size)
    neighbors_clustering = np.bincount(node_of_edge, clustering[piece.neighbors], piece.size)
    per_neighbor = 1 / np.maximum(degree, 1)
    edges_in_egonet = degree + triangles
    edges_leaving_egonet = neighbors_degree - degree - 2 * triangles
    features = [
        degree,
        clustering,
        neighbors_degree * per_neighbor,
        neighbors_clustering * per_neighbor,
        edges_in_egonet,
        edges_leaving_egonet,
        egonet_neighbors,
    ]
    return _summarise(np.column_stack(features))


def _summarise(features: Array) -> Array:
    """Return the median, mean, deviation, skewness and excess kurtosis of each column."""
    mean = features.mean(axis=0)
    deviation = features.std(axis=0)
    varies = deviation > 1e-9
    standardised = (features - mean) / np.where(varies, deviation, np.inf)
    skewness = (standardised**3).mean(axis=0)
    kurtosis = ((standardised**4).mean(axis=0) - 3) * varies
    statistics = np.concatenate([np.median(features, axis=0), mean, deviation, skewness, kurtosis])
    # The Canberra distance would count rounding noise round zero as a full difference.
    return statistics.round(9)


def _similarity(first: Array, second: Array) -> float:
    canberra_terms = np.abs(first - second) / np.maximum(np.abs(first) + np.abs(second), 1e-300)
    return float(1 - canberra_terms.mean())
