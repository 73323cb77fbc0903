"""The sampler that keeps what can be read."""

from dataclasses import dataclass

import numpy as np

from .._canvas import WIDTH, lines_of
from .._core import Array, inverse_permutation, report_progress, run_starts
from ..model import param
from ..network import Network
from ..ordering import _OrderLike, _rows_of
from ._base import Sampler

_BINS = 200
_GOLDEN = (5**0.5 - 1) / 2
# Overlap is tracked on a grid of at most this many rows, and two columns to a pixel.
_MOST_GRID_ROWS = 2048
_COLUMNS_PER_PIXEL = 2


@dataclass(frozen=True)
class Legible(Sampler):
    """Keeps the events that can be read, and the trend. It does not keep pairs in proportion.

    Each of 200 stretches of time gets its share of the budget. Within one, events that overlap
    nothing come first, then those that add no overlap to what is kept so far, then those that add
    little. Among equals, pairs not yet shown, short edges and rare pairs come first. Nothing is random.
    """

    rarity: float = param(0.6, "How strongly rare pairs are favoured.", min=0, max=2)
    width: float = param(
        WIDTH, "The length of the time axis, in pixels.", min=50, max=10_000, slider=(200, 4000)
    )

    def priority(self, net: Network, order: _OrderLike = None) -> Array:
        from ._packing import pack as _pack

        lines = lines_of(net, _rows_of(net, order), self.width)
        report_progress("Ranking the events")
        bins = lines.bins(_BINS)
        starts = run_starts(np.bincount(bins, minlength=_BINS))
        # Multiples of the golden ratio spread evenly: the first k of them, for any k, follow the
        # trend as closely as k events can.
        turns = np.argsort(np.modf(np.arange(net.n_events) * _GOLDEN)[0], kind="stable")
        cost = np.maximum(lines.length, 1) * (net._data.events.pairs.count**self.rarity)[lines.pair]
        queue = turns[np.argsort(cost[turns], kind="stable")]
        queue = queue[np.argsort(bins[queue].astype(np.uint8), kind="stable")]
        shrink = min(1, _MOST_GRID_ROWS / max(lines.n_rows, 1))
        top = (lines.top * shrink).astype(np.int32)
        bottom = np.where(lines.length > 0, np.ceil(lines.bottom * shrink), top).astype(np.int32)
        taken = np.zeros(net.n_events, np.int64)
        _pack(
            bins[turns],
            starts,
            (lines.x[queue] * _COLUMNS_PER_PIXEL).astype(np.int32),
            top[queue],
            bottom[queue],
            lines.pair[queue],
            (lines.overlap() == 0)[queue],
            int(lines.reach * _COLUMNS_PER_PIXEL),
            np.zeros(
                (int(self.width * _COLUMNS_PER_PIXEL) + 1, min(lines.n_rows, _MOST_GRID_ROWS)),
                np.int32,
            ),
            np.zeros((2, _BINS), np.int64),
            np.zeros((2, net.n_events), bool),
            taken,
        )
        return -inverse_permutation(queue[taken])
