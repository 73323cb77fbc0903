"""The event sample: which drawable events are kept, and what that cost."""

from dataclasses import dataclass, replace

import numpy as np

from ..._canvas import lines_of
from ..._core import Array
from ..._graph import communities_of
from ..._groups import follows_colors
from ...metrics import Clutter, _measure_clutter
from ...network import Network
from ...ordering import _order_of
from ..cache import Analysis, step
from .events import drawable_events, passes_event_filter
from .filtering import passing_drawable
from .groups import group_values
from .node_sample import node_sample
from .placement import line_positions
from .rows import all_rows, node_rows, sampled_rows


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
    sampler = analysis.settings.sampling
    net, groups = events_to_sample(analysis, with_groups=follows_colors(sampler))
    is_eligible = _eligible_events(analysis)
    rank = np.full(len(is_eligible), len(is_eligible), np.int32)
    order = _order_of(analysis.net, all_rows(analysis))
    options = {} if groups is None else {"groups": groups}
    rank[is_eligible] = sampler.apply(net, 1.0, order=order, **options).rank
    return Ranking(rank, net.n_events)


def events_to_sample(analysis: Analysis, *, with_groups: bool) -> tuple[Network, Array | None]:
    """Return the drawable events that the node sample leaves and, if asked, their nodes' groups."""
    net = drawable_events(analysis).network
    sample = node_sample(analysis)
    if sample is not None:
        net = net._with_events(_eligible_events(analysis)).subnetwork(sample.nodes)
    if not with_groups:
        return net, None
    return net, _sampling_groups(analysis)[analysis.net._data.codes_of(net._data.nodes.index)]


def _sampling_groups(analysis: Analysis) -> Array:
    """Return the colouring's groups or, without one, the communities of the whole network."""
    if analysis.settings.color is None:
        return communities_of(analysis.net)
    return group_values(analysis)


def kept_events(analysis: Analysis) -> Array:
    """Return whether each drawable event is drawn: it is in the sample, and passes the filters."""
    return _sampled_events(analysis) & passing_drawable(analysis)


def _sampled_events(analysis: Analysis) -> Array:
    rate = analysis.settings.sample_rate
    if rate == 1:
        return _eligible_events(analysis)
    ranking = event_ranking(analysis)
    return ranking.rank < round(rate * ranking.eligible)


@step
def removed_counts(analysis: Analysis) -> dict[str, int]:
    """Return how many events each reduction took away, under the words for it."""
    drawable = drawable_events(analysis)
    passes = passing_drawable(analysis)
    n_passing = int(passes.sum())
    eligible = int((_eligible_events(analysis) & passes).sum())
    return {
        "merged by slicing": drawable.merged,
        "filtered out": drawable.filtered + len(passes) - n_passing,
        "on dropped nodes": n_passing - eligible,
        "sampled out": eligible - int(kept_events(analysis).sum()),
    }


@step
def sample_clutter(analysis: Analysis) -> Clutter:
    """Measure how readable the sample is, and how true to the drawable events."""
    lines = lines_of(drawable_events(analysis).network, sampled_rows(analysis))
    return _measure_clutter(lines, _sampled_events(analysis))


def covered_share(analysis: Analysis, low: float, high: float) -> float:
    """Return the share of the lines between two positions that are more than half covered."""
    x = line_positions(analysis)
    lines = lines_of(drawable_events(analysis).network, node_rows(analysis))
    top, bottom = analysis.settings.row_zoom or (0, np.inf)
    in_time = np.flatnonzero((x >= low) & (x <= high))
    in_time = in_time[np.argsort(x[in_time], kind="stable")]
    if len(in_time) == 0:
        return 0.0
    first = x[in_time[0]]
    lines = replace(lines, x=(x - first) / (x[in_time[-1]] - first or 1) * lines.width)
    is_drawn = kept_events(analysis) & (lines.bottom + 1 > top) & (lines.top < bottom)
    drawn = lines.take(in_time[is_drawn[in_time]])
    return float((drawn.overlap() > 0.5).mean()) if len(drawn.x) else 0.0


def shares_between_groups(analysis: Analysis) -> tuple[float, float]:
    """Return the share of the events that run between groups: before the sample, and in it."""
    is_between = passes_event_filter(
        "between", drawable_events(analysis).network, group_values(analysis)
    )
    before = is_between[_eligible_events(analysis)]
    after = is_between[_sampled_events(analysis)]
    return before.sum() / max(len(before), 1), after.sum() / max(len(after), 1)


def _eligible_events(analysis: Analysis) -> Array:
    """Return whether the node sample leaves each drawable event."""
    events = drawable_events(analysis).network._data.events
    sample = node_sample(analysis)
    if sample is None:
        return np.ones(len(events), bool)
    return sample._keeps(events.source, events.target)
