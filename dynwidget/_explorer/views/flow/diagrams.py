"""Node-link diagrams of a few slices, laid out stably and joined by bundled curves.

The equations are those of Cui et al. 2014.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...._core import Array, report_progress, single_threaded_math
from ...._graph import force_layout, symmetric_matrix
from ....network import Network
from ....slicing import Slices

MOST_NODES = 400
# Eq. 9's attraction would be infinite between points that meet.
SOFTENING = 0.05
_STABILITY = 0.25
_MAJORISATIONS = 60
_BUNDLING_ROUNDS = 400
_STIFFNESS_PER_CURVE = 12.0


@dataclass(frozen=True, eq=False)
class Diagram:
    """The graph of one slice.

    Attributes:
        nodes: The codes of its nodes, in rising order.
        xy: Their places. All the diagrams share one unit square.
        ends: Each edge as two positions in `nodes`.
        negative: Whether each edge has a negative weight.
        left_out: How many of the slice's nodes are not drawn.
    """

    nodes: Array
    xy: Array
    ends: Array
    negative: Array
    left_out: int


class Bundle(NamedTuple):
    """The curves from one diagram to the next: their nodes, and their two middle heights."""

    nodes: Array
    first_heights: Array
    second_heights: Array


def lay_out_diagrams(slices: Slices, numbers: list[int]) -> list[Diagram]:
    """Return a diagram of each of these slices. Each starts from the places of the one before."""
    report_progress("Laying out the slices")
    whole_slices = [slices.numbered.between(number, number + 1) for number in numbers]
    nodes = _most_active_nodes(whole_slices)
    parts = [whole.subnetwork(whole._data.ids_of(nodes)) for whole in whole_slices]
    xy = _layout_of_union(parts, len(nodes))
    diagrams = []
    for whole, part in zip(whole_slices, parts, strict=True):
        events = part._data.events
        assert events.weight is not None
        present = np.flatnonzero(part._data.events_per_node)
        ends = np.searchsorted(present, np.column_stack([events.source, events.target]))
        xy[present] = _moved_to_fit(xy[present], ends)
        left_out = int(np.count_nonzero(whole._data.events_per_node)) - len(present)
        diagrams.append(Diagram(nodes[present], xy[present], ends, events.weight < 0, left_out))
    return _in_unit_square(diagrams)


def stable_layout(distance: Array, weight: Array, previous: Array, anchor: Array) -> Array:
    """Minimise Eq. 8 by majorisation: the stress of the weighted pairs, plus each node's drift."""
    if len(previous) == 0:
        return previous
    with single_threaded_math():
        inverse = np.linalg.inv(np.diag(weight.sum(axis=1) + anchor) - weight)
        weighted_distance = weight * distance
        xy = previous.copy()
        for _ in range(_MAJORISATIONS):
            drawn_distance = np.hypot(xy[:, :1] - xy[:, 0], xy[:, 1:] - xy[:, 1])
            pull = weighted_distance / np.maximum(drawn_distance, 1e-9)
            xy = inverse @ (pull.sum(axis=1)[:, None] * xy - pull @ xy + anchor[:, None] * previous)
    return xy


def bundled(heights: Array, stiffness: float) -> Array:
    """Return where points on one vertical line come to rest under the forces of Eq. 9."""
    points = heights.copy()
    for _ in range(_BUNDLING_ROUNDS):
        nearness = 1 / ((points - points[:, None]) ** 2 + SOFTENING**2)
        points = (stiffness * heights + nearness @ points) / (stiffness + nearness.sum(axis=1))
    return points


def bundle_between(left: Diagram, right: Diagram, selected: Array) -> Bundle:
    """Return the curves of the selected nodes that are in both diagrams."""
    nodes = np.intersect1d(np.intersect1d(left.nodes, right.nodes), selected)
    start = left.xy[np.searchsorted(left.nodes, nodes), 1]
    rise = right.xy[np.searchsorted(right.nodes, nodes), 1] - start
    stiffness = _STIFFNESS_PER_CURVE * len(nodes)
    with single_threaded_math():
        first_heights = bundled(start + rise / 3, stiffness)
        second_heights = bundled(start + 2 * rise / 3, stiffness)
    return Bundle(nodes, first_heights, second_heights)


def _most_active_nodes(parts: list[Network]) -> Array:
    activity = np.sum([part._data.events_per_node for part in parts], axis=0)
    count = min(np.count_nonzero(activity), MOST_NODES)
    return np.sort(np.argsort(-activity, kind="stable")[:count])


def _layout_of_union(parts: list[Network], n_nodes: int) -> Array:
    """Return a layout of all the slices' edges together, whose mean edge is 1 long."""
    source = np.concatenate([part._data.events.source for part in parts])
    target = np.concatenate([part._data.events.target for part in parts])
    is_loop = source == target
    source = source[~is_loop]
    target = target[~is_loop]
    xy = force_layout(symmetric_matrix(source, target, np.ones(len(source)), n_nodes))
    if len(source):
        xy /= max(np.hypot(*(xy[source] - xy[target]).T).mean(), 1e-9)
    return xy


def _moved_to_fit(xy: Array, ends: Array) -> Array:
    """Return places near `xy` whose distances are nearer to those in this graph."""
    from scipy.sparse.csgraph import shortest_path

    graph = symmetric_matrix(ends[:, 0], ends[:, 1], np.ones(len(ends)), len(xy))
    distance = shortest_path(graph, unweighted=True)
    is_linked = np.isfinite(distance) & (distance > 0)
    distance[~is_linked] = 0
    weight = np.divide(1, distance**2, out=np.zeros_like(distance), where=is_linked)
    return stable_layout(distance, weight, xy, _STABILITY * (1 + weight.sum(axis=1)))


def _in_unit_square(diagrams: list[Diagram]) -> list[Diagram]:
    points = np.vstack([diagram.xy for diagram in diagrams])
    if len(points) == 0:
        return diagrams
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    extent = max(np.ptp(points, axis=0).max(), 1e-9)
    return [replace(diagram, xy=(diagram.xy - middle) / extent + 0.5) for diagram in diagrams]
