"""The tile matrix."""

from typing import NamedTuple

import numpy as np

from .._core import Array


class Tiles(NamedTuple):
    """Each is (slices, ranks). A vector is one slice across, so only its change of rank is kept.

    The left sub-tiles hold `incoming` and the right ones `outgoing`.
    """

    node: Array
    color: Array
    present: Array
    incoming: Array
    outgoing: Array


def tiles_of(ranks: Array, color: Array, present: Array) -> Tiles:
    node = np.argsort(ranks, axis=1).astype(np.int32)
    moves = np.diff(ranks, axis=0, prepend=ranks[:1], append=ranks[-1:]).astype(np.float32)
    by_rank = (
        np.take_along_axis(values, node, axis=1) for values in (present, moves[:-1], moves[1:])
    )
    return Tiles(node, color[node].astype(np.int32), *by_rank)
