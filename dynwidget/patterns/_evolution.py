"""Partitions of each slice, and their patterns."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import pandas as pd

from .._core import (
    Array,
    inverse_permutation,
    report_progress,
    run_starts,
    seed_param,
    short_repr,
    value_ranks,
)
from .._graph import adjacency_matrix, csr_arrays, louvain
from ..errors import InputError
from ..model import Model, param
from ..network import Network
from ..slicing import Slices, _Cells, _cells_of, _check_slices
from ._best_fit import BestFit
from ._history import History
from ._matcher import _UNDEFINED, Matcher, Piece
from ._net_simile import NetSimile
from ._rules import Rules

_LEAST_SPLIT, _LEAST_SHARE = 10, 1 / 3
_MATCHERS: dict[str, Matcher] = {"BestFit": BestFit(), "Rules": Rules(), "NetSimile": NetSimile()}


@dataclass(frozen=True)
class Evolution(Model):
    """Finds communities once, over all time, and names the shape of each in each slice.

    Wang, Baciu and Li 2017, "Smooth Animation of Structure Evolution in Time-Varying Graphs with
    Pattern Matching". A partition is a community's nodes that have events in a slice. One that is
    in pieces takes the pattern of its largest; one without an edge inside it is undefined. If a
    piece of ten or more nodes fits no pattern, its largest cluster is tried, provided that it holds
    a third of the piece. The table says how many nodes the pattern describes.
    """

    groups: str | None = param(
        None, "A node attribute to use in place of Louvain communities.", attribute=True
    )
    matcher: Literal["BestFit", "Rules", "NetSimile"] | Matcher = param(
        "BestFit", "How a shape is named."
    )
    split: bool = param(True, "Describe a partition that fits no pattern by its main cluster.")
    resolution: float = param(
        1.0, "Higher gives smaller communities.", above=0, slider=(0.2, 5), log=True
    )
    max_shown: int = param(
        200,
        "The largest communities that are drawn. The table has all.",
        min=1,
        max=2000,
        slider=(1, 400),
    )
    seed: int = seed_param()

    def apply(self, slices: Slices) -> History:
        net, cells = _check_slices(slices)._net, _cells_of(slices)
        matcher = _MATCHERS[self.matcher] if isinstance(self.matcher, str) else self.matcher
        community, names = self._communities(net)
        keys = cells.slice * max(len(names), 1) + community[cells.node]
        distinct, partition = np.unique(keys, return_inverse=True)
        found = _match_all(cells, partition, len(distinct), matcher, self.split)
        found["slice"], found["community"] = np.divmod(distinct, max(len(names), 1))
        by_partition, ids = np.argsort(partition, kind="stable"), net._data.ids_of(cells.node)
        members = [ids[cell] for cell in by_partition.tolist()]
        starts = run_starts(np.bincount(partition, minlength=len(distinct))).tolist()
        found["members"] = pd.Series(
            [tuple(members[a:b]) for a, b in pairwise(starts)], dtype=object
        )
        found["size"] = np.diff(starts)
        return History(self, slices, community, names, matcher.glyphs, found)

    def _communities(self, net: Network) -> tuple[Array, pd.Index]:
        if self.groups is None:
            labels = louvain(adjacency_matrix(net), self.resolution, self.seed)
            return labels, pd.RangeIndex(labels.max(initial=-1) + 1)
        values = net._data.attribute(self.groups)
        _, firsts, labels = np.unique(value_ranks(values), return_index=True, return_inverse=True)
        return labels, pd.Index(values.iloc[firsts].astype(object).fillna("missing").tolist())


def _match_all(
    cells: _Cells, partition: Array, count: int, matcher: Matcher, split: bool
) -> pd.DataFrame:
    from scipy.sparse.csgraph import connected_components

    graph = cells.graph(partition[cells.first] == partition[cells.second])
    pieces, piece = connected_components(graph, directed=False) if count else (0, partition)
    sizes, degrees = (
        np.bincount(piece, minlength=pieces),
        np.bincount(piece, np.diff(graph.indptr), pieces),
    )
    owner = np.zeros(pieces, np.int64)
    owner[piece] = partition
    largest = np.zeros(count, np.int64)
    by_size = np.lexsort((degrees, sizes))
    largest[owner[by_size]] = by_size
    # With the cells of each piece side by side, a piece is a stretch of the arrays.
    order = np.argsort(piece, kind="stable")
    graph = graph[order]
    graph.indices, graph.has_sorted_indices = (
        inverse_permutation(order)[graph.indices].astype(graph.indices.dtype),
        False,
    )
    starts, neighbors, _ = csr_arrays(graph)
    firsts, matches = run_starts(sizes), []
    known: dict[tuple[bytes, bytes], tuple[str, float, int]] = {}
    for done, chosen in enumerate(largest.tolist()):
        if done % 64 == 0 or sizes[chosen] > 100:
            report_progress("Matching patterns", done / count)
        own = starts[firsts[chosen] : firsts[chosen + 1] + 1]
        shape = Piece(own - own[0], neighbors[own[0] : own[-1]] - np.int32(firsts[chosen]))
        key = shape.starts.tobytes(), shape.neighbors.tobytes()
        if key not in known:
            known[key] = _described(shape, matcher, split)
        matches.append(known[key])
    found = pd.DataFrame(matches, columns=["pattern", "score", "matched"])
    return found.assign(pieces=np.bincount(owner, minlength=count))


def _described(piece: Piece, matcher: Matcher, split: bool) -> tuple[str, float, int]:
    """The pattern, its score, and the number of nodes that it describes."""
    match = matcher._fit_piece(piece)
    if match.pattern not in (*matcher.glyphs, _UNDEFINED):
        raise InputError(
            f"{type(matcher).__name__} gave the pattern {short_repr(match.pattern)}, which has no glyph."
        )
    if match.pattern == _UNDEFINED and split and piece.size >= _LEAST_SPLIT:
        graph = piece.sparse()
        main = np.flatnonzero(louvain(graph) == 0)
        if _LEAST_SHARE * piece.size <= len(main) < piece.size:
            inner = _described(Piece(*csr_arrays(graph[main][:, main])[:2]), matcher, False)
            if inner[0] != _UNDEFINED:
                return inner
    return *match, piece.size
