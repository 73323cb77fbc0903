"""Naming the pattern of every partition of every slice."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from .._core import Array, inverse_permutation, report_progress, run_starts, short_repr
from .._graph import csr_arrays, louvain
from ..errors import InputError
from ..slicing import _Cells
from ._matcher import _UNDEFINED, Matcher, Piece

# A piece that fits no pattern is split if it has this many nodes. Its main cluster then stands for
# it, if that holds this share of them.
_LEAST_SPLIT_SIZE = 10
_LEAST_CLUSTER_SHARE = 1 / 3


class _Description(NamedTuple):
    """A pattern, its score, and the number of nodes that it describes."""

    pattern: str
    score: float
    matched: int


def describe_partitions(
    cells: _Cells, partition: Array, count: int, matcher: Matcher, split: bool
) -> pd.DataFrame:
    """Return the pattern, score, matched nodes and number of pieces of each partition.

    Args:
        cells: The nodes of all the slices.
        partition: The partition of each cell, from 0 up to `count`.
        count: The number of partitions.
        matcher: What names a shape. It is shown each partition's largest connected piece.
        split: Whether to try the main cluster of a piece that fits no pattern.
    """
    from scipy.sparse.csgraph import connected_components

    graph = cells.graph(partition[cells.source] == partition[cells.target])
    piece_count, piece = connected_components(graph, directed=False) if count else (0, partition)
    sizes = np.bincount(piece, minlength=piece_count)
    degree_sums = np.bincount(piece, np.diff(graph.indptr), piece_count)
    partition_of_piece = np.zeros(piece_count, np.int64)
    partition_of_piece[piece] = partition
    # Pieces are assigned from the smallest up, so that the largest of a partition stays.
    smallest_first = np.lexsort((degree_sums, sizes))
    largest_piece = np.zeros(count, np.int64)
    largest_piece[partition_of_piece[smallest_first]] = smallest_first

    # With the cells of each piece side by side, a piece is a stretch of the arrays.
    by_piece = np.argsort(piece, kind="stable")
    graph = graph[by_piece]
    graph.indices = inverse_permutation(by_piece)[graph.indices].astype(graph.indices.dtype)
    graph.has_sorted_indices = False
    starts, neighbors, _ = csr_arrays(graph)
    first_cell = run_starts(sizes)

    descriptions = []
    # Small shapes come up again and again.
    known: dict[tuple[bytes, bytes], _Description] = {}
    for done, number in enumerate(largest_piece.tolist()):
        if done % 64 == 0 or sizes[number] > 100:
            report_progress("Matching patterns", done / count)
        piece_starts = starts[first_cell[number] : first_cell[number + 1] + 1]
        piece_neighbors = neighbors[piece_starts[0] : piece_starts[-1]]
        shape = Piece(
            piece_starts - piece_starts[0], piece_neighbors - np.int32(first_cell[number])
        )
        key = (shape.starts.tobytes(), shape.neighbors.tobytes())
        if key not in known:
            known[key] = _describe(shape, matcher, split)
        descriptions.append(known[key])
    table = pd.DataFrame(descriptions, columns=_Description._fields)
    return table.assign(pieces=np.bincount(partition_of_piece, minlength=count))


def _describe(piece: Piece, matcher: Matcher, split: bool) -> _Description:
    match = matcher._fit_piece(piece)
    if match.pattern not in (*matcher.glyphs, _UNDEFINED):
        raise InputError(
            f"{type(matcher).__name__} gave the pattern {short_repr(match.pattern)}, "
            "which has no glyph."
        )
    if match.pattern == _UNDEFINED and split and piece.size >= _LEAST_SPLIT_SIZE:
        main_cluster = np.flatnonzero(louvain(piece.sparse()) == 0)
        if _LEAST_CLUSTER_SHARE * piece.size <= len(main_cluster) < piece.size:
            description = _describe(piece.among(main_cluster), matcher, split=False)
            if description.pattern != _UNDEFINED:
                return description
    return _Description(match.pattern, match.score, piece.size)
