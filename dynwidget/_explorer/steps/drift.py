"""Moving each point from its home towards its partners of some time, as the browser does too."""

from typing import Any

import numpy as np

from ..._core import Array
from ...metrics import _counts_of
from ...network import Network
from ..cache import Analysis
from ..style import DRIFT_ROUNDS, DRIFT_STEP
from .events import source_detail
from .filtering import passing_detail, shown_network
from .selection import current_span, selected_span


def drifted_places(analysis: Analysis, home: Array) -> tuple[Array, Array] | None:
    """Return the places in the shown time and in as long a time before it, or None if points stay home."""
    start, stop = _shown_span(analysis)
    if not analysis.settings.drift or (start, stop) == (-np.inf, np.inf):
        return None
    net = source_detail(analysis).network
    events = net._data.events
    ends = events.time if events.end is None else events.end
    earlier = start - (stop - start)
    is_before = (events.time < start) & ((events.time >= earlier) | (ends > earlier))
    before = net._with_events(is_before & passing_detail(analysis))
    return pulled_places(shown_network(analysis), home), pulled_places(before, home)


def _shown_span(analysis: Analysis) -> tuple[Any, Any]:
    start, stop = selected_span(analysis)
    low, high = current_span(analysis)
    return max(start, low), min(stop, high)


def pulled_places(net: Network, home: Array) -> Array:
    """Let each event be a spring between its nodes, and tie each node to its home by another.

    That one is as strong as half the mean node's events, or as one. So a visitor goes
    to its many hosts, who hardly move, and two nodes that talk only to each other meet half way.
    """
    events = net._data.events
    is_link = events.source != events.target
    if not is_link.any():
        return home
    weights = np.tile(_counts_of(events)[is_link], 2)
    nodes = np.append(events.source[is_link], events.target[is_link])
    partners = np.append(events.target[is_link], events.source[is_link])
    strength = np.bincount(nodes, weights, len(home))
    anchor = max(strength.mean() / 2, 1)
    places = home
    for _ in range(DRIFT_ROUNDS):
        pulls = [np.bincount(nodes, weights * each[partners], len(home)) for each in places.T]
        balance = (anchor * home + np.column_stack(pulls)) / (anchor + strength)[:, None]
        places = places + DRIFT_STEP * (balance - places)
    return places
