"""The steps behind the views over time: order, slice, filter, sample."""

from dataclasses import dataclass

import numpy as np

from .._arrays import Array
from ..errors import InputError
from ..metrics._canvas import draw
from ..metrics._clutter import Clutter, measure
from ..model import _checked_result
from ..network import Network
from ..ordering._base import order_of, rows_of
from ..slicing import Slices, Uniform
from ..slicing._base import MOST_SLICES
from ._engine import Analysis, step
from ._groups import group_values


@step
def rows(analysis: Analysis) -> Array:
    """The row of each node."""
    return rows_of(analysis.net, analysis.settings.ordering)


@step
def slices(analysis: Analysis) -> Slices:
    model = analysis.settings.slicing or Uniform()
    result = _checked_result(model, model.apply(analysis.net), Slices)
    if len(result) > MOST_SLICES:
        raise InputError(
            f"{model} makes {len(result):,} slices; a view can show {MOST_SLICES:,}. "
            "Use wider slices, or Adaptive() to have them chosen."
        )
    return result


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


@step
def ranking(analysis: Analysis) -> Array:
    """For each drawable event, its place in the sampler's order of preference."""
    order = order_of(analysis.net, rows(analysis))
    return analysis.settings.sampling.apply(drawable(analysis).network, 1.0, order=order).rank


def kept(analysis: Analysis) -> Array:
    count, rate = drawable(analysis).network.n_events, analysis.settings.sample_rate
    return np.ones(count, bool) if rate == 1 else ranking(analysis) < round(rate * count)


@step
def clutter(analysis: Analysis) -> Clutter:
    return measure(draw(drawable(analysis).network, rows(analysis)), kept(analysis))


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
    net = slices(analysis).numbered
    net = net._with_events(_passing(analysis, net))
    table, size = net._table, max(net.n_nodes, 1)
    events, other_end = table.extra["count"].to_numpy(), table.source != table.target
    keys = np.concatenate(
        [table.time * size + table.source, (table.time * size + table.target)[other_end]]
    )
    cells, place = np.unique(keys, return_inverse=True)
    count = np.bincount(place, np.concatenate([events, events[other_end]])).astype(np.int64)
    full = max(int(np.quantile(count, 0.95)), 2) if len(count) else 2
    return Activity(cells // size, cells % size, count, full)
