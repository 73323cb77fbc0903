"""The steps behind the views over time: order, slice, filter, sample."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..._canvas import lines_of
from ..._core import Array, inverse_permutation
from ...metrics import Clutter, _measure_clutter
from ...network import Network
from ...ordering import _order_of, _rows_of
from ...scans import Scan
from ..cache import Analysis, step
from .detail import fetched, thinned
from .groups import group_values
from .node_sample import node_sample
from .selection import chosen_events
from .slices import is_sliced, slices, slices_during


@step
def all_rows(analysis: Analysis) -> Array:
    if analysis.unwatched.reorders is None:
        return _rows_of(analysis.net, analysis.settings.ordering)
    # A stream's new nodes go below, so that no row moves until the user asks.
    held = _rows_when_asked(analysis)
    return np.concatenate([held, np.arange(len(held), analysis.net.n_nodes, dtype=np.int32)])


@step
def _rows_when_asked(analysis: Analysis) -> Array:
    assert analysis.settings.reorders is not None
    return _rows_of(analysis.unwatched.network, analysis.settings.ordering)


@step
def rows(analysis: Analysis) -> Array:
    """The row of each node, or -1 if the node sample drops it."""
    every, sample = all_rows(analysis), node_sample(analysis)
    if sample is None:
        return every
    thinned = np.full(len(every), -1, np.int32)
    thinned[sample.mask] = inverse_permutation(np.argsort(every[sample.mask]))
    return thinned


@dataclass(frozen=True, eq=False)
class Drawable:
    """The events that the sampler chooses from, and how many each earlier step removed."""

    network: Network
    sliced: bool
    merged: int
    filtered: int
    # Which events of the whole or the sliced network these are.
    rows: Array | slice
    # Whether some of them stand for others that were too many to send, and what to say of it.
    partial: bool = False
    note: str = ""
    step: float | None = None


@step
def drawable(analysis: Analysis) -> Drawable:
    settings, sliced = analysis.settings, is_sliced(analysis)
    scanned = isinstance(analysis.unwatched.source, Scan)
    whole = (
        slices(analysis).numbered
        if sliced
        else fetched(analysis).network
        if scanned
        else analysis.net
    )
    passing = _passing(analysis, whole)
    net = whole if isinstance(passing, slice) else whole._with_events(passing)
    found = Drawable(
        net,
        sliced,
        (analysis.net.n_events - whole.n_events) * sliced,
        whole.n_events - net.n_events,
        passing,
    )
    if scanned:
        stride = None if sliced else fetched(analysis).stride
        note = "aggregated; zoom in on continuous time for exact events"
        if stride == 1:
            note = "exact events in view"
        elif stride:
            note = f"aggregated: a line stands for about {stride:,}; zoom in for exact events"
        found = replace(
            found, partial=True, note=note, step=None if sliced else fetched(analysis).step
        )
    return (
        found
        if net.n_events <= settings.max_events
        else _within_budget(analysis, found, whole.n_events)
    )


def _within_budget(analysis: Analysis, found: Drawable, unfiltered: int) -> Drawable:
    net, zoom = found.network, analysis.settings.time_zoom
    window: Array | slice = slice(None)
    if zoom is not None:
        numbers = slices_during(analysis, zoom) if found.sliced else None
        window = net._data.rows_between(
            *(zoom if numbers is None else (numbers.start, max(numbers.start, numbers.stop)))
        )
    chosen = chosen_events(analysis, net) if analysis.settings.selected_nodes else None
    events, count, stride, chosen_stride = thinned(analysis, net, window, chosen)
    table = net._data.events.take(events)
    net = net._with_data(
        events=replace(table, extra={**table.extra, "count": pd.Series(count)}, merged=True)
    )
    note = found.note or "exact events in view"
    if max(stride, chosen_stride) > 1:
        each = f"{max(stride, chosen_stride):,}{' or more' if found.network._data.events.merged else ''}"
        note = f"aggregated: a line stands for {each}; zoom in for exact events"
        note += (
            "; the selection's are exact"
            if chosen is not None and chosen_stride == 1 and not found.partial
            else ""
        )
    rows = np.arange(unfiltered)[found.rows][events]
    return replace(found, network=net, rows=rows, partial=True, note=note)


@dataclass(frozen=True, eq=False)
class Ranking:
    """Each drawable event's place in the sampler's preference, among those that the node sample
    leaves `eligible`. The rest come after them."""

    rank: Array
    eligible: int


@step
def ranking(analysis: Analysis) -> Ranking:
    net, sample = drawable(analysis).network, node_sample(analysis)
    rank, eligible = np.full(net.n_events, net.n_events, np.int32), _eligible(analysis)
    if sample is not None:
        net = net._with_events(eligible).subnetwork(sample.nodes)
    order = _order_of(analysis.net, all_rows(analysis))
    rank[eligible] = analysis.settings.sampling.apply(net, 1.0, order=order).rank
    return Ranking(rank, net.n_events)


def _eligible(analysis: Analysis) -> Array:
    table, sample = drawable(analysis).network._data.events, node_sample(analysis)
    return (
        np.ones(len(table), bool) if sample is None else sample._keeps(table.source, table.target)
    )


def kept(analysis: Analysis) -> Array:
    rate = analysis.settings.sample_rate
    if rate == 1:
        return _eligible(analysis)
    found = ranking(analysis)
    return found.rank < round(rate * found.eligible)


@step
def removed(analysis: Analysis) -> dict[str, int]:
    """How many events each reduction took away."""
    shown, eligible = drawable(analysis), int(_eligible(analysis).sum())
    return {
        "merged by slicing": shown.merged,
        "filtered out": shown.filtered,
        "on dropped nodes": shown.network.n_events - eligible,
        "sampled out": eligible - int(kept(analysis).sum()),
    }


@step
def clutter(analysis: Analysis) -> Clutter:
    return _measure_clutter(lines_of(drawable(analysis).network, rows(analysis)), kept(analysis))


def filtered(analysis: Analysis, net: Network) -> Network:
    passing = _passing(analysis, net)
    return net if isinstance(passing, slice) else net._with_events(passing)


def _passing(analysis: Analysis, net: Network) -> Array | slice:
    wanted = analysis.settings.event_filter
    if wanted == "all":
        return slice(None)
    value = group_values(analysis)
    first, second = value[net._data.events.source], value[net._data.events.target]
    return ((first == second) & (first >= 0)) == (wanted == "within")


@dataclass(frozen=True, eq=False)
class Activity:
    """The cells that have events, by slice and then by node. `full` events give the darkest shade."""

    slice: Array
    node: Array
    count: Array
    full: int
    left_out: int


@step
def activity(analysis: Analysis) -> Activity:
    """Filtered, but never sampled: cells do not hide each other."""
    cut = slices(analysis)
    net, shown = (
        filtered(analysis, cut.numbered),
        most_active(analysis.net, analysis.settings.max_events * 2, len(cut)),
    )
    table, size = net._data.events, max(net.n_nodes, 1)
    counted = [shown[table.source], shown[table.target] & (table.source != table.target)]
    keys = np.concatenate(
        [
            table.time[own] * size + end[own]
            for end, own in zip((table.source, table.target), counted, strict=True)
        ]
    )
    cells, place = np.unique(keys, return_inverse=True)
    count = np.bincount(
        place, np.concatenate([table.extra["count"].to_numpy()[own] for own in counted])
    ).astype(np.int64)
    full = max(int(np.quantile(count, 0.95)), 2) if len(count) else 2
    return Activity(cells // size, cells % size, count, full, int((~shown).sum()))


def most_active(net: Network, budget: int, slices: int) -> Array:
    """As many of the most active nodes as surely fit a budget of cells."""
    order = np.argsort(-net._data.events_per_node, kind="stable")
    cells = np.minimum(net._data.events_per_node[order], slices)
    return net._data.node_mask(order[(np.cumsum(cells) <= budget) | (cells == 0)])
