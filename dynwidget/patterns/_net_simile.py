"""The generic matcher of the paper."""

import functools
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._core import Array, is_integer, short_repr
from ..errors import InputError
from ..model import Model, param
from ._matcher import _UNDEFINED, GLYPHS, Match, Matcher, Piece, _Glyph, piece_from, piece_of


@dataclass(frozen=True)
class Pattern(Model):
    """A pattern of your own, for NetSimile. One named like a built-in pattern replaces it."""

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
        edges = [tuple(edge) if isinstance(edge, Iterable) else (edge,) for edge in self.glyph]
        for edge in edges:
            if (
                len(edge) != 2
                or edge[0] == edge[1]
                or not all(is_integer(end) and 0 <= end <= 4 for end in edge)
            ):
                raise InputError(
                    f"The glyph of {self.name!r} has the edge {short_repr(edge)}. Join two of the corners 0 to 4."
                )
        object.__setattr__(self, "glyph", tuple((int(min(edge)), int(max(edge))) for edge in edges))

    def _signature(self, size: int) -> Array | None:
        try:
            graph = self.build(size)
            return None if graph is None else signature(piece_of(graph))
        except Exception as error:
            raise InputError(
                f"The pattern {self.name!r} failed to build a graph of {size} nodes: {type(error).__name__}: "
                f"{error} Return None for a size that it cannot have."
            ) from error


@dataclass(frozen=True)
class NetSimile(Matcher):
    """Compares statistics of seven node features with those of each pattern at the same size.

    Berlingerio et al. 2012, as Wang, Baciu and Li 2017 use it. The similarity is one less the
    Canberra distance over its 35 terms.
    """

    patterns: Iterable[Pattern] = param((), "Patterns of your own, besides the four.")
    threshold: float = param(0.5, "The similarity below which a graph is undefined.", min=0, max=1)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "patterns", tuple(self.patterns))
        for pattern in self.patterns:
            if not isinstance(pattern, Pattern):
                raise InputError(
                    f"patterns must hold dw.patterns.Pattern(name, build, glyph), not {short_repr(pattern)}."
                )

    @property
    def glyphs(self) -> dict[str, _Glyph]:
        return GLYPHS | {pattern.name: tuple(pattern.glyph) for pattern in self.patterns}

    def _fit(self, piece: Piece) -> Match:
        if piece.edges == 0:
            return Match(_UNDEFINED, 0.0)
        own = signature(piece)
        templates = {
            name: _built_in(name, piece.size) for name in ("chain", "clique", "loop", "egocentric")
        }
        others = templates | {
            pattern.name: pattern._signature(piece.size) for pattern in self.patterns
        }
        scores = {
            name: similarity(own, other) for name, other in others.items() if other is not None
        }
        best = max(scores, key=scores.__getitem__)
        return Match(best if scores[best] >= self.threshold else _UNDEFINED, scores[best])


@functools.lru_cache(maxsize=4096)
def _built_in(name: str, size: int) -> Array:
    nodes = np.arange(size)
    if name == "clique":
        return _aggregates(
            np.array([[size - 1, size > 2, size - 1, size > 2, size * (size - 1) / 2, 0, 0]])
        )
    ends = {
        "chain": (nodes[:-1], nodes[1:]),
        "loop": (nodes, np.roll(nodes, 1)),
        "egocentric": (0 * nodes[1:], nodes[1:]),
    }
    return signature(piece_from(*ends[name], size))


def signature(piece: Piece) -> Array:
    from ._egonets import egonet_counts

    if piece.size == 0:
        raise InputError("The graph has no nodes.")
    degree, owner = piece.degree.astype(np.float64), np.repeat(np.arange(piece.size), piece.degree)
    closed, beyond = egonet_counts(piece.starts, piece.neighbors)
    clustering = 2 * closed / np.maximum(degree * (degree - 1), 1)
    of_degree, of_clustering = (
        np.bincount(owner, own[piece.neighbors], piece.size) for own in (degree, clustering)
    )
    leaving = of_degree - degree - 2 * closed
    per_neighbor = 1 / np.maximum(degree, 1)
    features = [
        degree,
        clustering,
        of_degree * per_neighbor,
        of_clustering * per_neighbor,
        degree + closed,
        leaving,
        beyond,
    ]
    return _aggregates(np.column_stack(features))


def _aggregates(features: Array) -> Array:
    """The median, mean, deviation, skewness and excess kurtosis of each feature."""
    mean, deviation = features.mean(axis=0), features.std(axis=0)
    varies = deviation > 1e-9
    standard = (features - mean) / np.where(varies, deviation, np.inf)
    skewness, kurtosis = (standard**3).mean(axis=0), ((standard**4).mean(axis=0) - 3) * varies
    # The Canberra distance would count rounding noise round zero as a full difference.
    return np.concatenate([np.median(features, axis=0), mean, deviation, skewness, kurtosis]).round(
        9
    )


def similarity(first: Array, second: Array) -> float:
    return float(
        1 - (np.abs(first - second) / np.maximum(np.abs(first) + np.abs(second), 1e-300)).mean()
    )
