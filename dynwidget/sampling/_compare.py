"""Samplers side by side, as in section V-B of Zhao et al. 2018."""

import dataclasses
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from .._canvas import lines_of
from .._core import check_count, check_rate, name_models, report_progress, reseeded_copies
from ..metrics import _measure_clutter
from ..network import Network
from ..ordering import _order_of, _OrderLike, _rows_of
from ._accept_reject import EOD, AcceptReject
from ._base import Sampler
from ._legible import Legible
from ._random import Random

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RATES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)


class Comparison(pd.DataFrame):
    """A data frame with a row for each sampler, rate and repeat, that can also draw itself."""

    @property
    def _constructor(self) -> type:
        return Comparison

    def figure(self) -> "Figure":
        """Each measure against the rate: the mean of the repeats, in a band of their range."""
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
    """Measure samplers, by default all four, with `dw.metrics.clutter`.

    The columns are sampler, rate, repeat, ks, overlapped, hidden, legible_pairs and mean_length.
    Each repeat adds one to the seed; a sampler without a seed runs once.
    """
    models = name_models(samplers or (Random(), AcceptReject(), EOD(), Legible()), Sampler)
    checked = [check_rate(rate, "Each of rates") for rate in rates]
    rows = _rows_of(net, order)
    lines, fixed = lines_of(net, rows), _order_of(net, rows)
    records: list[dict[str, Any]] = []
    for place, (name, model) in enumerate(models.items()):
        for repeat, seeded in enumerate(reseeded_copies(model, check_count(repeats, "repeats"))):
            report_progress("Comparing samplers", place / len(models))
            rank = seeded.apply(net, 1.0, order=fixed).rank
            for rate in checked:
                found = _measure_clutter(lines, rank < round(rate * net.n_events))
                records.append(
                    {"sampler": name, "rate": rate, "repeat": repeat, **dataclasses.asdict(found)}
                )
    return Comparison(records)
