"""The accept-reject samplers of Zhao et al. 2018."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from .._canvas import EDGE_WIDTH, RHO, WIDTH, Lines, lines_of
from .._core import Array, is_integer, is_number, param, report_progress, seed_param, short_repr
from ..errors import InputError
from ..network import Network, _check_network
from ..ordering import _OrderLike, _rows_of
from ._base import Sample, Sampler


@dataclass(frozen=True)
class AcceptReject(Sampler):
    """Favours events at the times when their own pair is busiest.

    Each pair's events are smoothed into a density f (Eq. 1 of Zhao et al. 2018), and an event is
    accepted against the uniform proposal max f (Eq. 2).

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> round(dw.sampling.AcceptReject().apply(net, 0.3).rate, 2)
        0.3
    """

    bandwidth: float | Literal["silverman"] = param(
        5.0, "How far, in pixels, each pair's density is smoothed.", min=0.01, slider=(1, 50)
    )
    width: float = param(
        WIDTH, "The length of the time axis, in pixels.", above=0, slider=(200, 4000)
    )
    seed: int = seed_param()

    def apply(
        self,
        net: Network,
        rate: float | None = None,
        *,
        order: _OrderLike = None,
        factor: float | None = None,
    ) -> Sample:
        """Return a `rate` of the events, or those accepted at the paper's `factor` F."""
        if (rate is None) == (factor is None):
            raise InputError("Give either rate= (the share to keep) or factor= (the paper's F).")
        if factor is None:
            return super().apply(net, rate, order=order)
        if not is_number(factor) or not 0 <= factor < math.inf:
            raise InputError(f"factor must be a number, 0 or more, not {short_repr(factor)}.")
        priority = self.priority(_check_network(net), order)
        return self._keep_best(net, priority, int((priority >= factor).sum()))

    def priority(self, net: Network, order: _OrderLike = None) -> Array:
        """Return f / (u g): the largest F at which each event is still accepted (Eq. 11)."""
        lines = self._lines(net, order)
        report_progress("Ranking the events")
        from ._density import pair_density

        bandwidth = 0.0 if self.bandwidth == "silverman" else float(self.bandwidth)
        density, proposal = pair_density(lines, bandwidth)
        proposal += self._penalty(lines)
        # The draw u lies in (0, 1], so that it can divide.
        proposal *= 1 - np.random.default_rng(self.seed).random(net.n_events)
        return density / proposal

    def _lines(self, net: Network, order: _OrderLike) -> Lines:
        """Return the events as lines. The density does not depend on the rows, so any will do."""
        return lines_of(net, np.arange(net.n_nodes, dtype=np.int32), self.width)

    def _penalty(self, lines: Lines) -> Array | float:
        """Return what is added to each event's proposal."""
        return 0.0


@dataclass(frozen=True)
class EOD(AcceptReject):
    """Accept-reject sampling that also passes over covered and long events.

    Zhao et al. 2018, "EOD Edge Sampling for Visualizing Dynamic Network via Massive Sequence
    View". The proposal is max f + EOD + (1 - w) l (Eq. 9), where l is the event's share of the
    view's height and w the share of events that have its length.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> 0 < dw.sampling.EOD().apply(net, factor=1.0).rate < 1
        True
    """

    edge_width: float = param(EDGE_WIDTH, "A line's width, in pixels.", above=0, slider=(0.5, 5))
    rho: float = param(RHO, "The gap in pixels below which lines blur.", min=0, slider=(1, 10))
    length_factor: bool = param(True, "Penalise long edges (Eq. 9). Off gives Eq. 8.")
    weights: Mapping[int, float] | None = param(
        None, "Your own w, from 0 to 1, by length in rows. Other lengths keep the automatic one."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for length, weight in (self.weights or {}).items():
            if not (is_integer(length) and length >= 0 and is_number(weight) and 0 <= weight <= 1):
                raise InputError(
                    "EOD: weights must map lengths in rows to numbers from 0 to 1, "
                    f"not {short_repr(length)} to {short_repr(weight)}."
                )
        if self.weights is not None:
            object.__setattr__(self, "weights", dict(self.weights))

    def _lines(self, net: Network, order: _OrderLike) -> Lines:
        return lines_of(net, _rows_of(net, order), self.width, self.edge_width, self.rho)

    def _penalty(self, lines: Lines) -> Array:
        penalty = lines.overlap()
        if self.length_factor and len(penalty):
            penalty += self._penalty_by_length(lines)[lines.length]
        return penalty

    def _penalty_by_length(self, lines: Lines) -> Array:
        """Return (1 - w) l for each length in rows."""
        weights = np.bincount(lines.length, minlength=lines.n_rows) / len(lines.x)
        for length, weight in (self.weights or {}).items():
            if length < lines.n_rows:
                weights[length] = weight
        return (1 - weights) * np.arange(lines.n_rows) / max(lines.n_rows - 1, 1)
