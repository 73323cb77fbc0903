"""Measuring how readable a sequence view is, and how true to the data."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .._canvas import EDGE_WIDTH, RHO, TREND_BINS, WIDTH, Lines, lines_of
from .._core import Array
from ..errors import InputError
from ..network import Network
from ..ordering import _OrderLike, _rows_of

if TYPE_CHECKING:
    from ..sampling import Sample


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

    Example:
        >>> net = dw.read({"source": ["a", "a"], "target": ["b", "c"], "time": [1, 1]})
        >>> dw.metrics.clutter(net, order=["a", "b", "c"])
        Clutter(ks=0.0, overlapped=0.5, hidden=0.5, legible_pairs=1, mean_length=1.5)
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
    """Measure the sequence view of a network, or of some of its events.

    Args:
        net, order, width, edge_width, rho: As for `overlap_degree`.
        sample: A sample of the network, or a boolean mask of its events.

    Returns:
        The measures, taken on the kept events alone.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> sample = dw.sampling.Legible().apply(net, 0.2)
        >>> dw.metrics.clutter(net, sample=sample).hidden < dw.metrics.clutter(net).hidden
        True
    """
    lines = lines_of(net, _rows_of(net, order), width, edge_width, rho)
    return _measure_clutter(lines, _mask_of(sample, net))


def _measure_clutter(lines: Lines, is_kept: Array) -> Clutter:
    """Measure the kept lines."""
    kept = lines.take(is_kept)
    if len(kept.x) == 0:
        return Clutter(float(len(is_kept) > 0), 0.0, 0.0, 0, 0.0)
    is_hidden = kept.overlap() > 0.5
    is_next_near = np.diff(kept.x) <= kept.reach
    is_next_another_pair = kept.pair[1:] != kept.pair[:-1]
    common_top = np.maximum(kept.top[1:], kept.top[:-1])
    common_bottom = np.minimum(kept.bottom[1:], kept.bottom[:-1])
    is_overlapped = is_next_near & is_next_another_pair & (common_top < common_bottom)
    return Clutter(
        ks=float(np.abs(_cumulative_shares(lines) - _cumulative_shares(kept)).max()),
        overlapped=float(is_overlapped.sum() / len(kept.x)),
        hidden=float(is_hidden.mean()),
        legible_pairs=len(np.unique(kept.pair[~is_hidden])),
        mean_length=float(kept.length.mean()),
    )


def _cumulative_shares(lines: Lines) -> Array:
    return np.cumsum(np.bincount(lines.bins(TREND_BINS), minlength=TREND_BINS)) / len(lines.x)


def _mask_of(sample: Any, net: Network) -> Array:
    if sample is None:
        return np.ones(net.n_events, bool)
    # A pandas Series has a method called `mask`.
    mask = np.asarray(sample.mask if hasattr(sample, "network") else sample)
    if mask.dtype != bool or mask.shape != (net.n_events,):
        raise InputError(
            f"sample must be a sample of this network, or a boolean mask of its {net.n_events:,} "
            f"events; this one has shape {mask.shape} and type {mask.dtype}."
        )
    return mask
