"""The labels among the points of a figure."""

import numpy as np
from matplotlib.axes import Axes

from ..._core import Array
from ..._groups import Groups
from ..style import LEAST_CLUSTER_PURITY
from .sheet import AxesSheet
from .style import POINTS_PER_INCH, inches_of

# So many points tell where a group is as well as all of them do.
_ENOUGH_POINTS = 1000
_NEIGHBORS = 10
_LETTER_POINTS = 4.6
_LINE_POINTS = 9


def cluster_centers(xy: Array, groups: Groups) -> list[tuple[str, Array]]:
    """Return the name of each group that has a cluster of its own, and its member in the thick of it."""
    some = np.arange(0, len(xy), -(-len(xy) // _ENOUGH_POINTS))
    distances = np.linalg.norm(xy[some, None] - xy[some], axis=2)
    centers = []
    for group, name in enumerate(groups.listed):
        is_member = groups.of_node[some] == group
        members = np.flatnonzero(is_member)
        if len(members) <= 2:
            continue
        # The member with the shortest reach to half of the others.
        center = members[np.median(distances[np.ix_(members, members)], axis=1).argmin()]
        nearest = np.argsort(distances[center], kind="stable")[: min(_NEIGHBORS, len(members))]
        if is_member[nearest].mean() >= LEAST_CLUSTER_PURITY:
            centers.append((name, xy[some[center]]))
    return centers


def with_room(
    axes: Axes, xy: Array, wanted: list[tuple[str, Array]], taken: list[tuple[str, Array]]
) -> list[tuple[str, Array]]:
    """Return the wanted names and places, less those that would run into an earlier label."""
    sides = np.array(inches_of(AxesSheet(axes))) * POINTS_PER_INCH
    extent = np.ptp(xy, axis=0) if axes.get_autoscale_on() else axes.viewLim.size
    return without_collisions(wanted, taken, (sides / extent.clip(1e-300)).min())


def without_collisions(
    wanted: list[tuple[str, Array]], taken: list[tuple[str, Array]], points_per_unit: float
) -> list[tuple[str, Array]]:
    """Do what `with_room` does, at a known number of printer's points to a unit of the plane."""
    placed = list(taken)
    for name, place in wanted:
        # A community's name already starts with its hub's.
        is_named = any(other.startswith(f"{name},") for other, _ in taken)
        if not is_named and not any(
            _collide(name, place, *other, points_per_unit) for other in placed
        ):
            placed.append((name, place))
    return placed[len(taken) :]


def _collide(name: str, place: Array, other: str, other_place: Array, scale: float) -> bool:
    apart_x, apart_y = np.abs(place - other_place) * scale
    return apart_y < 2 * _LINE_POINTS and apart_x < _LETTER_POINTS * (len(name) + len(other)) / 2
