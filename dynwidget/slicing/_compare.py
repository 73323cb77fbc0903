"""Slicings side by side, as in Figs. 8, 10 and 15 of Ponciano et al."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
import pandas as pd

from .._core import Array, check_result_type, name_models, report_progress
from ..network import Network, _check_network
from ._adaptive import Adaptive
from ._balanced import Balanced
from ._base import Slices, Slicing, _check_slices
from ._uniform import Uniform

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ALL_SLICINGS = (Uniform(), Adaptive(), Balanced())
_QUANTILES = {"least": 0, "q1": 0.25, "median": 0.5, "q3": 0.75, "most": 1}


class Comparison(pd.DataFrame):
    """A data frame with a row for each slicing, that can also draw itself.

    Example:
        >>> dw.slicing.compare(dw.datasets.synthetic_school()).figure().savefig("slicings.png")
    """

    # pandas hands this attribute on to a selection of the rows.
    _metadata: ClassVar[list[str]] = ["_slices"]
    _slices: dict[str, Slices]

    @property
    def _constructor(self) -> type:
        return Comparison

    def figure(self) -> "Figure":
        """Return charts of the events in each slice, of their ECDF, and of the slices' lengths over time."""
        from .._explorer import draw_slicings

        return draw_slicings({name: self._slices[name] for name in self.index})


def compare(
    net: Network, slicings: Iterable[Slicing] | Mapping[str, Slicing] | None = None
) -> Comparison:
    """Measure slicings, by default `Uniform()`, `Adaptive()` and `Balanced()`.

    An event with a duration counts in each slice that it covers.

    Returns:
        A row for each slicing: its number of `slices`, the share that are `empty`, the events in a
        slice as `least`, `q1`, `median`, `q3` and `most`, and the `shortest` and `longest` slice.

    Example:
        >>> net = dw.read({"source": list("aaaa"), "target": list("bbbb"), "time": [0, 1, 2, 50]})
        >>> table = dw.slicing.compare(net, [dw.slicing.Uniform(15), dw.slicing.Balanced(2)])
        >>> table["empty"].to_dict()
        {'Uniform': 0.5, 'Balanced': 0.0}
    """
    models = name_models(slicings or _ALL_SLICINGS, Slicing)
    _check_network(net)
    results = {}
    for done, (name, model) in enumerate(models.items()):
        report_progress("Comparing slicings", done / len(models))
        results[name] = _check_slices(check_result_type(model, model.apply(net), Slices))
    table = Comparison(map(_summary_of, results.values()), pd.Index(results, name="slicing"))
    table._slices = results
    return table


def _events_per_slice(slices: Slices) -> Array:
    """Return the number of events that each slice holds."""
    events = slices.numbered._data.events
    return np.bincount(events.time, events.count, len(slices))


def _summary_of(slices: Slices) -> dict[str, Any]:
    counts = _events_per_slice(slices)
    lengths = np.diff(slices._edges)
    clock = slices._net._data.clock
    return {
        "slices": len(slices),
        "empty": float(np.mean(counts == 0)),
        **{name: float(np.quantile(counts, share)) for name, share in _QUANTILES.items()},
        "shortest": clock.duration(lengths.min()),
        "longest": clock.duration(lengths.max()),
    }
