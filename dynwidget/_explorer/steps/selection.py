"""What the user has selected."""

import numpy as np

from ..._core import Array
from ...network import Network
from ...scans import Scan
from ..cache import Analysis
from .slices import chosen_slices, slices


def brushed(analysis: Analysis) -> Network:
    """The events in the brushed time and in the selected slices, with all the nodes."""
    span, chosen = analysis.settings.time_range, chosen_slices(analysis)
    net = analysis.net if span is None else analysis.net.between(*span)
    return _in_slices(analysis, net, chosen) if chosen else net


def _in_slices(analysis: Analysis, net: Network, chosen: list[int]) -> Network:
    inside, bounds = np.zeros(net.n_events, bool), slices(analysis).bounds
    for number in chosen:
        inside[net._data.rows_between(bounds[number], bounds[number + 1])] = True
    return net._with_events(inside)


def chosen_nodes(analysis: Analysis) -> Array | None:
    """Whether each node is selected, or None if none is."""
    ids, net = analysis.settings.selected_nodes, analysis.net
    return net._data.node_mask(net._data.known_codes_of(ids)) if ids else None


def chosen_events(analysis: Analysis, net: Network) -> Array:
    """Which of these events the selected nodes stand for."""
    chosen = chosen_nodes(analysis)
    if chosen is None:
        return np.ones(net.n_events, bool)
    first, second = chosen[net._data.events.source], chosen[net._data.events.target]
    return first | second if _is_touching(analysis) else first & second


def _is_touching(analysis: Analysis) -> bool:
    # There is nothing among one node, so one node always stands for its own events.
    return analysis.settings.include_neighbors or len(analysis.settings.selected_nodes) == 1


def selection(analysis: Analysis) -> Network:
    if isinstance(analysis.unwatched.source, Scan):
        return _collected(analysis, analysis.unwatched.source)
    net, chosen = brushed(analysis), chosen_nodes(analysis)
    if chosen is None:
        return net
    net = net._with_events(chosen_events(analysis, net))
    return net.subnetwork(
        net._data.ids_of(np.flatnonzero(chosen | (net._data.events_per_node > 0)))
    )


def _collected(analysis: Analysis, scan: Scan) -> Network:
    """From the log itself, and so also with the nodes that the overview leaves out."""
    settings, chosen = analysis.settings, chosen_slices(analysis)
    scan = scan.between(*(settings.time_range or (None, None)))
    if chosen:
        scan = scan.between(*slices(analysis).bounds[[chosen[0], chosen[-1] + 1]])
    if settings.selected_nodes:
        scan = scan._of_nodes(settings.selected_nodes, touching=_is_touching(analysis))
    return _in_slices(analysis, scan.collect(), chosen) if chosen else scan.collect()
