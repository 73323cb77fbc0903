"""What the user has selected, and the one rule for which events that means."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._core import Array
from ..network import Network


@dataclass(frozen=True)
class Selection:
    """A brush, some slices and some nodes. A part that is empty restricts nothing.

    Attributes:
        time_range: The brush, as [start, stop) in the user's times.
        periods: The [start, stop) of each selected slice, in time order.
        nodes: The selected ids.
        include_neighbors: Whether the events that leave the selected nodes count too.
    """

    time_range: tuple[Any, Any] | None = None
    periods: tuple[tuple[Any, Any], ...] = ()
    nodes: tuple[Hashable, ...] = ()
    include_neighbors: bool = False

    @property
    def needs_one_end(self) -> bool:
        """Whether an event counts when only one of its ends is selected."""
        # There is nothing among one node, so one node always stands for its own events.
        return self.include_neighbors or len(self.nodes) == 1

    def node_mask(self, net: Network) -> Array | None:
        """Return whether each node is selected, or None if no node is."""
        if not self.nodes:
            return None
        return net._data.node_mask(net._data.known_codes_of(self.nodes))

    def event_mask(self, net: Network) -> Array:
        """Return whether the selected nodes stand for each event, whatever its time."""
        is_selected = self.node_mask(net)
        if is_selected is None:
            return np.ones(net.n_events, bool)
        has_source = is_selected[net._data.events.source]
        has_target = is_selected[net._data.events.target]
        return has_source | has_target if self.needs_one_end else has_source & has_target

    def time_mask(self, net: Network) -> Array:
        """Return whether each event is in the brush and in the selected slices."""
        in_brush = np.zeros(net.n_events, bool)
        in_brush[net._data.rows_between(*(self.time_range or (None, None)))] = True
        if not self.periods:
            return in_brush
        in_a_period = np.zeros(net.n_events, bool)
        for start, stop in self.periods:
            in_a_period[net._data.rows_between(start, stop)] = True
        return in_brush & in_a_period

    def restrict_time(self, net: Network) -> Network:
        """Return the events in the brush and in the selected slices, with all the nodes."""
        if self.time_range is not None:
            net = net.between(*self.time_range)
        return net._with_events(self.time_mask(net)) if self.periods else net

    def apply(self, net: Network) -> Network:
        """Return the selected events. Selecting nodes also drops the nodes that take no part."""
        net = self.restrict_time(net)
        is_selected = self.node_mask(net)
        if is_selected is None:
            return net
        net = net._with_events(self.event_mask(net))
        takes_part = is_selected | (net._data.events_per_node > 0)
        return net.subnetwork(net._data.ids_of(np.flatnonzero(takes_part)))
