"""The filters, applied to the selection and to what the views draw.

The browser applies `filters`, `min_pair_events` and `focus` by itself, in the same way.
"""

import numpy as np
import pandas as pd

from ..._core import Array
from ..._groups import COMPUTED, group_nodes
from ...metrics import _counts_of, _pair_keys_of
from ...network import Network
from ..cache import Analysis, step
from ..filters import passes_filters
from ..selection import Selection
from .events import drawable_events, is_filtering, passes_event_filter, source_detail
from .groups import group_values
from .selection import current_period, selected_network, time_selection
from .slices import time_slices


def filtered_network(analysis: Analysis) -> Network:
    """Return exactly the selected events that pass every filter and are in the current slice."""
    selected = selected_network(analysis)
    in_slice = Selection(current_period(analysis)).time_mask(selected)
    is_kept = passing_events(analysis, selected) & in_slice
    return selected if is_kept.all() else selected._with_events(is_kept)


def passing_events(analysis: Analysis, net: Network) -> Array:
    """Return whether each event passes every filter, whatever its time and the selected nodes."""
    settings = analysis.settings
    passes = passes_filters(net, settings.filters)
    if settings.focus:
        passes &= Selection(nodes=settings.focus, include_neighbors=True).event_mask(net)
    if settings.event_filter != "all":
        passes &= passes_event_filter(settings.event_filter, net, _groups_in(analysis, net))
    if settings.min_pair_events > 1:
        # A pair is weighed in the brush, so that playing through it keeps the same pairs.
        is_counted = passes & time_selection(analysis).time_mask(net)
        pair_of_event, _ = pd.factorize(_pair_keys_of(net))
        totals = np.bincount(pair_of_event, is_counted * _counts_of(net._data.events))
        passes &= totals[pair_of_event] >= settings.min_pair_events
    return passes


def _groups_in(analysis: Analysis, net: Network) -> Array:
    """Return `group_values` for the nodes of a network, of which a scan's overview may lack some."""
    nodes = analysis.net._data.nodes
    if net._data.nodes is nodes:
        return group_values(analysis)
    codes = nodes.index.get_indexer(net._data.nodes.index)
    color = analysis.settings.color
    is_computed = isinstance(color, str) and color in COMPUTED and color not in nodes
    if (codes < 0).any() and not is_computed and not isinstance(color, dict):
        return group_nodes(net, color).value
    return np.append(group_values(analysis), -1)[codes]


@step
def passing_detail(analysis: Analysis) -> Array:
    """Return `passing_events` for the source's detail."""
    return passing_events(analysis, source_detail(analysis).network)


@step
def shown_network(analysis: Analysis) -> Network:
    """Return the passing events in the selected time and the current slice, with all the nodes."""
    net = source_detail(analysis).network
    in_time = time_selection(analysis).time_mask(net)
    in_slice = Selection(current_period(analysis)).time_mask(net)
    return net._with_events(passing_detail(analysis) & in_time & in_slice)


@step
def baseline_network(analysis: Analysis) -> Network | None:
    """Return the passing events in the baseline, with all the nodes, or None without one."""
    baseline = analysis.settings.baseline_range
    if baseline is None:
        return None
    net = source_detail(analysis).network
    return net._with_events(passing_detail(analysis) & Selection(baseline).time_mask(net))


def events_of_nodes(net: Network) -> Array:
    """Return each node's number of events. An event that stands for several counts as those."""
    events = net._data.events
    counts = _counts_of(events)
    as_target = np.bincount(events.target, counts * (events.source != events.target), net.n_nodes)
    return np.bincount(events.source, counts, net.n_nodes) + as_target


def members_of_drawable(analysis: Analysis, log: Network) -> tuple[Array, Array]:
    """Return the rows of a log, and the drawable events that they are drawn as, in those events' order.

    On a sliced axis several rows make one drawable event, and a lasting row is in several.
    """
    drawable = drawable_events(analysis)
    if not drawable.sliced:
        rows = np.arange(log.n_events)[drawable.rows]
        return rows, np.arange(len(rows))
    rows, numbers = time_slices(analysis)._slices_of(log)
    drawn = drawable.network
    pair_codes, distinct = pd.factorize(np.append(_pair_keys_of(drawn), _pair_keys_of(log)[rows]))
    keys = np.append(drawn._data.events.time, numbers).astype(np.int64) * len(distinct) + pair_codes
    drawn_rows = pd.Index(keys[: drawn.n_events]).get_indexer(keys[drawn.n_events :])
    order = np.argsort(drawn_rows, kind="stable")[np.count_nonzero(drawn_rows < 0) :]
    return rows[order], drawn_rows[order]


@step
def detail_members(analysis: Analysis) -> tuple[Array, Array]:
    """Return `members_of_drawable` for the source's detail."""
    return members_of_drawable(analysis, source_detail(analysis).network)


def sum_of_passing(analysis: Analysis, amounts: Array) -> Array:
    """Add up the amounts of the detail's passing events for each drawable event."""
    rows, drawn_rows = detail_members(analysis)
    passing_amounts = amounts[rows] * passing_detail(analysis)[rows]
    return np.bincount(drawn_rows, passing_amounts, drawable_events(analysis).network.n_events)


@step
def passing_drawable(analysis: Analysis) -> Array:
    """Return whether each drawable event stands for one that passes the filters."""
    if not is_filtering(analysis):
        return np.ones(drawable_events(analysis).network.n_events, bool)
    return sum_of_passing(analysis, np.ones(source_detail(analysis).network.n_events)) > 0
