"""Naming the pattern of every partition of every slice."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from .._core import Array, inverse_permutation, report_progress, run_starts, short_repr
from .._graph import csr_arrays, louvain_in_parts
from ..errors import InputError
from ..slicing import _Cells
from ._matcher import _UNDEFINED, Matcher, Piece

# A piece that fits no pattern is split if it has this many nodes. Its main cluster then stands for
# it, if that holds this share of them.
_LEAST_SPLIT_SIZE = 10
_LEAST_CLUSTER_SHARE = 1 / 3
# Pieces are clustered together, since for a small one the calls cost more than the work.
_EDGES_AT_ONCE = 200_000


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

    def piece_at(number: int) -> Piece:
        piece_starts = starts[first_cell[number] : first_cell[number + 1] + 1]
        piece_neighbors = neighbors[piece_starts[0] : piece_starts[-1]]
        return Piece(piece_starts - piece_starts[0], piece_neighbors - np.int32(first_cell[number]))

    pieces = [piece_at(number) for number in largest_piece.tolist()]
    descriptions = _describe(pieces, matcher, "Matching patterns")
    if split:
        _describe_by_main_clusters(pieces, descriptions, matcher)
    table = pd.DataFrame(descriptions, columns=_Description._fields)
    return table.assign(pieces=np.bincount(partition_of_piece, minlength=count))


def _describe(pieces: list[Piece], matcher: Matcher, task: str) -> list[_Description]:
    descriptions = []
    # Small shapes come up again and again.
    known: dict[tuple[bytes, bytes], _Description] = {}
    for done, piece in enumerate(pieces):
        if done % 16 == 0 or piece.size > 100:
            report_progress(task, done / len(pieces))
        key = (piece.starts.tobytes(), piece.neighbors.tobytes())
        if key not in known:
            match = matcher._fit_piece(piece)
            if match.pattern not in (*matcher.glyphs, _UNDEFINED):
                raise InputError(
                    f"{type(matcher).__name__} gave the pattern {short_repr(match.pattern)}, "
                    "which has no glyph."
                )
            known[key] = _Description(match.pattern, match.score, piece.size)
        descriptions.append(known[key])
    return descriptions


def _describe_by_main_clusters(
    pieces: list[Piece], descriptions: list[_Description], matcher: Matcher
) -> None:
    """Replace the description of each piece that fits no pattern, if its main cluster fits one."""
    undefined = [
        number
        for number, description in enumerate(descriptions)
        if description.pattern == _UNDEFINED and description.matched >= _LEAST_SPLIT_SIZE
    ]
    edges_so_far = np.cumsum([pieces[number].edges for number in undefined], dtype=np.int64)
    cuts = np.flatnonzero(np.diff(edges_so_far // _EDGES_AT_ONCE)) + 1
    clusters = {}
    for batch in np.split(np.array(undefined, np.intp), cuts) if undefined else ():
        report_progress("Finding clusters", batch[0] / len(pieces))
        main_clusters = _main_clusters([pieces[number] for number in batch])
        for number, nodes in zip(batch.tolist(), main_clusters, strict=True):
            if _LEAST_CLUSTER_SHARE * pieces[number].size <= len(nodes) < pieces[number].size:
                clusters[number] = pieces[number].among(nodes)
    of_clusters = _describe(list(clusters.values()), matcher, "Matching clusters")
    for number, description in zip(clusters, of_clusters, strict=True):
        if description.pattern != _UNDEFINED:
            descriptions[number] = description


def _main_clusters(pieces: list[Piece]) -> list[Array]:
    """Return the nodes of each piece's largest Louvain community. The earlier of two wins a tie."""
    sizes = np.array([piece.size for piece in pieces])
    first_nodes = run_starts(sizes)
    together = Piece(
        run_starts(np.concatenate([piece.degree for piece in pieces])),
        np.concatenate(
            [piece.neighbors + first for piece, first in zip(pieces, first_nodes, strict=False)]
        ),
    )
    labels = louvain_in_parts(together.sparse(), np.repeat(np.arange(len(pieces)), sizes))
    cluster_sizes = np.bincount(labels)[labels]
    return [
        np.flatnonzero(labels[start:stop] == labels[start + cluster_sizes[start:stop].argmax()])
        for start, stop in pairwise(first_nodes.tolist())
    ]
