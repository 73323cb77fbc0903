"""Samplers side by side, as in section V-B of Zhao et al. 2018."""

import dataclasses
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from .._canvas import lines_of
from .._core import (
    MOST_REPEATS,
    check_count,
    check_rate,
    name_models,
    report_progress,
    reseeded_copies,
)
from ..metrics import _measure_clutter
from ..network import Network
from ..ordering import _order_of, _OrderLike, _rows_of
from ._accept_reject import EOD, AcceptReject
from ._base import Sampler
from ._legible import Legible
from ._random import Random
from ._stratified import Stratified

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RATES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)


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


def compare(
    net: Network,
    samplers: Iterable[Sampler] | Mapping[str, Sampler] | None = None,
    *,
    rates: Iterable[float] = _RATES,
    repeats: int = 10,
    order: _OrderLike = None,
) -> Comparison:
    """Measure samplers, by default all five, with `dw.metrics.clutter`.

    Each repeat adds one to the seed; a sampler without a seed runs once.

    Returns:
        A table of sampler, rate, repeat, ks, overlapped, hidden, legible_pairs and mean_length.

    Example:
        >>> net = dw.datasets.synthetic_school()
        >>> dw.sampling.compare(net, rates=[0.2], repeats=1)["sampler"].tolist()
        ['Random', 'AcceptReject', 'EOD', 'Legible', 'Stratified']
    """
    built_in = (Random(), AcceptReject(), EOD(), Legible(), Stratified())
    models = name_models(samplers or built_in, Sampler)
    rates = [check_rate(rate, "Each of rates") for rate in rates]
    repeats = check_count(repeats, "repeats", most=MOST_REPEATS)
    rows = _rows_of(net, order)
    lines = lines_of(net, rows)
    # An ordering model is applied once, and not again by each sampler.
    order = _order_of(net, rows)
    records: list[dict[str, Any]] = []
    for done, (name, model) in enumerate(models.items()):
        for repeat, seeded in enumerate(reseeded_copies(model, repeats)):
            report_progress("Comparing samplers", done / len(models))
            rank = seeded.apply(net, 1.0, order=order).rank
            for rate in rates:
                measures = _measure_clutter(lines, rank < round(rate * net.n_events))
                run = {"sampler": name, "rate": rate, "repeat": repeat}
                records.append(run | dataclasses.asdict(measures))
    return Comparison(records)
