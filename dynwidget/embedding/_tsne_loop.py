"""The compiled forces of t-SNE."""

import math

import numpy as np
from numba import njit

from .._core import Array, compiled

# A box acts as one point from further away than its diagonal over this.
_THETA = 0.8
_GROUP_SIZE = 48


def forces(affinity: Array, xy: Array) -> Array:
    """Return the pull and the push on each point. Their difference is a quarter of the gradient."""
    result = np.zeros((2, *xy.shape))
    _fill_forces(affinity, xy[0], xy[1], result[0], result[1])
    return result


@compiled(fastmath=True, error_model="numpy")
def _fill_forces(affinity: Array, x: Array, y: Array, pull: Array, push: Array) -> None:
    total_similarity = 0.0
    for point in range(len(x)):
        pull_x = pull_y = push_x = push_y = similarities = 0.0
        for other in range(len(x)):
            dx = x[point] - x[other]
            dy = y[point] - y[other]
            similarity = 1 / (1 + dx * dx + dy * dy)
            similarities += similarity
            pull_x += affinity[point, other] * similarity * dx
            pull_y += affinity[point, other] * similarity * dy
            push_x += similarity * similarity * dx
            push_y += similarity * similarity * dy
        # Taking the point's similarity to itself off afterwards keeps the loop free of branches.
        total_similarity += similarities - 1
        pull[0, point] = pull_x
        pull[1, point] = pull_y
        push[0, point] = push_x
        push[1, point] = push_y
    for point in range(len(x)):
        push[0, point] /= total_similarity
        push[1, point] /= total_similarity


def tree_forces(
    starts: Array, neighbors: Array, affinity: Array, xy: Array, order: Array, cells: Array
) -> Array:
    """Return what `forces` does, for sparse affinities. `order` and `cells` are from `box_tree`.

    The points of a small box share one list of what pushes them, which the processor can then go
    through several entries at a time.
    """
    result = np.zeros((2, 2, len(xy)))
    pushers = np.zeros((3, len(xy)), np.float32)
    _fill_tree_forces(starts, neighbors, affinity, xy, order, cells, pushers, result)
    return result


@compiled(fastmath=True, error_model="numpy")
def _fill_tree_forces(
    starts: Array,
    neighbors: Array,
    affinity: Array,
    xy: Array,
    order: Array,
    cells: Array,
    pushers: Array,
    result: Array,
) -> None:
    one = np.float32(1)
    # Each point will meet itself.
    total_similarity = -float(len(xy))
    position = 0
    while position < len(cells):
        group = cells[position]
        if group.stop - group.start > _GROUP_SIZE and group.after > position + 1:
            position += 1
            continue
        count = _list_pushers(position, xy, order, cells, pushers)
        for point in order[group.start : group.stop]:
            x = np.float32(xy[point, 0] - group.x)
            y = np.float32(xy[point, 1] - group.y)
            push_x = push_y = similarities = np.float32(0)
            for pusher in range(count):
                dx = x - pushers[0, pusher]
                dy = y - pushers[1, pusher]
                similarity = one / (one + dx * dx + dy * dy)
                share = pushers[2, pusher] * similarity
                similarities += share
                push_x += share * similarity * dx
                push_y += share * similarity * dy
            total_similarity += float(similarities)
            result[1, 0, point] = push_x
            result[1, 1, point] = push_y
        position = group.after

    for point in range(len(xy)):
        pull_x = pull_y = 0.0
        # Unsigned positions spare numba its check for negative ones.
        for edge in range(np.uint64(starts[point]), np.uint64(starts[point + 1])):
            other = np.uint32(neighbors[edge])
            along_x = xy[point, 0] - xy[other, 0]
            along_y = xy[point, 1] - xy[other, 1]
            strength = affinity[edge] / (1 + along_x * along_x + along_y * along_y)
            pull_x += strength * along_x
            pull_y += strength * along_y
        result[0, 0, point] = pull_x
        result[0, 1, point] = pull_y
        result[1, 0, point] /= total_similarity
        result[1, 1, point] /= total_similarity


@njit(inline="always")
def _list_pushers(
    group_position: int, xy: Array, order: Array, cells: Array, pushers: Array
) -> int:
    """Write the x, y and mass of far boxes and near points, from a box's middle. Return how many."""
    group = cells[group_position]
    radius = math.sqrt(group.squared_width) / 2
    count = position = 0
    while position < len(cells):
        cell = cells[position]
        dx = cell.x - group.x
        dy = cell.y - group.y
        reach = radius + math.sqrt(cell.squared_width) / _THETA
        if dx * dx + dy * dy > reach * reach:
            pushers[0, count] = dx
            pushers[1, count] = dy
            pushers[2, count] = cell.mass
            count += 1
            position = cell.after
            continue
        is_leaf = cell.after == position + 1
        if is_leaf:
            for member in range(cell.start, cell.stop):
                pushers[0, count] = xy[order[member], 0] - group.x
                pushers[1, count] = xy[order[member], 1] - group.y
                pushers[2, count] = 1
                count += 1
        position += 1
    return count
