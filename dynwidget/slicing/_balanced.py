"""Slices with equal numbers of events."""

from dataclasses import dataclass

import numpy as np

from .._core import param
from ..network import Network, _check_network
from ._base import MOST_SLICES, Slices, Slicing, end_of, slices_at


@dataclass(frozen=True)
class Balanced(Slicing):
    """Gives each slice the same number of events, which stretches bursts and squeezes lulls.

    The histogram equalisation of Wang et al. 2019, "Nonuniform Timeslicing of Dynamic Graphs Based
    on Visual Complexity" (BVC). Events at one time stay together, so that there are fewer slices
    than asked for when one time holds more than a slice's share.

    Example:
        >>> net = dw.read({"source": list("aaaa"), "target": list("bbbb"), "time": [0, 1, 2, 50]})
        >>> dw.slicing.Balanced(2).apply(net).bounds.tolist()
        [0, 2, 51]
    """

    count: int = param(200, "The number of slices.", min=1, max=MOST_SLICES, slider=(2, 1000))

    def apply(self, net: Network) -> Slices:
        times = _check_network(net)._data.events.time
        # Slice k starts at the first time that has k shares of the events before it.
        shares = np.arange(1, self.count)
        events_before = np.unique((shares * len(times) + self.count - 1) // self.count)
        last_times_before = times[events_before[events_before > 0] - 1]
        first_rows = np.unique(np.searchsorted(times, last_times_before, "right"))
        inner_edges = times[first_rows[first_rows < len(times)]]
        return slices_at(net, np.concatenate([[net._data.first_time], inner_edges, [end_of(net)]]))
