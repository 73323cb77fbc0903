"""The energies of flow carving, each summed over a slice's tiles. Windows stop at the borders."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from .._core import Array
from ._tiles import Tiles

# A rectangle of tiles: a range of slices, and a range of ranks.
_Region = tuple[slice, slice]


def gradient(tiles: Tiles, radius: int) -> Array:
    """Return Eq. 5, on the incoming vectors, so that a change counts at the slice where it shows."""
    energy = np.zeros(len(tiles.node))
    for region, neighbors in _window_offsets(tiles.node.shape, radius):
        differences = np.abs(tiles.incoming[region] - tiles.incoming[neighbors])
        energy[region[0]] += differences.sum(axis=1, dtype=float)
    return energy


def entropy(tiles: Tiles, radius: int) -> Array:
    """Return Eq. 6, with shares of the tiles that are in the window."""
    energy = np.zeros(len(tiles.node))
    window_size = _count_in_window(np.ones(tiles.node.shape, bool), radius)
    # Every node has a tile in every slice, so the first slice has all the colours.
    for color in np.unique(tiles.color[:1]):
        share = _count_in_window(tiles.color == color, radius) / window_size
        energy -= (share * np.log(np.where(share > 0, share, 1))).sum(axis=1)
    return energy


def inversions(tiles: Tiles, radius: int) -> Array:
    """Return Eq. 7, which counts each swapped pair from both of its tiles."""
    from ._trends import count_inversions

    previous_ranks = np.arange(tiles.node.shape[1]) - tiles.incoming.astype(np.int64)
    return 2 * count_inversions(previous_ranks)


def _count_in_window(is_marked: Array, radius: int) -> Array:
    counts = np.zeros(is_marked.shape, np.int16)
    for region, neighbors in _window_offsets(is_marked.shape, radius):
        counts[region] += is_marked[neighbors]
    return counts


def _window_offsets(shape: tuple[int, ...], radius: int) -> Iterator[tuple[_Region, _Region]]:
    """Yield for each offset the tiles that have a neighbour there, and those neighbours."""
    slices, ranks = shape
    slice_offsets = range(-min(radius, slices), min(radius, slices) + 1)
    rank_offsets = range(-min(radius, ranks), min(radius, ranks) + 1)
    for across, down in product(slice_offsets, rank_offsets):
        region = (_within_bounds(slices, across), _within_bounds(ranks, down))
        neighbors = (_within_bounds(slices, -across), _within_bounds(ranks, -down))
        yield region, neighbors


def _within_bounds(size: int, offset: int) -> slice:
    """Return the positions that are still from 0 to `size` after adding the offset."""
    return slice(max(0, -offset), size - max(0, offset))
