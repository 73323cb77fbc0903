"""The steps behind the views over time: order, slice, filter, sample."""

from dataclasses import dataclass

import numpy as np

from .._arrays import Array, inverse
from ..metrics._canvas import draw
from ..metrics._clutter import Clutter, measure
from ..network import Network
from ..ordering._base import order_of, rows_of
from ._engine import Analysis, step
from ._groups import group_values
from ._node_sample import node_sample
from ._slices import slices


@step
def _all_rows(analysis: Analysis) -> Array:
    return rows_of(analysis.net, analysis.settings.ordering)


@step
def rows(analysis: Analysis) -> Array:
    """The row of each node, or -1 if the node sample drops it."""
    every, sample = _all_rows(analysis), node_sample(analysis)
    if sample is None:
        return every
    thinned = np.full(len(every), -1, np.int32)
    thinned[sample.mask] = inverse(np.argsort(every[sample.mask]))
    return thinned


def is_sliced(analysis: Analysis) -> bool:
    settings = analysis.settings
    return settings.time_axis == "slices" or (
        settings.time_axis == "auto" and settings.slicing is not None
    )


@dataclass(frozen=True, eq=False)
class Drawable:
    """The events that the sampler chooses from, and how many each earlier step removed."""

    network: Network
    sliced: bool
    merged: int
    filtered: int
    # Which events of the whole or the sliced network these are.
    rows: Array | slice


@step
def drawable(analysis: Analysis) -> Drawable:
    sliced = is_sliced(analysis)
    whole = slices(analysis).numbered if sliced else analysis.net
    passing = _passing(analysis, whole)
    net = whole if isinstance(passing, slice) else whole._with_events(passing)
    merged = analysis.net.n_events - whole.n_events
    return Drawable(net, sliced, merged, whole.n_events - net.n_events, passing)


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
    order = order_of(analysis.net, _all_rows(analysis))
    rank[eligible] = analysis.settings.sampling.apply(net, 1.0, order=order).rank
    return Ranking(rank, net.n_events)


def _eligible(analysis: Analysis) -> Array:
    table, sample = drawable(analysis).network._table, node_sample(analysis)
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
    return measure(draw(drawable(analysis).network, rows(analysis)), kept(analysis))


def filtered(analysis: Analysis, net: Network) -> Network:
    passing = _passing(analysis, net)
    return net if isinstance(passing, slice) else net._with_events(passing)


def _passing(analysis: Analysis, net: Network) -> Array | slice:
    wanted = analysis.settings.event_filter
    if wanted == "all":
        return slice(None)
    value = group_values(analysis)
    first, second = value[net._table.source], value[net._table.target]
    return ((first == second) & (first >= 0)) == (wanted == "within")


@dataclass(frozen=True, eq=False)
class Activity:
    """The cells that have events, by slice and then by node. `full` events give the darkest shade."""

    slice: Array
    node: Array
    count: Array
    full: int


@step
def activity(analysis: Analysis) -> Activity:
    """Filtered, but never sampled: cells do not hide each other."""
    net = filtered(analysis, slices(analysis).numbered)
    table, size = net._table, max(net.n_nodes, 1)
    events, other_end = table.extra["count"].to_numpy(), table.source != table.target
    keys = np.concatenate(
        [table.time * size + table.source, (table.time * size + table.target)[other_end]]
    )
    cells, place = np.unique(keys, return_inverse=True)
    count = np.bincount(place, np.concatenate([events, events[other_end]])).astype(np.int64)
    full = max(int(np.quantile(count, 0.95)), 2) if len(count) else 2
    return Activity(cells // size, cells % size, count, full)
