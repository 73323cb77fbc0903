"""The energies of flow carving, each summed over a slice's tiles. Windows stop at the borders."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from .._core import Array
from ._tiles import Tiles


def _shifts(shape: tuple[int, ...], radius: int) -> Iterator[tuple[tuple[slice, ...], ...]]:
    """For each offset in the window: the tiles that have a neighbour there, and those neighbours."""
    for offsets in product(*(range(-min(radius, size), min(radius, size) + 1) for size in shape)):
        yield tuple(
            tuple(
                slice(max(0, -way * at), size - max(0, way * at))
                for at, size in zip(offsets, shape, strict=True)
            )
            for way in (1, -1)
        )


def gradient(tiles: Tiles, radius: int) -> Array:
    """Eq. 5, on the incoming vectors, so that a change counts at the slice where it shows."""
    energy = np.zeros(len(tiles.node))
    for own, other in _shifts(tiles.node.shape, radius):
        energy[own[0]] += np.abs(tiles.incoming[own] - tiles.incoming[other]).sum(
            axis=1, dtype=float
        )
    return energy


def entropy(tiles: Tiles, radius: int) -> Array:
    """Eq. 6, with shares of the tiles that are in the window."""

    def in_window(marked: Array) -> Array:
        counts = np.zeros(marked.shape, np.int16)
        for own, other in _shifts(marked.shape, radius):
            counts[own] += marked[other]
        return counts

    energy, size = np.zeros(len(tiles.node)), in_window(np.ones(tiles.node.shape, bool))
    for color in np.unique(tiles.color[:1]):
        share = in_window(tiles.color == color) / size
        energy -= (share * np.log(np.where(share > 0, share, 1))).sum(axis=1)
    return energy


def inversions(tiles: Tiles, radius: int) -> Array:
    """Eq. 7, which counts each swapped pair from both of its tiles."""
    from ._trends import count_inversions

    earlier = np.arange(tiles.node.shape[1]) - tiles.incoming.astype(np.int64)
    return 2 * count_inversions(earlier)
