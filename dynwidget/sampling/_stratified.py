"""The sampler that keeps the data's proportions."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from .._canvas import WIDTH, Lines, lines_of
from .._core import Array, check_rate, inverse_permutation, param, report_progress, run_starts
from .._groups import group_numbers, runs_between_groups
from ..network import Network, _check_network
from ..ordering import _OrderLike, _rows_of
from ._base import Sample, Sampler
from ._turns import evenly_spread

_TIME_BINS = 100
# Lengths up to 2**31 rows, and the loops.
_OCTAVES = 33
# Overlap is tracked on a grid of at most this many rows, and two columns to a pixel.
_MOST_GRID_ROWS = 1024
_COLUMNS_PER_PIXEL = 2


@dataclass(frozen=True)
class Stratified(Sampler):
    """Keeps the trend, the lengths of the lines and the share between groups, and hides little.

    Events are sorted into strata by 100 stretches of time, by octaves of their length in rows, and
    by whether they run between groups. Self-loops are an octave of their own. Each stratum gets its
    share of any sample, and gives whichever of 32 candidates is least covered and covers least, with
    a bonus for a pair not yet shown. Nothing is random.

    In an explorer the groups are those of the colouring. Applied alone, they are the values of
    `by`, or else communities.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> round(dw.sampling.Stratified(by="class").apply(net, 0.2).rate, 2)
        0.2
    """

    _follows_colors: ClassVar[bool] = True

    by: str | None = param(None, "The attribute to group by, if not the colouring.", attribute=True)

    def apply(
        self,
        net: Network,
        rate: float | None = None,
        *,
        order: _OrderLike = None,
        groups: Array | None = None,
    ) -> Sample:
        """Return a sample of exactly `round(rate * net.n_events)` events.

        A lower rate keeps a subset of them. `order` is the row order that the sample is meant for,
        `MinLength()` by default. `groups` has a number for each row of `net.nodes`, or -1 for none.
        """
        count = round(check_rate(rate) * _check_network(net).n_events)
        if groups is None:
            return self._keep_best(net, self.priority(net, order), count)
        return self._keep_best(net, self._priority_for(net, order, groups), count)

    def priority(self, net: Network, order: _OrderLike = None) -> Array:
        return self._priority_for(net, order, None)

    def _priority_for(self, net: Network, order: _OrderLike, groups: Array | None) -> Array:
        lines = lines_of(net, _rows_of(net, order))
        stratum = _strata(net, lines, group_numbers(net, self.by, groups))
        report_progress("Ranking the events")
        from ._least_covered import pick_least_covered

        spread = evenly_spread(net.n_events)
        # The queue holds the events stratum by stratum, and in each evenly spread over its time.
        queue = spread[np.argsort(stratum[spread], kind="stable")]
        shrink = min(1, _MOST_GRID_ROWS / max(lines.n_rows, 1))
        top = (lines.top * shrink).astype(np.int32)
        bottom = np.where(lines.length > 0, np.ceil(lines.bottom * shrink), top).astype(np.int32)
        grid_shape = (WIDTH * _COLUMNS_PER_PIXEL + 1, min(lines.n_rows, _MOST_GRID_ROWS))
        picks = pick_least_covered(
            # Evenly spread places in the queue fall into each stratum in proportion to its size.
            turns=stratum[queue][spread],
            starts=run_starts(np.bincount(stratum)),
            events=np.column_stack(
                [(lines.x * _COLUMNS_PER_PIXEL).astype(np.int32), top, bottom, lines.pair]
            )[queue],
            n_pairs=lines.n_pairs,
            reach=int(lines.reach * _COLUMNS_PER_PIXEL),
            grid=np.zeros(grid_shape, np.int32),
        )
        return -inverse_permutation(queue[picks])


def _strata(net: Network, lines: Lines, group_of_node: Array) -> Array:
    """Return each event's stratum. They are numbered by time first."""
    is_between = runs_between_groups(net, group_of_node)
    # The exponent is 0 for a loop, 1 for a length of 1, 2 for 2 and 3, and so on.
    _, octave = np.frexp(lines.length)
    return ((lines.bins(_TIME_BINS) * 2 + is_between) * _OCTAVES + octave).astype(np.uint16)
