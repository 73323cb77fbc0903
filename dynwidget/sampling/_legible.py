"""The sampler that keeps what can be read."""

from dataclasses import dataclass

import numpy as np

from .._canvas import WIDTH, lines_of
from .._core import Array, inverse_permutation, param, report_progress, run_starts
from ..network import Network
from ..ordering import _OrderLike, _rows_of
from ._base import Sampler

_BINS = 200
_GOLDEN_RATIO = (5**0.5 - 1) / 2
# Overlap is tracked on a grid of at most this many rows, and two columns to a pixel.
_MOST_GRID_ROWS = 2048
_COLUMNS_PER_PIXEL = 2


@dataclass(frozen=True)
class Legible(Sampler):
    """Keeps the events that can be read, and the trend. It does not keep pairs in proportion.

    Each of 200 stretches of time gets its share of the budget. Within one, events that overlap
    nothing come first, then those that add no overlap to what is kept so far, then those that add
    little. Among equals, pairs not yet shown, short edges and rare pairs come first. Nothing is random.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> round(dw.sampling.Legible().apply(net, 0.2).rate, 2)
        0.2
    """

    rarity: float = param(0.6, "How strongly rare pairs are favoured.", min=0, max=2)
    width: float = param(
        WIDTH, "The length of the time axis, in pixels.", min=50, max=10_000, slider=(200, 4000)
    )

    def priority(self, net: Network, order: _OrderLike = None) -> Array:
        from ._packing import pack

        lines = lines_of(net, _rows_of(net, order), self.width)
        report_progress("Ranking the events")
        bins = lines.bins(_BINS)
        # Multiples of the golden ratio spread evenly: the first k of them, for any k, follow the
        # trend as closely as k events can. The bins take their turns in that order.
        fractions, _ = np.modf(np.arange(net.n_events) * _GOLDEN_RATIO)
        evenly_spread = np.argsort(fractions, kind="stable")

        # The queue holds the events bin by bin, and in each the cheapest first.
        pair_cost = net._data.events.pairs.count**self.rarity
        cost = np.maximum(lines.length, 1) * pair_cost[lines.pair]
        queue = evenly_spread[np.argsort(cost[evenly_spread], kind="stable")]
        queue = queue[np.argsort(bins[queue].astype(np.uint8), kind="stable")]

        shrink = min(1, _MOST_GRID_ROWS / max(lines.n_rows, 1))
        top = (lines.top * shrink).astype(np.int32)
        bottom = np.where(lines.length > 0, np.ceil(lines.bottom * shrink), top).astype(np.int32)
        column_count = int(self.width * _COLUMNS_PER_PIXEL) + 1
        picks = pack(
            turns=bins[evenly_spread],
            starts=run_starts(np.bincount(bins, minlength=_BINS)),
            column=(lines.x[queue] * _COLUMNS_PER_PIXEL).astype(np.int32),
            top=top[queue],
            bottom=bottom[queue],
            pair=lines.pair[queue],
            is_free=(lines.overlap() == 0)[queue],
            reach=int(lines.reach * _COLUMNS_PER_PIXEL),
            grid=np.zeros((column_count, min(lines.n_rows, _MOST_GRID_ROWS)), np.int32),
        )
        return -inverse_permutation(queue[picks])
