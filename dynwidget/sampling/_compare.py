"""Samplers side by side, as in section V-B of Zhao et al. 2018."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from .._canvas import lines_of
from .._core import (
    MOST_REPEATS,
    Array,
    check_count,
    check_rate,
    name_models,
    report_progress,
    reseeded_copies,
)
from .._groups import follows_colors, group_numbers, runs_between_groups
from ..metrics import _measure_clutter
from ..network import Network, _check_network
from ..ordering import _order_of, _OrderLike, _rows_of
from ._accept_reject import EOD, AcceptReject
from ._base import Sampler
from ._legible import Legible
from ._random import Random
from ._stratified import Stratified

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RATES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)
_ALL_SAMPLERS: tuple[Sampler, ...] = (Random(), AcceptReject(), EOD(), Legible(), Stratified())


class Comparison(pd.DataFrame):
    """A data frame with a row for each sampler, rate and repeat, that can also draw itself.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> table = dw.sampling.compare(net, [dw.sampling.Random()], rates=[0.2, 0.6], repeats=2)
        >>> table.figure().savefig("samplers.png")
    """

    @property
    def _constructor(self) -> type:
        return Comparison

    def figure(self) -> "Figure":
        """Return a chart of each measure by rate: the mean of the repeats, in a band of their range."""
        from .._explorer import draw_comparison

        return draw_comparison(self)

    def suggested_rate(self) -> float:
        """Return the rate at the knee of the legible pairs, beyond which more events add few of them.

        Of the samplers' mean curve, scaled to a peak of 1, it is the point furthest above the diagonal.
        """
        pairs = self.groupby(["rate", "sampler"])["legible_pairs"].mean().groupby("rate").mean()
        return float(
            (pairs / max(pairs.max(), 1) - pairs.index / (pairs.index.max() or 1)).idxmax()
        )


def compare(
    net: Network,
    samplers: Iterable[Sampler] | Mapping[str, Sampler] | None = None,
    *,
    rates: Iterable[float] = _RATES,
    repeats: int = 10,
    order: _OrderLike = None,
    by: str | None = None,
) -> Comparison:
    """Measure samplers, by default all five, with `dw.metrics.clutter`.

    Each repeat adds one to the seed; a sampler without a seed runs once. The groups are those of the
    attribute `by`, or else communities.

    Returns:
        A table of sampler, rate, repeat, ks, overlapped, hidden, legible_pairs, mean_length, and
        the share of the kept events that run between groups.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> dw.sampling.compare(net, rates=[0.2], repeats=1)["sampler"].tolist()
        ['Random', 'AcceptReject', 'EOD', 'Legible', 'Stratified']
    """
    models = name_models(samplers or _ALL_SAMPLERS, Sampler)
    rates = [check_rate(rate, "Each of rates") for rate in rates]
    repeats = check_count(repeats, "repeats", most=MOST_REPEATS)
    groups = group_numbers(_check_network(net), by, None)
    return _measure_samplers(net, models, rates, repeats, order, groups)


def _measure_samplers(
    net: Network,
    models: Mapping[str, Sampler],
    rates: Sequence[float],
    repeats: int,
    order: _OrderLike,
    groups: Array,
) -> Comparison:
    """Do what `compare` does, with checked arguments and a group number for each node."""
    report_progress("Comparing samplers", 0)
    is_between = runs_between_groups(net, groups)
    rows = _rows_of(net, order)
    lines = lines_of(net, rows)
    # An ordering model is applied once, and not again by each sampler.
    order = _order_of(net, rows)
    records: list[dict[str, Any]] = []
    for done, (name, model) in enumerate(models.items()):
        for repeat, seeded in enumerate(reseeded_copies(model, repeats)):
            report_progress("Comparing samplers", done / len(models))
            options: dict[str, Any] = {"groups": groups} if follows_colors(seeded) else {}
            rank = seeded.apply(net, 1.0, order=order, **options).rank
            for rate in rates:
                is_kept = rank < round(rate * net.n_events)
                measures = dataclasses.asdict(_measure_clutter(lines, is_kept))
                measures["between"] = is_between[is_kept].sum() / max(is_kept.sum(), 1)
                run = {"sampler": name, "rate": rate, "repeat": repeat}
                records.append(run | measures)
    return Comparison(records)
