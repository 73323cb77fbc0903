"""The tile matrix: a tile for each rank in each slice."""

from typing import NamedTuple

import numpy as np

from .._core import Array


class Tiles(NamedTuple):
    """Arrays with a row for each slice and a column for each rank.

    Attributes:
        node: The node that has the rank.
        color: Its group.
        present: Whether it has events in the slice.
        incoming: Its change of rank from the slice before. A vector is always one slice across,
            so this is all that is kept of the left sub-tile's.
        outgoing: Its change of rank to the slice after, for the right sub-tile.
    """

    node: Array
    color: Array
    present: Array
    incoming: Array
    outgoing: Array


def tiles_of(ranks: Array, color: Array, present: Array) -> Tiles:
    """Return the tiles, from each node's colour, and its rank and presence in each slice."""
    node = np.argsort(ranks, axis=1).astype(np.int32)
    moves = np.diff(ranks, axis=0, prepend=ranks[:1], append=ranks[-1:]).astype(np.float32)
    return Tiles(
        node=node,
        color=color[node].astype(np.int32),
        present=np.take_along_axis(present, node, axis=1),
        incoming=np.take_along_axis(moves[:-1], node, axis=1),
        outgoing=np.take_along_axis(moves[1:], node, axis=1),
    )
