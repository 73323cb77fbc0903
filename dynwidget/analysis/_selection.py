"""What the user has selected."""

import numpy as np

from .._arrays import Array
from ..network import Network
from ._engine import Analysis
from ._slices import chosen_slices, slices


def brushed(analysis: Analysis) -> Network:
    """The events in the brushed time and in the selected slices, with all the nodes."""
    span, chosen = analysis.settings.time_range, chosen_slices(analysis)
    net = analysis.net if span is None else analysis.net.between(*span)
    if not chosen:
        return net
    inside, bounds = np.zeros(net.n_events, bool), slices(analysis).bounds
    for number in chosen:
        inside[net._rows_between(bounds[number], bounds[number + 1])] = True
    return net._with_events(inside)


def chosen_nodes(analysis: Analysis) -> Array | None:
    """Whether each node is selected, or None if none is."""
    ids, net = analysis.settings.selected_nodes, analysis.net
    return net._flags(net._codes(ids)) if ids else None


def chosen_events(analysis: Analysis, net: Network) -> Array:
    """Which of these events the selected nodes stand for."""
    chosen = chosen_nodes(analysis)
    if chosen is None:
        return np.ones(net.n_events, bool)
    first, second = chosen[net._table.source], chosen[net._table.target]
    # There is nothing among one node, so one node always stands for its own events.
    touching = analysis.settings.include_neighbors or chosen.sum() == 1
    return first | second if touching else first & second


def selection(analysis: Analysis) -> Network:
    net, chosen = brushed(analysis), chosen_nodes(analysis)
    if chosen is None:
        return net
    net = net._with_events(chosen_events(analysis, net))
    return net.subnetwork(net._ids(np.flatnonzero(chosen | (net._activity > 0))))
