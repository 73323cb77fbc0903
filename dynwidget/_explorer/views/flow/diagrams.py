"""Node-link diagrams of a few slices, laid out stably and joined by bundled curves."""

from dataclasses import dataclass

import numpy as np

from ...._core import Array, report_progress, single_threaded_math
from ...._graph import force_layout, symmetric_matrix
from ....slicing import Slices

MOST_NODES = 400
_STABILITY = 0.25
_MAJORISATIONS = 60
# Eq. 9's attraction would be infinite between points that meet.
SOFTENING = 0.05


@dataclass(frozen=True, eq=False)
class Diagram:
    """`ends` index `nodes`, which are codes. All the diagrams share one unit square."""

    nodes: Array
    xy: Array
    ends: Array
    negative: Array
    left_out: int


def diagrams(slices: Slices, numbers: list[int]) -> list[Diagram]:
    from scipy.sparse.csgraph import shortest_path

    report_progress("Laying out the slices")
    parts = [slices.numbered.between(number, number + 1) for number in numbers]
    activity = np.sum([part._data.events_per_node for part in parts], axis=0)
    shown = np.sort(
        np.argsort(-activity, kind="stable")[: min(np.count_nonzero(activity), MOST_NODES)]
    )
    parts_shown = [part.subnetwork(part._data.ids_of(shown)) for part in parts]
    first, second = (
        np.concatenate([getattr(p._data.events, end) for p in parts_shown])
        for end in ("source", "target")
    )
    proper = first != second
    xy = force_layout(
        symmetric_matrix(first[proper], second[proper], np.ones(proper.sum()), len(shown))
    )
    if proper.any():
        xy /= max(np.hypot(*(xy[first[proper]] - xy[second[proper]]).T).mean(), 1e-9)
    found = []
    for whole, part in zip(parts, parts_shown, strict=True):
        table, present = part._data.events, np.flatnonzero(part._data.events_per_node)
        ends = np.searchsorted(present, np.column_stack([table.source, table.target]))
        distance = shortest_path(
            symmetric_matrix(ends[:, 0], ends[:, 1], np.ones(len(ends)), len(present)),
            unweighted=True,
        )
        linked = np.isfinite(distance) & (distance > 0)
        weight = np.where(linked, 1 / np.where(linked, distance, 1) ** 2, 0)
        anchor = _STABILITY * (1 + weight.sum(axis=1))
        xy[present] = stable_layout(np.where(linked, distance, 0), weight, xy[present], anchor)
        assert table.weight is not None
        found.append(
            (
                shown[present],
                xy[present],
                ends,
                table.weight < 0,
                np.count_nonzero(whole._data.events_per_node) - len(present),
            )
        )
    every = np.vstack([np.zeros((0, 2)), *(own for _, own, *_ in found)])
    middle = (every.min(axis=0) + every.max(axis=0)) / 2 if len(every) else 0
    extent = max(np.ptp(every, axis=0).max() if len(every) else 0, 1e-9)
    return [
        Diagram(nodes, (own - middle) / extent + 0.5, ends, negative, int(out))
        for nodes, own, ends, negative, out in found
    ]


def stable_layout(distance: Array, weight: Array, previous: Array, anchor: Array) -> Array:
    """Minimise Eq. 8 by majorisation: the stress of the weighted pairs, plus each node's drift."""
    if len(previous) == 0:
        return previous
    with single_threaded_math():
        inverse = np.linalg.inv(np.diag(weight.sum(axis=1) + anchor) - weight)
        xy, pull = previous.copy(), weight * distance
        for _ in range(_MAJORISATIONS):
            share = pull / np.maximum(np.hypot(xy[:, :1] - xy[:, 0], xy[:, 1:] - xy[:, 1]), 1e-9)
            xy = inverse @ (
                share.sum(axis=1)[:, None] * xy - share @ xy + anchor[:, None] * previous
            )
    return xy


def bundled(heights: Array, stiffness: float) -> Array:
    """Where points on one vertical line come to rest under the forces of Eq. 9."""
    points = heights.copy()
    for _ in range(400):
        nearness = 1 / ((points - points[:, None]) ** 2 + SOFTENING**2)
        points = (stiffness * heights + nearness @ points) / (stiffness + nearness.sum(axis=1))
    return points


def curves(left: Diagram, right: Diagram, chosen: Array) -> tuple[Array, Array, Array]:
    """The chosen nodes that are in both, with the heights of their curves' two middle points."""
    nodes = np.intersect1d(np.intersect1d(left.nodes, right.nodes), chosen)
    start, stop = (side.xy[np.searchsorted(side.nodes, nodes), 1] for side in (left, right))
    with single_threaded_math():
        first, second = (
            bundled(start + share * (stop - start), 12.0 * len(nodes)) for share in (1 / 3, 2 / 3)
        )
    return nodes, first, second
