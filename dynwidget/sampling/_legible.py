"""The sampler that keeps what can be read."""

from dataclasses import dataclass

import numpy as np

from .._canvas import WIDTH, lines_of
from .._core import Array, inverse_permutation, param, report_progress, run_starts
from ..network import Network
from ..ordering import _OrderLike, _rows_of
from ._base import Sampler
from ._turns import evenly_spread

_BINS = 200
# Overlap is tracked on a grid of at most this many rows, and two columns to a pixel.
_MOST_GRID_ROWS = 2048
_COLUMNS_PER_PIXEL = 2


@dataclass(frozen=True)
class Legible(Sampler):
    """Keeps the events that can be read, and the trend. It favours short lines and rare pairs, so
    groups look more separate than they are.

    Each of 200 stretches of time gets its share of the budget, and so do its self-loops. Within one,
    events that overlap nothing come first, then those that add no overlap to what is kept so far,
    then those that add little. Among equals, pairs not yet shown, short edges and rare pairs come
    first. Nothing is random.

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
        lines = lines_of(net, _rows_of(net, order), self.width)
        report_progress("Ranking the events")
        from ._packing import pack

        # Self-loops cover nothing, and would fill a small sample unless they had bins of their own.
        bins = 2 * lines.bins(_BINS) + (lines.length == 0)
        spread = evenly_spread(net.n_events)

        # The queue holds the events bin by bin, and in each the cheapest first.
        pair_cost = net._data.events.pairs.count**self.rarity
        cost = np.maximum(lines.length, 1) * pair_cost[lines.pair]
        queue = spread[np.argsort(cost[spread], kind="stable")]
        queue = queue[np.argsort(bins[queue].astype(np.uint16), kind="stable")]

        shrink = min(1, _MOST_GRID_ROWS / max(lines.n_rows, 1))
        top = (lines.top * shrink).astype(np.int32)
        bottom = np.where(lines.length > 0, np.ceil(lines.bottom * shrink), top).astype(np.int32)
        column_count = int(self.width * _COLUMNS_PER_PIXEL) + 1
        picks = pack(
            turns=np.sort(bins)[spread],
            starts=run_starts(np.bincount(bins, minlength=2 * _BINS)),
            column=(lines.x[queue] * _COLUMNS_PER_PIXEL).astype(np.int32),
            top=top[queue],
            bottom=bottom[queue],
            pair=lines.pair[queue],
            is_free=(lines.overlap() == 0)[queue],
            reach=int(lines.reach * _COLUMNS_PER_PIXEL),
            grid=np.zeros((column_count, min(lines.n_rows, _MOST_GRID_ROWS)), np.int32),
        )
        return -inverse_permutation(queue[picks])
