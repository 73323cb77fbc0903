"""The event sample: which drawable events are kept, and what that cost."""

from dataclasses import dataclass

import numpy as np

from ..._canvas import lines_of
from ..._core import Array
from ...metrics import Clutter, _measure_clutter
from ...ordering import _order_of
from ..cache import Analysis, step
from .events import drawable_events
from .node_sample import node_sample
from .rows import all_rows, node_rows


@dataclass(frozen=True, eq=False)
class Ranking:
    """The sampler's preference. At any rate, the sample is the events that rank first.

    Attributes:
        rank: Each drawable event's place. Those that the node sample drops come after the others.
        eligible: How many events the node sample leaves.
    """

    rank: Array
    eligible: int


@step
def event_ranking(analysis: Analysis) -> Ranking:
    """Rank the drawable events with the chosen sampler."""
    net = drawable_events(analysis).network
    rank = np.full(net.n_events, net.n_events, np.int32)
    is_eligible = _eligible_events(analysis)
    sample = node_sample(analysis)
    if sample is not None:
        net = net._with_events(is_eligible).subnetwork(sample.nodes)
    order = _order_of(analysis.net, all_rows(analysis))
    rank[is_eligible] = analysis.settings.sampling.apply(net, 1.0, order=order).rank
    return Ranking(rank, net.n_events)


def kept_events(analysis: Analysis) -> Array:
    """Return whether each drawable event is in the sample."""
    rate = analysis.settings.sample_rate
    if rate == 1:
        return _eligible_events(analysis)
    ranking = event_ranking(analysis)
    return ranking.rank < round(rate * ranking.eligible)


@step
def removed_counts(analysis: Analysis) -> dict[str, int]:
    """Return how many events each reduction took away, under the words for it."""
    drawable = drawable_events(analysis)
    eligible = int(_eligible_events(analysis).sum())
    return {
        "merged by slicing": drawable.merged,
        "filtered out": drawable.filtered,
        "on dropped nodes": drawable.network.n_events - eligible,
        "sampled out": eligible - int(kept_events(analysis).sum()),
    }


@step
def sample_clutter(analysis: Analysis) -> Clutter:
    """Measure how readable the sample is, and how true to the drawable events."""
    lines = lines_of(drawable_events(analysis).network, node_rows(analysis))
    return _measure_clutter(lines, kept_events(analysis))


def _eligible_events(analysis: Analysis) -> Array:
    """Return whether the node sample leaves each drawable event."""
    events = drawable_events(analysis).network._data.events
    sample = node_sample(analysis)
    if sample is None:
        return np.ones(len(events), bool)
    return sample._keeps(events.source, events.target)
