"""How readable a sequence view is, and how true to the data."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .._canvas import EDGE_WIDTH, RHO, WIDTH, Lines, lines_of
from .._core import Array
from ..errors import InputError
from ..network import Network
from ..ordering import _OrderLike, _rows_of

if TYPE_CHECKING:
    from ..sampling import Sample

TREND_BINS = 50


@dataclass(frozen=True)
class Clutter:
    """Measures taken on the kept events alone. The first three are those of Zhao et al. 2018.

    Attributes:
        ks: The largest gap between the cumulative shares of all and of kept events over 50
            equal stretches of time. It is 1 when there were events and none is kept.
        overlapped: The share of events that the next event in time overlaps.
        hidden: The share of events that are more than half covered.
        legible_pairs: The node pairs with at least one event that is not hidden.
        mean_length: The mean number of rows that an event spans.
    """

    ks: float
    overlapped: float
    hidden: float
    legible_pairs: int
    mean_length: float


def clutter(
    net: Network,
    order: _OrderLike = None,
    sample: "Sample | Array | None" = None,
    *,
    width: float = WIDTH,
    edge_width: float = EDGE_WIDTH,
    rho: float = RHO,
) -> Clutter:
    """Measure the sequence view of `net`, or of a sample or boolean mask of its events.

    The other arguments are those of `overlap_degree`.
    """
    lines = lines_of(net, _rows_of(net, order), width, edge_width, rho)
    return _measure_clutter(lines, _mask_of(sample, net))


def _measure_clutter(lines: Lines, mask: Array) -> Clutter:
    kept = lines.take(mask)
    if len(kept.x) == 0:
        return Clutter(float(len(mask) > 0), 0.0, 0.0, 0, 0.0)
    hidden = kept.overlap() > 0.5
    shares = [
        np.cumsum(np.bincount(part.bins(TREND_BINS), minlength=TREND_BINS)) / len(part.x)
        for part in (lines, kept)
    ]
    next_overlaps = (
        (np.diff(kept.x) <= kept.reach)
        & (kept.pair[1:] != kept.pair[:-1])
        & (np.maximum(kept.top[1:], kept.top[:-1]) < np.minimum(kept.bottom[1:], kept.bottom[:-1]))
    )
    return Clutter(
        ks=float(np.abs(shares[0] - shares[1]).max()),
        overlapped=float(next_overlaps.sum() / len(kept.x)),
        hidden=float(hidden.mean()),
        legible_pairs=len(np.unique(kept.pair[~hidden])),
        mean_length=float(kept.length.mean()),
    )


def _mask_of(sample: Any, net: Network) -> Array:
    if sample is None:
        return np.ones(net.n_events, bool)
    mask = np.asarray(sample.mask if hasattr(sample, "network") else sample)
    if mask.dtype != bool or mask.shape != (net.n_events,):
        raise InputError(
            f"sample must be a sample of this network, or a boolean mask of its {net.n_events:,} "
            f"events; this one has shape {mask.shape} and type {mask.dtype}."
        )
    return mask
